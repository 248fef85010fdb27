"""Improving a plan cycle by cycle. The method of potentials and the stepping stone differ only in their pricing."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

from solvers.steps import ITERATION, Cell, Decision, Moves, Stage, Verdict
from solvers.tables.reduced import Reduced
from solvers.tables.table import MatrixStep, Shipments, Table, TableStep, cells_where
from solvers.tables.verdicts import conclude
from solvers.transport.basis import Cycle, find_cycle


@dataclass(frozen=True)
class Estimates(MatrixStep):
    """Every free cell has its estimate."""

    plan: Shipments
    estimates: Reduced


@dataclass(frozen=True)
class CycleStep(TableStep):
    plan: Shipments
    estimates: Reduced
    cycle: Cycle

    @property
    def entering(self) -> Cell:
        return self.cycle.corners[0]


@dataclass(frozen=True)
class Entering(CycleStep):
    by_bland: bool


@dataclass(frozen=True)
class CrossedOut(CycleStep):
    @property
    def work(self) -> int:
        return self.table.matrix_work


@dataclass(frozen=True)
class Signs(CycleStep):
    pass


@dataclass(frozen=True)
class Leaving(CycleStep):
    leaving: Cell


@dataclass(frozen=True)
class Shift(Leaving):
    after: Shipments


@dataclass(frozen=True)
class BasisReturned(TableStep):
    plan: Shipments
    estimates: Reduced


Pricing = Callable[[Table, Shipments, Shift | None], Moves[Reduced]]
"""Finds the estimates of a plan, given the shift that made it."""


def improve(table: Table, plan: Shipments, price: Pricing) -> Moves[Verdict]:
    yield Stage("estimates")
    estimates = yield from price(table, plan, None)
    bases, by_bland = {frozenset(plan)}, False
    while best := _most_improving(estimates, by_bland):
        yield ITERATION
        cell = yield Decision("entering-cell", best, partial(improving, estimates))
        cycle = find_cycle(table, plan, cell)
        yield Entering(table, plan, estimates, cycle, by_bland)
        shift = yield from shift_round(plan, estimates, cycle, by_bland)
        if plan[shift.leaving]:
            bases.clear()  # The cost fell, so no earlier basis can return.
        plan = shift.after
        if not by_bland and frozenset(plan) in bases:
            by_bland = True
            yield BasisReturned(table, plan, estimates)
        bases.add(frozenset(plan))
        estimates = yield from price(table, plan, shift)
    return (yield from conclude(estimates, plan))


def improving(estimates: Reduced) -> list[Cell]:
    return cells_where(estimates.matrix() < 0)


def _most_improving(estimates: Reduced, by_bland: bool) -> Sequence[Cell]:
    if by_bland:
        return improving(estimates)[:1]
    matrix = estimates.matrix()
    lowest = matrix.min()
    return cells_where(matrix == lowest) if lowest < 0 else []


def shift_round(plan: Shipments, estimates: Reduced, cycle: Cycle, by_bland: bool) -> Moves[Shift]:
    table, minus = estimates.table, cycle.corners[1::2]
    yield CrossedOut(table, plan, estimates, cycle)
    yield Signs(table, plan, estimates, cycle)
    theta = min(plan[cell] for cell in minus)
    emptied = sorted(cell for cell in minus if plan[cell] == theta)
    leaving = yield Decision("leaving-cell", emptied[:1] if by_bland else emptied, emptied.copy)
    yield Leaving(table, plan, estimates, cycle, leaving)
    shift = Shift(table, plan, estimates, cycle, leaving, shifted(plan, cycle.corners, leaving))
    yield shift
    return shift


def shifted(plan: Shipments, corners: Sequence[Cell], leaving: Cell) -> Shipments:
    """The plan after all that the leaving cell holds has gone round the cycle."""
    after, theta = dict(plan), plan[leaving]
    for k, cell in enumerate(corners):
        after[cell] = plan.get(cell, 0) + (-theta if k % 2 else theta)
    del after[leaving]
    return after
