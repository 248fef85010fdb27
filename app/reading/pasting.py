"""A block of cells pasted into the editor's grid."""

import re

from app.reading.table_form import TableForm
from solvers import fields, limits
from solvers.errors import InputError, TooLarge
from solvers.numbers import Rational, read_number

Block = list[list[str]]


def paste(form: TableForm, at: str, text: str) -> None:
    """Write the block from the input named `at` on, and let the grid grow to hold it.

    A block pasted at the top left may be a whole table: its labels, supplies and demands go to their places.
    """
    (rows, columns), block = form.shape, split_block(text)
    place = re.fullmatch(r"cell-([0-9]{1,2})-([0-9]{1,2})", at)
    if not block or not place:
        return
    top, left = min(int(place[1]), rows + 1), min(int(place[2]), columns + 1)
    if top <= 1 and left <= 1 and min(len(block), len(block[0])) > 1:
        _paste_table(form, block)
        return
    if (top > rows and len(block[0]) == 1) or (left > columns and len(block) == 1):
        block = [list(line) for line in zip(*block, strict=True)]  # Amounts go along their margin, however they lay.
    form.resize(
        rows if top > rows else max(rows, top + len(block) - 1),
        columns if left > columns else max(columns, left + len(block[0]) - 1),
    )
    _write(form, block, top, left)


def split_block(text: str) -> Block:
    """Rows of equal length, cut at tabs, or else at semicolons, or else at spaces."""
    separator = "\t" if "\t" in text else ";" if ";" in text else None
    lines = [line.split(separator) for line in text.splitlines() if line.strip()]
    width = max(map(len, lines), default=0)
    if max(len(lines), width) > limits.LINES + 2:
        raise TooLarge("large-table", rows=len(lines), columns=width, limit=limits.LINES)
    return [[cell.strip() for cell in line] + [""] * (width - len(line)) for line in lines]


def _paste_table(form: TableForm, block: Block) -> None:
    top = 0 if _are_labels(block[0][1:]) else 1
    left = 0 if _are_labels([line[0] for line in block[1:]]) else 1
    rows, columns = top + len(block) - 1, left + len(block[0]) - 1
    with_amounts = form.has_amounts and min(rows, columns) > 1 and _ends_in_amounts(block, top, left)
    if with_amounts:
        form.resize(rows - 1, columns - 1)
    elif any(any(line[1:-1]) for line in form.sheet[1:-1]):
        form.resize(max(rows, form.shape[0]), max(columns, form.shape[1]))
    else:
        form.resize(rows, columns)
    _write(form, block, top, left)


def _ends_in_amounts(block: Block, top: int, left: int) -> bool:
    """Supplies and demands leave the last corner empty, or put their common total there."""
    corner = _value(block[-1][-1])
    margins = [_value(line[-1]) for line in block[1 - top : -1]], [_value(cell) for cell in block[-1][1 - left : -1]]
    return not block[-1][-1] or all(None not in side and sum(filter(None, side)) == corner for side in margins)


def _are_labels(cells: list[str]) -> bool:
    return any(cells) and not any(map(_is_entry, cells))


def _is_entry(cell: str) -> bool:
    return _value(cell) is not None or cell.lower() in fields.FORBIDDEN_SIGNS


def _value(cell: str) -> Rational | None:
    try:
        return read_number(cell)
    except InputError:
        return None


def _write(form: TableForm, block: Block, top: int, left: int) -> None:
    for line, cells in zip(form.sheet[top:], block, strict=False):
        line[left : left + len(cells)] = cells[: len(line) - left]
