"""A document as every format takes it: a title, and boards one after another."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

from app.boards import Scene, present
from app.boards.figures import Figure, Stroke
from app.boards.model import Board
from app.boards.outline import section_name
from app.boards.text import Text, joined, sentences
from app.exports.grid import looks_on
from app.exports.numerals import FRACTIONS, Numerals
from app.exports.pens import flat_shapes
from solvers.trace import Trace

STEPS, ITERATIONS = DETAILS = "steps", "iterations"

_ASIDES = ("sensitivity", "duality", "proof", "estimates")
"""Parts of a solution that one table for each iteration leaves out."""
_REWRITINGS = ("adjusted", "cover-adjusted", "columns-raised")
"""Steps that change the working matrix, without which the next table could not be followed."""
_TESTS = ("estimates", "estimates-updated")
"""The last of these shows that the plan is optimal."""
_LONGEST_SEARCH = 40


class Page(NamedTuple):
    """`lead` opens the board's paragraph, and `heading` stands above it if a part begins here."""

    heading: Text
    lead: Text
    board: Board
    figures: Sequence[Figure]
    """The tree first, and then the plot."""
    legend: Sequence[str]
    """The marks that are new on this page."""


@dataclass(frozen=True)
class Document:
    title: str
    subtitle: Text
    pages: Sequence[Page]
    numerals: Numerals = FRACTIONS
    stepwise: bool = False
    """True if it is one solution, which a format may show a page at a time."""


class Pager:
    """Makes pages, and remembers which marks have been explained."""

    def __init__(self) -> None:
        self.explained: set[str] = set()

    def page(self, board: Board, lead: Text, heading: Text = Text(), whole: bool = True) -> Page:
        """Unless it must be `whole`, a board whose words will do loses its tables."""
        drawn = whole or not board.brief
        board = replace(board, tables=[table for table in board.tables if drawn and not table.placeholder])
        plot = board.figure() if board.figure and drawn else None
        legend = [look for look in looks_on(board.tables, plot) if look not in self.explained]
        self.explained.update(legend)
        return Page(
            heading, lead, board, [*([_trimmed(board.tree())] if board.tree else ()), *filter(None, [plot])], legend
        )


def _trimmed(tree: Figure) -> Figure:
    """On a screen a tree keeps room to grow. In a document it needs none."""
    strokes = (shape for shape in flat_shapes(tree) if isinstance(shape, Stroke))
    lowest = max((y for stroke in strokes for _, y in stroke.spots), default=tree.height)
    return replace(tree, height=min(tree.height, int(lowest) + 16))


def richness(board: Board) -> tuple[int, int]:
    """The fullest tree or worked plot, or the step with the most kinds of mark, shows a method best."""
    if board.tree:
        return 9, len(board.tree().shapes)
    if board.figure and board.working and not any(table.id in ("tableau", "allocation") for table in board.tables):
        return 8, len(board.working)
    marks = [mark for table in board.tables for mark in table.marks if mark.look not in ("changed", "option")]
    return len({mark.look for mark in marks}), len(marks)


def parts(trace: Trace, detail: str) -> list[range]:
    """For each page, the indices of the steps from which it is chosen."""
    if detail == STEPS:
        return [range(index, index + 1) for index in range(len(trace.steps))]
    ends = [*(section.first for section in trace.outline[1:]), len(trace.steps)]
    found = []
    for section, end in zip(trace.outline, ends, strict=True):
        if section.name == "answer" and trace.iterations and trace.steps[section.first - 1].kind in _TESTS:
            found += [range(section.first - 1, section.first), range(section.first, section.first + 1)]
        elif section.name in ("problem", "answer", "limit"):
            found.append(range(section.first, section.first + 1))
        elif section.name == "reduction":
            found += (range(index, index + 1) for index in range(section.first, end))
        elif section.name == "iteration":
            searched = range(section.first, min(end, section.first + _LONGEST_SEARCH))
            rewritings = [index for index in searched if trace.steps[index].kind in _REWRITINGS]
            found += (range(index, index + 1) for index in rewritings)
            found += filter(None, [range(max(rewritings, default=section.first - 1) + 1, searched.stop)])
        elif section.name not in _ASIDES or (
            end == len(trace.steps) and all(each.name != "answer" for each in trace.outline)
        ):
            found.append(range(end - 1, end))
    return found


def solution_pages(trace: Trace, chosen: Sequence[range], pager: Pager, whole: bool = False) -> Iterator[Page]:
    """Steps keep their numbers unless some are left out. A page chosen from several also tells how they began."""
    section, numbered = (
        None,
        all(len(each) == 1 for each in chosen) and all(a.stop == b.start for a, b in pairwise(chosen)),
    )
    for indices in chosen:
        scenes = [Scene(trace, index) for index in reversed(indices)]
        board, scene = max(
            ((present(scene), scene) for scene in scenes),
            key=lambda pair: richness(pair[0]) if len(scenes) > 1 else (0, 0),
        )
        heading, section = section_name(scene.section) if scene.section != section else Text(), scene.section
        if scene.index != indices.start == scene.section.first:
            board = replace(board, text=sentences(present(scenes[-1]).text, board.text))
        lead = joined([f"{scene.index + 1}. " if numbered else None, board.title, "."], "")
        yield pager.page(board, lead, heading, whole or len(scenes) > 1)
