"""Mack's method (the Bradford method): raise crowded columns until the row minima stand in different columns.

Step numbers are those of the manual by Smorodinsky and Batin.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from solvers.assignment.squaring import square
from solvers.methods import Options
from solvers.problems import Assignment
from solvers.steps import COLUMN, ITERATION, Cell, Decision, Line, Moves, Stage, Verdict
from solvers.tables.reduced import Reduced, Rewriting
from solvers.tables.table import MatrixStep, TableStep, cells_where
from solvers.tables.verdicts import conclude


class Sheet(NamedTuple):
    reduced: Reduced
    underlined: tuple[int, ...]
    """For each row, the column of its underlined entry."""
    selected: tuple[int, ...] = ()
    """The set A, in the order of joining."""
    dots: tuple[Cell, ...] = ()

    @property
    def rows(self) -> list[int]:
        """The set B: rows underlined in the columns of A."""
        selected = set(self.selected)
        return [i for i, j in enumerate(self.underlined) if j in selected]

    @property
    def cells(self) -> list[Cell]:
        return [Cell(i, j) for i, j in enumerate(self.underlined)]

    def duals(self) -> Reduced:
        """The matrix with each row's underlined entry taken off, which leaves nothing negative."""
        return Reduced(self.reduced.table, [self.reduced[cell] for cell in self.cells], self.reduced.v)


@dataclass(frozen=True)
class SheetStep(TableStep):
    sheet: Sheet


@dataclass(frozen=True)
class Underlined(SheetStep):
    pass


@dataclass(frozen=True)
class ColumnSelected(SheetStep):
    """Steps 1 and 2, or step 9."""


@dataclass(frozen=True)
class Differences(SheetStep, MatrixStep):
    """Steps 3 to 6."""

    differences: Mapping[int, int]
    cell: Cell


@dataclass(frozen=True)
class ColumnsRaised(Rewriting):
    """Steps 7 and 8."""

    sheet: Sheet
    amount: int


@dataclass(frozen=True)
class UnderlineMoved(SheetStep):
    """Steps 10 to 15."""

    source: Cell
    target: Cell


def mack(problem: Assignment, options: Options) -> Moves[Verdict]:
    table = yield from square(problem)
    yield Stage("minima")
    sheet = Sheet(Reduced.of(table), ())
    for i, row in enumerate(table.grid):
        lowest = min(row)
        cell = yield Decision("minimum-to-underline", [Cell(i, j) for j, cost in enumerate(row) if cost == lowest])
        sheet = sheet._replace(underlined=(*sheet.underlined, cell.column))
        yield Underlined(table, sheet)
    while crowded := _crowded(sheet.underlined):
        yield ITERATION
        line = yield Decision("crowded-column", crowded)
        sheet = yield from reach_empty_column(Sheet(sheet.reduced, sheet.underlined), line.at)
        sheet = yield from move_underlines(sheet)
    return (yield from conclude(sheet.duals(), dict.fromkeys(sheet.cells, 1)))


def reach_empty_column(sheet: Sheet, column: int) -> Moves[Sheet]:
    """Steps 2 to 9: grow A until a dot falls in a column with no underline."""
    table = sheet.reduced.table
    while column in sheet.underlined:
        sheet = sheet._replace(selected=(*sheet.selected, column))
        yield ColumnSelected(table, sheet)
        rows, others = sheet.rows, sorted(set(range(table.shape[1])).difference(sheet.selected))
        matrix = sheet.reduced.matrix()
        gaps = matrix.take(rows, 0).take(others, 1) - matrix[rows, [sheet.underlined[i] for i in rows]][:, None]
        differences = dict(zip(rows, gaps.min(axis=1).tolist(), strict=True))
        amount = min(differences.values())
        cell = yield Decision("least-difference", [Cell(rows[i], others[j]) for i, j in cells_where(gaps == amount)])
        yield Differences(table, sheet, differences, cell)
        before = sheet.reduced
        sheet = sheet._replace(reduced=before.shifted(amount, (), sheet.selected), dots=(*sheet.dots, cell))
        yield ColumnsRaised(table, before, sheet.reduced, sheet, amount)
        column = cell.column
    return sheet


def move_underlines(sheet: Sheet) -> Moves[Sheet]:
    """Steps 10 to 14: move underlines onto dots, until one leaves a column that still has another."""
    dot_in = {dot.column: dot for dot in sheet.dots}
    target = sheet.dots[-1]
    while True:
        underlined = list(sheet.underlined)
        source = Cell(target.row, underlined[target.row])
        underlined[target.row] = target.column
        sheet = sheet._replace(underlined=tuple(underlined), dots=tuple(dot for dot in sheet.dots if dot != target))
        yield UnderlineMoved(sheet.reduced.table, sheet, source, target)
        if source.column in underlined:
            return sheet
        target = dot_in[source.column]


def _crowded(underlined: Sequence[int]) -> list[Line]:
    return [Line(COLUMN, j) for j in sorted(set(underlined)) if underlined.count(j) > 1]
