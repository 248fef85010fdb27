"""The names of the parts of a solution."""

from app.boards.text import Text, say
from app.language import later
from solvers.trace import Section

_NAMES = {
    "problem": later("Problem"),
    "reduction": later("Reduction"),
    "start": later("Starting plan"),
    "estimates": later("Estimates"),
    "matching": later("Matching"),
    "minima": later("Row minima"),
    "iteration": later("Iteration {number}"),
    "answer": later("Answer"),
    "limit": later("Stopped"),
}


def section_name(section: Section) -> Text:
    return say(_NAMES[section.name], number=str(section.number))
