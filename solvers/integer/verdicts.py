"""How an integer method ends. `last` is the last linear program, if the proof rests on it and not on a tree."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar

from solvers.linear.verdicts import Contradiction, Optimum
from solvers.numbers import Rational
from solvers.programs import LinearProgram
from solvers.steps import Verdict


@dataclass(frozen=True)
class IntegerOptimum(Verdict):
    status: ClassVar[str] = "optimal"
    problem: LinearProgram
    point: Sequence[Rational]
    last: Optimum | None = None

    @property
    def x(self) -> list[Rational]:
        return list(self.point)

    @property
    def objective(self) -> Rational:
        return self.problem.value(self.point)


@dataclass(frozen=True)
class NoIntegerPlan(Verdict):
    status: ClassVar[str] = "infeasible"
    problem: LinearProgram
    last: Contradiction | None = None


@dataclass(frozen=True)
class IntegerUnbounded(Verdict):
    """An integer plan, and a whole direction along which the objective improves for ever."""

    status: ClassVar[str] = "unbounded"
    problem: LinearProgram
    point: Sequence[Rational]
    ray: Sequence[Rational]
