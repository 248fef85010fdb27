"""The test that a formula is defined, smooth and strictly convex between two bounds.

Interval arithmetic clears most pieces of the interval, and the most doubtful are cut finer until a point shows a fault
or they are too small to matter. So a narrow pole or bump between sample points is found too. These formulas are
analytic wherever they are smooth, so f″ ≥ 0 makes one strictly convex unless it is a straight line.
"""

from math import isfinite
from statistics import median

import numpy as np

from solvers.allocation.derivatives import POINTS, SPANS, compiled
from solvers.allocation.expressions import Node
from solvers.errors import InputError
from solvers.numbers import approximately

LARGEST = 1e100
_PIECES = 16
_ROUNDS = 10
_NOISE = 1e-10


def _near(x: float) -> str:
    return str(approximately(x, 6))


def check_convex(tree: Node, low: float, high: float) -> None:
    at, over = compiled(tree, POINTS), compiled(tree, SPANS)

    def bend(x: float) -> float:
        value, _, second = at(x)
        if not abs(value) < LARGEST:
            raise InputError("undefined-formula", found=_near(x))
        return float(second)

    grid = np.linspace(low, high, _PIECES + 1)
    bends = {x: bend(x) for x in grid.tolist()}
    if low == high:
        if not abs(at(low)[1]) < LARGEST:
            raise InputError("rough-formula", found=_near(low))
        return
    finite = [abs(value) for value in bends.values() if isfinite(value)] or [0]
    noise = _NOISE * median(finite)
    pieces = np.array([grid[:-1], grid[1:]])
    for _ in range(_ROUNDS):
        if wrong := [x for x, value in bends.items() if value < -noise]:
            raise InputError("not-convex", found=_near(min(wrong, key=bends.__getitem__)))
        with np.errstate(all="ignore"):
            values, _, seconds = (np.broadcast_to(part, pieces.shape) for part in over(pieces))
        rough = ~(np.isfinite(values) & np.isfinite(seconds)).all(axis=0)
        doubt = np.where(rough, -np.inf, seconds[0])
        worst = [k for k in np.argsort(doubt, kind="stable")[: _PIECES // 2] if doubt[k] < -noise]
        kinks, pieces = pieces[:, rough], pieces[:, worst]
        if not worst:
            break
        bends = {x: bend(x) for x in pieces.mean(axis=0).tolist()}
        grid = np.linspace(pieces[0], pieces[1], _PIECES + 1)
        pieces = np.array([grid[:-1].ravel(), grid[1:].ravel()])
    margin = (high - low) * 1e-6  # A slope may be infinite at a bound, as that of √x is at 0.
    if inner := [x for x in kinks[0].tolist() if low + margin < x < high - margin]:
        raise InputError("rough-formula", found=_near(inner[0]))
    if max(finite) * (high - low) <= 1e-13 * abs(at((low + high) / 2)[1]):
        raise InputError("straight-formula")
