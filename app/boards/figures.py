"""Drawings as plain shapes, in units of about a pixel with y running down. A shape's `style` names its look."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal, localcontext
from math import hypot
from typing import NamedTuple

from app import language
from app.boards.text import Text
from solvers.numbers import Rational

Spot = tuple[float, float]


class Stroke(NamedTuple):
    style: str
    spots: Sequence[Spot]
    closed: bool = False


class Dot(NamedTuple):
    style: str
    spot: Spot
    radius: float


class Label(NamedTuple):
    """`anchor` says which part of the text stands at the spot: its `start`, `middle` or `end`."""

    style: str
    spot: Spot
    text: Text
    anchor: str = "middle"


class Link(NamedTuple):
    """Shapes that open the steps inside the step with this index, if there is one."""

    shapes: Sequence["Shape"]
    inside: int | None
    style: str = ""


Shape = Stroke | Dot | Label | Link


@dataclass(frozen=True)
class Figure:
    width: int
    height: int
    description: Text
    shapes: Sequence[Shape]


def decimal(number: Rational, digits: int) -> str:
    """Rounded to so many significant digits, with an exponent if that is shorter."""
    with localcontext(prec=digits):
        rounded = (Decimal(number.numerator) / number.denominator).normalize()
    forms = f"{rounded:f}", f"{rounded:e}".replace("e+", "e")
    text = min(forms, key=lambda form: max(len(form), 6)).replace("-", "−")
    return text.replace(".", ",") if language.current.get() == "ru" else text


def short_number(number: Rational) -> str:
    """Exact if that fits in a node of a tree."""
    return str(number).replace("-", "−") if len(str(number)) <= 8 else f"≈{decimal(number, 6)}"


def rectangle(style: str, corner: Spot, size: Spot) -> Stroke:
    (x, y), (width, height) = corner, size
    return Stroke(style, [(x, y), (x + width, y), (x + width, y + height), (x, y + height)], closed=True)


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
