"""A table's marks sorted onto its cells and lines, ready for any format to draw."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

from app.boards.figures import Figure
from app.boards.marks import LOOKS, Mark
from app.boards.model import Table

Place = tuple[int, int]

_DRAWN = {name for name, look in LOOKS.items() if look.drawn}
_OPPOSITE = {"north": "south", "south": "north", "east": "west", "west": "east"}


class Stroke(NamedTuple):
    """Part of a path: from a cell's centre to one of its sides. An `arriving` stroke ends in an arrowhead."""

    side: str
    arriving: bool = False


class Grid:
    def __init__(self, table: Table) -> None:
        self.cells: defaultdict[Place, list[str]] = defaultdict(list)
        self.rows: defaultdict[int, list[Mark]] = defaultdict(list)
        self.columns: defaultdict[int, list[Mark]] = defaultdict(list)
        self.paths: defaultdict[str, list[Place]] = defaultdict(list)
        self.strokes: defaultdict[Place, list[Stroke]] = defaultdict(list)
        for mark in table.marks:
            if mark.row is not None and mark.column is not None:
                self.cells[mark.row, mark.column].append(mark.look)
                if LOOKS[mark.look].path:
                    self.paths[mark.look].append((mark.row, mark.column))
            elif mark.row is not None:
                self.rows[mark.row].append(mark)
            elif mark.column is not None:
                self.columns[mark.column].append(mark)
        for look, corners in self.paths.items():
            for start, end in pairwise(corners + corners[:1] if look in ("cycle", "rectangle") else corners):
                self._draw(start, end, look != "rectangle")

    def _draw(self, start: Place, end: Place, arrow: bool) -> None:
        (i, j), down, right = start, _sign(end[0] - start[0]), _sign(end[1] - start[1])
        side = ("south" if down > 0 else "north") if down else ("east" if right > 0 else "west")
        while (i, j) != end:
            self.strokes[i, j].append(Stroke(side))
            i, j = i + down, j + right
            self.strokes[i, j].append(Stroke(_OPPOSITE[side], arrow and (i, j) == end))


def _sign(difference: int) -> int:
    return (difference > 0) - (difference < 0)


def line_sign(mark: Mark) -> str:
    return f"{LOOKS[mark.look].sign}{mark.order or ''}"


def looks_on(tables: Iterable[Table], figure: Figure | None = None) -> Sequence[str]:
    """The legend of these tables and of a figure."""
    found = {shape.style for shape in (figure.shapes if figure else ())} & _DRAWN
    for table in tables:
        found.update(mark.look for mark in table.marks)
        found.update(corner.look for corner in (table.top_left, table.top_right) if corner)
    return [look for look in LOOKS if look in found]
