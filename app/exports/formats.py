"""The formats of documents, and how much of one each can make quickly."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from app.exports import latex, offline, pdf, word
from app.exports.document import Document, Page
from app.exports.pens import flat_shapes

_PAGE_WEIGHT = 20


class Format(NamedTuple):
    title: str
    ending: str
    mimetype: str
    write: Callable[[Document], bytes]
    most_weight: int

    def taken(self, pages: Iterable[Page]) -> tuple[list[Page], bool]:
        """As many of the pages as can be set in a few seconds and 300 MB, and whether that is all of them."""
        found, total = list[Page](), 0
        for page in pages:
            if (total := total + weight(page)) > self.most_weight:
                return found, False
            found.append(page)
        return found, True


def weight(page: Page) -> int:
    """What it costs to set, counted in cells."""
    board = page.board
    cells = sum(
        (len(table.rows) + 1 + len(table.below)) * (len(table.columns) + 1 + len(table.right))
        + len(table.rows) * len(table.columns) * (bool(table.top_left) + bool(table.top_right))
        for table in board.tables
    )
    terms = sum(2 * len(line.terms) + 4 for system in board.systems for line in system.statements)
    shapes = sum(1 for figure in page.figures for _ in flat_shapes(figure))
    lines = len(board.working) + sum(len(entries) for _, entries in board.ledgers)
    return _PAGE_WEIGHT + cells + terms + shapes + 5 * lines


FORMATS = {
    "pdf": Format("PDF", "pdf", "application/pdf", pdf.write, 26_000),
    "docx": Format(
        "Word", "docx", "application/vnd.openxmlformats-officedocument.wordprocessingml.document", word.write, 26_000
    ),
    "latex": Format("LaTeX", "tex", "application/x-tex", latex.write, 60_000),
    "html": Format("HTML", "html", "text/html", offline.write, 60_000),
}
