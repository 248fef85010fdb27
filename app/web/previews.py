"""What the editor shows beside a grid while it is being typed."""

from dataclasses import dataclass, field, replace

from app import refusals
from app.boards.allocation.costs import costs_system, problem_system
from app.boards.formulas import Formula, Sign
from app.boards.linear.advice import why_usual
from app.boards.linear.systems import program_system
from app.boards.model import System
from app.boards.text import Text, say
from app.reading.forms.allocation import AllocationForm
from app.reading.forms.program import ProgramForm
from app.reading.forms.sheets import SheetForm
from solvers.allocation.problem import Allocation
from solvers.errors import InputError
from solvers.programs import LinearProgram
from solvers.registry import find_method


@dataclass
class Preview:
    system: System | None = None
    method: str | None = None
    why: Text | None = None
    fault: str | None = None
    suggest: list[str] = field(default_factory=list)


def preview(form: SheetForm, method: str | None) -> Preview | None:
    if isinstance(form, AllocationForm):
        return _allocation(form)
    return _program(form, method) if isinstance(form, ProgramForm) else None


def _program(form: ProgramForm, method: str | None) -> Preview:
    """The program as it reads so far, and what can be said of the method."""
    shown = Preview()
    try:
        problem = form.problem()
        assert isinstance(problem, LinearProgram)
        system, unfinished = program_system(problem, say("The problem as typed")), form.unfinished()
        lines = [
            line._replace(tail=Formula((line.tail.tokens[0], Sign("…")))) if i in unfinished else line
            for i, line in enumerate(system.statements)
        ]
        shown.system = replace(system, statements=lines)
        if problem.constraints and not unfinished:
            shown.method = find_method(problem, method or None).name
            shown.why = why_usual(problem, shown.method)
    except InputError as error:
        shown.fault, shown.suggest = refusals.cause_in_place(error), error.details.get("suggest", [])
    return shown


def _allocation(form: AllocationForm) -> Preview:
    """Each formula that can be read, and the first fault in anything that has been typed."""
    title = say("The problem as typed")
    if not (faults := form.faults()):
        problem = form.problem()
        assert isinstance(problem, Allocation)
        return Preview(problem_system(problem, title))
    typed = (error for error in faults.values() if error.reason not in ("empty", "empty-formula"))
    readable = {} if "" in faults else form.readable()
    return Preview(costs_system(title, readable), fault=next(map(refusals.cause_in_place, typed), None))
