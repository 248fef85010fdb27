import math
import re
from fractions import Fraction

import pytest
from hypothesis import given

from solvers import InputError, solve
from tests.samples import allocation, of_kind, paper_traces


def python_function(cost):
    """The test's own reading of the formulas that the samples make."""
    source = re.sub(r"(\d)([a-z])", r"\1*\2", cost).replace("^", "**")
    return lambda x: eval(source, {"x": x, "exp": math.exp, "log": math.log, "sqrt": math.sqrt})


@given(paper_traces("freezing"))
def test_no_shift_between_two_items_pays(trace):
    problem, items = trace.problem, trace.problem.items
    low, high = (sum(item.weight * getattr(item, end) for item in items) for end in ("lower", "upper"))
    assert trace.status == ("optimal" if low <= problem.total <= high else "infeasible")
    if trace.x:
        rows = [(item, python_function(item.cost), x) for item, x in zip(items, trace.x, strict=True)]
        assert all(item.lower <= x <= item.upper for item, _, x in rows)
        assert sum(item.weight * x for item, _, x in rows) == pytest.approx(
            problem.total, abs=0 if problem.exact else 1e-9
        )
        assert sum(f(x) for _, f, x in rows) == pytest.approx(trace.objective)
        h = Fraction(1, 10**5)
        dearer = [f(x + h / item.weight) - f(x) for item, f, x in rows if x + h <= item.upper]
        cheaper = [f(x) - f(x - h / item.weight) for item, f, x in rows if x - h >= item.lower]
        assert min(dearer, default=math.inf) >= max(cheaper, default=-math.inf) - 1e-12


@pytest.mark.parametrize(
    ("lower", "side", "x"), [(4, "lower", [4, 3, 5]), (2, "upper", [2, 5, 5]), (3, "both", [3, 4, 5])]
)
def test_the_side_with_the_larger_overshoot_is_frozen(lower, side, x):
    trace = solve(allocation(12, ("x^2", lower, 8), ("x^2 - 6x", 0, 8), ("x^2 - 12x", 0, 5)))
    assert of_kind(trace, "level-found")[0].shares.x == [1, 4, 7]
    assert (of_kind(trace, "frozen")[0].side, trace.x) == (side, x)


def test_the_formulas_are_limited_in_all():
    with pytest.raises(InputError) as caught:
        solve(allocation(60, *[("+".join(["x^4"] * 7), 0, 9)] * 60))
    assert (caught.value.code, caught.value.reason) == ("too-large", "many-terms")


def test_overshoots_count_with_their_weights():
    trace = solve(allocation(10, ("x^2", 4, 9, 3), ("x^2", -9, -1)))
    assert of_kind(trace, "level-found")[0].shares.x == [3, 1]
    assert of_kind(trace, "frozen")[0].side == "lower"


def test_a_numerical_answer_is_right_to_nine_places():
    trace = solve(allocation(10, ("2/x", 1, 9), ("3/x", 1, 9)))
    assert trace.x[0] == pytest.approx(10 / (1 + math.sqrt(1.5)), abs=1e-10)
    assert "/" not in str(trace.objective)


@pytest.mark.parametrize(
    ("items", "total", "x"),
    [
        ([("-sqrt(x)", 0, 4), ("-2sqrt(x)", 0, 9)], 5, [1, 4]),
        ([("-sqrt(x)", 0, 4), ("-2sqrt(x)", 0, 9)], 0, [0, 0]),
        ([("x^4 + 1000x", -1, 1), ("x^2 + 998x", -9, 9)], 1, [0, 1]),
        ([("exp(-x)", 0, 500), ("exp(-x)", 0, 500)], 600, [300, 300]),
        ([("1/x", 2, 2), ("x^2", None, None)], -1, [2, -3]),
    ],
    ids=["an infinite slope", "all at that slope", "a flat point", "tiny slopes", "no room and no bounds"],
)
def test_hard_numerical_cases(items, total, x):
    assert solve(allocation(total, *items)).x == pytest.approx(x, abs=1e-9)


@pytest.mark.parametrize(
    "cost", ["2x^2-4x+2", "2(x − 1)²", "2·(х-1)(x-1)", "(x-1)**2/0,5", "-2*-(1-X)^2", "2^1(x-1)^2"]
)
def test_a_quadratic_is_exact_however_it_is_written(cost):
    assert solve(allocation("1/3", (cost, 0, 1))).objective == Fraction(8, 9)


@pytest.mark.parametrize(
    ("cost", "reason"),
    [
        ("", "empty-formula"),
        ("x^", "unfinished-formula"),
        ("(x^2", "unfinished-formula"),
        ("x^2)", "bad-formula"),
        ("x2", "bad-formula"),
        ("__import__('os')", "bad-formula"),
        ("sin(x)", "unknown-name"),
        ("(" * 13 + "x^2" + ")" * 13, "deep-formula"),
        ("x+" * 100 + "x^2", "long-formula"),
        ("3x + 1", "straight-formula"),
        ("exp(1)x", "straight-formula"),
        ("-x^2", "concave-formula"),
        ("(x-2)^3", "not-convex"),
        ("x^2 + exp(-1000000(x - 1.2345)^2)", "not-convex"),
        ("1/(x - 2.3456)^2", "rough-formula"),
        ("x^2 + sqrt((x - 2.1)^2)", "rough-formula"),
        ("-log(x - 1)", "undefined-formula"),
        ("x^2/0", "undefined-formula"),
        ("9^9^9^9", "undefined-formula"),
    ],
)
def test_a_bad_formula_is_refused_with_its_row(cost, reason):
    with pytest.raises(InputError) as caught:
        solve(allocation(5, ("x^2", 0, 9), (cost, 1, 4)))
    assert (caught.value.reason, caught.value.where) == (reason, {"field": "items", "row": 2, "part": "cost"})
