"""A whole sheet: finds the table among a size line, remarks and other blocks, and ranks its readings."""

import re
from collections.abc import Iterator
from dataclasses import replace

from app.language import gettext
from app.reading.numerals import Style
from app.reading.tables import sections
from app.reading.tables.cells import (
    DEMAND,
    SUPPLY,
    Grid,
    Row,
    filled,
    has_numbers,
    squared,
    transposed,
    whole_numbers,
    words,
)
from app.reading.tables.layouts import layouts, passed_over
from app.reading.tables.parts import Parts
from solvers.errors import InputError
from solvers.problems import Assignment, Transport

_SIZE = re.compile(r"([0-9]{1,3}) ?[x×х*] ?([0-9]{1,3})", re.IGNORECASE)


def sheet_parts(grid: Grid, kind: str | None, style: Style) -> list[Parts]:
    if kind != Assignment.type and (titled := sections.titled(grid, style)):
        return titled
    grid, notes = _cropped(grid)
    blocks = _blocks(grid)
    found, failed = [], []
    for block in [block for block in blocks if not _is_plan(block)] or blocks:
        try:
            ways = _sized(block, kind, style)
        except InputError as error:
            failed.append((_numbers(block), error))
            continue
        least = min(parts.doubt for parts in ways)
        others = [_block_note(other) for other in blocks if other is not block]
        for parts in ways:
            parts.notes += [*notes, *others]
            parts.doubt -= least * (len(blocks) > 1)
        found.append((_numbers(block), ways))
    largest = max(count for count, _ in [*found, *failed])
    for count, fault in failed:
        if count == largest and all(count > size for size, _ in found):
            raise fault
    return [parts for count, ways in found if 2 * count >= largest for parts in ways]


def _numbers(block: Grid) -> int:
    return sum(cell.is_value for row in block for cell in row)


def _block_note(block: Grid) -> str:
    lines = [row for row in block if filled(row)]
    if len(lines) == 1:
        return passed_over(lines[0])
    return gettext("Lines {first} to {last} are passed over.").format(first=lines[0][0].line, last=lines[-1][0].line)


def _cropped(grid: Grid) -> tuple[Grid, list[str]]:
    """Without what stands beyond an empty column, if that follows the supplies or holds only a plan of 0s and 1s."""
    rows = squared(grid)
    columns = transposed(rows)
    for j in range(2, len(columns)):
        if columns[j][0].column == columns[j - 1][0].column + 1:
            continue
        headed = any(SUPPLY.search(cell.text) for cell in columns[j - 1]) and sum(map(has_numbers, columns[:j])) > 2
        if headed or (len(columns) - j > 1 and j > 1 and _is_plan(columns[j:]) and not _is_plan(columns[:j])):
            last = columns[j - 1][0].column
            return [row[:last] for row in grid], [
                gettext("All to the right of column {number} is passed over.").format(number=last)
            ]
    return grid, []


def _is_plan(lines: Grid) -> bool:
    return {cell.numeral for line in lines for cell in line if cell.numeral} == {"0", "1"}


def _blocks(grid: Grid) -> list[Grid]:
    """A new block starts with a line of words after an empty line, after the demands, or where a plan follows."""
    blocks: list[Grid] = [[]]
    gap = closed = False
    for k, row in enumerate(grid):
        if not filled(row):
            gap = True
            continue
        numeric = [line for line in blocks[-1] if has_numbers(line)]
        remarks = len(filled(row)) > 2 and all(len(filled(line)) == 2 and filled(line)[0].is_word for line in numeric)
        starts = (
            not has_numbers(row) and any(cell.is_word for cell in filled(row)[-1:]) and (gap or closed or remarks)
        ) or (gap and closed)
        rest = [line for line in grid[k:] if filled(line)] if gap and numeric else []
        plan = len(rest) == len(numeric) > 1 and _is_plan(rest) and not _is_plan(numeric)
        if (
            numeric
            and (starts or plan)
            and (len(numeric) > 1 or not _size(numeric[0]))
            and any(map(has_numbers, grid[k:]))
        ):
            blocks.append([])
            closed = False
        elif (
            len(numeric) > 1
            and has_numbers(row)
            and DEMAND.search(filled(row)[0].text)
            and not re.search(r"\d", filled(row)[0].text)
        ):
            closed = True
        blocks[-1].append(row)
        gap = False
    return blocks


def _size(row: Row) -> tuple[int, int] | None:
    if match := _SIZE.fullmatch(words(row)):
        return int(match[1]), int(match[2])
    found = whole_numbers(filled(row))
    if not found or len(found) > 2 or min(found) < 2 or filled(row)[-1].column > filled(row)[0].column + 1:
        return None
    return found[0], found[-1]


def _sized(block: Grid, kind: str | None, style: Style) -> list[Parts]:
    """The readings with the first line of numbers as the size, if it fits, and those with it as part of the table."""
    at = next((k for k, row in enumerate(block) if has_numbers(row) or _size(row)), 0)
    if not block or not (size := _size(block[at])):
        return _unsized(block, kind, style)
    rest = [*block[:at], *block[at + 1 :]]
    ways, errors = [], []
    for rows in (rest, block):
        try:
            ways.append(_unsized(rows, kind, style))
        except InputError as error:
            ways.append([])
            errors.append(error)
    note = gettext("Line {number} is read as the size of the table.").format(number=block[at][0].line)
    candidates = [*ways[0], *_run_on(rest, size, kind)]
    sized = [parts for parts in candidates if parts.shape == size] or [
        parts for parts in candidates if _fits(parts, size)
    ]
    narrow = all(len(filled(row)) <= 2 for row in rest)
    whole = [parts for parts in ways[1] if len(filled(block[at])) > 1 or not sized]
    if sized:
        least = min(parts.doubt for parts in sized)
        rivals = [replace(parts, doubt=-5) for parts in whole if narrow and parts.supply is None]
        return [
            replace(parts, notes=[note, *parts.notes], doubt=min(parts.doubt - least, 9) - 5) for parts in sized
        ] + rivals
    if not whole and ways[0] and not narrow:
        height, width = ways[0][0].shape
        raise InputError("size-misfit", {"line": block[at][0].line}, found=words(block[at]), rows=height, columns=width)
    if not whole:
        raise errors[-1] if narrow else errors[0]
    return whole


def _fits(parts: Parts, size: tuple[int, int]) -> bool:
    rows, columns = parts.shape
    return size == (columns, rows) or (parts.supply is not None and size == (rows + 1, columns + 1))


def _run_on(rows: Grid, size: tuple[int, int], kind: str | None) -> Iterator[Parts]:
    """Costs whose rows are wrapped over several lines."""
    cells = [cell for row in rows for cell in filled(row)]
    lengths = [len(filled(row)) for row in rows if filled(row)]
    if (
        kind != Transport.type
        and len(cells) == size[0] * size[1]
        and all(cell.is_value for cell in cells)
        and len(lengths) != size[0]
    ):
        yield Parts([cells[k : k + size[1]] for k in range(0, len(cells), size[1])])


def _unsized(block: Grid, kind: str | None, style: Style) -> list[Parts]:
    listed = [] if kind == Assignment.type else list(sections.untitled(block, kind, style))
    try:
        return layouts(block, kind, style) + listed
    except InputError:
        if not listed:
            raise
        return listed
