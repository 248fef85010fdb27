"""A program whose equalities leave at most two free variables, as a problem in the plane."""

from collections.abc import Sequence
from typing import NamedTuple

from solvers.linear.plane import HalfPlane, Point
from solvers.linear.tableau import RHS, Entries
from solvers.numbers import Rational, dot, ratio, tidy
from solvers.programs import AT_LEAST, AT_MOST, EQUAL, LinearProgram


class Affine(NamedTuple):
    """a·x + b·y + constant, in the plane's coordinates."""

    a: Rational
    b: Rational
    constant: Rational

    def at(self, point: Point) -> Rational:
        return tidy(self.a * point[0] + self.b * point[1] + self.constant)


class Projection(NamedTuple):
    problem: LinearProgram
    axes: Sequence[int]
    """The variables on the axes: two, or one if the problem has no more."""
    variables: Sequence[Affine]
    planes: Sequence[HalfPlane]
    objective: Affine

    def lift(self, point: Point) -> list[Rational]:
        return [variable.at(point) for variable in self.variables]


def project(problem: LinearProgram) -> Projection | None:
    """Solve the equalities for the last variables that they can give, until two are left. None if more are."""
    count, rows = len(problem.variables), [i for i, row in enumerate(problem.constraints) if row.relation == EQUAL]
    if count - len(rows) > 2:
        return None
    solved: dict[int, int] = {}
    entries = Entries.of([[*problem.constraints[i].coefficients, problem.constraints[i].rhs] for i in rows] or [[0]])
    for j in reversed(range(count)):
        if count - len(solved) > 2 and (
            free := [k for k in range(len(rows)) if k not in solved.values() and entries.matrix[k, j]]
        ):
            entries, solved[j] = entries.pivot(free[0], j), free[0]
    axes = [j for j in range(count) if j not in solved]
    if len(axes) > 2:
        return None

    def through_axes(j: int) -> Affine:
        if j in axes:
            return Affine(int(j == axes[0]), int(j != axes[0]), 0)
        a, b, rhs = (ratio(int(entries.matrix[solved[j], k]), entries.denominator) for k in (*axes, RHS))
        return Affine(-a, -b, rhs)

    variables = [through_axes(j) for j in range(count)]

    def combined(coefficients: Sequence[Rational]) -> Affine:
        return Affine(*(dot(coefficients, part) for part in zip(*variables, strict=True)))

    planes = [HalfPlane(0, 1, EQUAL, 0)] if count == 1 else []
    for j, (variable, (a, b, constant)) in enumerate(zip(problem.variables, variables, strict=True)):
        for relation, bound in ((AT_LEAST, variable.lower), (AT_MOST, variable.upper)):
            if bound is not None:
                planes.append(HalfPlane(a, b, relation, tidy(bound - constant), variable=j))
    spent = {rows[k] for k in solved.values()}
    for i, row in enumerate(problem.constraints):
        if i not in spent:
            a, b, constant = combined(row.coefficients)
            planes.append(HalfPlane(a, b, row.relation, tidy(row.rhs - constant), constraint=i))
    a, b, constant = combined(problem.objective)
    return Projection(problem, axes, variables, planes, Affine(a, b, tidy(constant + problem.constant)))
