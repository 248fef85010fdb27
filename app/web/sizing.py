"""How much room tables want, as class names. The Content-Security-Policy allows no inline styles."""

from collections.abc import Sequence
from math import ceil

from app.boards.model import Table
from app.exports.plain import plain

_CELL_EMS = {4: 3.2, 6: 4.0, 8: 5.0, 10: 6.0}
"""The width of a cell by the characters that it must hold. tables.css has the same figures."""
_SPANS = range(16, 65, 2)


def characters(table: Table) -> int:
    return min((count for count in _CELL_EMS if count >= table.width), default=max(_CELL_EMS))


def _ems(table: Table) -> float:
    labels = 2.2 + min(7, 0.45 * max(len(plain(label)) for label in table.rows))
    cell = _CELL_EMS[characters(table)]
    columns = sum(max(cell, 0.4 + 0.38 * max(map(len, plain(label).split()))) for label in table.columns)
    return labels + 0.6 * bool(table.below) + columns + (cell - 0.3) * len(table.right)


def _span(ems: float) -> int:
    return min(max(ceil(ems / _SPANS.step) * _SPANS.step, _SPANS[0]), _SPANS[-1])


def classes(tables: Sequence[Table]) -> str:
    """The width in ems of the first two tables side by side, and of the widest alone; and the rows of the tallest."""
    widths = [_ems(table) for table in tables]
    rows = max(len(table.rows) + 0.6 * len(table.below) for table in tables)
    return f"both-{_span(sum(widths[:2]) + 2)} one-{_span(max(widths))} rows-{min(max(ceil(rows), 4), 10)}"
