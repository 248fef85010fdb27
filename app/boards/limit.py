"""The last step of a solution that was stopped."""

from dataclasses import replace

from app.boards.model import Board
from app.boards.scene import Scene, draws, headline, present
from app.boards.text import Text, fill, say, sentences
from solvers import limits
from solvers.steps import OutOfBudget


@headline.register
def _headline(verdict: OutOfBudget) -> Text:
    _, objective, bound = verdict.standing
    if bound is None:
        return say("Stopped before the end")
    if objective is None:
        return say("Stopped with no plan yet; the bound is {bound}", bound=bound)
    return say("Stopped: the best found is {value}, and the bound is {bound}", value=objective, bound=bound)


@draws(OutOfBudget)
def out_of_budget(step: OutOfBudget, scene: Scene) -> Board:
    if step.outgrown:
        cause = say("Exact arithmetic would now need numbers of more than {limit} digits.", limit=limits.GROWN_DIGITS)
    else:
        cause = say("This solution has used all the work that one solution is allowed.")
    x, objective, bound = step.standing
    text = sentences(
        cause,
        say(
            "The best plan found so far has the value {value}: {plan}.",
            value=objective,
            plan=fill("$({x})$", x=list(x)),
        )
        if x
        else None,
        None if bound is None else say("No plan can be better than {bound}.", bound=bound),
        say("The steps so far are right, but they prove no answer. Try another method, or simpler numbers."),
    )
    last = present(Scene(scene.trace, scene.index - 1))
    return replace(last, title=say("Stopped"), text=text, working=(), offers=(), inside=Text(), brief=False)
