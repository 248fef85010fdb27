"""A variant on paper: its task, its answer, or its worked solution. Each stands alone, so a sheet can be cut up."""

from collections.abc import Iterator
from dataclasses import replace

from app.boards import Scene, headline, present
from app.boards.linear.systems import plan_of
from app.boards.model import Board
from app.boards.text import Text, joined, say, sentences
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
    opening = present(Scene(task.solve(), 0))
    board = opening.exercise or opening
    return replace(board, text=sentences(board.text, *_conventions(task)), figure=None)


def _conventions(task: Task) -> Iterator[Text]:
    """The length of the solution depends on them."""
    yield joined([gettext(GUIDES[task.method].title), "."], "")
    for option in METHODS[task.method].options:
        value = dict(task.options)[option.name]
        if option.values and not option.view and (value != option.default or option.name == "start"):
            wording = WORDING[option.name]
            yield joined([gettext(wording.title), ": ", gettext(wording.values[spelled(value)]), "."], "")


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
