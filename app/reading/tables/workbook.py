"""The sheets of an XLSX file as grids. Its size is checked before anything in it is parsed."""

import warnings
import zipfile
from collections.abc import Iterator
from fractions import Fraction
from io import BytesIO
from typing import Any, NamedTuple

from app.language import gettext
from app.reading.tables.cells import Grid, row_of
from app.reading.tables.splitting import MOST_CELLS, too_large
from solvers.errors import InputError, TooLarge

_MOST_UNPACKED = 8 * 1024 * 1024
_MOST_PARTS = 300
_MOST_TAGS = {"sheet": 200_000, "other": 40_000}
"""In the sheets, which are streamed, and in all else, which is made into objects."""
_MOST_SHEETS = 20
_MOST_VISITS = 300_000
_LARGEST_DENOMINATOR = 10_000


class Sheet(NamedTuple):
    name: str
    grid: Grid
    notes: list[str]


def sheets(content: bytes) -> list[Sheet]:
    """The visible sheets that hold anything."""
    try:
        _check(zipfile.ZipFile(BytesIO(content)))
        with warnings.catch_warnings(action="ignore"):
            return [sheet for sheet in _sheets(content) if sheet.grid]
    except InputError:
        raise
    except Exception:  # A damaged file can make openpyxl raise nearly anything.
        raise InputError("damaged-workbook") from None


def _check(archive: zipfile.ZipFile) -> None:
    parts, names = archive.infolist(), archive.namelist()
    if len(parts) > _MOST_PARTS or sum(part.file_size for part in parts) > _MOST_UNPACKED:
        raise TooLarge("large-workbook", limit=_MOST_UNPACKED // 1024**2)
    if "content.xml" in names or "xl/workbook.bin" in names:
        raise InputError("other-spreadsheet", found=".ods" if "content.xml" in names else ".xlsb")
    if "[Content_Types].xml" not in names or any(part.compress_type not in (0, zipfile.ZIP_DEFLATED) for part in parts):
        raise InputError("archive")
    tags = dict.fromkeys(_MOST_TAGS, 0)
    for part in parts:
        if not part.filename.endswith((".png", ".jpeg", ".jpg", ".emf", ".bin")):
            with archive.open(part) as file:
                text = file.read(part.file_size)
            tags["sheet" if b"sheetData" in text[:5000] else "other"] += text.count(b"<") - text.count(b"</")
    if any(tags[group] > most for group, most in _MOST_TAGS.items()):
        raise too_large()


def _sheets(content: bytes) -> Iterator[Sheet]:
    from openpyxl import load_workbook

    book = load_workbook(BytesIO(content), read_only=True, data_only=True, keep_links=False)
    if len(book.worksheets) > _MOST_SHEETS:
        raise too_large()
    visits = cells = 0
    for sheet in book.worksheets:
        if sheet.sheet_state != "visible":
            continue
        sheet.reset_dimensions()
        grid: Grid = []
        notes: list[str] = []
        for line, values in enumerate(sheet.iter_rows(values_only=True), 1):
            visits += len(values) + 1
            used = [j for j, value in enumerate(values) if value is not None]
            cells += used[-1] + 1 if used else 0
            if visits > _MOST_VISITS or cells > MOST_CELLS:
                raise too_large()
            if used:
                grid += [[]] * (bool(grid) and grid[-1][0].line < line - 1)
                grid.append(row_of((_text(value, notes) for value in values[: used[-1] + 1]), line))
        yield Sheet(sheet.title, grid, notes[:1])


def _text(value: Any, notes: list[str]) -> str:
    """A float is read to the 15 digits that Excel keeps. If it fills them all, it may be a fraction such as =1/3."""
    if not isinstance(value, float):
        return "" if value is None else str(value)
    text = f"{value:.15g}"
    if float(f"{value:.12g}") == float(text):
        return text + "0" * (text[-4:-3] == ".")  # Three places could be taken for thousands.
    fraction = Fraction(value).limit_denominator(_LARGEST_DENOMINATOR)
    if f"{float(fraction):.15g}" != text:
        return text
    notes.append(
        gettext("Long decimals are read as the fractions that they round: {found} as {value}.").format(
            found=text, value=fraction
        )
    )
    return str(fraction)
