"""A solution, or a set of variants, as a file to hand out. What is too large to make quickly is refused."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from app import links
from app.boards import Scene, headline, present
from app.boards.linear.systems import plan_of
from app.boards.model import Board
from app.boards.text import Text, as_text, joined, say, sentences
from app.catalogue import GUIDES, heading
from app.exports.document import (
    DETAILS,
    ITERATIONS,
    STEPS,
    Document,
    Page,
    Pager,
    parts,
    solution_pages,
)
from app.exports.formats import FORMATS, Format
from app.exports.numerals import FRACTIONS, Numerals
from app.exports.plain import plain
from app.language import gettext
from app.saving.tables import workbook
from app.tasks import Task
from app.teaching.variants.moodle import quiz
from solvers.errors import TooLarge
from solvers.fields import read_at, read_word
from solvers.problems import TableProblem
from solvers.programs import LinearProgram

SHEET, KEY, WORKED = CONTENTS = "sheet", "key", "worked"
SET_FORMATS = {
    "xlsx": ("xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"),
    "moodle": ("xml", "application/xml"),
}
"""For sets of variants alone: each with the ending of its name, and its type."""


def find_format(name: object) -> Format:
    return FORMATS[read_at({"field": "format"}, lambda given: read_word(given, FORMATS), name)]


def solution_file(
    task: Task,
    form: Format,
    detail: object = STEPS,
    steps: range | None = None,
    numerals: Numerals = FRACTIONS,
    bounded: bool = True,
    inside: object = None,
) -> bytes:
    trace = task.solve() if inside is None else task.inside(inside)
    chosen = parts(trace, read_at({"field": "detail"}, lambda given: read_word(given, DETAILS), detail))
    count, chosen = len(chosen), [each for each in chosen if steps is None or each.start in steps]
    made = solution_pages(trace, chosen, Pager(), whole=form.ending == "html")
    pages, whole = form.taken(made) if bounded else (list(made), True)
    if whole:
        title = heading(task.problem, task.method)
        return form.write(Document(title, headline(trace.verdict), pages, numerals, stepwise=True))
    if (
        detail == STEPS
        and len(chosen) == count
        and form.taken(solution_pages(trace, parts(trace, ITERATIONS), Pager()))[1]
    ):
        raise TooLarge("long-export", shorter={"detail": ITERATIONS})
    if not pages:
        raise TooLarge("longest-export")
    first, last = chosen[0].start + 1, chosen[len(pages) - 1].stop
    raise TooLarge("longer-export", first=first, last=last, shorter={"first": first, "last": last})


def set_file(tasks: Sequence[Task], format: str, content: str = SHEET, site: str = "", bounded: bool = True) -> bytes:
    """`site` goes before the links. A spreadsheet and a quiz always hold the answers."""
    if format == "moodle":
        return quiz(tasks)
    if format == "xlsx":
        head = [gettext("Variant"), gettext("Link"), gettext("Answer"), gettext("Plan")]
        rows = (
            [
                task.problem.title,
                site + links.link(task, "problem"),
                plain(headline(task.solve().verdict)),
                plain(_plan(task)),
            ]
            for task in tasks
        )
        return workbook([head, *rows])
    form, pager = find_format(format), Pager()
    read_at({"field": "content"}, lambda given: read_word(given, CONTENTS), content)
    maker = {SHEET: _statement, KEY: _answer, WORKED: _worked}[content]
    finished: list[Task] = []

    def made() -> Iterator[Page]:
        for task in tasks:
            yield from maker(task, pager)
            finished.append(task)

    pages, whole = form.taken(made()) if bounded else (list(made()), True)
    if not whole:
        raise TooLarge("long-key" if content == WORKED else "long-sheet", limit=len(finished))
    subtitle = say("Problems") if content == SHEET else say("Answers")
    return form.write(Document(gettext(GUIDES[tasks[0].method].title), subtitle, pages))


def _statement(task: Task, pager: Pager) -> list[Page]:
    """The words that say what to do stand once, on the first."""
    board = present(Scene(task.solve(), 0))
    first, pager.explained = "" not in pager.explained, pager.explained | {""}
    board = replace(board, text=board.text if first else Text(), figure=None)
    return [pager.page(board, joined([task.problem.title, "."], ""))]


def _plan(task: Task) -> Text:
    problem, x = task.problem, task.solve().x or []
    if isinstance(problem, LinearProgram):
        return plan_of(problem, x, len(x))
    if x and isinstance(x[0], list):
        amounts = isinstance(problem, TableProblem) and problem.type == "assignment"
        cells = (
            joined([f"({i},{j})", None if amounts else value], ": ")
            for i, row in enumerate(x, 1)
            for j, value in enumerate(row, 1)
            if value
        )
        return joined(cells, "; ")
    return joined(map(as_text, x), "; ")


def _answer(task: Task, pager: Pager) -> list[Page]:
    text = sentences(joined([headline(task.solve().verdict), "."], ""), _plan(task))
    return [pager.page(Board(Text(), text, []), joined([task.problem.title, "."], ""))]


def _worked(task: Task, pager: Pager) -> list[Page]:
    pages = [
        page._replace(heading=Text(), lead=joined([page.heading, "."], "") if page.heading else page.lead)
        for page in solution_pages(task.solve(), parts(task.solve(), ITERATIONS), pager)
    ]
    return [pages[0]._replace(heading=joined([task.problem.title, headline(task.solve().verdict)], ". ")), *pages[1:]]
