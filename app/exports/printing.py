"""Boards brought down to what print needs: runs of text, and cells with their shapes."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from app.boards.formulas import Formula, Sign, Symbol, term
from app.boards.marks import LOOKS, Mark
from app.boards.model import Board, Margin, System, Table
from app.boards.text import Text, as_text, joined, say
from app.exports.grid import Grid, Stroke, line_sign
from app.exports.numerals import Glyph, Numerals, Raised, Stacked
from solvers.numbers import Number

_SHAPES = {"[{}]": "box", "({})": "circle", "{}‾": "overline", "_{}_": "underline", "{}..": "dots"}
_PLAIN_LINES = ("artificial", "released", "tick", "line", "concerned", "overspent", "frozen", "partner")


class Run(NamedTuple):
    """`kind` is `text`, `sign`, `name` (in italics), `sub`, `sup`, or `fraction` with its denominator `below`."""

    kind: str
    text: str
    below: str = ""


def runs(text: Text, numerals: Numerals) -> list[Run]:
    return [
        run
        for piece in text.pieces
        for run in ([Run("text", piece)] if isinstance(piece, str) else _runs(list(numerals.glyphs(piece))))
    ]


def _runs(glyphs: Sequence[Glyph]) -> Iterator[Run]:
    for glyph in glyphs:
        if isinstance(glyph, Sign):
            yield Run(
                "sign", f"\xa0{glyph.text} " if glyph.infix else f"{glyph.text} " if glyph.text in ",;" else glyph.text
            )
        elif isinstance(glyph, Symbol):
            yield Run("name" if len(glyph.name) == 1 and glyph.name not in "ΣΔ" else "text", glyph.name)
            yield from [Run("sign", glyph.primes)] * bool(glyph.primes) + [Run("sub", glyph.subscript)] * bool(
                glyph.subscript
            )
        elif isinstance(glyph, Raised):
            yield Run(
                "sup",
                "".join(f"{run.text}/{run.below}" if run.below else run.text.strip() for run in _runs(glyph.glyphs)),
            )
        else:
            yield Run("fraction", *glyph) if isinstance(glyph, Stacked) else Run("sign", glyph)


@dataclass
class Box:
    """A cell in print. Labels and margins are boxes too, but not `ruled`."""

    value: Text = Text()
    ruled: bool = False
    signs: str = ""
    """After the value; in a label, before it."""
    apart: str = ""
    shapes: set[str] = field(default_factory=set)
    fill: str = ""
    corners: tuple[Text, Text] = (Text(), Text())
    strokes: Sequence[Stroke] = ()
    heavy: str = ""
    """`top`, `left` or both, where a heavier rule sets the cell off."""


def _text(value: Number | Text | None) -> Text:
    return Text() if value is None else as_text(value)


def marked(value: Text, looks: Sequence[str]) -> Box:
    box = Box(value, ruled=True)
    for look in looks:
        found = LOOKS[look]
        box.signs += found.sign * (not found.apart)
        box.apart += found.sign * found.apart
        shape = "dashed" if look == "option" else "circle" if look in ("chain", "cycle") else _SHAPES.get(found.typed)
        box.shapes |= {shape} if shape else set()
        box.fill = "tint" if look in ("changed", "assigned") else "shade" if look == "admissible" else box.fill
    return box


def boxes(table: Table) -> list[list[Box]]:
    """The whole table as one rectangle, with its labels and margins."""
    grid = Grid(table)
    above, right, below = (
        [margin for margin in side if margin.title] for side in (table.above, table.right, table.below)
    )

    def label(text: Text, number: int, marks: Sequence[Mark]) -> Box:
        shown = table.number_of(text, number - 1)
        return Box(joined([f"{shown}." if shown else None, text]), signs=" ".join(filter(None, map(line_sign, marks))))

    def beside(margin: Margin, at: int) -> Box:
        return Box(_text(margin.values[at]), fill="tint" * (at in margin.changed))

    def across(margin: Margin) -> list[Box]:
        return [Box(margin.title), *(beside(margin, j) for j in range(len(table.columns))), *(Box() for _ in right)]

    head = [
        Box(table.corner),
        *(label(text, j + 1, grid.columns[j]) for j, text in enumerate(table.columns)),
        *(Box(margin.title) for margin in right),
    ]
    body = [
        [
            label(text, i + 1, grid.rows[i]),
            *(_cell(table, grid, i, j) for j in range(len(table.columns))),
            *(beside(margin, i) for margin in right),
        ]
        for i, text in enumerate(table.rows)
    ]
    return [*map(across, above), head, *body, *map(across, below)]


def _cell(table: Table, grid: Grid, i: int, j: int) -> Box:
    value = table.cells[i][j]
    if table.shape == "equations" and table.columns[j] and value is not None and not isinstance(value, Text):
        value = joined([term(value, None, first=False), table.columns[j]])
    box = marked(_text(value), grid.cells[i, j])
    lines = [mark.look for mark in (*grid.rows[i], *grid.columns[j])]
    box.fill = box.fill or "shade" * any(look not in _PLAIN_LINES for look in lines)
    covering = [
        sides
        for marks, sides in ((grid.rows[i], ("west", "east")), (grid.columns[j], ("north", "south")))
        if any(mark.look == "line" for mark in marks)
    ]
    box.strokes = [*grid.strokes[i, j], *(Stroke(side) for sides in covering for side in sides)]
    left, right = (_text(corner.values[i][j]) if corner else Text() for corner in (table.top_left, table.top_right))
    box.corners, box.heavy = (
        (left, right),
        " ".join(["top"] * (i in table.row_rules) + ["left"] * (j in table.column_rules)),
    )
    return box


def _sample(look: str) -> Box | None:
    """How the legend shows a mark; None for a part of a figure."""
    found = LOOKS[look]
    if found.drawn:
        return None
    if found.path or look == "line":
        return Box(ruled=True, strokes=[Stroke("west"), Stroke("east")])
    if found.corner:
        five = as_text("5")
        return Box(ruled=True, corners=(five, Text()) if found.corner == "left" else (Text(), five))
    return (
        Box(ruled=True, signs=found.sign, fill="shade" * (look not in _PLAIN_LINES))
        if found.line
        else marked(as_text(found.sample), [look])
    )


def meaning(look: str) -> Text:
    return say(LOOKS[look].meaning)


def legend(looks: Sequence[str]) -> list[tuple[Box, Text]]:
    return [(box, meaning(look)) for look in looks if (box := _sample(look))]


def system_lines(system: System) -> list[Text]:
    lines = [
        joined(
            [Formula(tuple(token for part in (*terms, tail) if part for token in part.tokens)), note], "\xa0\xa0\xa0"
        )
        for terms, tail, note, _ in system.statements
    ]
    return list(filter(None, [system.objective, *lines, system.conditions]))


def ledger_lines(board: Board) -> list[Text]:
    return [joined([title, joined(entries, "; ")], ": ") for title, entries in board.ledgers]
