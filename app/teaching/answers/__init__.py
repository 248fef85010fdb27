"""Checking a plan and its value. Any optimal plan is accepted."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice
from typing import NamedTuple

from app.boards.text import Text, fill, joined, say, sentences, some
from app.tasks import Task
from app.teaching.answers.onward import flat, onward
from app.teaching.answers.plans import Plan, Worth, breaches, is_table, name_of, size, worth
from app.teaching.typed import EMPTY, Typed, read_plain
from solvers import fields
from solvers.errors import InputError, TooLarge
from solvers.numbers import Approximate, Rational, approximately, parts
from solvers.problems import Assignment, Problem
from solvers.trace import Trace

OPTIMAL, WRONG_OBJECTIVE, NOT_OPTIMAL, INFEASIBLE = "optimal", "wrong-objective", "not-optimal", "infeasible"
_MOST_BREACHES = 4
_CLOSE = Fraction(1, 10**9)


class Answer(NamedTuple):
    x: Sequence[Typed]
    objective: Typed | None = None


class Improvement(NamedTuple):
    text: Text
    plan: Plan
    task: Task | None


@dataclass(frozen=True)
class Judgement:
    verdict: str
    text: Text
    improve: Callable[[], Improvement] | None = None
    """Called only if the student asks."""


def read_answer(problem: Problem, given: object) -> Answer:
    data = fields.check_fields(given, ["x"], ["objective"], {"field": "answer"})
    where, (rows, columns) = {"field": "answer"}, problem.shape
    lines = fields.as_list(data["x"], where)
    if is_table(problem):
        if len(lines) != rows:
            raise InputError("wrong-length", where, found=len(lines), expected=rows)
        x = [
            e
            for i, line in enumerate(lines, 1)
            for e in fields.read_list(line, read_share, columns, {**where, "row": i}, "column")
        ]
    else:
        x = list(fields.read_list(lines, read_share, size(problem), where, "column"))
    return Answer(x, read_total(data.get("objective")))


def read_share(given: object) -> Typed:
    """An empty cell, or a dash, is 0."""
    return Typed(0) if given is None or str(given).strip() in EMPTY else read_plain(given)


def read_total(given: object) -> Typed | None:
    return None if given is None or given == "" else fields.read_at({"field": "value"}, read_plain, given)


def solved(task: Task) -> Trace:
    """By the usual method, under those of the task's options that change the answer."""
    kept = {name: value for name, value in task.options if name in ("balance", "must_serve")}
    return Task.picking(task.problem, None, kept).solve()


def check_answer(task: Task, answer: Answer) -> Judgement:
    """Decimals may be rounded, so the plan is read in several ways, and the best verdict stands."""
    best = solved(task)
    exact = [parts(typed.value)[0] for typed in answer.x]
    judgements = []
    for x in dict.fromkeys(map(tuple, _meanings(answer.x, exact, best))):
        judged = _judge(task, x, answer, best)
        if list(x) != exact:
            shown = [
                fill("{name} = {value}", name=name_of(task.problem, k), value=x[k])
                for k in range(len(x))
                if x[k] != exact[k]
            ]
            judged = Judgement(
                judged.verdict,
                sentences(say("Your decimals are taken as rounded: {plan}.", plan=some(shown)), judged.text),
                judged.improve,
            )
        judgements.append(judged)
    return min(judgements, key=lambda each: (OPTIMAL, WRONG_OBJECTIVE, NOT_OPTIMAL, INFEASIBLE).index(each.verdict))


def _meanings(typed: Sequence[Typed], exact: Plan, best: Trace) -> Iterator[Plan]:
    yield exact
    if any(each.places for each in typed):
        places = max(each.places for each in typed)
        if best.x and all(
            Typed(each.value, each.places or places).fits(right) for each, right in zip(typed, flat(best), strict=True)
        ):
            yield flat(best)
        if places > 1:
            yield [each.simplest() if each.places > 1 else value for each, value in zip(typed, exact, strict=True)]


def _judge(task: Task, x: Plan, answer: Answer, best: Trace) -> Judgement:
    problem = task.problem
    found = best.x is not None and list(x) == list(flat(best))  # A numerical optimum meets its total only nearly.
    broken = [] if found else list(islice(breaches(problem, x, dict(task.options)), _MOST_BREACHES + 1))
    own = None if broken else worth(problem, x)
    if own is None:
        causes = some(broken, _MOST_BREACHES) or [say("Some scenario has no equipment that meets its constraints.")]
        return Judgement(INFEASIBLE, sentences(say("This plan is not feasible."), joined(causes)))
    miscount = _miscount(problem, x, answer, own)
    if best.status != "unbounded" and not _is_better(problem, best.objective, own.value):
        if best.status != "optimal":
            raise TooLarge("undecided")
        if miscount:
            return Judgement(
                WRONG_OBJECTIVE, sentences(say("The plan is optimal, but its value is miscounted."), miscount)
            )
        return Judgement(OPTIMAL, say("Right: this plan is optimal, and its value is {value}.", value=own.value))
    text = sentences(
        say("This plan is feasible, with the value {value}, but it can be improved.", value=own.value), miscount
    )
    return Judgement(NOT_OPTIMAL, text, lambda: _improvement(task, x, own.value, best))


def _is_better(problem: Problem, value: object, other: Rational) -> bool:
    if not isinstance(value, int | Fraction):
        return False
    gain = value - other if getattr(problem, "sense", "min") == "max" else other - value
    return gain > (_CLOSE * max(1, other, -other) if isinstance(value, Approximate) else 0)


def _miscount(problem: Problem, x: Plan, answer: Answer, own: Worth) -> Text | None:
    """A value may also have been worked out from the rounded plan."""
    claimed = answer.objective
    if claimed is None or claimed.fits(own.value):
        return None
    if isinstance(own.value, Approximate) and Typed(claimed.value, min(claimed.places or 2, 9)).fits(own.value):
        return None
    rounded = [parts(typed.value)[0] for typed in answer.x]
    if (
        rounded != list(x)
        and not isinstance(own.value, Approximate)
        and (loose := worth(problem, rounded))
        and claimed.fits(loose.value)
    ):
        return None
    return sentences(
        say("You wrote {claimed}, but it comes to {working}.", claimed=claimed.value, working=own.working),
        say("The total is read from the original table, not from the reduced one.")
        if isinstance(problem, Assignment) and claimed.value == 0
        else None,
    )


def _improvement(task: Task, x: Plan, value: Rational, best: Trace) -> Improvement:
    problem = task.problem
    plans, following = onward(task, x, best)
    plan, better = next(
        (plan, own.value) for plan in plans if (own := worth(problem, plan)) and _is_better(problem, own.value, value)
    )
    plan = [
        approximately(new, 6) if isinstance(better, Approximate) and new != old else new
        for old, new in zip(x, plan, strict=True)
    ]
    changes = [
        say("{name} from {old} to {new}", name=name_of(problem, k), old=old, new=new)
        for k, (old, new) in enumerate(zip(x, plan, strict=True))
        if old != new
    ]
    text = say(
        "Change {changes}. The plan stays feasible, and its value becomes {value}.",
        changes=some(changes, 20),
        value=better,
    )
    return Improvement(text, plan, following)
