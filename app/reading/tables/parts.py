"""A table once its parts are known, and the problem that it states."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from app.language import gettext
from app.reading.numerals import Style, typed
from app.reading.readings import Reading
from app.reading.tables.cells import Grid, Row
from solvers import limits
from solvers.errors import InputError
from solvers.numbers import tidy
from solvers.problems import Assignment, Transport
from solvers.registry import read_problem

TYPES = (Transport.type, Assignment.type)

_MAXIMISE = re.compile(r"maximi[sz]\w*|максимиз\w*|на максимум|(→|->) ?max|(^|; )max$", re.IGNORECASE)


@dataclass
class Parts:
    """The fewer its `doubt`s, the likelier this reading is among its rivals."""

    costs: Grid
    supply: Row | None = None
    demand: Row | None = None
    rows: Sequence[str] = ()
    columns: Sequence[str] = ()
    title: str = ""
    corner: str = ""
    sense: str | None = None
    notes: list[str] = field(default_factory=list)
    doubt: int = 0

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.costs), len(self.costs[0])

    def reading(self, style: Style) -> Reading:
        rows, columns = self.shape
        for row in self.costs:
            if len(row) != columns:
                raise InputError("ragged", {"line": row[0].line}, found=len(row), expected=columns)
        maximise = next(
            (match[0].lstrip("; ") for text in (self.title, self.corner) if (match := _MAXIMISE.search(text))), None
        )
        data: dict[str, Any] = {
            "type": Assignment.type if self.supply is None else Transport.type,
            "sense": self.sense or ("max" if maximise else "min"),
            "title": self.title[: limits.LABEL_LENGTH],
            "costs": [[cell.cost(style) for cell in row] for row in self.costs],
            "rows": list(self.rows) or None,
            "columns": list(self.columns) or None,
        }
        size = gettext("This is read as an assignment problem of {rows}×{columns}.")
        notes = [*self.notes, *style.notes]
        if self.supply is not None and self.demand is not None:
            size = gettext("This is read as a transport problem of {rows}×{columns}.")
            data["supply"], data["demand"] = (
                [cell.amount(style) for cell in side] for side in (self.supply, self.demand)
            )
            if sum(data["supply"]) != sum(data["demand"]):
                totals = {side: typed(tidy(sum(data[side]))) for side in ("supply", "demand")}
                notes.append(gettext("The supplies add up to {supply}, but the demands to {demand}.").format(**totals))
        if signs := dict.fromkeys(cell.text for row in self.costs for cell in row if cell.forbidden):
            notes.append(gettext("Cells that hold “{found}” are forbidden.").format(found=", ".join(signs)))
        if not self.sense and maximise:
            notes.append(gettext("The total is maximised, because the heading says “{found}”.").format(found=maximise))
        elif not self.sense:
            notes.append(gettext("The numbers are taken as costs, to be minimised. If they are profits, change that."))
        return Reading(read_problem(data), (size.format(rows=rows, columns=columns), *notes))


def balanced(supply: Row, demand: Row, style: Style) -> bool:
    return sum(cell.amount(style) for cell in supply) == sum(cell.amount(style) for cell in demand)
