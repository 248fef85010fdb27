"""Drawings as plain shapes, in units of about a pixel with y running down. A shape's `style` names its look."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import hypot
from typing import NamedTuple

from app.boards.text import Text

Spot = tuple[float, float]


class Stroke(NamedTuple):
    style: str
    spots: Sequence[Spot]
    closed: bool = False
    kind: str = "stroke"


class Dot(NamedTuple):
    style: str
    spot: Spot
    radius: float
    kind: str = "dot"


class Label(NamedTuple):
    """`anchor` says which part of the text stands at the spot: its `start`, `middle` or `end`."""

    style: str
    spot: Spot
    text: Text
    anchor: str = "middle"
    kind: str = "label"


Shape = Stroke | Dot | Label


@dataclass(frozen=True)
class Figure:
    width: int
    height: int
    description: Text
    shapes: Sequence[Shape]


def unit(start: Spot, end: Spot) -> Spot:
    length = hypot(end[0] - start[0], end[1] - start[1]) or 1
    return (end[0] - start[0]) / length, (end[1] - start[1]) / length


def moved(spot: Spot, direction: Spot, distance: float) -> Spot:
    return spot[0] + direction[0] * distance, spot[1] + direction[1] * distance


def between(start: Spot, end: Spot, share: float) -> Spot:
    return start[0] + (end[0] - start[0]) * share, start[1] + (end[1] - start[1]) * share


def arrow(style: str, start: Spot, end: Spot, head_at: float = 1) -> list[Shape]:
    along, tip = unit(start, end), between(start, end, head_at)
    base, across = moved(tip, along, -10), (-along[1], along[0])
    head = [tip, moved(base, across, 4), moved(base, across, -4)]
    return [Stroke(style, [start, base if head_at == 1 else end]), Stroke(f"{style}-head", head, closed=True)]
