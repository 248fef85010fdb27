"""The cells of a table as a file has them, and the words that head its parts."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from app.reading.numerals import Style, plain_numeral
from solvers import fields
from solvers.errors import InputError, Where, excerpt
from solvers.numbers import Rational

SUPPLY = re.compile(
    r"suppl(y|ies)|capacit|availab|stock\b|inventory|\boutput|\bproduction\b|запас|мощност|предложен|наличи|ресурс|"
    r"производств[оа]\b|отправлено",
    re.IGNORECASE,
)
DEMAND = re.compile(r"demand|require|\bneeds?\b|\borders\b|спрос|потребн|потреблен|заявк|заказы?\b", re.IGNORECASE)
COSTS = re.compile(r"cost|matrix|tariff|profit|стоимост|тариф|матриц|затрат|прибыл", re.IGNORECASE)
TOTAL = re.compile(r"\b(totals?|sum|итого|всего|сумма)\b|[Σ∑]", re.IGNORECASE)

_MONTHS = "jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|янв|фев|мар|апр|ма[йя]|июн|июл|авг|сен|окт|ноя|дек"
_DATE = re.compile(
    rf"[0-9]{{1,2}}[-./ ]({_MONTHS})\w{{0,6}}\.?([-./ ][0-9]{{2,4}})?|({_MONTHS})\w{{0,6}}[-./][0-9]{{1,4}}|"
    r"([0-9]{1,2}[-./][0-9]{1,2}[-./][0-9]{2,4}|[0-9]{4}-[0-9]{2}-[0-9]{2})([ T][0-9:]+)?",
    re.IGNORECASE,
)
_NUMERAL = re.compile(
    r"[-+]? ?(([0-9]+ )?[0-9]+ ?/ ?-?[0-9]+|([0-9]{1,3}( [0-9]{3})+|[0-9]+)([.,][0-9]*)?([eE][-+]?[0-9]+)?|"
    r"[.,][0-9]+|[0-9]{1,3}(,[0-9]{3})+(\.[0-9]*)?|[0-9]{1,3}(\.[0-9]{3})+(,[0-9]*)?)"
)
_ORNAMENT = re.compile(r"^['$€£₽] ?|(?<=^-)[$€£]| ?([$€£₽]|руб\.?|р\.)$")
_FORBIDDEN = fields.FORBIDDEN_SIGNS | {"+inf", "+∞", "infinity", "--", "---", "✕", "✗"}


@dataclass(frozen=True)
class Cell:
    """`line` and `column` are its place in the file, from 1."""

    text: str
    line: int
    column: int

    @cached_property
    def numeral(self) -> str:
        """The number without a currency sign or Excel's apostrophe, or nothing if this is no number."""
        bare = _ORNAMENT.sub("", plain_numeral(self.text[:1000]))
        return bare if _NUMERAL.fullmatch(bare) else ""

    @property
    def forbidden(self) -> bool:
        return self.text.lower() in _FORBIDDEN

    @property
    def is_value(self) -> bool:
        return bool(self.numeral) or self.forbidden

    @property
    def is_word(self) -> bool:
        return bool(self.text) and not self.is_value

    @property
    def is_date(self) -> bool:
        return not self.numeral and bool(_DATE.fullmatch(self.text))

    @property
    def where(self) -> Where:
        return {"line": self.line, "column": self.column}

    def fault(self) -> InputError:
        """Why this cell cannot stand for a number."""
        if self.is_date:
            return InputError("date", self.where, found=excerpt(self.text))
        if not self.text:
            return InputError("missing-number", self.where)
        return InputError("not-a-number", self.where, found=excerpt(self.text))

    def number(self, style: Style) -> Rational:
        if not self.numeral:
            raise self.fault()
        return fields.read_at(self.where, style.read, self.numeral)

    def cost(self, style: Style) -> Rational | None:
        return None if self.forbidden else self.number(style)

    def amount(self, style: Style) -> Rational:
        return fields.read_at(self.where, fields.read_amount, self.number(style))


Row = list[Cell]
Grid = list[Row]


def row_of(texts: Iterable[str], line: int) -> Row:
    return [Cell(" ".join(text.split()), line, column) for column, text in enumerate(texts, 1)]


def filled(row: Sequence[Cell]) -> Row:
    return [cell for cell in row if cell.text]


def has_numbers(row: Sequence[Cell]) -> bool:
    return any(cell.numeral for cell in row)


def words(row: Sequence[Cell]) -> str:
    return " ".join(cell.text for cell in filled(row))


def transposed(grid: Grid) -> Grid:
    return [list(column) for column in zip(*grid, strict=True)]


def squared(grid: Grid) -> Grid:
    """Rows of one length, with no empty row or column."""
    rows = [row for row in grid if filled(row)]
    used = sorted({j for row in rows for j, cell in enumerate(row) if cell.text})
    return [[row[j] if j < len(row) else Cell("", row[0].line, j + 1) for j in used] for row in rows]


def whole_numbers(cells: Sequence[Cell]) -> list[int] | None:
    """The numbers of these cells, if all are plain counting numbers."""
    texts = [cell.numeral.removesuffix(".") for cell in cells]
    return list(map(int, texts)) if all(text.isdigit() and len(text) < 10 for text in texts) else None


def counts_up(cells: Sequence[Cell]) -> bool:
    """Whether they run 1, 2, 3… or 0, 1, 2…"""
    found = whole_numbers(cells)
    return (
        found is not None and len(found) > 1 and found[0] < 2 and found == list(range(found[0], found[0] + len(found)))
    )


def stem(label: str) -> str:
    """What labels of one family share: "B1" and "B2", "Plant A" and "Plant B", or any two single letters."""
    return re.sub(r"[\d₀-₉]+|\b[^\W\d]$", "#", label.lower())
