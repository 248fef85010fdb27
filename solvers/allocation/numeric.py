"""The system for λ in floating point, for costs that are not all quadratic."""

import struct
from collections.abc import Callable, Sequence
from functools import lru_cache
from math import inf, isfinite

from solvers.allocation.convexity import LARGEST
from solvers.allocation.derivatives import POINTS, compiled
from solvers.allocation.problem import Item

_NEWTON_FIRST = 10
_CALL_WORK = 300
_NODE_WORK = 200


class Curve:
    """A cost, continued beyond each bound by a parabola, so that its slope takes every value once."""

    def __init__(self, item: Item) -> None:
        self.weight = float(item.weight)
        self._at = compiled(item.tree, POINTS)
        self.work = _CALL_WORK + _NODE_WORK * item.tree.size
        if item.quadratic:
            self.low = self.high = 0.0
            self.low_slope = self.high_slope = float(item.quadratic[1])
            self.bend = float(2 * item.quadratic[2])
            return
        low, high = float(item.lower or 0), float(item.upper or 0)
        self.low, self.high = self._inside(low, high - low), self._inside(high, low - high)
        self.low_slope, self.high_slope = self._at(self.low)[1], self._at(self.high)[1]
        middle = self._at((low + high) / 2)[2]
        self.bend = middle if 1e-9 < middle < LARGEST else 1.0

    def _inside(self, end: float, inward: float) -> float:
        """The bound itself, or the nearest point with a finite slope."""
        near = (end + inward * share for share in (0, 1e-14, 1e-12, 1e-10, 1e-6))
        return next((x for x in near if abs(self._at(x)[1]) < LARGEST**2), end + inward / 2)

    def value(self, x: float) -> float:
        return float(self._at(x)[0])

    def slope(self, x: float) -> float:
        if x <= self.low:
            return self.low_slope + self.bend * (x - self.low)
        return self.high_slope + self.bend * (x - self.high) if x >= self.high else self._at(x)[1]

    def where(self, slope: float, guess: float) -> tuple[float, float, int]:
        """The x with this slope, f″ there, and the work done."""
        if slope <= self.low_slope:
            return self.low + (slope - self.low_slope) / self.bend, self.bend, _CALL_WORK
        if slope >= self.high_slope:
            return self.high + (slope - self.high_slope) / self.bend, self.bend, _CALL_WORK
        bends = []

        def gap(x: float) -> tuple[float, float]:
            _, first, second = self._at(x)
            bends.append(second)
            return first - slope, second

        start = guess if self.low < guess < self.high else (self.low + self.high) / 2
        x, _ = _root(gap, self.low, self.high, start, 0)
        return x, bends[-1], self.work * len(bends)


curve = lru_cache(maxsize=512)(Curve)


def _halfway(low: float, high: float) -> float:
    """Halfway by the count of floats between the two, so that 64 halvings reach any of them."""
    ranks = [(1 if x > 0 else -1) * struct.unpack("q", struct.pack("d", abs(x)))[0] for x in (low, high)]
    rank = sum(ranks) // 2
    return float((1 if rank > 0 else -1) * struct.unpack("d", struct.pack("q", abs(rank)))[0])


def _root(
    rising: Callable[[float], tuple[float, float]], low: float, high: float, x: float, tolerance: float
) -> tuple[float, float]:
    """Newton's method inside a shrinking bracket. The root twice, or the two neighbouring floats around it.

    A `tolerance` on the value is for the level, whose size is unknown. A share ends when its step is tiny.
    """
    for count in range(_NEWTON_FIRST + 2 * 66):
        value, slope = rising(x)
        step = value / slope if 0 < slope < inf else inf
        if abs(value) <= tolerance or (not tolerance and abs(step) <= 1e-14 * abs(x)):
            return x, x
        low, high = (x, high) if value < 0 else (low, x)
        middle = _halfway(low, high) if tolerance else (low + high) / 2
        x = x - step if low < x - step < high and (count < _NEWTON_FIRST or count % 2) else middle
        if not low < x < high:
            break
    return low, high


class TooLong(Exception):
    """The search used up the work that it was allowed."""


def solve_level(curves: Sequence[Curve], total: float, level: float, allowed: int) -> tuple[float, list[float], int]:
    """The level −λ at which the weighted shares add up to the total, those shares, and the work done."""
    plans: dict[float, tuple[float, list[float]]] = {}
    shares, work = [inf] * len(curves), 0

    def gap(level: float) -> tuple[float, float]:
        nonlocal shares, work
        found = [each.where(level * each.weight, x) for each, x in zip(curves, shares, strict=True)]
        shares, work = [x for x, _, _ in found], work + sum(spent for _, _, spent in found)
        if work > allowed:
            raise TooLong
        plans[level] = sum(each.weight * x for each, x in zip(curves, shares, strict=True)) - total, shares
        rates = (each.weight**2 / bend if bend > 0 else inf for each, (_, bend, _) in zip(curves, found, strict=True))
        return plans[level][0], sum(rates)

    scale = max(abs(total), 1e-3 * sum(each.weight * max(-each.low, each.high) for each in curves)) or 1e-3
    low, high = _root(gap, -(LARGEST**3), LARGEST**3, level, 1e-13 * scale)
    (short, below), (over, above) = (plans.get(end) or next(reversed(plans.values())) for end in (low, high))
    # Where a cost is very flat, no float gives the total, and the plan lies between those of two neighbours.
    part = short / (short - over) if short != over and isfinite(short - over) else 0
    return low, [a + (b - a) * part if part else a for a, b in zip(below, above, strict=True)], work
