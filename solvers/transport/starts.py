"""Starting plans. Each rule names the cells that may be filled next; the filling is the same for all."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from solvers.methods import Option, Options
from solvers.problems import Transport
from solvers.steps import Cell, Decision, Line, Moves, Stage, Verdict, least
from solvers.tables.graph import Groups
from solvers.tables.table import Matrix, MatrixStep, Shipments, Table, TableStep, cells_where
from solvers.tables.verdicts import Feasible
from solvers.transport.balancing import balance
from solvers.transport.filling import Field, Filling
from solvers.transport.given import PlanGiven, given_filling
from solvers.transport.vogel import vogel

RULES = ("northwest", "least-cost", "vogel")
START = Option("start", ("least-cost", "northwest", "vogel"))
OPTIONS = (
    Option("penalty", ("two-smallest", "next-distinct")),
    Option("ties", ("first", "cheapest", "largest-shipment")),
    Option("dummy_last", (False, True)),
    Option("degeneracy", ("strike-one", "epsilon")),
)


@dataclass(frozen=True)
class Filled(MatrixStep):
    rule: str
    field: Field
    cell: Cell
    struck: Sequence[Line]
    after: Filling


@dataclass(frozen=True)
class EpsilonAdded(MatrixStep):
    filling: Filling
    cell: Cell


@dataclass(frozen=True)
class StartingPlan(TableStep):
    rule: str
    filling: Filling


def start_alone(rule: str) -> Callable[[Transport, Options], Moves[Verdict]]:
    def method(problem: Transport, options: Options) -> Moves[Verdict]:
        table = yield from balance(problem, options)
        plan = yield from starting_plan(table, rule, options)
        yield Stage("answer")
        return Feasible(table, plan)

    return method


def starting_plan(table: Table, rule: str, options: Options) -> Moves[Shipments]:
    """A basis: m + n − 1 cells with no cycle among them."""
    yield Stage("start")
    filling = Filling.empty(table)
    if options.get("given"):
        filling, rule = given_filling(table, options["given"]), "given"
        yield PlanGiven(table, filling)
    while filling.rows and filling.columns:
        field = Field.of(table, filling, options)
        if rule == "vogel":
            cells = yield from vogel(field, options)
        else:
            cells = cheapest(field) if rule == "least-cost" else [Cell(field.rows[0], field.columns[0])]
        preferred = cells if options["ties"] == "first" else least(cells, partial(field.rank, ties=options["ties"]))
        cell = yield Decision("cell-to-fill", preferred, partial(list, cells))
        struck = filling.lines_to_strike(cell, options["degeneracy"])
        filling = filling.filled(cell, struck)
        yield Filled(table, rule, field, cell, struck, filling)
    filling = yield from add_epsilons(table, filling)
    yield StartingPlan(table, rule, filling)
    return filling.shipments


def cheapest(field: Field) -> list[Cell]:
    costs = field.costs()
    return [Cell(field.rows[i], field.columns[j]) for i, j in cells_where(costs == costs.min())]


def add_epsilons(table: Table, filling: Filling) -> Moves[Filling]:
    """Complete the basis with ε-zeros. Any cell that closes no cycle will do; the rule takes the cheapest."""
    while len(filling.shipments) < sum(table.shape) - 1:
        free = _closing_no_cycle(table, filling.shipments)
        preferred = cells_where(free & (table.costs == table.costs[free].min()))
        cell = yield Decision("cell-for-epsilon", preferred, partial(cells_where, free))
        filling = filling._replace(shipments={**filling.shipments, cell: 0})
        yield EpsilonAdded(table, filling, cell)
    return filling


def _closing_no_cycle(table: Table, shipments: Shipments) -> Matrix:
    groups = Groups(*table.shape, shipments)
    return np.not_equal.outer(groups.of_row, groups.of_column)
