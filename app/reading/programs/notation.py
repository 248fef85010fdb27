"""The signs and words of programs as textbooks print them, in English and Russian, and where a statement ends."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import replace
from functools import cache

from app.reading.numerals import plain_numeral
from app.reading.programs.tokens import Scanner, Token

_SIGNS = str.maketrans("−–—‐‑‒⩽≦⩾≧·×∙⋅∗⁄∕÷⟶⇒➔➝⟹\xa0\u2009\u202f", "------≤≤≥≥*****///→→→→→   ")
_POWERS = dict.fromkeys(map(ord, "⁰¹²³⁴⁵⁶⁷⁸⁹ⁿ"), "^")
_LOOKALIKES = str.maketrans("хХуУ", "xXyY")
_WORD_SYSTEM = re.compile(r"(\{? ?[█■]\()(.{1,5000}?)(\) ?┤|\)(?=[ \t]*$))", re.MULTILINE)
"""As Word's equation editor copies a system: {█(first@second)┤."""
_END = r"(?![\w])"
SENSE = (
    rf"(?:max|min)(?:imi[sz]e|imum)?{_END}|(?:макс|мин)(?:имизировать|имизируйте|имума?|имальное значение|"
    rf"\.)?{_END}|extr{_END}"
)
_COPULA = r"(?:(?:-|are|is|be|must be)[ \t]*)?"
_FILLERS = (
    r"subject(?:ed)? to(?: the)?(?: constraints| restrictions)?|such that|s\. ?t\.?|s/t|st\.?|with|where|"
    r"constraints?|restrictions|bounds|end|при(?: следующих)?(?: ограничениях| условиях| условии)?|где|"
    r"(?:система )?ограничени[яй]|условия|and|и|(?:sign|non-?negativity) (?:restrictions|conditions|constraints)"
)
_NOISE = (
    r"(?:the )?objective(?: function)?(?![ \t]*=)|целев\w+ функци\w+|функци[июя]|find(?: the)?|найти|найдите|of|"
    r"variables?|переменны[ехм]|числа|only|in sign|по знаку|(?:for|для) (?:all|всех)(?: [ijk]\b(?![ \t]*[=∈]))?"
)
_NO_TAG = r"[\w ,-]{0,60}?(?:integer|whole|discrete|natural|binary|non-?neg|semi-?cont|цел[ыоа]|дискрет|натур)|free|urs"
_INDEX = r"(?:_?\{[0-9ijkn]{1,3}\}|_[0-9ijkn]{1,3}\b|\[[0-9]{1,3}\]|\([0-9]{1,3}\))"
_NAME = rf"[^\W\d_]{_INDEX}|[^\W\d](?:\w|'){{0,100}}"


def _plain_system(match: re.Match[str]) -> str:
    """Every sign keeps its column."""
    return " " * len(match[1]) + match[2].replace("@", ";").replace("&", " ") + " " * len(match[3])


def plain_signs(text: str) -> str:
    """One sign for each of its lookalikes, and plain letters and digits for Word's italics and subscripts."""

    def plain(match: re.Match[str]) -> str:
        normal = unicodedata.normalize("NFKC", match[0])
        return normal if len(normal) == 1 else match[0]

    text = _WORD_SYSTEM.sub(_plain_system, re.sub(r"\b[mм][aа][xх]\b", "max", text))
    return re.sub("[₀-₉ᵢⱼₖₙℎ！-～\U0001d400-\U0001d7ff]", plain, text).translate(_SIGNS | _POWERS)


def spelling(name: str) -> str:
    """x_1, x_{1}, x[1] and a Cyrillic х1 are all x1."""
    match = re.fullmatch(r"([^\W\d_])[_ ]?[{\[(]?([0-9]*|[ijkn])[}\])]?", name)
    return match[1].translate(_LOOKALIKES) + match[2] if match else name


@cache
def _scanner(exponents: bool, indices: bool) -> Scanner:
    start = r"^[ \t{⎧⎨⎩⎪]*"
    return Scanner(
        {
            "_SKIP_REMARK": r"(?://|#|%(?<![0-9]%)|!(?!=)).*|/\*(?s:.*?)(?:\*/|\Z)",
            "_SKIP_NUMBERING": rf"{start}(?:\(?[0-9]{{1,2}}\)|[0-9]{{1,2}}\.(?= )|[•*](?= ))",
            "BINARY": _COPULA
            + (
                rf"(?:binary|binaries|bin|булевы\w*|двоичн\w+|бинарн\w+){_END}|(?:∈|\\in|"
                rf"in)[ \t]*\\?\{{ ?0[,;] ?1 ?\\?\}}|= ?0 (?:or|или) 1{_END}"
            ),
            "INTEGER": _COPULA
            + (
                rf"(?:integers?|integral|int|generals?|whole(?: numbers?)?|discrete|дискретн\w+|цел(?:ые|ое|ая|ы|"
                rf"очисленн\w+)){_END}|(?:∈|\\in) ?(?:[Zℤ]|\\mathbb ?\{{Z\}})(?![\w+₊])"
            ),
            "NATURAL": _COPULA + rf"(?:natural(?: numbers?)?|натуральн\w+){_END}|∈ ?(?:[Zℤ]_?[+₊]|[Nℕ]_?0?{_END})",
            "FREE": _COPULA
            + (
                rf"(?:free|urs|unrestricted|свободн\w+|произвольн\w+(?: знака)?|люб\w+(?: знака)?|"
                rf"не ?ограничен\w*){_END}|(?:∈|\\in) ?(?:[Rℝ]|\\mathbb ?\{{R\}})(?![\w+₊])"
            ),
            "POSITIVE": _COPULA + rf"(?:non-? ?negative|неотрицательн\w*){_END}",
            "EITHER": r"(?:(?:->|→)[ \t]*)?(?:max ?[(/,] ?min|min ?[(/,] ?max)\b\)?",
            "GOAL": r"(?<!\w)[ZFLE]_?(?:max|min)(?=[ \t]*=)",
            "SENSE": rf"(?:(?:-{{1,2}}>|=>|→|\\to|\\rightarrow|\(|,)[ \t]*)?\\?(?:{SENSE})(?:[ \t]*[):])?",
            "BREAK": rf"(?:{_FILLERS})(?:[ \t]*:|(?![\w])(?![ \t]*[0-9]+[ \t]*:)(?![ \t]*[<>=≤≥]))|;|\\\\",
            "_SKIP_NOISE": rf"(?:{_NOISE}){_END}:?",
            "RANGE": (
                r"\(?(?:(?:∀|for) ?)?[ijk] ?[=∈] ?\{?[0-9](?:[0-9,;.… ]|\\l?dots|to|"
                r"n\b){0,80}(?<![,;. ])\}?\)?|∀ ?[ijk]?"
            )
            if indices
            else "(?!)",
            "ALL": rf"(?:all|все){_END}",
            "_SKIP_TEX": (
                r"\\(?:begin|end)\{[a-z*]+\}(?:\{[lcr]+\})?|\\(?:left|right|q?quad|text|mathrm|"
                r"displaystyle)\b\.?|\\[,;!{}\[\] ]|[&$⎧⎨⎩⎪{}]"
            ),
            "FRACTION": (
                r"\\[dt]?frac ?\{[0-9]+\} ?\{[0-9]+\}|(?:[0-9]{1,9} ?)?[½⅓⅔¼¾⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞]|"
                r"(?<![0-9.,/])[0-9]{1,9} [0-9]{1,2}/[0-9]{1,2}(?![0-9])"
            ),
            "DOTS": r"\.{2,3}|…|\\l?dots",
            "TAG": rf"(?<=[ \t])\((?:[0-9.]{{1,5}}|(?!{_NO_TAG})[^\W\d]{{3}}[\w ,'-]{{0,60}})\)(?=[ \t,;.]*$)",
            "NO_QUADRATIC": r"\^|\*\*",
            "NO_UNEQUAL": r"≠|!=|<>|\\neq?\b",
            "NO_FUNCTION": r"\||\\?(?:abs|sqrt|log|ln|exp|sin|cos)[ \t]*[({]|√",
            "NO_SEMI": r"semi-?continuous|полунепрерывн|^[ \t]*sec(?= \w)",
            "NO_SOS": r"sos[12]\b",
            "RELATION": r"< ?=|=<|> ?=|=>|==|[<>=≤≥]|\\[lg]eq?(?:slant)?\b",
            "LABEL": rf"[^\W\d](?:(?! (?:{_FILLERS}):)[\w .'-]){{0,60}}:",
            "HEAD": r"[^\W\d]\w{0,30}[ \t]?\((?![0-9]+\))[\w,;. …]{1,200}\)(?=[ \t]*(?:=|→|->))",
            "INFINITY": rf"∞|\\infty|inf(?:inity)?{_END}",
            "NUMBER": (
                r"(?:[1-9][0-9]{0,2}(?:(?: [0-9]{3})+|(?:,[0-9]{3})+)(?![0-9])(?:[.,][0-9]+)?|"
                r"[0-9]+(?:[.,][0-9]+)?|\.[0-9]+)"
            )
            + (r"(?:e[-+]?[0-9]+(?![\w]))?" if exponents else ""),
            "LISTED": r"[^\W\d_][0-9]{1,2}(?:,[0-9]{1,2})+(?=[ \t]*(?:[>≥]|- ?[^\W\d]{4}))",
            "NAME": rf"[xyzх] [0-9]{{1,2}}(?=[ \t]*(?:[-+<>=≤≥,;→(]|$))|{_NAME}",
            "COMMA": r",|\.(?=\s|$)",
            "SIGN": "[-+]",
            "TIMES": r"\*|\\cdot|\\times",
            "OVER": "/",
            "OPEN": r"[(\[]",
            "CLOSE": r"[)\]]",
        }
    )


def tokens(text: str) -> Iterator[Token]:
    """Beside a variable such as e1, 2e1 is a product. Without one such as xj, j = 1 is an equation."""
    exponents = not re.search(r"(?<![\w.])[eE][0-9]*\b", text)
    indices = bool(re.search(r"(?<![^\W\d])[^\W\d_]_?\{?[ijk]\b(?<!\bi)\}? ?(?:[-<>≥≤∈=\\]|int|are|is|цел)", text))
    for token in _scanner(exponents, indices).tokens(text):
        if token.kind == "NAME":
            yield replace(token, text=spelling(token.text))
        elif token.kind in ("EITHER", "GOAL"):
            yield replace(token, kind="SENSE", text="extr" if token.kind == "EITHER" else token.text)
        elif token.kind == "FRACTION":
            *whole, above, below = map(int, re.findall("[0-9]{1,50}", plain_numeral(token.text)))
            yield replace(token, kind="NUMBER", text=f"{sum(whole[:1]) * below + above}/{below}")
        elif token.kind == "RELATION" and token.text.startswith("\\"):
            yield replace(token, text="≤" if token.text[1] == "l" else "≥")
        elif token.kind == "LISTED":  # x₁,₂ is x₁, x₂.
            for index in token.text[1:].split(","):
                yield replace(token, kind="COMMA")
                yield replace(token, kind="NAME", text=spelling(token.text[0] + index))
        else:
            yield token


def statements(text: str) -> Iterator[list[Token]]:
    """Commas and words such as "and" part statements. So does the end of a line, unless the next plainly goes on."""
    lines: list[list[Token]] = [[]]
    for token in tokens(text):
        lines.append([]) if token.kind == "NEWLINE" else lines[-1].append(token)
    current: list[Token] = []
    for line in filter(None, lines):
        if current and not _goes_on(current, line):
            yield current
            current = []
        for token in line:
            if token.kind in ("BREAK", "COMMA", "RANGE") and current and [t.kind for t in current[:2]] != ["SENSE"]:
                yield current
                current = []
            if token.kind == "RANGE":
                yield [token]
            elif token.kind not in ("BREAK", "COMMA"):
                current.append(token)
    if current:
        yield current


def _goes_on(current: list[Token], line: list[Token]) -> bool:
    first, last = line[0], current[-1]
    if last.kind in ("SIGN", "TIMES", "OVER", "RELATION", "OPEN", "LABEL") or first.kind == "RELATION":
        return True
    if len(current) == 1:
        return last.kind == "SENSE"
    related, aimed = (any(token.kind == kind for token in current) for kind in ("RELATION", "SENSE"))
    if first.kind == "SENSE":
        return len(line) == 1 and not aimed and (not related or first.text[0] in "-=→\\")
    if aimed or any(token.kind == "SENSE" for token in line):
        return first.kind == "SIGN" and last.kind != "SENSE" and not any(token.kind == "RELATION" for token in line)
    return first.kind == "SIGN" and not related and last.kind in ("NAME", "NUMBER", "CLOSE")
