"""A solution, or a set of variants, as a file to hand out. What is too large to make quickly is refused."""

from collections.abc import Iterator, Sequence
from functools import partial

from app import links, pace
from app.boards import headline
from app.boards.text import as_text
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
from app.exports.terminal import solution_text, statement_text
from app.language import gettext
from app.saving.tables import workbook
from app.tasks import Task
from app.teaching.variants import sheets
from app.teaching.variants.moodle import quiz
from solvers.errors import TooLarge
from solvers.fields import read_at, read_word

SHEET, KEY, WORKED = CONTENTS = "sheet", "key", "worked"
SET_FORMATS = {
    "xlsx": ("xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"),
    "moodle": ("xml", "application/xml"),
}
"""For sets of variants alone: each with the ending of its name, and its type."""


def find_format(name: object) -> Format:
    return FORMATS[read_at({"field": "format"}, lambda given: read_word(given, FORMATS), name)]


def set_type(format: str) -> tuple[str, str]:
    """The ending of a set's file in this format, and its type."""
    return SET_FORMATS.get(format) or find_format(format)[1:3]


def solution_file(
    task: Task,
    form: Format,
    detail: object = STEPS,
    steps: range | None = None,
    numerals: Numerals = FRACTIONS,
    bounded: bool = True,
    inside: object = None,
) -> bytes:
    pace.check(heavy=True)
    trace = task.trace(inside)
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


def content_name(content: str) -> str:
    return (
        gettext("Problems") if content == SHEET else gettext("Solutions") if content == WORKED else gettext("Answers")
    )


def set_file(tasks: Sequence[Task], format: str, content: str = SHEET, site: str = "", bounded: bool = True) -> bytes:
    """`site` goes before the links. A spreadsheet and a quiz always hold the answers."""
    pace.check(heavy=True)
    if format == "moodle":
        return quiz(tasks)
    if format == "xlsx":
        head = [gettext("Variant"), gettext("Link"), gettext("Answer"), gettext("Plan")]
        rows = (
            [
                task.problem.title,
                site + links.link(task, "problem"),
                plain(headline(task.solve().verdict)),
                plain(sheets.plan(task)),
            ]
            for task in tasks
        )
        return workbook([head, *rows])
    form = find_format(format)
    read_at({"field": "content"}, lambda given: read_word(given, CONTENTS), content)
    maker = {SHEET: sheets.sheet_pages, KEY: sheets.key_pages}.get(content) or partial(
        sheets.worked_pages, pager=Pager()
    )
    finished: list[Task] = []

    def made() -> Iterator[Page]:
        for task in tasks:
            yield from maker(task)
            finished.append(task)

    pages, whole = form.taken(made()) if bounded else (list(made()), True)
    if not whole:
        raise TooLarge("long-key" if content == WORKED else "long-sheet", limit=len(finished))
    subtitle = as_text(content_name(content))
    return form.write(Document(gettext(GUIDES[tasks[0].method].title), subtitle, pages))


def set_text(tasks: Sequence[Task], content: str, site: str) -> Iterator[str]:
    for task in tasks:
        if content == WORKED:
            yield from solution_text(task.solve(), heading(task.problem, task.method))
        elif content == KEY:
            yield f"{task.problem.title}. {plain(sheets.answer(task))}\n"
        else:
            yield statement_text(task.problem.title, sheets.statement(task), site + links.link(task, "problem"))
