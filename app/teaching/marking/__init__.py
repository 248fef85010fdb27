"""Marking a student's tables: the move between each two is inferred, and the first wrong cell is named."""

from collections.abc import Sequence

from app.boards.text import Text, joined, say, sentences
from app.tasks import Task
from app.teaching.marking import matrices, plans, tableaux
from app.teaching.marking.work import Marking, Mistake, Sheet
from app.teaching.typed import Typed
from solvers.errors import NotApplicable
from solvers.registry import fitting

TABLES = {
    **dict.fromkeys(("simplex", "two-phase", "big-m", "dual-simplex", "gomory", "gomory-mixed"), "tableau"),
    **dict.fromkeys(("potentials", "stepping-stone"), "plan"),
    **dict.fromkeys(("egervary", "hungarian", "hungarian-lines", "mack"), "reduced"),
}
"""The methods whose work can be marked, each with the id of its table."""


def markable(task: Task) -> list[str]:
    return [method.name for method in fitting(task.problem) if method.name in TABLES]


def check_markable(task: Task) -> None:
    if task.method not in TABLES:
        raise NotApplicable("not-markable", suggest=markable(task))


def mark(task: Task, work: Sequence[Sheet], start: str | None = None, total: Typed | None = None) -> Marking:
    """`start` is the rule that a first plan must follow, and `total` the value that the student reports."""
    check_markable(task)
    task = task.plain()
    if TABLES[task.method] == "plan":
        marking = plans.mark(task, work, start)
    else:
        marking = (tableaux if TABLES[task.method] == "tableau" else matrices).mark(task, work)
    if (
        total
        and not marking.left
        and marking.value is not None
        and not marking.mistakes
        and not total.fits(marking.value)
    ):
        misread = any(map(total.fits, marking.misread))
        text = (
            say("The total is read from the original table, not from the reduced one.")
            if misread
            else say("The plan is right, but its value is miscounted.")
        )
        marking.mistakes.append(
            Mistake(
                len(work) - 1,
                None,
                None,
                marking.value,
                total.value,
                "total-from-reduced" if misread else "total",
                text,
            )
        )
    marking.mistakes.sort(key=lambda mistake: mistake.table)
    return marking


def described(mistake: Mistake) -> Text:
    place = [say("Table {number}", number=str(mistake.table + 1))]
    place += [say("row {number}", number=str(mistake.row + 1))] if mistake.row is not None else []
    place += [say("column {number}", number=str(mistake.column + 1))] if mistake.column is not None else []
    values, counted = {"found": mistake.found, "expected": mistake.expected}, mistake.cause in _COUNTED
    wrote = (
        say("You wrote {found}; it should be {expected}.", **values)
        if None not in values.values() and counted
        else None
    )
    return sentences(joined([joined(place, ", "), "."], ""), wrote, mistake.text)


_COUNTED = (
    "arithmetic",
    "potential",
    "total",
    "total-from-reduced",
    "row-not-divided",
    "sign-reversed",
    "negative-fraction",
    "crossing-not-raised",
)
"""The causes of a wrong number, as against a wrong move."""


def summary(marking: Marking) -> Text:
    if marking.mistakes:
        later = say("Later tables are judged from your own numbers.") if marking.mistakes[1:] else None
        return sentences(described(marking.mistakes[0]), later)
    if marking.left:
        return sentences(say("Right so far, but not finished."), marking.left)
    return say("Every table is right, and the last one ends the method.")
