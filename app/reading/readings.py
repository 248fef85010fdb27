"""What a reader gives: a problem with the assumptions made, or several if the input could mean any of them."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import NamedTuple

from solvers.errors import InputError
from solvers.problems import Problem

MOST_READINGS = 8


@dataclass(frozen=True)
class Reading:
    problem: Problem
    notes: tuple[str, ...] = ()

    def noting(self, *notes: str) -> "Reading":
        """With these notes in front."""
        return Reading(self.problem, tuple(dict.fromkeys((*notes, *self.notes))))


class Offer(NamedTuple):
    reading: Reading
    own_notes: list[str]
    """Those that the other readings do not all share."""


class Ambiguous(InputError):
    code = "ambiguous"

    def __init__(self, readings: list[Reading]) -> None:
        super().__init__("ambiguous", count=len(readings))
        shared = set.intersection(*(set(reading.notes) for reading in readings))
        self.shared_notes = [note for note in readings[0].notes if note in shared]
        self.offers = [Offer(each, [note for note in each.notes if note not in shared]) for each in readings]


def distinct(readings: Iterable[Reading]) -> list[Reading]:
    found: dict[Problem, Reading] = {}
    for reading in readings:
        found.setdefault(reading.problem, reading)
    return list(found.values())[:MOST_READINGS]


class Doubts:
    """The open questions of one pass over an input. `every_way` makes a pass for each set of answers."""

    def __init__(self, answers: tuple[bool, ...]) -> None:
        self.answers = answers
        self.asked: dict[str, bool] = {}

    def suppose(self, question: str) -> bool:
        number = len(self.asked)
        return self.asked.setdefault(question, self.answers[number] if number < len(self.answers) else True)


def every_way(read: Callable[[Doubts], list[Reading]]) -> list[Reading]:
    """All that can be read under any answers; if nothing can, the error of the first pass."""
    readings: list[Reading] = []
    errors: list[InputError] = []
    waiting: list[tuple[bool, ...]] = [()]
    for answers in waiting:
        doubts = Doubts(answers)
        try:
            readings += read(doubts)
        except InputError as error:
            errors.append(error)
        given = tuple(doubts.asked.values())
        waiting += [(*given[:k], False) for k in range(len(answers), len(given))]
    if not readings:
        raise errors[0]
    return distinct(readings)
