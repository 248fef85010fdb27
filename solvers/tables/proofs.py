"""Proofs of a verdict in the terms of the problem as typed: no dummy lines, no M, profits as profits."""

from collections import Counter
from collections.abc import Sequence
from graphlib import CycleError, TopologicalSorter
from typing import NamedTuple

from solvers.numbers import Rational
from solvers.steps import COLUMN, ROW, Cell, Line
from solvers.tables.graph import Groups, lines_of, reach, way_back
from solvers.tables.table import Shipments, Table, cells_where
from solvers.tables.verdicts import Infeasible, Optimal, forbidden_in_use


class Duals(NamedTuple):
    """u + v ≤ c in every allowed cell (≥ for profits), and Σ a·u + Σ b·v is the objective.

    A line that need not be used up has a dual value ≤ 0 (≥ 0 for profits).
    """

    u: Sequence[Rational]
    v: Sequence[Rational]
    m: Rational | None
    """The number put for M, if the method's own values held it."""


class Conflict(NamedTuple):
    """The `lines`, all rows or all columns, must be used up, yet their allowed cells lie in `partners`, too small."""

    axis: str
    lines: Sequence[int]
    partners: Sequence[int]


class OtherOptimum(NamedTuple):
    shipments: Shipments
    """With all dummy lines as one."""
    cycle: Sequence[Cell]


def duals(verdict: Optimal) -> Duals:
    table, reduced = verdict.table, verdict.reduced
    split, (rows, columns) = table.price.split, table.problem.shape
    dummy_row, dummy_column = table.shape[0] > rows, table.shape[1] > columns
    # A dummy line stands for the slack of inequalities, so its own value must be zero.
    offset = reduced.u[rows] if dummy_row else -reduced.v[columns] if dummy_column else 0
    u = [split(value - offset) for value in reduced.u[:rows]]
    v = [split(value + offset) for value in reduced.v[:columns]]
    m = _large_enough_m(verdict) if any(multiple for _, multiple in u + v) else None
    plain_u, plain_v = ([table.price.rational(a) + b * (m or 0) for a, b in side] for side in (u, v))
    if (largest := table.largest_profit) is not None:
        plain_u = [(largest if dummy_row else 0) - value for value in plain_u]
        plain_v = [(0 if dummy_row else largest) - value for value in plain_v]
    return Duals(plain_u, plain_v, m)


def _large_enough_m(verdict: Optimal) -> int:
    """The least whole M, from 0, that leaves no allowed cell with a negative estimate."""
    table = verdict.table
    estimates = (table.price.split(verdict.reduced[cell]) for cell in _allowed(table))
    return max([0, *(-(a // (b * table.price.denominator)) for a, b in estimates if b)])


def conflict(verdict: Infeasible) -> Conflict:
    """Hall's set. A cheapest plan puts as little as it can on M, so the lines reached from that surplus are full."""
    table, (rows, columns) = verdict.table, verdict.table.problem.shape
    stuck = forbidden_in_use(table, verdict.shipments)
    allowed = _allowed(table)
    used = [cell for cell, amount in verdict.shipments.items() if amount and not table.is_forbidden(cell)]
    from_row = reach([Line(ROW, stuck[0].row)], allowed, used)
    from_column = reach([Line(COLUMN, stuck[0].column)], used, allowed)
    found = []
    for axis, reached in ((ROW, from_row), (COLUMN, from_column)):
        own = sorted(line.at for line in reached if line.axis == axis)
        others = sorted(line.at for line in reached if line.axis != axis)
        if all(line.at < (rows if line.axis == ROW else columns) for line in reached):
            found.append(Conflict(axis, own, others))
    if found:
        return min(found, key=lambda each: len(each.lines))
    # Both sets hold a dummy line. The columns that the first one does not reach are in conflict too, and are real.
    short = [j for j in range(columns) if Line(COLUMN, j) not in from_row]
    return Conflict(COLUMN, short, sorted({cell.row for cell in allowed if cell.column in short}))


def other_optimum(verdict: Optimal) -> OtherOptimum | None:
    """Another optimal plan, if there is one: a cycle of zero estimates whose minus cells all carry something."""
    table, (rows, columns) = verdict.table, verdict.table.problem.shape

    def merged(cell: Cell) -> Cell:
        return Cell(min(cell.row, rows), min(cell.column, columns))

    used: Counter[Cell] = Counter()
    for cell, amount in verdict.shipments.items():
        if amount:
            used[merged(cell)] += amount
    zeros = {merged(cell) for cell in cells_where(verdict.reduced.matrix() == 0) if not table.is_forbidden(cell)}
    first = _cell_on_a_cycle(Groups(rows + 1, columns + 1), sorted(used), sorted(zeros - used.keys()))
    if first is None:
        return None
    row, column = lines_of(first)
    cycle = [first, *way_back(reach([column], zeros - {first}, used.keys() - {first}), row)]
    theta = min(used[cell] for cell in cycle[1::2])
    for place, cell in enumerate(cycle):
        used[cell] += -theta if place % 2 else theta
    return OtherOptimum(+used, cycle)


def _cell_on_a_cycle(groups: Groups, used: Sequence[Cell], empty: Sequence[Cell]) -> Cell | None:
    """Used cells lead both ways, so they join lines into groups; an empty one leads from row to column only."""
    for cell in used:
        if groups.closes_cycle(cell):
            return cell
        groups.join(cell)
    links = {(groups.of_row[cell.row], groups.of_column[cell.column]): cell for cell in reversed(empty)}
    order: TopologicalSorter[int] = TopologicalSorter()
    for source, target in links:
        order.add(target, source)
    try:
        order.prepare()
    except CycleError as found:
        source, target = found.args[1][:2]
        return links[source, target]
    return None


def _allowed(table: Table) -> list[Cell]:
    rows, columns = table.shape
    return [cell for i in range(rows) for j in range(columns) if not table.is_forbidden(cell := Cell(i, j))]
