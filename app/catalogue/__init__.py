"""What the app says of its kinds of problem, methods and options, and the examples that it offers."""

from app.catalogue import assignment, linear, transport
from app.catalogue.entries import Example, Guide, Kind
from app.language import gettext
from solvers.problems import Problem

_FAMILIES = (transport, assignment, linear)

KINDS: dict[str, Kind] = {family.KIND.type: family.KIND for family in _FAMILIES}
GUIDES: dict[str, Guide] = {guide.method: guide for family in _FAMILIES for guide in family.GUIDES}
EXAMPLES: dict[str, Example] = {example.name: example for family in _FAMILIES for example in family.EXAMPLES}


def problem_title(problem: Problem) -> str:
    return problem.title or gettext(KINDS[problem.type].title)


def heading(problem: Problem, method: str) -> str:
    return f"{problem_title(problem)} — {gettext(GUIDES[method].title)}"
