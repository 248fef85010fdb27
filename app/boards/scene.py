"""A step in its place in a solution, and the register of functions that draw steps."""

from bisect import bisect_right
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, singledispatch
from typing import Any, TypeVar
from weakref import WeakKeyDictionary

from app import pace
from app.boards.model import Alternative, Board, Choice, Origin
from app.boards.text import Text, as_text, say
from solvers.methods import Options
from solvers.steps import ITERATION, Step, Verdict
from solvers.trace import Section, Trace

T = TypeVar("T")
S = TypeVar("S", bound=Step)
Drawing = Callable[[S, "Scene"], Board]

_DRAWINGS: dict[tuple[type[Step], str | None], Drawing[Any]] = {}
_QUESTIONS: dict[tuple[type[Step], str | None], str] = {}
WORDS: dict[str, str] = {}
"""The messages for options that are plain words. A family adds its own."""


@dataclass(frozen=True)
class Scene:
    trace: Trace
    index: int

    @cached_property
    def step(self) -> Step:
        return self.trace.steps[self.index]

    @property
    def options(self) -> Options:
        return self.trace.options

    @property
    def place(self) -> int:
        """The index of this step's section in the outline."""
        return bisect_right(self.trace.outline, self.index, key=lambda section: section.first) - 1

    @property
    def section(self) -> Section:
        return self.trace.outline[self.place]

    @property
    def iteration(self) -> int:
        """The iteration that this step belongs to, or 0."""
        return self.section.number if self.section.name == ITERATION.name else 0

    @cached_property
    def others(self) -> Sequence[Any]:
        """The legal options not taken at this step."""
        answered = self.trace.decisions.get(self.index)
        return [option for option in answered.decision.options if option != answered.taken] if answered else []

    @property
    def by_rule(self) -> bool:
        """Whether the option taken here is one that the rule prefers."""
        answered = self.trace.decisions[self.index]
        return answered.taken in answered.decision.preferred

    def earlier(self, kind: type[S]) -> Iterator[S]:
        """This step and the earlier ones, of one kind, latest first."""
        return (step for _, step in self.trace.steps.back_from(self.index) if isinstance(step, kind))

    def origin(self, explain: Callable[[Step], Text | None]) -> Origin | None:
        """The account of the latest step that has one to give."""
        for index, step in self.trace.steps.back_from(self.index):
            if text := explain(step):
                return Origin(text, None if index == self.index else index)
        return None


def draws(kind: type[S], problem: str | None = None, asks: str = "") -> Callable[[Drawing[S]], Drawing[S]]:
    """Register the drawing of a kind of step, for one type of problem or for all. `asks` words its decision."""

    def register(drawing: Drawing[S]) -> Drawing[S]:
        _DRAWINGS[kind, problem] = drawing
        _QUESTIONS[kind, problem] = asks
        return drawing

    return register


def once_per_trace(compute: Callable[[Trace], T]) -> Callable[[Trace], T]:
    """Remember a result for as long as its trace lives."""
    results: WeakKeyDictionary[Trace, T] = WeakKeyDictionary()

    def remembered(trace: Trace) -> T:
        if trace not in results:
            results[trace] = compute(trace)
        return results[trace]

    return remembered


@singledispatch
def option_label(option: object) -> Text:
    return say(WORDS[option]) if isinstance(option, str) else as_text(option)


def present(scene: Scene) -> Board:
    pace.check()
    step, trace = scene.step, scene.trace
    key = (type(step), trace.problem.type) if (type(step), trace.problem.type) in _DRAWINGS else (type(step), None)
    board, choice = _DRAWINGS[key](step, scene), None
    if answered := trace.decisions.get(scene.index):
        preferred = set(answered.decision.preferred)
        options = [
            Alternative(
                str(option),
                option_label(option),
                option in preferred,
                option == answered.taken,
            )
            for option in answered.decision.options
        ]
        choice = Choice(answered.number, say(_QUESTIONS[key]), options)
    return replace(board, kind=step.kind, choice=choice)


@singledispatch
def headline(verdict: Verdict) -> Text:
    """The answer in a few words."""
    raise NotImplementedError(type(verdict))
