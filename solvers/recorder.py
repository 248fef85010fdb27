"""Runs a method to its end, answering its decisions and keeping it within the budget."""

from collections import Counter
from collections.abc import Mapping
from typing import Any, TypeVar

from solvers import limits
from solvers.errors import InputError, excerpt
from solvers.methods import Method, Options
from solvers.numbers import NumberOutgrown
from solvers.problems import Problem
from solvers.steps import Decision, Effort, Moves, OutOfBudget, Stage, Standing, Step, Verdict, quietly
from solvers.trace import Answered, Section, Steps, Trace

T = TypeVar("T")

_OPTIONS_QUOTED = 12
_OPTION_WORK = 150


def record(
    problem: Problem, method: Method, options: Options, choices: Mapping[int, str], budget: int = limits.BUDGET
) -> Trace:
    """Follow `choices` at the decisions that they name, and the rule at all the others."""
    return _record(method.run(problem, options), problem, method.name, options, choices, budget)


def record_inside(trace: Trace, index: int) -> Trace | None:
    """The smaller solution that a step stands for, by the rule."""
    step = trace.steps[index]
    moves, (problem, method) = step.inside(trace.options), step.inner or (trace.problem, trace.method)
    return _record(moves, problem, method, trace.options, {}, limits.BUDGET) if moves else None


def within_budget(moves: Moves[T], budget: int) -> T | None:
    """The result of a run by the rule, unless it would take more than this."""
    quiet = quietly(moves)
    try:
        while budget >= 0:
            effort = next(quiet)
            budget -= effort.work if isinstance(effort, Effort) else 0
    except NumberOutgrown:
        return None
    except StopIteration as end:
        result: T = end.value
        return result
    return None


def _record(
    moves: Moves[Verdict], problem: Problem, method: str, options: Options, choices: Mapping[int, str], budget: int
) -> Trace:
    steps = Steps()
    decisions: dict[int, Answered] = {}
    outline: list[Section] = []
    stages: Counter[str] = Counter()
    work, taken = 0, None
    standing, outgrown = Standing(), False
    verdict: Verdict | None = None
    try:
        while work <= budget:
            move, taken = moves.send(taken), None
            if isinstance(move, Step):
                steps.record(move)
                work += move.work
            elif isinstance(move, Decision):
                number, taken = len(decisions), move.preferred[0]
                if number in choices:
                    legal = move.options
                    taken = _named(legal, choices[number], number)
                    work += _OPTION_WORK * len(legal)
                decisions[len(steps)] = Answered(number, move, taken)
            elif isinstance(move, Stage):
                stages[move.name] += 1
                outline.append(Section(move.name, stages[move.name], len(steps)))
            elif isinstance(move, Effort):
                work += move.work
            elif isinstance(move, Standing):
                standing = move
            else:
                steps.record(move)
    except NumberOutgrown:
        outgrown = True
    except StopIteration as end:
        verdict = end.value
    if verdict is None:
        verdict = OutOfBudget(outgrown, standing)
        decisions.pop(len(steps), None)
        outline = [*(section for section in outline if section.first < len(steps)), Section("limit", 1, len(steps))]
    elif choices and max(choices) >= len(decisions):
        raise InputError("no-such-decision", {"field": "choices"}, found=max(choices), count=len(decisions))
    steps.record(verdict)
    return Trace(problem, method, options, steps, verdict, decisions, outline, work)


def _bare(name: str) -> str:
    return name.replace(" ", "").strip("()")


def _named(options: Any, name: str, number: int) -> Any:
    names = {str(option): option for option in options}
    loosely = {_bare(key): option for key, option in names.items()}
    if found := names.get(name) or loosely.get(_bare(name)):
        return found
    allowed = [str(option) for option in options[:_OPTIONS_QUOTED]] + ["…"] * (len(options) > _OPTIONS_QUOTED)
    raise InputError("illegal-choice", {"field": "choices"}, number=number, found=excerpt(name), allowed=allowed)


def read_choices(given: object) -> dict[int, str]:
    """Option names by decision number, from a mapping like {"3": "(1,4)"}."""
    where = {"field": "choices"}
    if not isinstance(given, Mapping):
        raise InputError("not-an-object", where, found=excerpt(given))
    choices = {}
    for key, name in given.items():
        number = excerpt(key)
        if not (number.isascii() and number.isdigit()):
            raise InputError("bad-decision-number", where, found=number)
        if not isinstance(name, str):
            raise InputError("not-text", where, found=excerpt(name))
        choices[int(number)] = name
    return dict(sorted(choices.items()))
