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
    "standard": later("Standard form"),
    "tableau": later("First tableau"),
    "phase-one": later("Phase 1"),
    "phase-two": later("Phase 2"),
    "no-limit": later("No leaving row"),
    "no-pivot": later("No entering column"),
    "region": later("Feasible region"),
    "level": later("Level line"),
    "sensitivity": later("Sensitivity"),
    "duality": later("Dual problem"),
    "change": later("Change {number}"),
    "cut": later("Cut {number}"),
    "finite": later("Finite rule"),
    "branch": later("New constraint"),
    "components": later("Item by item"),
    "master": later("Master problem {number}"),
    "proof": later("Proof"),
    "iteration": later("Iteration {number}"),
    "answer": later("Answer"),
    "limit": later("Stopped"),
}


def section_name(section: Section) -> Text:
    return say(_NAMES[section.name], number=str(section.number))
