"""The tables printed in the lecture notes and in the manual."""

import pytest

from solvers import solve
from tests.samples import LECTURE, MANUAL_VOGEL, grid, of_kind

X0 = [[0, 0, 160, 0], [120, 0, 0, 20], [0, 50, 30, 90]]
X1 = [[0, 0, 70, 90], [120, 0, 0, 20], [0, 50, 120, 0]]
X2 = [[0, 0, 50, 110], [120, 20, 0, 0], [0, 30, 140, 0]]


def names(things):
    return " ".join(map(str, things))


@pytest.mark.parametrize(
    ("method", "cost", "plan"),
    [
        ("northwest", 3220, [[120, 40, 0, 0], [0, 10, 130, 0], [0, 0, 60, 110]]),
        ("least-cost", 1530, X0),
        ("vogel", 1330, X2),
    ],
)
def test_starting_plans(method, cost, plan):
    trace = solve(LECTURE, method)
    assert (trace.status, trace.objective, trace.x, trace.iterations) == ("feasible", cost, plan, 0)


@pytest.mark.parametrize(
    ("method", "options"), [("potentials", {}), ("potentials", {"update": "crossing-out"}), ("stepping-stone", {})]
)
def test_1530_then_1350_then_1330(method, options):
    trace = solve(LECTURE, method, **options)
    tested = of_kind(trace, "estimates", "estimates-updated")
    assert [step.table.total(step.plan) for step in tested] == [1530, 1350, 1330]
    assert [grid(step.plan, (3, 4)) for step in tested] == [X0, X1, X2]
    assert [step.estimates.matrix().tolist() for step in tested] == [
        [[7, 8, 0, -2], [0, 1, 4, 0], [7, 0, 0, 0]],
        [[9, 8, 0, 0], [0, -1, 2, 0], [9, 0, 0, 2]],
        [[8, 8, 0, 0], [0, 0, 3, 1], [8, 0, 0, 2]],
    ]
    minus = [names(sorted(step.cycle.corners[1::2])) for step in of_kind(trace, "signs")]
    assert minus == ["(1,3) (3,4)", "(1,3) (2,4) (3,2)"]


def test_the_order_of_equations_and_of_crossing_out():
    trace = solve(LECTURE, update="crossing-out")
    assert (
        names(cell for cell, _ in of_kind(trace, "potential")[0].potentials.order)
        == "(1,3) (3,3) (3,2) (3,4) (2,4) (2,1)"
    )
    assert [names(step.cycle.crossed) for step in of_kind(trace, "crossed-out")] == [
        "column 1 column 2 row 2",
        "column 1",
    ]
    assert [names(step.lines) for step in of_kind(trace, "lines-struck")] == [
        "row 1 column 3 row 3 column 2",
        "row 2 column 1",
    ]


def test_residuals_280_220_40_0():
    trace = solve(LECTURE, "egervary")
    assert [step.plan.residual for step in of_kind(trace, "residuals", "chain-shift")] == [280, 220, 40, 0]
    assert [(names(step.chain), step.theta) for step in of_kind(trace, "chain")] == [
        ("(3,3)", 30),
        ("(3,3) (1,3) (1,4)", 90),
        ("(2,2) (3,2) (3,3) (1,3) (1,4)", 20),
    ]
    assert [step.after.matrix().tolist() for step in of_kind(trace, "reduction", "adjusted")[1:]] == [
        [[3, 6, 0, 0], [0, 3, 8, 6], [5, 0, 2, 4]],
        [[5, 8, 0, 0], [0, 3, 6, 4], [5, 0, 0, 2]],
        [[8, 8, 0, 0], [0, 0, 3, 1], [8, 0, 0, 2]],
    ]
    assert (trace.objective, trace.x, trace.iterations) == (1330, X2, 3)


def test_vogels_degenerate_plan_of_770():
    trace = solve(MANUAL_VOGEL, "vogel", penalty="next-distinct")
    assert trace.objective == 770
    assert grid(trace.verdict.shipments, (2, 3), None) == [[30, None, 30], [None, 40, 0]]
    assert [(list(step.rows.values()), list(step.columns.values())) for step in of_kind(trace, "penalties")] == [
        ([1, 1], [1, 3, 2]),
        ([5, 4], [1, 2]),
        ([0, 0], [2]),
        ([0], [0]),
    ]
