"""How much of a printed page tables and figures take."""

from collections.abc import Sequence

from app.boards.figures import Figure
from app.boards.text import Text
from app.exports.numerals import Numerals
from app.exports.printing import Box, runs

TEXT_WIDTH, TEXT_HEIGHT = 480, 620
"""In points: A4 less its margins, and a few lines of words."""
POINTS_IN_A_UNIT = 0.52
"""Of a figure."""
_SMALLEST_SCALE = 0.74


def length(box: Box, numerals: Numerals) -> float:
    """About how many digits wide a box must be."""

    def digits(text: Text) -> float:
        return sum(
            max(len(run.text), len(run.below)) * (0.7 if run.kind in ("sub", "sup") else 1)
            for run in runs(text, numerals)
        )

    return max(digits(box.value) + 1.5 * len(box.signs), 0.75 * sum(map(digits, box.corners)))


def column_widths(rows: Sequence[Sequence[Box]], numerals: Numerals) -> list[float]:
    """In points. Ruled columns are all alike, but for a long heading; a label wraps where it is long."""
    lengths = [[length(box, numerals) for box in row] for row in rows]
    ruled = [
        size
        for row, sizes in zip(rows, lengths, strict=True)
        for box, size in zip(row, sizes, strict=True)
        if box.ruled
    ]
    usual = min(
        max(32 if any(any(box.corners) for row in rows for box in row) else 25, 5.3 * max(ruled, default=0) + 10), 48
    )
    return [
        max(
            max(usual, 5.3 * min(size, 44) + 10) if box.ruled else 5.1 * min(size, 16) + 8
            for box, size in zip(column, sizes, strict=True)
        )
        for column, sizes in zip(zip(*rows, strict=True), zip(*lengths, strict=True), strict=True)
    ]


def figure_size(figure: Figure) -> tuple[float, float]:
    """In points, with a border for labels."""
    return POINTS_IN_A_UNIT * figure.width + 20, POINTS_IN_A_UNIT * figure.height + 20


def shelves(widths: Sequence[float]) -> list[range]:
    """Which of a page's tables and figures stand side by side. They may shrink a little for it."""
    found: list[range] = []
    for k in range(len(widths)):
        if found and sum(widths[found[-1].start : k + 1]) * _SMALLEST_SCALE < TEXT_WIDTH:
            found[-1] = range(found[-1].start, k + 1)
        else:
            found.append(range(k, k + 1))
    return found
