"""One table as text that a spreadsheet takes as cells."""

from dataclasses import replace
from fractions import Fraction

from app import language
from app.boards.formulas import Formula
from app.boards.model import Table
from app.boards.text import Text
from app.exports.plain import plain
from app.exports.printing import boxes


def tab_separated(table: Table) -> str:
    return "".join("\t".join(_cell(box.value) for box in row) + "\n" for row in boxes(replace(table, numbered=False)))


def _cell(value: Text) -> str:
    """A fraction is a formula, lest it become a date; a text is never one."""
    match value.pieces:
        case [Formula(tokens=[int() | Fraction() as number])]:
            text = str(number)
            return f"={text}" if "/" in text else text.replace(".", ",") if language.current.get() == "ru" else text
    text = plain(value)
    return "'" * text.startswith(("=", "+", "-", "@", '"')) + text
