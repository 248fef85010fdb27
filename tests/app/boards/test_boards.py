"""Every step can be shown in both languages, and every sum that it states is right."""

from dataclasses import replace
from fractions import Fraction

import pytest
from hypothesis import given, settings

from app.boards.formulas import formula
from app.boards.text import fill
from app.exports.plain import plain, plain_formula
from solvers import solve
from solvers.numbers import BigM
from solvers.steps import Cell
from tests.samples import LECTURE, assignment, table_traces
from tests.statements import boards, check_board, check_trace, first


@settings(max_examples=60)
@given(table_traces(largest=4))
def test_every_step_is_worded_and_its_arithmetic_is_true(trace):
    check_trace(trace)


def test_a_sentence_gives_this_problems_numbers():
    assert "θ = min(160, 90) = 90. So (3,4) leaves" in plain(first(solve(LECTURE), "leaving").text)
    assert "1530 − 2·90 = 1350" in plain(first(solve(LECTURE), "shift").text)


@pytest.mark.parametrize(
    ("signs", "u", "v", "estimate"),
    [
        ("c-v+u", [1, -3, -1], [1, 1, 2, 5], -2),
        ("c-u-v", [1, 5, 3], [-1, -1, 0, 3], -2),
        ("u+v-c", [1, 5, 3], [-1, -1, 0, 3], 2),
    ],
)
def test_the_lectures_potentials_under_each_convention(signs, u, v, estimate):
    plan, estimates = first(solve(LECTURE, signs=signs, first_potential=1), "estimates").tables
    assert (plan.right[-1].values, plan.below[-1].values, estimates.cells[0][3]) == (u, v, estimate)
    assert (estimates.canonical or estimates).cells[0][3] == -2


def test_a_number_is_traced_to_the_step_that_made_it():
    trace = solve(LECTURE)
    origin = first(trace, "answer").tables[0].explain(Cell(0, 2))
    assert "x₁₃ = 70 − 20 = 50" in plain(origin.text)
    assert trace.steps[origin.step].kind == "shift"


def test_a_stopped_solution_keeps_its_last_tables():
    trace = solve(assignment([[f"1/{10**39 + 5 * i + j}" for j in range(5)] for i in range(5)]))
    *_, before, last = boards(trace)
    assert "500 digits" in plain(last.text)
    assert last.tables[0].cells == before.tables[0].cells


@pytest.mark.parametrize(
    ("pattern", "a", "expected"),
    [
        ("3 − {a}", -2, "3 − (−2)"),
        ("{a} − 3", -2, "−2 − 3"),
        ("3 − {a}", BigM(1, 2), "3 − (1 + 2M)"),
        ("{a}·3", BigM(-1, 1), "(M − 1)·3"),
        ("min({a}, {a})", BigM(0, Fraction(-1, 2)), "min(−(1/2)M, −(1/2)M)"),
        ("|δ| − {a}", 1, "|δ| − 1"),
    ],
)
def test_numbers_get_the_brackets_that_they_need(pattern, a, expected):
    assert plain_formula(formula(pattern, a=a)) == expected


def test_the_check_of_arithmetic_can_fail():
    board = first(solve(LECTURE), "shift")
    with pytest.raises(AssertionError):
        check_board(replace(board, text=fill("$2 − {a} = 1$", a=-1)))
