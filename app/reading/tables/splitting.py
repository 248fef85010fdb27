"""Text into grids of cells. Where the separator is in doubt, each way of splitting gives a grid."""

import csv
import re
from collections.abc import Iterator
from io import StringIO
from typing import NamedTuple

from app.language import gettext
from app.reading.tables import spacing
from app.reading.tables.cells import SUPPLY, Grid, Row, filled, has_numbers, row_of, stem
from solvers import limits
from solvers.errors import InputError, TooLarge

MOST_CELLS = 20_000
"""That hold anything, in one file: room for the largest table, and for several more beside it."""
_MOST_LINES = 5 * limits.LINES
_LONGEST_LINE = 20_000
_MOST_FIELDS = 200_000
_RULE = re.compile(r"[\s|:+=─-╿-]*([-=─═]{3}|:-|-:)[\s|:+=─-╿-]*|(\s*[|+]\s*-+){2,}\s*[|+]?\s*")
_SEVERAL = re.compile(r"\b[0-9]+ +(?![0-9]{3}\b)[-−]?[0-9]|[0-9] +[0-9]+,[0-9]|[0-9] [0-9]{3} [0-9]|[=(\[] ?[0-9]+[,;]")
"""Numbers that only spaces part, or a list in brackets."""
_LIST = re.compile(r"^(?:[^\n=:]{1,60}: *)?([abав])_?[1₁] ?=[0-9.,; ]+(?:\1_?[0-9₀-₉]+ ?=[0-9.,; ]+)+$", re.I | re.M)
_DECLARED = re.compile(r'"?sep=([,;\t|])"?[,;\t ]*(?=\n)')


class Split(NamedTuple):
    grid: Grid
    separator: str
    doubt: int = 0
    notes: tuple[str, ...] = ()


def splits(text: str, separator: str | None = None) -> Iterator[list[Split]]:
    """Groups of rival grids, the likeliest first. A later group is for use only if the earlier give no problem."""
    if declared := _DECLARED.match(text):
        yield [_delimited(_within_limits(text[declared.end() :]), declared[1])]
        return
    text = _within_limits(text)
    if separator:
        yield [_delimited(text, separator, mend=False)]
        return
    text = _LIST.sub(_listed, re.sub(r"\], ?\[", "]\n[", text))
    numeric = [line for line in text.split("\n") if re.search(r"\b[0-9]", line)]
    for sign in "|\t;":
        counts = [line.replace("│", "|").count(sign) for line in numeric]
        if 2 * sum(map(bool, counts)) > len(counts):
            yield [_markdown(text) if sign == "|" else _delimited(text, sign)]
            # A spreadsheet gives every line as many separators. Other text may be aligned by eye.
            if len(set(counts[1:-1] or counts)) > 1 or _SEVERAL.search(text):
                yield _spaced(text)
            return
    commas = [_delimited(text, ",")] if any("," in line for line in numeric) else []
    if commas and not _SEVERAL.search(text):
        yield commas
        return
    if not re.search(r', |"', text):
        commas = [split._replace(doubt=6) for split in commas]
    rivals = [split for split in (*commas, *_spaced(text)) if _width(split.grid) > 1]
    yield rivals or commas or _spaced(text)


def _listed(match: re.Match[str]) -> str:
    """ "a1 = 10, a2 = 20" as a titled list."""
    amounts = re.findall(r"= ?([0-9]+(?:[.,][0-9]+)?)", match[0])
    return f"{'Supply' if match[1].lower() in 'aа' else 'Demand'}: {' '.join(amounts)}"


def _within_limits(text: str) -> str:
    text = text.rstrip(" \t\n,;")
    lines = text.split("\n")
    used = sum(bool(line.strip(" \t,;")) for line in lines)
    found = len(re.findall(r"[^\s,;|]+", text))
    if (
        max(map(len, lines)) > _LONGEST_LINE
        or used > _MOST_LINES
        or found > MOST_CELLS
        or len(lines) + sum(map(text.count, ",;|\t")) > _MOST_FIELDS
    ):
        raise too_large()
    return text


def too_large() -> TooLarge:
    return TooLarge("large-sheet", limit=limits.LINES)


def _width(grid: Grid) -> int:
    return max((sum(cell.is_value for cell in row) for row in grid), default=0)


def _spaced(text: str) -> list[Split]:
    lines = ["" if _is_rule(line) else line for line in text.split("\n")]
    joined = (gettext("Spaces inside numbers are read as parting thousands."),)
    return [Split(grid, " ", doubt, joined * merged) for grid, doubt, merged in spacing.grids(lines)]


def _is_rule(line: str) -> bool:
    return len(line) < 2000 and set(line) <= set(" \t|:+=-─═│┼┬┴├┤┌┐└┘") and bool(_RULE.fullmatch(line))


def _markdown(text: str) -> Split:
    grid = []
    for number, line in enumerate(text.replace("│", "|").split("\n"), 1):
        if not _is_rule(line):
            parts = re.split(r"(?<!\\)\|", line.strip().removeprefix("|"))
            grid.append(row_of((part.replace("\\|", "|").strip().strip("*_`$") for part in parts), number))
    return Split(grid, "|")


def _delimited(text: str, sign: str, mend: bool = True) -> Split:
    reader = csv.reader(StringIO(text), delimiter=sign, skipinitialspace=True)
    grid: Grid = []
    line = 1
    try:
        for fields in reader:
            grid.append(row_of(fields, line))
            line = reader.line_num + 1
    except csv.Error:
        raise InputError("long-cell", {"line": line}) from None
    return Split(_with_corner(grid) if mend else grid, sign)


def _with_corner(grid: Grid) -> Grid:
    """Some programs write no cell above the rows' labels, and a copied block often loses its first tab."""
    first = next((i for i, row in enumerate(grid) if has_numbers(row)), 0)
    if first and _lacks_corner(grid[first - 1], grid[first]):
        grid[first - 1] = row_of(["", *(cell.text for cell in grid[first - 1])], grid[first - 1][0].line)
    return grid


def _lacks_corner(head: Row, below: Row) -> bool:
    names = filled(head)
    if len(names) < 2 or not head[0].text or not below[0].is_word or len(names) >= len(filled(below)):
        return False
    alike = stem(names[0].text) == stem(names[1].text)
    return alike or (len(head) == len(below) - 1 and bool(SUPPLY.search(names[-1].text)))
