from random import Random

import numpy as np
import pytest

from solvers import InputError, read_problem, solve
from tests.samples import LECTURE, assignment, random_table


@pytest.mark.parametrize(
    ("change", "code", "reason", "where"),
    [
        (
            {"costs": [[1] * 4, [1, "two", 3, 4], [1] * 4]},
            "invalid",
            "not-a-number",
            {"field": "costs", "row": 2, "column": 2},
        ),
        ({"costs": [[1] * 4, [1] * 4, [1] * 3]}, "invalid", "wrong-length", {"field": "costs", "row": 3}),
        ({"costs": [1, 2, 3]}, "invalid", "not-a-list", {"field": "costs", "row": 1}),
        ({"costs": [[]]}, "invalid", "empty-table", {"field": "costs"}),
        ({"costs": [[1] * 61]}, "too-large", "large-table", {"field": "costs"}),
        ({"supply": [1, -2, 3]}, "invalid", "negative", {"field": "supply", "row": 2}),
        ({"demand": [1, 2, 3, "M"]}, "invalid", "not-a-number", {"field": "demand", "column": 4}),
        ({"demand": None}, "invalid", "missing-field", {}),
        ({"sence": "max"}, "invalid", "unknown-field", {}),
        ({"sense": "most"}, "invalid", "not-one-of", {"field": "sense"}),
        ({"type": ["transport"]}, "invalid", "not-one-of", {"field": "type"}),
        ({"rows": ["a", "b"]}, "invalid", "wrong-length", {"field": "rows"}),
        ({"rows": ["a", "b\0", "\ud800"]}, "invalid", "control-character", {"field": "rows", "row": 2}),
        ({"title": "x" * 201}, "too-large", "long-label", {"field": "title"}),
    ],
)
def test_a_fault_is_named_and_placed(change, code, reason, where):
    with pytest.raises(InputError) as caught:
        read_problem(LECTURE | change)
    assert (caught.value.code, caught.value.reason, caught.value.where) == (code, reason, where)


def test_a_forbidden_cell_has_many_spellings():
    assert read_problem(assignment([[None, "M", "м", "-", "—", "∞"]])).costs == ((None,) * 6,)


@pytest.mark.parametrize("kind", ["transport", "assignment"])
def test_json_reads_back_the_same(kind):
    rng = Random(1)
    for _ in range(50):
        table = random_table(rng, kind)
        problem = read_problem(table | {"title": "Задача", "rows": ["a", *[""] * (len(table["costs"]) - 1)]})
        assert read_problem(problem.to_json()) == problem


def test_numpy_arrays_are_taken():
    assert solve(assignment(np.array([[1, 5], [2, 9]]))).objective == 7


def test_a_label_that_no_document_could_hold_is_refused():
    with pytest.raises(InputError, match="control-character"):
        read_problem({"type": "assignment", "costs": [[1]], "title": "\ufffe"})
