"""Transport and assignment tables, from text or from a workbook."""

from app.language import gettext
from app.reading.numerals import Style
from app.reading.readings import Doubts, Reading, distinct, every_way
from app.reading.tables import workbook
from app.reading.tables.cells import filled
from app.reading.tables.parts import TYPES
from app.reading.tables.saved import saved_parts, saved_separator
from app.reading.tables.sheets import sheet_parts
from app.reading.tables.splitting import Split, splits
from solvers.errors import InputError, excerpt

__all__ = ["TYPES", "is_saved", "read_text", "read_workbook"]


def is_saved(text: str) -> bool:
    return saved_separator(text) is not None


def read_text(text: str, kind: str | None) -> list[Reading]:
    errors = []
    for rivals in splits(text, saved_separator(text)):
        try:
            return _read(rivals, kind)
        except InputError as error:
            errors.append(error)
    raise errors[0]


def read_workbook(content: bytes, kind: str | None) -> list[Reading]:
    sheets, readings, errors = workbook.sheets(content), [], []
    for sheet in sheets:
        named = [gettext("The sheet “{name}” is read.").format(name=sheet.name)] * (len(sheets) > 1)
        try:
            readings += [reading.noting(*named, *sheet.notes) for reading in _read([Split(sheet.grid, "")], kind)]
        except InputError as error:
            errors.append((sum(len(filled(row)) for row in sheet.grid), error.at({"sheet": excerpt(sheet.name)})))
    if not readings:
        raise max(errors, key=lambda error: error[0])[1] if errors else InputError("empty-file")
    return distinct(readings)


def _read(rivals: list[Split], kind: str | None) -> list[Reading]:
    return every_way(lambda doubts: _likeliest(rivals, kind if kind in TYPES else None, doubts))


def _likeliest(rivals: list[Split], kind: str | None, doubts: Doubts) -> list[Reading]:
    """The readings with the least doubt. If there are none, the error is that of the grid with the most numbers."""
    found: list[tuple[int, Reading]] = []
    errors: list[tuple[int, InputError]] = []
    for grid, separator, doubt, notes in rivals:
        numerals = [cell.numeral for row in grid for cell in row if cell.numeral]
        style = Style.of(numerals, doubts, continental=separator == ";")
        try:
            saved = saved_parts(grid, escaped=bool(separator))
            for parts in [saved] if saved else sheet_parts(grid, kind, style):
                if min(parts.shape) < 2 and parts.supply is None and not (saved or kind):
                    raise InputError("no-table")
                parts.notes += notes
                found.append((doubt + parts.doubt, parts.reading(style)))
        except InputError as error:
            errors.append((len(numerals) - doubt, error))
    if not found:
        raise max(errors, key=lambda error: error[0])[1]
    least = min(doubt for doubt, _ in found)
    return [reading for doubt, reading in found if doubt == least]
