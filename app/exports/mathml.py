"""Sentences and numbers as HTML, with MathML for formulas."""

from html import escape

from markupsafe import Markup

from app.boards.formulas import Formula, Sign, Symbol
from app.boards.text import Text
from app.exports.numerals import FRACTIONS, Glyph, Numerals, Stacked
from solvers.numbers import Number

_UPRIGHT = frozenset("ΣΔ")
_UNBROKEN = 7
"""A formula of up to this many glyphs stays on one line."""


def html(text: Text, numerals: Numerals = FRACTIONS) -> Markup:
    return Markup("".join(escape(p) if isinstance(p, str) else _formula(p, numerals) for p in text.pieces))


def html_number(number: Number, numerals: Numerals = FRACTIONS) -> Markup:
    if type(number) is int:
        return Markup(str(number) if number >= 0 else f"−{-number}")
    return Markup(_math(tuple(numerals.glyphs(Formula((number,))))))


def _formula(formula: Formula, numerals: Numerals) -> str:
    """Browsers never break a line inside <math>, so a long formula is set as several, cut after its operators."""
    glyphs = list(numerals.glyphs(formula))
    if len(glyphs) == 1 and isinstance(glyphs[0], str):
        return glyphs[0]
    if len(glyphs) <= _UNBROKEN:
        return _math(tuple(glyphs))
    runs: list[list[Glyph]] = [[]]
    for glyph in glyphs:
        runs[-1].append(glyph)
        if isinstance(glyph, Sign) and (glyph.infix or glyph.text in ",;") and len(runs[-1]) > 2:
            runs.append([])
    return "<wbr>".join(_math(tuple(run)) for run in runs if run)


def _math(glyphs: tuple[Glyph, ...]) -> str:
    return f"<math>{''.join(map(_element, glyphs))}</math>"


def _element(glyph: Glyph) -> str:
    if isinstance(glyph, Sign):
        if glyph.infix or glyph.text in ",;":
            return f'<mo form="infix">{escape(glyph.text)}</mo>'
        space = "0.1em" if glyph.text == "·" else "0"
        return f'<mo lspace="{space}" rspace="{space}" stretchy="false">{escape(glyph.text)}</mo>'
    if isinstance(glyph, Symbol):
        return _symbol(glyph)
    if isinstance(glyph, Stacked):
        return f"<mfrac><mn>{glyph.numerator}</mn><mn>{glyph.denominator}</mn></mfrac>"
    return f"<mn>{glyph}</mn>"


def _symbol(symbol: Symbol) -> str:
    name = symbol.name.rstrip("′*")
    element = f'<mi mathvariant="normal">{name}</mi>' if name in _UPRIGHT else f"<mi>{escape(name)}</mi>"
    if name != symbol.name:
        element = f"<mrow>{element}<mtext>{symbol.name[-1]}</mtext></mrow>"
    if not symbol.subscript:
        return element
    index = (
        "".join(f"<mi>{escape(c)}</mi>" for c in symbol.subscript)
        if symbol.subscript.isalpha()
        else f"<mn>{escape(symbol.subscript)}</mn>"
    )
    return f"<msub>{element}<mrow>{index}</mrow></msub>"
