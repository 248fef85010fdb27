"""From a plan that is not optimal: one move that improves it, and a solution that goes on from it."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from app.tasks import Task
from app.teaching.answers.plans import Plan, breaches, demands, is_table
from app.teaching.marking.lines import working_table
from solvers import limits
from solvers.allocation.problem import Allocation
from solvers.generalized.problem import Generalized
from solvers.integer.verdicts import IntegerUnbounded
from solvers.linear.pivoting import NewTableau
from solvers.linear.verdicts import Unbounded
from solvers.numbers import Rational, dot, quotient, tidy
from solvers.problems import Assignment, Transport
from solvers.programs import AT_LEAST, AT_MOST, Constraint, LinearProgram, Variable
from solvers.steps import Cell
from solvers.stochastic.problem import Stochastic
from solvers.tables.graph import Groups
from solvers.tables.table import Table
from solvers.trace import Trace
from solvers.transport.basis import find_cycle
from solvers.transport.given import with_dummy_line
from solvers.transport.improving import Shift


class Onward(NamedTuple):
    """`plans` are worth trying as the better plan, the nearest first. `task` goes on from the student's."""

    plans: Iterator[Plan]
    task: Task | None


def flat(trace: Trace) -> Plan:
    x = trace.x or []
    return [value for row in x for value in row] if is_table(trace.problem) else x


def onward(task: Task, x: Plan, best: Trace) -> Onward:
    problem, options = task.problem, dict(task.options)
    if isinstance(problem, Assignment):
        m, n = problem.shape
        shipping = Transport(**vars(problem), supply=(1,) * m, demand=(1,) * n)
        return _transport(Task.of(shipping), x, best)
    if isinstance(problem, Transport):
        return _transport(task, x, best)
    if isinstance(problem, Allocation):
        return Onward(iter([_transfer(problem, x, flat(best)), flat(best)]), None)
    if isinstance(problem, Stochastic):
        return Onward(iter([flat(best)]), Task.picking(problem, None, options | {"given": x}))
    if isinstance(problem, Generalized):
        if len(x) > limits.VARIABLES or sum(problem.shape) > limits.LINES:
            return Onward(iter([flat(best)]), None)
        problem = _as_program(problem)
    assert isinstance(problem, LinearProgram)
    if problem.has_integers:
        return _integer(task, problem, x, best)
    following = Task.picking(problem, "two-phase", options | {"given": x, "changes": ()})
    return Onward(_corners(following, best), following)


def _transport(task: Task, x: Plan, best: Trace) -> Onward:
    method = task.method if task.method == "stepping-stone" else "potentials"
    task = Task.picking(task.problem, method, dict(task.options))
    table = working_table(task)
    basic = _real(table, _without_cycles(table, with_dummy_line(table, x)))
    following = Task.picking(task.problem, method, dict(task.options) | {"given": basic})

    def plans() -> Iterator[Plan]:
        yield basic
        yield from (_real(table, dict(step.after)) for step in following.solve().steps if isinstance(step, Shift))
        yield flat(best)

    return Onward(plans(), following)


def _real(table: Table, plan: dict[Cell, Rational]) -> Plan:
    m, n = table.problem.shape
    return [quotient(plan.get(Cell(i, j), 0), table.amount.denominator) for i in range(m) for j in range(n)]


def _without_cycles(table: Table, plan: dict[Cell, Rational]) -> dict[Cell, Rational]:
    """Shift round each cycle among the filled cells, the way that costs no more, until a cell is empty."""
    forest: list[Cell] = []
    groups = Groups(*table.shape)
    for cell in sorted(plan):
        if not groups.closes_cycle(cell):
            forest.append(cell)
            groups.join(cell)
            continue
        corners = find_cycle(table, forest, cell).corners
        gaining, losing = sorted((corners[::2], corners[1::2]), key=lambda side: sum(table.grid[i][j] for i, j in side))
        emptied = min(losing, key=plan.__getitem__)
        theta = plan[emptied]
        plan |= {each: plan[each] + theta for each in gaining} | {each: plan[each] - theta for each in losing}
        forest = [each for each in (*forest, cell) if each != emptied]
    return plan


def _as_program(problem: Generalized) -> LinearProgram:
    costs = [(i, j, cost) for i, row in enumerate(problem.costs, 1) for j, cost in enumerate(row, 1)]
    digits = len(str(problem.shape[1]))
    return LinearProgram(
        title=problem.title,
        sense="min",
        objective=tuple(cost or 0 for _, _, cost in costs),
        constraints=tuple(demand.row for demand in demands(problem, {})),
        variables=tuple(Variable(f"x{i}{j:0{digits}}", 0, 0 if cost is None else None) for i, j, cost in costs),
    )


def _corners(following: Task, best: Trace) -> Iterator[Plan]:
    trace = following.solve()
    yield from (step.tableau.point() for step in trace.steps if isinstance(step, NewTableau))
    if isinstance(trace.verdict, Unbounded):
        yield from _along(trace.verdict, dict(following.options)["given"])
    yield flat(best)


def _along(verdict: Unbounded | IntegerUnbounded, x: Plan) -> Iterator[Plan]:
    yield [tidy(value + step) for value, step in zip(x, verdict.ray, strict=True)]


def _integer(task: Task, problem: LinearProgram, x: Plan, best: Trace) -> Onward:
    """The search goes on among the plans that are at least as good."""

    def plans() -> Iterator[Plan]:
        for at in (j for j, cost in enumerate(problem.objective) if cost):
            near = [*x[:at], x[at] + (1 if problem.direction * problem.objective[at] > 0 else -1), *x[at + 1 :]]
            if not any(breaches(problem, near, {})):
                yield near
        yield from _along(best.verdict, x) if isinstance(best.verdict, IntegerUnbounded) else [flat(best)]

    floor = Constraint(problem.objective, AT_LEAST if problem.sense == "max" else AT_MOST, dot(problem.objective, x))
    narrowed = replace(problem, constraints=(*problem.constraints, floor))
    fits = len(narrowed.constraints) <= limits.LINES
    return Onward(plans(), Task.picking(narrowed, task.method, dict(task.options)) if fits else None)


def _transfer(problem: Allocation, x: Plan, best: Plan) -> Plan:
    """From the item that has most too much to the one that has most too little, until one of them is right."""
    gaps = [Fraction(item.weight * (own - right)) for item, own, right in zip(problem.items, x, best, strict=True)]
    giver, taker = gaps.index(max(gaps)), gaps.index(min(gaps))
    amount = min(gaps[giver], -gaps[taker])
    return [tidy(own + amount * ((j == taker) - (j == giver)) / problem.items[j].weight) for j, own in enumerate(x)]
