"""What the app says of its kinds of problem, methods and options, and the examples that it offers."""

from app.catalogue import allocation, assignment, generalized, integer, linear, stochastic, transport
from app.catalogue.entries import Example, Guide, Kind
from app.language import gettext
from solvers.problems import Problem
from solvers.programs import LinearProgram

FAMILIES = (transport, assignment, linear, integer, generalized, allocation, stochastic)

KINDS: dict[str, Kind] = {family.KIND.name: family.KIND for family in FAMILIES}
GUIDES: dict[str, Guide] = {guide.method: guide for family in FAMILIES for guide in family.GUIDES}
EXAMPLES: dict[str, Example] = {example.name: example for family in FAMILIES for example in family.EXAMPLES}


def kind_of(problem: Problem) -> Kind:
    return integer.KIND if isinstance(problem, LinearProgram) and problem.has_integers else KINDS[problem.type]


def problem_title(problem: Problem) -> str:
    return problem.title or gettext(kind_of(problem).title)


def heading(problem: Problem, method: str) -> str:
    return f"{problem_title(problem)} — {gettext(GUIDES[method].title)}"
