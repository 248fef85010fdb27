import pytest

from tests.pages import Form
from tests.samples import LECTURE


@pytest.fixture
def link(client):
    body = {
        "problem": LECTURE | {"title": "Coal", "rows": ["a", "b", "c"]},
        "options": {"start": "vogel", "signs": "u+v-c"},
    }
    return client.post("/api/v1/solve", json=body).json["link"]


@pytest.fixture
def fields(client, link):
    return Form(client.get(link.replace("/solution/", "/edit/")).text).fields


def press(client, fields, action):
    return client.post("/new/transport", data=fields | {"action": action})


def test_a_problem_comes_back_from_the_editor_unchanged(client, link, fields):
    assert press(client, fields, "solve").location == link


def test_every_bad_cell_is_marked_and_named_and_nothing_is_lost(client, fields):
    typed = fields | {"cell-1-2": "eight", "cell-2-3": "1/0", "cell-3-1": "", "cell-2-5": "-5", "cell-4-1": "1e99"}
    reply = press(client, typed, "solve")
    assert reply.status_code == 422
    assert Form(reply.text).fields == typed
    assert Form(reply.text).invalid == ["cell-1-2", "cell-2-3", "cell-2-5", "cell-3-1", "cell-4-1"]
    for said in (
        "row 1, column 2. “eight” is not a number",
        "divides by zero",
        "Supply, row 2",
        "is empty",
        "40 digits",
    ):
        assert said in reply.text


@pytest.mark.parametrize(
    ("change", "action", "said"),
    [({"must_serve": "9"}, "solve", "no consumer “9”"), ({"new-rows": "61"}, "resize", "from 1×1 to 60×60")],
)
def test_a_bad_setting_keeps_the_grid(client, fields, change, action, said):
    reply = press(client, fields | change, action)
    assert said in reply.text
    assert Form(reply.text).fields["cell-3-4"] == "6"


def test_lines_are_added_and_removed_with_the_margins_kept(client, fields):
    for action in ("add-row", "add-column", "remove-row 1", "remove-column 2"):
        fields = Form(press(client, fields, action).text).fields
    assert [fields[f"cell-1-{j}"] for j in range(6)] == ["b", "4", "9", "8", "", "140"]
    assert [fields[f"cell-4-{j}"] for j in range(1, 5)] == ["120", "190", "110", ""]


def test_a_preset_sets_the_conventions_and_leaves_the_exercise(client, fields):
    after = Form(press(client, fields, "preset lecture").text).fields
    assert [after[name] for name in ("signs", "first_potential", "degeneracy", "start")] == [
        "c-v+u",
        "1",
        "epsilon",
        "vogel",
    ]


def test_the_largest_grid_is_taken_and_cannot_grow(client):
    fields = {f"cell-{i}-{j}": "1" for i in range(62) for j in range(62)} | {"shape-rows": "60", "shape-columns": "60"}
    assert press(client, fields, "solve").status_code == 303
    assert "61×60" in press(client, fields, "add-row").text


def test_a_grid_with_no_preview_gives_an_empty_one(client):
    reply = client.post("/new/generalized", data={"shape-rows": "1", "shape-columns": "1", "action": "preview"})
    assert (reply.status_code, reply.text.strip()) == (200, "")
