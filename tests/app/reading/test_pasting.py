import pytest

from app.reading.pasting import paste
from app.reading.table_form import TableForm
from solvers import InputError, read_problem
from tests.samples import assignment, transport

SMALL = transport([[1, 2], [3, None]], [5, 6], [4, 7])


def pasted(text, kind="transport", at="cell-1-1", form=None):
    form = form or TableForm.blank(kind)
    paste(form, at, text)
    return form


@pytest.mark.parametrize(
    "text",
    ["1\t2\t5\r\n3\tM\t6\r\n4\t7\t\r\n", "1 2 5\n3 - 6\n4 7", "1;2;5\n3;M;6\n4;7;11", "\n1  2  5\n\n3  M  6\n4  7\n"],
)
def test_a_whole_table_finds_its_margins(text):
    assert pasted(text).problem() == read_problem(SMALL)


def test_labels_go_to_their_places():
    form = pasted("\tNew York\tB\tsupply\nMill 1\t1\t2\t5\nPort\t3\tM\t6\ndemand\t4\t7\t")
    assert form.problem() == read_problem(SMALL | {"rows": ["Mill 1", "Port"], "columns": ["New York", "B"]})


def test_costs_alone_size_an_empty_grid():
    assert pasted("1 2\n3 4", "assignment").problem() == read_problem(assignment([[1, 2], [3, 4]]))
    assert pasted("\n".join(["1 2 3 4 5"] * 6)).shape == (6, 5)


def test_a_block_grows_the_grid_and_keeps_what_was_typed():
    form = pasted("8 9\n10 11", at="cell-2-2", form=TableForm.from_problem(read_problem(SMALL)))
    assert form.sheet[1:] == [
        ["", "1", "2", "", "5"],
        ["", "3", "8", "9", "6"],
        ["", "", "10", "11", ""],
        ["", "4", "7", "", ""],
    ]


def test_amounts_run_along_their_margin():
    assert [line[-1] for line in pasted("7 8 9", at="cell-1-5").sheet] == ["", "7", "8", "9", ""]
    assert pasted("7\n8", at="cell-4-1").sheet[-1] == ["", "7", "8", "", "", ""]


def test_a_block_past_the_limit_changes_nothing():
    form = TableForm.blank("assignment")
    with pytest.raises(InputError, match="large-table"):
        paste(form, "cell-1-1", "1 2\n" * 61)
    assert form == TableForm.blank("assignment")
