"""A formula with its first two derivatives, by the chain rule: at a point, or enclosed over many intervals at once."""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from solvers.allocation.expressions import Node
from solvers.allocation.polynomials import polynomial


class Arithmetic(NamedTuple):
    """Operations that give NaN or an infinity where there is no number. Addition is `+`, and 0 times anything is 0."""

    constant: Callable[[float], Any]
    times: Callable[[Any, Any], Any]
    power: Callable[[Any, float], Any]
    exp: Callable[[Any], Any]
    log: Callable[[Any], Any]


Jet = tuple[Any, Any, Any]


def _power(base: float, exponent: float) -> float:
    try:
        return math.pow(base, exponent)
    except OverflowError:
        return math.inf
    except ValueError:
        return math.inf if base == 0 else math.nan


def _times(a: float, b: float) -> float:
    return 0.0 if (a == 0 and math.isinf(b)) or (b == 0 and math.isinf(a)) else a * b


POINTS = Arithmetic(
    float,
    _times,
    _power,
    lambda a: math.inf if a > 709 else math.exp(a),
    lambda a: math.log(a) if a > 0 else math.nan,
)


def _span_times(a: Any, b: Any) -> Any:
    products = np.where((a[:, None] == 0) | (b == 0), 0, a[:, None] * b).reshape(4, -1)
    return np.array([products.min(axis=0), products.max(axis=0)])


def _span_power(base: Any, exponent: float) -> Any:
    ends, holds_zero = base**exponent, (base[0] <= 0) & (base[1] >= 0)
    low, high = ends.min(axis=0), ends.max(axis=0)
    if exponent < 0:
        return np.where(holds_zero, np.nan, [low, high])
    return np.array([np.where(holds_zero, np.minimum(low, 0.0**exponent), low), high])


SPANS = Arithmetic(lambda value: np.full((2, 1), value), _span_times, _span_power, np.exp, np.log)
"""On arrays of two rows: the intervals' lower ends, and their upper ends."""


def compiled(node: Node, on: Arithmetic) -> Callable[[Any], Jet]:
    zero, one, minus = on.constant(0), on.constant(1), on.constant(-1)
    times = on.times

    def through(u: Jet, value: Any, slope: Any, bend: Any) -> Jet:
        return value, times(slope, u[1]), times(bend, on.power(u[1], 2)) + times(slope, u[2])

    def power(u: Jet, p: float) -> Jet:
        slope = times(on.constant(p), on.power(u[0], p - 1)) if p else zero
        bend = times(on.constant(p * (p - 1)), on.power(u[0], p - 2)) if p * (p - 1) else zero
        return through(u, on.power(u[0], p), slope, bend)

    def exp(u: Jet) -> Jet:
        value = on.exp(u[0])
        return through(u, value, value, value)

    def log(u: Jet) -> Jet:
        return through(u, on.log(u[0]), on.power(u[0], -1), times(minus, on.power(u[0], -2)))

    def negative(u: Jet) -> Jet:
        return times(minus, u[0]), times(minus, u[1]), times(minus, u[2])

    def add(u: Jet, v: Jet) -> Jet:
        return u[0] + v[0], u[1] + v[1], u[2] + v[2]

    def product(u: Jet, v: Jet) -> Jet:
        cross = times(u[1], v[1])
        slope = times(u[1], v[0]) + times(u[0], v[1])
        return times(u[0], v[0]), slope, times(u[2], v[0]) + cross + cross + times(u[0], v[2])

    rules: dict[str, Callable[..., Jet]] = {
        "()": lambda u: u,
        "neg": negative,
        "+": add,
        "-": lambda u, v: add(u, negative(v)),
        "*": product,
        "/": lambda u, v: product(u, power(v, -1)),
        "^": lambda u, v: exp(product(v, log(u))),
        "exp": exp,
        "log": log,
        "sqrt": lambda u: power(u, 0.5),
    }

    def build(node: Node) -> Callable[[Any], Jet]:
        if not node.parts:
            fixed = on.constant(math.e if node.kind == "e" else float(node.value)), zero, zero
            return (lambda x: (x, one, zero)) if node.kind == "x" else lambda x: fixed
        parts = [build(part) for part in node.parts]
        if node.kind == "^" and (exponent := polynomial(node.parts[1])) is not None and len(exponent) < 2:
            p = float(sum(exponent))
            return lambda x: power(parts[0](x), p)
        rule = rules[node.kind]
        return lambda x: rule(*[part(x) for part in parts])

    return build(node)
