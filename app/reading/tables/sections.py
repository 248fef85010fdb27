"""Transport problems whose supplies and demands are lists of their own, apart from the costs."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from app.language import gettext
from app.reading.numerals import Style
from app.reading.tables.cells import (
    COSTS,
    DEMAND,
    SUPPLY,
    Cell,
    Grid,
    Row,
    filled,
    has_numbers,
    row_of,
    squared,
    stem,
    words,
)
from app.reading.tables.layouts import layouts, passed_over
from app.reading.tables.parts import Parts, balanced
from solvers.errors import InputError
from solvers.problems import Assignment

_SECTIONS = {
    "supply": (SUPPLY, re.compile(r"[aаs]_?[iі]?", re.IGNORECASE)),
    "demand": (DEMAND, re.compile(r"[bвd]_?j?", re.IGNORECASE)),
    "costs": (COSTS, re.compile(r"[cс]_?(ij)?", re.IGNORECASE)),
}
_NAMED = re.compile(r"([^\W\d][^:=]{0,80})[:=]\s*[(\[{]*(.+)")


def titled(grid: Grid, style: Style) -> list[Parts] | None:
    """The problem, if lines start with headings for both lists. The letters a, b and C may serve as headings."""
    rows = [_unglued(row) for row in grid]
    for letters in (False, True):
        sections = _sections(rows, letters)
        if sections and not letters:
            return _from_sections(sections, style)
        if sections:
            return _fitting(sections, style)
    return None


def _fitting(sections: dict[str, Grid], style: Style) -> list[Parts]:
    try:
        found = _from_sections(sections, style)
    except InputError:
        return []
    return [parts for parts in found if not any(parts.rows) and min(parts.shape) > 1]


def _unglued(row: Row) -> Row:
    """With "Supply: 20" as two cells, and no bracket left at the end of a list."""
    cells = filled(row)
    if cells and (match := _NAMED.fullmatch(cells[0].text)) and Cell(match[2].rstrip(")]}"), 0, 0).is_value:
        return row_of(
            [match[1], *(text.rstrip(")]}") for text in (match[2], *(cell.text for cell in cells[1:])))], row[0].line
        )
    return row


def _sections(rows: Grid, letters: bool) -> dict[str, Grid] | None:
    """The rows under each heading; those under none go under "". A list ends at an empty line, or with its own line."""
    names = [filled(row)[0].text.rstrip(":= ") if filled(row) else "" for row in rows]
    stems = list(map(stem, names))
    found: dict[str, Grid] = {"": []}
    current = ""
    for row, name in zip(rows, names, strict=True):
        titles = [
            title
            for title, (word, letter) in _SECTIONS.items()
            if word.search(" ".join(name.split()[:3])) or (letters and letter.fullmatch(name))
        ]
        lone = letters or stems.count(stem(name)) == 1
        if len(titles) == 1 and lone and (titles[0] not in found or not any(map(has_numbers, found[titles[0]]))):
            current, first = titles[0], filled(row)[0]
            found[current] = [[replace(cell, text="") if cell is first else cell for cell in row]]
            current = "" if has_numbers(row) and current != "costs" else current
        elif filled(row):
            found[current].append(row)
        elif current and current != "costs" and any(map(has_numbers, found[current])):
            current = ""
    return found if all(any(map(has_numbers, found.get(side, []))) for side in ("supply", "demand")) else None


def _from_sections(sections: dict[str, Grid], style: Style) -> list[Parts]:
    loose = sections[""]
    costs = sections.get("costs", [])
    costs, loose = (costs, loose) if any(map(has_numbers, costs)) else (loose, [])
    (suppliers, supply), (consumers, demand) = _listed(sections["supply"]), _listed(sections["demand"])
    shape, ways = (len(supply), len(demand)), layouts(costs, Assignment.type, style)
    title = words(loose.pop(0)) if loose and not has_numbers(loose[0]) else ""
    fitting = [parts for parts in ways if parts.shape == shape and parts.supply is None]
    if not fitting:
        rows, columns = min(ways, key=lambda parts: parts.doubt).shape
        raise InputError("lists-misfit", rows=rows, columns=columns, supplies=shape[0], demands=shape[1])
    _check_order(suppliers, fitting[0].rows)
    _check_order(consumers, fitting[0].columns)
    return [
        replace(
            parts,
            supply=supply,
            demand=demand,
            rows=parts.rows if any(parts.rows) else suppliers,
            columns=parts.columns if any(parts.columns) else consumers,
            title=title or parts.title,
            notes=[*parts.notes, *map(passed_over, loose)],
        )
        for parts in fitting
    ]


def _check_order(listed: list[str], labels: Sequence[str]) -> None:
    if set(listed) == set(labels) and listed != list(labels):
        raise InputError("lists-order", found=next(a for a, b in zip(listed, labels, strict=True) if a != b))


def _listed(rows: Grid) -> tuple[list[str], Row]:
    """Names and amounts: along one line, perhaps under a line of names, or one to a line."""
    lines = [filled(row) for row in rows if filled(row)]
    numeric = [line for line in lines if has_numbers(line)]
    if all(len(line) == 2 for line in numeric) and (len(numeric) > 1 or numeric[0][0].is_word):
        return [line[0].text.rstrip(":= ") for line in numeric], [line[1] for line in numeric]
    amounts = [cell for line in numeric for cell in line]
    names = [cell.text for cell in lines[0]] if not has_numbers(lines[0]) and len(lines[0]) == len(amounts) else []
    return names, amounts


def untitled(rows: Grid, kind: str | None, style: Style) -> Iterator[Parts]:
    """Bare numbers: a line of supplies and a line of demands, both before the costs or both after them."""
    lines = [filled(row) for row in rows if filled(row)]
    gaps = any(not cell.text for row in squared(rows) for cell in row[: len(filled(row))])
    if len(lines) < 4 or gaps or not all(cell.is_value for line in lines for cell in line):
        return
    for (supply, demand), costs in ((lines[:2], lines[2:]), (lines[-2:], lines[:-2])):
        amounts = all(cell.numeral and not cell.numeral.startswith("-") for cell in (*supply, *demand))
        if amounts and len(supply) == len(costs) and all(len(line) == len(demand) for line in costs):
            note = gettext("Line {supply} is read as the supplies, and line {demand} as the demands.")
            notes = [note.format(supply=supply[0].line, demand=demand[0].line)]
            plain = len(supply) == len(demand) and not kind  # It could be a table of costs alone.
            yield Parts(
                costs, supply, demand, notes=notes, doubt=9 if plain else 2 - 5 * balanced(supply, demand, style)
            )
