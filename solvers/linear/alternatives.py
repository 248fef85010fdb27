"""Whether an optimum is the only one. A zero in row E does not settle it, since the pivot may be degenerate."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from solvers import limits
from solvers.linear.primal import improving, least_ratio_rows
from solvers.linear.tableau import RHS, E, Tableau
from solvers.numbers import NumberOutgrown, Rational, quotient, tidy, whole_multiple

_BUDGET = limits.BUDGET // 10


class Alternatives(NamedTuple):
    """`point` is another optimum, if one was found. It lies on `ray` if the optima go on for ever that way."""

    point: Sequence[Rational] | None = None
    ray: Sequence[Rational] | None = None
    settled: bool = True


def alternatives(optimal: Tableau) -> Alternatives:
    """Try to move within the optimal face, by Bland's rule, until a pivot changes the point."""
    costs, work = optimal.row(E), 0
    face = replace(optimal, nonbasic=tuple(j for j in optimal.nonbasic if not costs[j]))
    try:
        for goal in _goals(face):
            tableau = face.priced(face.form, goal)
            while (work := work + tableau.work * 2) < _BUDGET and (columns := improving(tableau)):
                rows, edge = least_ratio_rows(tableau, columns[0]), tableau.edge(columns[0])
                if not rows:
                    return Alternatives(_moved(tableau, whole_multiple(edge), 1), whole_multiple(edge))
                if tableau[rows[0], RHS]:
                    return Alternatives(
                        _moved(tableau, edge, quotient(tableau[rows[0], RHS], tableau[rows[0], columns[0]]))
                    )
                tableau = tableau.pivot(min(rows, key=tableau.basis.__getitem__), columns[0])
            if work >= _BUDGET:
                return Alternatives(settled=False)
    except NumberOutgrown:
        return Alternatives(settled=False)
    return Alternatives()


def _goals(face: Tableau) -> Iterator[list[Rational]]:
    """Objectives that grow only if the user's point moves, and of which one can grow if it can move at all.

    The two halves of a free variable can rise together with no effect, so they are left out of the first goal, and
    then tried each way as a pair.
    """
    form, columns = face.form, range(len(face.form.columns))
    if signed := {j for j in face.nonbasic if not form.is_half_of_free(j)}:
        yield [int(j in signed) for j in columns]
    for j in face.nonbasic:
        twin = j + form.columns[j].sign
        if form.is_half_of_free(j) and twin in face.nonbasic:
            yield [(k == j) - (k == twin) for k in columns]


def _moved(tableau: Tableau, edge: Sequence[Rational], distance: Rational) -> list[Rational]:
    return [tidy(start + distance * change) for start, change in zip(tableau.point(), edge, strict=True)]
