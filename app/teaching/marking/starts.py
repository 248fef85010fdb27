"""The starting plan that a rule allows and that comes nearest to a student's."""

from collections.abc import Callable, Iterator, Sequence
from itertools import product

from solvers.methods import Options
from solvers.steps import Cell, Decision, Line
from solvers.tables.table import Shipments, Table
from solvers.transport.filling import Field, Filling
from solvers.transport.starts import cheapest
from solvers.transport.vogel import Penalties, vogel

_MOST_STATES = 600

Rule = Callable[[Field, Options, Sequence[Field]], Sequence[Cell]]
"""The cells that may be filled next, given the fields of the rounds so far."""


def _northwest(field: Field, options: Options, earlier: Sequence[Field]) -> Sequence[Cell]:
    return [Cell(field.rows[0], field.columns[0])]


def _least_cost(field: Field, options: Options, earlier: Sequence[Field]) -> Sequence[Cell]:
    return cheapest(field)


def _vogel(field: Field, options: Options, earlier: Sequence[Field]) -> Sequence[Cell]:
    decision = next(vogel(field, options))
    assert isinstance(decision, Decision)
    return [cell for line in decision.options for cell in field.cheapest_in(line)]


def _stale(field: Field, options: Options, earlier: Sequence[Field]) -> Sequence[Cell]:
    """Vogel's method with the penalties of the first round kept to the end."""
    moves = vogel(earlier[0] if earlier else field, options)
    decision = next(moves)
    assert isinstance(decision, Decision)
    first = moves.send(decision.preferred[0])
    assert isinstance(first, Penalties)
    kept = {Line("row", i): first.rows.get(i, 0) for i in field.rows}
    kept |= {Line("column", j): first.columns.get(j, 0) for j in field.columns}
    return [cell for line, size in kept.items() if size == max(kept.values()) for cell in field.cheapest_in(line)]


RULES: dict[str, Rule] = {"northwest": _northwest, "least-cost": _least_cost, "vogel": _vogel, "stale": _stale}


def nearest_start(
    table: Table, rule: str, holds: Callable[[Cell, int], bool], filled: set[Cell]
) -> tuple[int, Shipments]:
    """How many positive cells differ, and the plan in the order of its filling. Every convention is allowed.

    `holds` says whether the student's cell has this amount, and `filled` are the student's positive cells.
    """

    def distance(plan: Shipments) -> int:
        return sum(not holds(cell, amount) for cell, amount in plan.items()) + len(filled - plan.keys())

    penalties = ("two-smallest", "next-distinct")[: 1 + (rule in ("vogel", "stale"))]
    lasts = (False, True)[: 1 + (table.shape != table.problem.shape)]
    best: tuple[int, Shipments] | None = None
    for penalty, last, degeneracy in product(penalties, lasts, ("strike-one", "epsilon")):
        options = {"penalty": penalty, "dummy_last": last, "degeneracy": degeneracy, "ties": "first"}
        for plan in _plans(table, RULES[rule], options, holds):
            if best is None or distance(plan) < best[0]:
                best = distance(plan), plan
            if not best[0]:
                return best
    assert best
    return best


def _plans(table: Table, rule: Rule, options: Options, holds: Callable[[Cell, int], bool]) -> Iterator[Shipments]:
    """Depth first, the student's own cells before the others. In a tie either line may be crossed out."""
    waiting: list[tuple[Filling, list[Field]]] = [(Filling.empty(table), [])]
    seen: set[object] = set()
    while waiting and len(seen) < _MOST_STATES:
        filling, earlier = waiting.pop()
        positive = {cell: amount for cell, amount in filling.shipments.items() if amount}
        if (key := (tuple(filling.rows), tuple(filling.columns), frozenset(positive.items()))) in seen:
            continue
        seen.add(key)
        if not filling.rows or not filling.columns:
            yield positive
            continue
        field = Field.of(table, filling, options)
        for cell in sorted(
            set(rule(field, options, earlier)), key=lambda cell: (holds(cell, filling.room(cell)), cell)
        ):
            struck = filling.lines_to_strike(cell, "epsilon")
            ways = [struck] if options["degeneracy"] == "epsilon" else [[line] for line in struck]
            waiting += [(filling.filled(cell, lines), [*earlier, field]) for lines in ways]
