"""The question that every method keeps asking: is this the end?"""

from collections.abc import Iterator
from functools import partial

from app.boards import Scene, present
from app.boards.text import Text, say, sentences, split_sentences
from app.language import later
from app.teaching.practice.questions import MOVES, Asker, Pick, asks, bare, before
from solvers.allocation.freezing import Allocated, LevelFound, Overshoots
from solvers.assignment.hungarian_lines import Ticked
from solvers.assignment.mack import ColumnSelected
from solvers.generalized.trius import Corrected, Loaded, Overspent
from solvers.generalized.verdicts import Produced
from solvers.integer.branch_and_bound import Branched, NodeChosen, NodeSolved, Pruned
from solvers.integer.lexicographic import TiePivot
from solvers.integer.verdicts import IntegerOptimum
from solvers.linear.artificials import ArtificialAtZero, SecondPhase
from solvers.linear.dual import NegativeRow
from solvers.linear.given import PointGiven
from solvers.linear.pivoting import Cycling, Pivoted
from solvers.linear.primal import EnteringColumn
from solvers.linear.standard import FirstTableau
from solvers.linear.tableau import PHASE_ONE
from solvers.steps import Step
from solvers.stochastic.decomposition import BlockTested, Outcome, PricesRead
from solvers.tables.verdicts import Answer
from solvers.tables.zeros import ColumnsMarked
from solvers.transport.improving import BasisReturned, Entering

_TABLEAUX = FirstTableau, Pivoted, SecondPhase, PointGiven
_RULES = {
    "transport": later("A plan is optimal when no free cell’s estimate would lower the cost."),
    "egervary": later("The plan is optimal as soon as everything is shipped, since it uses only zeros."),
    "assignment": later("The work is done when every row and every column has its own chosen cell."),
    "lp": later("A tableau is final when no basic variable is negative and no column improves the objective in play."),
    "branch-and-bound": later("The best integer plan is proved optimal only when no open problem is left."),
    "generalized": later("The plan is optimal as soon as no row is overspent."),
    "allocation": later("The shares are optimal as soon as all are within their bounds."),
    "stochastic": later("The plan is optimal when no block has a point worth less than its $σ$."),
}


def _is_end(step: Step, scene: Scene) -> bool | None:
    """Whether the step before this one passed the method's test; None if it was no test."""
    steps, index = scene.trace.steps, scene.index
    last = steps[index - 1]
    if not index or isinstance(step, Cycling | TiePivot):
        return None
    if isinstance(last, _TABLEAUX):
        return (
            None
            if isinstance(steps[index - 2], ArtificialAtZero | TiePivot)
            else not isinstance(step, EnteringColumn | NegativeRow)
        )
    if isinstance(last, NodeSolved | Pruned | Branched) and isinstance(step, NodeChosen | IntegerOptimum):
        planned = any(each.outcome == "integer" for each in scene.earlier(NodeSolved))
        return isinstance(step, IntegerOptimum) if planned else None
    tests = {
        LevelFound: (Overshoots, Allocated),
        BlockTested: (PricesRead, Outcome),
        Loaded: (Overspent, Produced),
        Corrected: (Overspent, Produced),
    }
    if isinstance(step, tests.get(type(last), ())):
        return isinstance(step, tests[type(last)][1])
    opens = (
        isinstance(step, Entering | ColumnsMarked)
        or (isinstance(step, Ticked) and not step.wave)
        or (isinstance(step, ColumnSelected) and len(step.sheet.selected) == 1)
    )
    return True if isinstance(step, Answer) else False if opens and not isinstance(last, BasisReturned) else None


@asks(Step)
def is_it_optimal(step: Step, scene: Scene) -> Iterator[tuple[int, Asker]]:
    if (end := _is_end(step, scene)) is not None:
        yield MOVES, partial(_question, end)


def _question(end: bool, scene: Scene) -> Pick:
    tested, trace = before(scene), scene.trace
    rule = say(_RULES.get(trace.method) or _RULES[trace.problem.type])
    first_phase = isinstance(tested.step, _TABLEAUX) and tested.step.tableau.mode == PHASE_ONE

    def why_not(answer: object) -> Text:
        if isinstance(tested.step, NodeSolved | Pruned | Branched):
            return rule
        told = present(tested).text
        return sentences(*split_sentences(told)[-2:]) if isinstance(tested.step, FirstTableau) else told

    return Pick(
        topic="optimal",
        text=say("Is phase 1 over?")
        if first_phase
        else say("Is this tableau optimal?")
        if isinstance(tested.step, _TABLEAUX)
        else say("Is this plan optimal?"),
        board=bare(tested),
        rule=rule,
        look=say("Look for a single number or mark that fails that test."),
        buttons={"yes": say("Yes"), "no": say("No, go on")},
        legal=["yes" if end else "no"],
        preferred=["yes" if end else "no"],
        why_not=why_not,
    )
