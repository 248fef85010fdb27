"""A plan of each kind of problem: what it breaks, and what it is worth. A table's plan is a list, row by row."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import singledispatch
from typing import Any, NamedTuple

from app.boards.allocation.costs import share
from app.boards.formulas import formula, product, summed, symbol
from app.boards.linear.systems import constraint_label, objective_sum
from app.boards.text import Text, as_text, say
from app.tasks import Task
from solvers.allocation.freezing import Shares
from solvers.allocation.problem import Allocation
from solvers.errors import TooLarge
from solvers.generalized.problem import Generalized
from solvers.methods import Options
from solvers.numbers import Rational, dot, quotient, tidy
from solvers.problems import Assignment, Problem, TableProblem, Transport
from solvers.programs import AT_LEAST, AT_MOST, EQUAL, Constraint, LinearProgram
from solvers.steps import COLUMN, ROW, Cell, Line
from solvers.stochastic.pricing import block_program
from solvers.stochastic.problem import Stochastic

Plan = Sequence[Rational]


class Demand(NamedTuple):
    """One thing that a plan must meet. `subject` names the left side."""

    subject: Text
    row: Constraint

    def breach(self, x: Plan) -> Text:
        left = dot(self.row.coefficients, x)
        values = {"subject": self.subject, "left": left, "right": self.row.rhs, "gap": abs(left - self.row.rhs)}
        if self.row.relation == EQUAL:
            return say("{subject} is {left}, but must be {right}: it is off by {gap}.", **values)
        if self.row.relation == AT_MOST:
            return say("{subject} is {left}, but may be at most {right}: that is {gap} too much.", **values)
        return say("{subject} is {left}, but must be at least {right}: that is {gap} too little.", **values)


def is_table(problem: Problem) -> bool:
    return isinstance(problem, TableProblem | Generalized)


def size(problem: Problem) -> int:
    if isinstance(problem, Allocation):
        return len(problem.items)
    if isinstance(problem, Stochastic):
        return len(problem.cost)
    return problem.shape[1] * (problem.shape[0] if is_table(problem) else 1)


def name_of(problem: Problem, at: int) -> Text:
    if is_table(problem):
        return as_text(formula("x_{cell}", cell=Cell(*divmod(at, problem.shape[1]))))
    return as_text(symbol(problem.variables[at].name) if isinstance(problem, LinearProgram) else share(at))


def breaches(problem: Problem, x: Plan, options: Options) -> Iterator[Text]:
    for at, (value, (lower, upper, whole)) in enumerate(zip(x, _ranges(problem), strict=True)):
        for relation, bound in ((AT_LEAST, lower), (AT_MOST, upper)):
            if bound is not None and not (row := Constraint((1,), relation, bound)).holds([value]):
                forbidden = is_table(problem) and relation == AT_MOST
                cell = Cell(*divmod(at, problem.shape[1]))
                yield (
                    say("Cell {cell} is forbidden, but holds {value}.", cell=cell, value=value)
                    if forbidden
                    else Demand(name_of(problem, at), row).breach([value])
                )
        if whole and value.denominator > 1:
            yield say("{name} must be whole, but is {value}.", name=name_of(problem, at), value=value)
    yield from (demand.breach(x) for demand in demands(problem, options) if not demand.row.holds(x))


def _ranges(problem: Problem) -> list[tuple[Rational | None, Rational | None, bool]]:
    if isinstance(problem, TableProblem | Generalized):
        return [
            (0, 0 if cost is None else None, isinstance(problem, Assignment)) for row in problem.costs for cost in row
        ]
    if isinstance(problem, LinearProgram):
        return [(lower, upper, whole) for _, lower, upper, whole in problem.variables]
    if isinstance(problem, Allocation):
        return [(item.lower, item.upper, False) for item in problem.items]
    return [(0, None, False)] * size(problem)


@singledispatch
def demands(problem: Problem, options: Options) -> list[Demand]:
    raise NotImplementedError(type(problem))


def _line(problem: Problem, line: Line, relation: str, amount: Rational, weights: Any = None) -> Demand:
    rows, columns = problem.shape
    inside = [
        (weights[i][j] if weights else 1) * ((i, j)[line.axis == COLUMN] == line.at)
        for i in range(rows)
        for j in range(columns)
    ]
    subject = say("The use of {line}", line=line) if weights else say("The sum of {line}", line=line)
    return Demand(subject, Constraint(tuple(inside), relation, amount))


@demands.register
def _table_demands(problem: TableProblem, options: Options) -> list[Demand]:
    """The side with the smaller total is used up; the other has something left over."""
    m, n = problem.shape
    supply, demand = (problem.supply, problem.demand) if isinstance(problem, Transport) else ((1,) * m, (1,) * n)
    short = sum(supply) < sum(demand)
    if short and options.get("balance") == "proportional":
        demand, short = tuple(quotient(amount * sum(supply), sum(demand)) for amount in demand), False
    rows = [
        _line(problem, Line(ROW, i), AT_MOST if sum(supply) > sum(demand) else EQUAL, a) for i, a in enumerate(supply)
    ]
    full = [not short or j + 1 in options.get("must_serve", ()) for j in range(n)]
    return rows + [_line(problem, Line(COLUMN, j), EQUAL if full[j] else AT_MOST, b) for j, b in enumerate(demand)]


@demands.register
def _generalized_demands(problem: Generalized, options: Options) -> list[Demand]:
    rows = [_line(problem, Line(ROW, i), AT_MOST, a, problem.usage) for i, a in enumerate(problem.supply)]
    return rows + [_line(problem, Line(COLUMN, j), EQUAL, b) for j, b in enumerate(problem.demand)]


@demands.register
def _program_demands(problem: LinearProgram, options: Options) -> list[Demand]:
    return [
        Demand(say("The left side of constraint {name}", name=constraint_label(problem, i)), row)
        for i, row in enumerate(problem.constraints)
    ]


@demands.register
def _allocation_demands(problem: Allocation, options: Options) -> list[Demand]:
    weights = tuple(item.weight for item in problem.items)
    return [Demand(say("The total of the shares"), Constraint(weights, EQUAL, problem.total))]


@demands.register
def _order_demands(problem: Stochastic, options: Options) -> list[Demand]:
    return demands(block_program(0, problem.cost, problem.constraints), options)


class Worth(NamedTuple):
    value: Rational
    working: Text


def worth(problem: Problem, x: Plan) -> Worth | None:
    """The value of a plan that breaks nothing. None if some scenario has no equipment at all."""
    if isinstance(problem, LinearProgram):
        return Worth(problem.value(x), objective_sum(problem, x))
    if isinstance(problem, Stochastic):
        return _expected_cost(problem, x)
    if isinstance(problem, Allocation):
        shares = Shares(problem, x, {})
        costs = [shares.cost(j) for j in range(len(x))]
        return Worth(total := shares.stated(sum(map(Fraction, costs))), as_text(summed(costs, total)))
    assert isinstance(problem, TableProblem | Generalized)
    used = [
        (cost or 0, amount) for cost, amount in zip((c for row in problem.costs for c in row), x, strict=True) if amount
    ]
    value = tidy(sum(cost * amount for cost, amount in used))
    terms = [cost if isinstance(problem, Assignment) else product(cost, amount) for cost, amount in used]
    return Worth(value, as_text(summed(terms, value)))


def _expected_cost(problem: Stochastic, x: Plan) -> Worth | None:
    """With the order held, the method finds each scenario's best additions and cancellations."""
    held = tuple(Constraint(tuple(int(k == j) for k in range(len(x))), EQUAL, value) for j, value in enumerate(x))
    trace = Task.of(replace(problem, constraints=held)).solve()
    if trace.status == "limit":
        raise TooLarge("undecided")
    if not isinstance(trace.objective, int | Fraction):
        return None
    now = dot(problem.cost, x)
    working = say(
        "{now} for the order, and {later} expected for the best changes later",
        now=now,
        later=tidy(trace.objective - now),
    )
    return Worth(trace.objective, working)
