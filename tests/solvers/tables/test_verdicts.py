"""Verdicts against HiGHS and known values, and their proofs checked exactly on the problem as typed."""

from fractions import Fraction
from random import Random

import numpy as np
import pytest
from hypothesis import given

from solvers import solve
from solvers.tables.proofs import conflict, duals, other_optimum
from solvers.tables.verdicts import PlanVerdict
from tests import oracle
from tests.samples import assignment, known, table_traces, transport

METHODS = {
    "transport": ["potentials", "stepping-stone", "egervary"],
    "assignment": ["hungarian", "hungarian-lines", "mack"],
}
KNOWN = known("known_tables")


def value_of(trace, x):
    """The objective of a plan, which must meet every constraint."""
    x, (amounts, full) = np.array(x, object), oracle.margins(trace)
    for sent, amount, exactly in zip([*x.sum(axis=1), *x.sum(axis=0)], amounts, full, strict=True):
        assert sent == amount if exactly else sent <= amount
    assert (x >= 0).all()
    return sum(trace.problem.costs[i][j] * x[i, j] for i, j in zip(*x.nonzero(), strict=True))


def check_proof(trace):
    (m, n), costs, (amounts, full) = trace.problem.shape, trace.problem.costs, oracle.margins(trace)
    allowed = [(i, j) for i in range(m) for j in range(n) if costs[i][j] is not None]
    if trace.status == "optimal":
        (u, v, _), sign = duals(trace.verdict), -1 if trace.problem.sense == "max" else 1
        assert all(sign * (costs[i][j] - u[i] - v[j]) >= 0 for i, j in allowed)
        assert all(exactly or sign * dual <= 0 for dual, exactly in zip([*u, *v], full, strict=True))
        assert np.dot(np.array(amounts, object), [*u, *v]) == trace.objective == value_of(trace, trace.x)
        return
    axis, lines, partners = conflict(trace.verdict)
    own, other = (0, m) if axis == "row" else (m, 0)
    pairs = allowed if axis == "row" else [(j, i) for i, j in allowed]
    assert {partner for line, partner in pairs if line in lines} == set(partners)
    assert all(full[own + line] or not amounts[own + line] for line in lines)
    assert sum(amounts[own + line] for line in lines) > sum(amounts[other + partner] for partner in partners)


@pytest.mark.parametrize("method", [*METHODS["transport"], *METHODS["assignment"]])
def test_agreement_with_highs_along_random_legal_choices(method):
    @given(table_traces(method, largest=6))
    def agrees(trace):
        best = oracle.table_optimum(trace)
        assert trace.status == ("infeasible" if best is None else "optimal")
        assert best is None or float(trace.objective) == pytest.approx(best, abs=1e-7)
        check_proof(trace)

    agrees()


@given(table_traces(*METHODS["transport"], *METHODS["assignment"]))
def test_another_optimum_is_shown_exactly_when_there_is_one(trace):
    if trace.status != "optimal":
        return
    other = other_optimum(trace.verdict)
    assert bool(other) == oracle.has_other_optimum(oracle.table_program(trace), trace.x)
    if other:
        x = PlanVerdict(trace.verdict.table, other.shipments).x
        assert x != trace.x
        assert value_of(trace, x) == trace.objective


@pytest.mark.parametrize(
    ("name", "method"), [(name, method) for name, case in KNOWN.items() for method in METHODS[case["problem"]["type"]]]
)
def test_known_values(name, method):
    case = KNOWN[name]
    trace = solve(case["problem"], method)
    assert trace.status == case["status"]
    assert trace.objective == (Fraction(case["objective"]) if "objective" in case else None)
    check_proof(trace)


@pytest.mark.parametrize("digits", [9, 11, 12, 13, 15, 16, 17, 19, 39])
def test_costs_on_both_sides_of_the_int64_bound_are_exact(digits):
    rng = Random(digits)
    for forbidden in (0, 0.5):
        costs = [
            [
                None if rng.random() < forbidden else rng.choice([-1, 1]) * 10**digits + rng.randint(0, 9)
                for _ in range(7)
            ]
            for _ in range(7)
        ]
        for problem in (assignment(costs, sense="max"), transport(costs, [3] * 7, [2] * 7)):
            for method in METHODS[problem["type"]]:
                check_proof(solve(problem, method))


@pytest.mark.parametrize("method", [*METHODS["transport"], *METHODS["assignment"]])
def test_the_largest_table_is_solved_within_the_budget(method):
    rng = np.random.default_rng(2)
    costs, plan = rng.integers(1, 100, (60, 60)), rng.integers(1, 30, (60, 60))
    problem = assignment(costs) if method in METHODS["assignment"] else transport(costs, plan.sum(1), plan.sum(0))
    trace = solve(problem, method)
    assert trace.status == "optimal"
    check_proof(trace)
