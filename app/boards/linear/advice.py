"""Why the app picks a method for a program."""

from app.boards.text import Text, say
from app.language import later
from solvers.programs import LinearProgram
from solvers.registry import find_method

_REASONS = {
    "simplex": later("Every constraint gives a basic variable to start from, so the plain simplex method will do."),
    "two-phase": later(
        "Not every constraint gives a basic variable to start from, so a first phase must find a feasible plan."
    ),
}


def why_usual(problem: LinearProgram, method: str) -> Text | None:
    """None unless this is the method that would be picked."""
    return say(_REASONS[method]) if find_method(problem).name == method else None
