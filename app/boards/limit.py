"""The last step of a solution that was stopped."""

from app.boards.model import Board
from app.boards.scene import Scene, draws, headline, present
from app.boards.text import Text, say, sentences
from solvers import limits
from solvers.steps import OutOfBudget


@headline.register
def _headline(verdict: OutOfBudget) -> Text:
    return say("Stopped before the end")


@draws(OutOfBudget)
def out_of_budget(step: OutOfBudget, scene: Scene) -> Board:
    if step.outgrown:
        cause = say("Exact arithmetic would now need numbers of more than {limit} digits.", limit=limits.GROWN_DIGITS)
    else:
        cause = say("This solution has used all the work that one solution is allowed.")
    rest = say("The steps so far are right, but they prove no answer. Try another method, or simpler numbers.")
    last = present(Scene(scene.trace, scene.index - 1))
    return Board(say("Stopped"), sentences(cause, rest), last.tables, systems=last.systems, figure=last.figure)
