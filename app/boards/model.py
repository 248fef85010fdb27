"""What a step looks like, in terms that know no method and no format."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from app.boards.marks import Mark
from app.boards.text import Text
from solvers.numbers import Number
from solvers.steps import Cell

Values = Sequence[Sequence[Number | None]]


class Origin(NamedTuple):
    """How a number was computed, and at the step with which index, if an earlier one did it."""

    text: Text
    step: int | None = None


@dataclass(frozen=True)
class Margin:
    """A column of numbers to the right of a table, or a row below it."""

    title: Text
    values: Sequence[Number | None]
    explain: Callable[[int], Text] | None = None
    changed: Collection[int] = ()


@dataclass(frozen=True)
class Corner:
    """Small numbers in a top corner of the cells. `look` names their entry in the legend."""

    look: str
    values: Values


@dataclass(frozen=True)
class Table:
    id: str
    title: Text
    rows: Sequence[Text]
    columns: Sequence[Text]
    cells: Values
    marks: Sequence[Mark] = ()
    right: Sequence[Margin] = ()
    below: Sequence[Margin] = ()
    top_left: Corner | None = None
    top_right: Corner | None = None
    explain: Callable[[Cell], Origin | Text] | None = None
    width: int = 3
    """Characters to leave for a number, so that the table stays still from step to step."""
    numbered: bool = False
    """True if the labels are the user's own, so that the lines' numbers are shown beside them."""
    canonical: "Table | None" = None
    """The table under this id for programs, if a convention shows it otherwise."""
    placeholder: bool = False
    """True if it only keeps the place of a table that a coming step will fill."""


@dataclass(frozen=True)
class Alternative:
    name: str
    label: Text
    preferred: bool
    taken: bool


@dataclass(frozen=True)
class Choice:
    number: int
    question: Text
    options: Sequence[Alternative]


@dataclass(frozen=True)
class Board:
    title: Text
    text: Text
    tables: Sequence[Table]
    working: Sequence[Text] = ()
    """Lines of arithmetic that back the sentence."""
    kind: str = ""
    choice: Choice | None = None
