"""The editor's grid for a transport or assignment problem, exactly as it was typed."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from solvers import fields, limits
from solvers.errors import InputError, TooLarge, Where
from solvers.problems import Problem, TableProblem, Transport
from solvers.registry import read_problem


@dataclass
class TableForm:
    """`sheet` is the whole grid: labels in row 0 and column 0, costs, then demands in the last row and supplies in the
    last column. An assignment leaves those two margins empty. The input for `sheet[i][j]` is named `cell-i-j`."""

    type: str
    sheet: list[list[str]]
    title: str = ""
    sense: str = "min"

    @classmethod
    def blank(cls, kind: str, shape: tuple[int, int] | None = None) -> "TableForm":
        rows, columns = shape or ((3, 4) if kind == Transport.type else (4, 4))
        return cls(kind, [[""] * (columns + 2) for _ in range(rows + 2)])

    @classmethod
    def from_fields(cls, kind: str, form: Mapping[str, str]) -> "TableForm":
        rows, columns = read_shape(form.get("shape-rows", ""), form.get("shape-columns", ""))
        sheet = [[form.get(f"cell-{i}-{j}", "") for j in range(columns + 2)] for i in range(rows + 2)]
        return cls(kind, sheet, form.get("title", ""), form.get("sense", "min"))

    @classmethod
    def from_problem(cls, problem: Problem) -> "TableForm":
        assert isinstance(problem, TableProblem)
        (rows, columns), data = problem.shape, problem.to_json()
        labels, supply = data.get("rows", [""] * rows), data.get("supply", [""] * rows)
        sheet = [
            ["", *data.get("columns", [""] * columns), ""],
            *([labels[i], *(typed(cost) for cost in problem.costs[i]), supply[i]] for i in range(rows)),
            ["", *data.get("demand", [""] * columns), ""],
        ]
        return cls(problem.type, sheet, problem.title, problem.sense)

    @property
    def has_amounts(self) -> bool:
        return self.type == Transport.type

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.sheet) - 2, len(self.sheet[0]) - 2

    def resize(self, rows: int, columns: int) -> None:
        if max(rows, columns) > limits.LINES:
            raise TooLarge("large-table", rows=rows, columns=columns, limit=limits.LINES)
        *body, last = [[*(line[:-1] + [""] * columns)[: columns + 1], line[-1]] for line in self.sheet]
        body += [[""] * (columns + 2) for _ in range(rows)]
        self.sheet = [*body[: rows + 1], last]

    def act(self, action: str, form: Mapping[str, str]) -> None:
        """Carry out a button of the editor that changes the grid."""
        (rows, columns), (verb, _, place) = self.shape, action.partition(" ")
        if verb == "add-row":
            self.resize(rows + 1, columns)
        elif verb == "add-column":
            self.resize(rows, columns + 1)
        elif verb == "remove-row" and rows > 1:
            self.sheet = [line for i, line in enumerate(self.sheet) if str(i) != place or not 0 < i <= rows]
        elif verb == "remove-column" and columns > 1:
            kept = [j for j in range(columns + 2) if str(j) != place or not 0 < j <= columns]
            self.sheet = [[line[j] for j in kept] for line in self.sheet]
        elif verb == "resize":
            self.resize(*read_shape(form.get("new-rows", ""), form.get("new-columns", "")))

    def faults(self) -> dict[str, InputError]:
        """Every input that cannot be read, by name."""
        found = {}
        for name, where, read, text in self._inputs():
            try:
                read(text)
            except InputError as error:
                found[name] = error.at(where)
        return found

    def problem(self) -> Problem:
        head, *body, foot = self.sheet
        data = {"type": self.type, "title": self.title, "sense": self.sense, "costs": [line[1:-1] for line in body]}
        data |= {"rows": [line[0] for line in body], "columns": head[1:-1]}
        if self.has_amounts:
            data |= {"supply": [line[-1] for line in body], "demand": foot[1:-1]}
        return read_problem(data)

    def _inputs(self) -> Iterator[tuple[str, Where, Callable[[str], Any], str]]:
        rows, columns = self.shape
        yield "title", {"field": "title"}, fields.read_label, self.title
        for i, line in enumerate(self.sheet):
            for j, text in enumerate(line):
                name, in_rows, in_columns = f"cell-{i}-{j}", 0 < i <= rows, 0 < j <= columns
                if in_rows and in_columns:
                    yield name, {"field": "costs", "row": i, "column": j}, fields.read_cost, text
                elif in_rows and not j:
                    yield name, {"field": "rows", "row": i}, fields.read_label, text
                elif in_columns and not i:
                    yield name, {"field": "columns", "column": j}, fields.read_label, text
                elif in_rows and self.has_amounts:
                    yield name, {"field": "supply", "row": i}, fields.read_amount, text
                elif in_columns and self.has_amounts:
                    yield name, {"field": "demand", "column": j}, fields.read_amount, text


def typed(cost: object) -> str:
    return "M" if cost is None else str(cost)


def read_shape(rows: str, columns: str) -> tuple[int, int]:
    allowed = {str(count): count for count in range(1, limits.LINES + 1)}
    if rows.strip() not in allowed or columns.strip() not in allowed:
        raise InputError("bad-size", limit=limits.LINES)
    return allowed[rows.strip()], allowed[columns.strip()]
