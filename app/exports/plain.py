"""Sentences and formulas as plain text."""

from app.boards.formulas import Formula, Sign, Symbol
from app.boards.text import Text
from app.exports.numerals import FRACTIONS, Glyph, Numerals, Stacked
from solvers.numbers import Number

_SUBSCRIPTS = str.maketrans("0123456789ij", "₀₁₂₃₄₅₆₇₈₉ᵢⱼ")


def plain(text: Text, numerals: Numerals = FRACTIONS) -> str:
    return "".join(piece if isinstance(piece, str) else plain_formula(piece, numerals) for piece in text.pieces)


def plain_number(number: Number, numerals: Numerals = FRACTIONS) -> str:
    return plain_formula(Formula((number,)), numerals)


def plain_formula(formula: Formula, numerals: Numerals = FRACTIONS) -> str:
    glyphs = list(numerals.glyphs(formula))
    return "".join(map(_glyph, glyphs, [*glyphs[1:], ""]))


def _glyph(glyph: Glyph, following: Glyph) -> str:
    if isinstance(glyph, Sign):
        return f" {glyph.text} " if glyph.infix else f"{glyph.text} " if glyph.text in ",;" else glyph.text
    if isinstance(glyph, Symbol):
        return glyph.name + glyph.subscript.translate(_SUBSCRIPTS)
    if isinstance(glyph, Stacked):
        fraction = f"{glyph.numerator}/{glyph.denominator}"
        return f"({fraction})" if isinstance(following, Symbol) else fraction
    return glyph
