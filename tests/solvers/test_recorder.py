import pytest

from solvers import InputError, read_problem, solve
from solvers.recorder import record
from solvers.registry import METHODS
from tests.samples import LECTURE, assignment


def taken(trace):
    return [str(answered.taken) for answered in trace.decisions.values()]


def test_a_choice_is_followed_and_the_rule_decides_the_rest():
    ruled = solve(LECTURE, start="northwest")
    first_entering = next(a for a in ruled.decisions.values() if a.decision.question == "entering-cell")
    other = next(str(cell) for cell in first_entering.decision.options if cell != first_entering.taken)
    chosen = solve(LECTURE, start="northwest", choices={str(first_entering.number): other})
    assert taken(chosen)[: first_entering.number + 1] == [*taken(ruled)[: first_entering.number], other]
    assert chosen.objective == ruled.objective == 1330


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        ({"choices": {0: "(1,1)"}}, "illegal-choice"),
        ({"choices": {99: "(1,1)"}}, "no-such-decision"),
        ({"choices": {-1: "(1,3)"}}, "bad-decision-number"),
        ({"choices": {0: 13}}, "not-text"),
        ({"strat": "vogel"}, "unknown-option"),
        ({"start": "guess"}, "not-one-of"),
        ({"first_potential": True}, "not-one-of"),
        ({"must_serve": [5]}, "no-such-consumer"),
        ({"method": "mack"}, "other-type"),
    ],
)
def test_bad_arguments_are_refused(arguments, reason):
    with pytest.raises(InputError) as caught:
        solve(LECTURE, **arguments)
    assert caught.value.reason == reason


def test_any_budget_ends_in_limit_with_a_true_beginning():
    problem, method = read_problem(LECTURE), METHODS["potentials"]
    whole = solve(problem)
    kinds = [step.kind for step in whole.steps]
    for budget in range(0, whole.work - 1000, 700):
        trace = record(problem, method, whole.options, {}, budget)
        assert (trace.status, trace.objective, trace.x) == ("limit", None, None)
        assert [step.kind for step in trace.steps] == [*kinds[: len(trace.steps) - 1], "out-of-budget"]
        assert all(index < len(trace.steps) - 1 for index in trace.decisions)


def test_a_number_past_500_digits_ends_in_limit():
    costs = [[f"1/{10**39 + 5 * i + j}" for j in range(5)] for i in range(5)]
    trace = solve(assignment(costs))
    assert (trace.status, trace.verdict.outgrown) == ("limit", True)


def test_steps_are_a_sequence():
    steps = solve(LECTURE).steps
    assert steps[-1] is steps[len(steps) - 1]
    assert [step.solved for step in steps if step.kind == "potential"][:8] == [0, 1, 2, 3, 4, 5, 6, 0]
    assert len(steps[2:40:2]) == 19
    with pytest.raises(IndexError):
        steps[len(steps)]
