"""What a solved problem is like, as a recipe would ask for it."""

from collections.abc import Iterator
from fractions import Fraction
from math import gcd

from solvers.allocation.freezing import LevelFound
from solvers.generalized.trius import Corrected, Repriced
from solvers.generalized.verdicts import Produced
from solvers.linear.alternatives import alternatives
from solvers.linear.pivoting import NewTableau
from solvers.linear.standard import FirstTableau
from solvers.linear.tableau import RHS
from solvers.linear.verdicts import Optimum
from solvers.numbers import Rational
from solvers.problems import Transport
from solvers.programs import LinearProgram
from solvers.recorder import record_inside
from solvers.steps import Step
from solvers.stochastic.decomposition import Searching
from solvers.stochastic.verdicts import Planned
from solvers.tables.proofs import other_optimum
from solvers.tables.verdicts import Optimal
from solvers.tables.zeros import ChainShift, Residuals
from solvers.trace import Trace
from solvers.transport.improving import Shift
from solvers.transport.starts import StartingPlan
from solvers.transport.vogel import Penalties

LARGEST_DENOMINATOR = 12


def _steps(trace: Trace) -> Iterator[Step]:
    return (step for _, step in trace.steps.back_from(len(trace.steps) - 1))


def is_degenerate(trace: Trace) -> bool:
    """A basic cell or variable is 0 at some step; in the Hungarian method, the last plan has too few cells."""
    for step in _steps(trace):
        if isinstance(step, ChainShift | Residuals):
            return isinstance(trace.problem, Transport) and len(step.plan.shipments) < sum(step.table.shape) - 1
        plan = (
            step.after if isinstance(step, Shift) else step.filling.shipments if isinstance(step, StartingPlan) else {}
        )
        if 0 in plan.values() or (
            isinstance(step, NewTableau) and not all(step.tableau[i, RHS] for i in step.tableau.rows)
        ):
            return True
    return False


def ties(trace: Trace) -> int:
    """At how many decisions the rule leaves a choice that matters. The order of marking zeros does not, nor that of
    filling the last open line."""
    return sum(
        len(each.decision.preferred) > 1
        for index, each in trace.decisions.items()
        if not each.decision.question.startswith(("zero", "next", "crowded")) and not _is_forced(trace.steps[index])
    )


def _is_forced(step: Step) -> bool:
    return isinstance(step, Penalties) and 1 in (len(step.rows), len(step.columns))


def has_other_optimum(trace: Trace) -> bool:
    verdict = trace.verdict
    if isinstance(verdict, Optimal):
        return other_optimum(verdict) is not None
    if isinstance(verdict, Optimum):
        return alternatives(verdict.tableau.without_artificials()).point is not None
    return isinstance(verdict, Produced | Planned) and verdict.other.point is not None


def needs_artificials(trace: Trace) -> bool:
    first = next((step for step in _steps(trace) if isinstance(step, FirstTableau)), None)
    problem = trace.problem
    return (
        bool(first.tableau.form.artificials)
        if first
        else isinstance(problem, LinearProgram) and any(row.relation != "<=" for row in problem.constraints)
    )


def largest_denominator(trace: Trace, inner: bool = False) -> int:
    """In any tableau or plan; with `inner`, in those of the steps inside the steps too."""
    answer = [trace.objective, *(trace.x or ())]
    largest = max((value.denominator for value in answer if isinstance(value, Fraction)), default=1)
    for index, step in trace.steps.back_from(len(trace.steps) - 1):
        if isinstance(step, NewTableau):
            matrix, denominator, _ = step.tableau.entries
            largest = max(largest, *(denominator // gcd(denominator, entry) for entry in set(matrix.ravel().tolist())))
        largest = max([largest, *(number.denominator for number in _numbers(step))])
        if inner and (inside := record_inside(trace, index)):
            largest = max(largest, largest_denominator(inside))
    return largest


def _numbers(step: Step) -> list[Rational]:
    if isinstance(step, Corrected):
        return [*step.correction.result.plan.values(), *(link.multiplier for link in step.correction.links)]
    if isinstance(step, Repriced):
        return [cost for row in step.estimates.sheet.costs for cost in row if cost]
    if isinstance(step, LevelFound):
        return [*step.shares.x, step.shares.level]
    return [step.profile.best, *sum(step.profile.plan.blocks, ())] if isinstance(step, Searching) else []
