"""Random problems in small whole numbers, each built so that the features asked for are likely."""

from collections.abc import Callable, Sequence
from random import Random
from typing import Any

from app.teaching.variants.recipes import Recipe
from solvers.registry import METHODS

Data = dict[str, Any]
_STAMP = 15
"""Two sums of a variant's numbers leave remainders by this that spell its number, so no two variants are the same."""


class Dice:
    """Throws that are remembered, so that a problem can be made again with a few of them changed."""

    def __init__(self, rng: Random, stamp: int, throws: Sequence[float] = ()) -> None:
        self.rng, self.stamp, self.throws, self.used = rng, stamp, list(throws), 0

    def roll(self, low: int, high: int) -> int:
        if self.used == len(self.throws):
            self.throws.append(self.rng.random())
        self.used += 1
        return low + int(self.throws[self.used - 1] * (high - low + 1))

    def row(self, count: int, low: int, high: int) -> list[int]:
        return [self.roll(low, high) for _ in range(count)]

    def grid(self, rows: int, columns: int, low: int, high: int) -> list[list[int]]:
        return [self.row(columns, low, high) for _ in range(rows)]

    def stamped(self, numbers: Sequence[int], low: int) -> list[int]:
        """With one number of each half moved, within low…low + 14, to give that half's sum its remainder."""
        found, middle = list(numbers), len(numbers) // 2
        for half, remainder in zip((range(middle), range(middle, len(found))), divmod(self.stamp, _STAMP), strict=True):
            at = half[self.roll(0, len(half) - 1)]
            found[at] = low + (remainder - sum(found[k] for k in half if k != at) - low) % _STAMP
        return found

    def shaken(self) -> "Dice":
        throws = list(self.throws)
        for _ in range(1 + int(3 * self.rng.random())):
            throws[int(len(throws) * self.rng.random())] = self.rng.random()
        return Dice(self.rng, self.stamp, throws)


def _costs(dice: Dice, recipe: Recipe) -> list[list[int | None]]:
    m, n = recipe.rows, recipe.columns
    closed = dice.roll(0, m * n - 1) if "forbidden" in recipe.features else None
    highest = 15 if m * n < 26 and "no-ties" not in recipe.features else 30
    costs: list[int | None] = [*dice.stamped(dice.row(m * n - (closed is not None), 1, highest), 1)]
    if closed is not None:
        costs.insert(closed, None)
    return [costs[i * n : (i + 1) * n] for i in range(m)]


def _transport(dice: Dice, recipe: Recipe) -> Data:
    costs, unit = _costs(dice, recipe), 10 if "degenerate" in recipe.features else 5
    plan = dice.grid(recipe.rows, recipe.columns, 0, 3 if unit == 10 else 8)
    supply, demand = (
        [unit * (sum(line) + extra) for line in lines]
        for lines, extra in ((plan, recipe.columns), (zip(*plan, strict=True), recipe.rows))
    )
    if "unbalanced" in recipe.features:
        side = (supply, demand)[dice.roll(0, 1)]
        side[dice.roll(0, len(side) - 1)] += unit * dice.roll(1, 6)
    return {"type": "transport", "costs": costs, "supply": supply, "demand": demand}


def _assignment(dice: Dice, recipe: Recipe) -> Data:
    return {"type": "assignment", "costs": _costs(dice, recipe)}


def _program(dice: Dice, recipe: Recipe) -> Data:
    m, n, method = recipe.rows, recipe.columns, recipe.method
    whole = method in ("branch-and-bound", "gomory", "gomory-mixed")
    matrix = [
        [max(entry, 0) for entry in row]
        for row in dice.grid(m, n, *((1, 5) if whole or n == 2 else (0, 4) if m * n < 13 else (-1, 3)))
    ]
    rhs, objective = dice.stamped(dice.row(m, 6, 30), 6), dice.row(n, 1, 9)
    relations = [">=" if method == "dual-simplex" else "<="] * m
    if method in ("two-phase", "big-m") or "artificials" in recipe.features or (method == "graphical" and m > 2):
        relations = [("<=", ">=", "=")[dice.roll(0, 1 if whole or method == "graphical" else 2)] for _ in range(m)]
        relations[dice.roll(0, m - 1)] = ">="
    if "alternative" in recipe.features:
        times = dice.roll(1, 3)
        objective = [
            times * entry or other for entry, other in zip(matrix[dice.roll(0, m - 1)], objective, strict=True)
        ]
    elif "degenerate" in recipe.features and method != "dual-simplex":
        objective = dice.stamped(objective, 1)
        column, amount = dice.roll(0, n - 1), dice.roll(3, 8)
        for i in (first := dice.roll(0, m - 1), (first + dice.roll(1, m - 1)) % m):
            rhs[i] = matrix[i][column] * amount or rhs[i]
    least = method == "dual-simplex" or (method in ("two-phase", "big-m") and dice.roll(0, 1))
    rows = [
        {"coefficients": a, "relation": relation, "rhs": b}
        for a, relation, b in zip(matrix, relations, rhs, strict=True)
    ]
    data: Data = {"type": "lp", "sense": "min" if least else "max", "objective": objective, "constraints": rows}
    return (
        data | {"variables": [{"integer": method != "gomory-mixed" or j < (n + 1) // 2} for j in range(n)]}
        if whole
        else data
    )


def _generalized(dice: Dice, recipe: Recipe) -> Data:
    m, n = recipe.rows, recipe.columns
    demand = [10 * amount for amount in dice.row(n, 1, 6)]
    supply = [10 * amount for amount in dice.row(m, max(1, sum(demand) // (10 * m)), sum(demand) // (3 * m))]
    return {
        "type": "generalized",
        "costs": _costs(dice, recipe),
        "usage": dice.grid(m, n, 1, 4),
        "supply": supply,
        "demand": demand,
    }


def _allocation(dice: Dice, recipe: Recipe) -> Data:
    count = recipe.rows
    slopes, lows, widths = dice.stamped(dice.row(count, 1, 20), 1), dice.row(count, 0, 5), dice.row(count, 2, 8)
    items = [
        {"cost": f"{('', '2')[dice.roll(0, 1)]}x^2 + {b}x".replace(" 1x", " x"), "lower": low, "upper": low + width}
        for b, low, width in zip(slopes, lows, widths, strict=True)
    ]
    return {"type": "allocation", "total": sum(lows) + dice.roll(1, sum(widths) - 1), "items": items}


def _stochastic(dice: Dice, recipe: Recipe) -> Data:
    count, n = recipe.rows, recipe.columns
    cost, needs = dice.row(n, 2, 6), dice.stamped(dice.row(count, 4, 18), 4)
    chances = ["1/2", "1/2"] if count == 2 else ["1/2", "1/4", "1/4"]
    scenarios = [
        {"probability": p, "constraints": [{"coefficients": dice.row(n, 1, 3), "relation": ">=", "rhs": need}]}
        for p, need in zip(chances, needs, strict=True)
    ]
    prices = {"increase": [c + 2 * dice.roll(1, 4) for c in cost], "decrease": [-dice.roll(0, c - 1) for c in cost]}
    return {"type": "stochastic", "cost": cost, **prices, "scenarios": scenarios}


_MAKERS: dict[str, Callable[[Dice, Recipe], Data]] = {
    "transport": _transport,
    "assignment": _assignment,
    "lp": _program,
    "generalized": _generalized,
    "allocation": _allocation,
    "stochastic": _stochastic,
}


def make(dice: Dice, recipe: Recipe) -> Data:
    return _MAKERS[METHODS[recipe.method].type](dice, recipe) | ({"sense": "max"} if recipe.profits else {})
