"""A variant on paper: its task, its answer, or its worked solution. Each stands alone, so a sheet can be cut up."""

from collections.abc import Iterator
from dataclasses import replace

from app.boards import Scene, headline, present
from app.boards.linear.systems import plan_of
from app.boards.model import Board, Table
from app.boards.text import Text, joined, say, sentences, split_sentences
from app.catalogue import GUIDES
from app.catalogue.options import WORDING
from app.exports.document import ITERATIONS, Page, Pager, parts, solution_pages
from app.exports.plain import plain
from app.language import gettext
from app.tasks import Task
from solvers.methods import spelled
from solvers.programs import LinearProgram
from solvers.registry import METHODS


def statement(task: Task) -> Board:
    board = present(Scene(task.solve(), 0))
    story, tables = split_sentences(board.text), board.tables
    if task.solve().status == "feasible":
        story[2] = say("Build a starting plan, and find its cost.")  # In place of the search for an optimum.
    if task.problem.type == "generalized":
        story[1], tables = Text(), _spread(tables[0])  # That sentence tells what stands in the corners.
    return replace(board, text=sentences(*story, *_conventions(task)), tables=tables, figure=None)


def _conventions(task: Task) -> Iterator[Text]:
    """The length of the solution depends on them."""
    yield joined([gettext(GUIDES[task.method].title), "."], "")
    for option in METHODS[task.method].options:
        value = dict(task.options)[option.name]
        if option.values and not option.view and (value != option.default or option.name == "start"):
            wording = WORDING[option.name]
            yield joined([gettext(wording.title), ": ", gettext(wording.values[spelled(value)]), "."], "")


def _spread(table: Table) -> list[Table]:
    """Data that stand in the corners of empty cells get tables of their own."""
    corners = [(say("Costs"), table.top_right), (say("Usage"), table.top_left)]
    bare = replace(table, top_left=None, top_right=None, right=table.right[:1], below=table.below[:1], marks=())
    return [replace(bare, title=title, cells=corner.values) for title, corner in corners if corner]


def plan(task: Task) -> Text:
    problem, x = task.problem, task.solve().x or []
    if isinstance(problem, LinearProgram):
        return plan_of(problem, x, len(x))
    if not isinstance(x[0], list):
        return joined(["(", x, ")"], "")
    cells = (
        joined([f"({i},{j})", None if problem.type == "assignment" else value], ": ")
        for i, row in enumerate(x, 1)
        for j, value in enumerate(row, 1)
        if value
    )
    return joined(cells, "; ")


def answer(task: Task) -> Text:
    value, found = headline(task.solve().verdict), plan(task)
    return sentences(
        joined([value, "."], ""), None if plain(found) in plain(value) else say("Plan: {plan}.", plan=found)
    )


def sheet_pages(task: Task) -> list[Page]:
    return [Pager().page(statement(task), joined([task.problem.title, "."], ""))]


def key_pages(task: Task) -> list[Page]:
    return [Pager().page(Board(Text(), answer(task), []), joined([task.problem.title, "."], ""))]


def worked_pages(task: Task, pager: Pager) -> list[Page]:
    trace = task.solve()
    first, *others = (
        page._replace(heading=Text(), lead=joined([page.heading, "."], "") if page.heading else page.lead)
        for page in solution_pages(trace, parts(trace, ITERATIONS), pager)
    )
    return [first._replace(heading=joined([task.problem.title, headline(trace.verdict)], ". ")), *others]
