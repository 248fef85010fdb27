"""Problems into files that read back the same."""

import json
from collections.abc import Callable
from typing import Any, NamedTuple

from app.saving import cplex, mps, tables
from solvers.fields import read_at, read_word
from solvers.problems import Assignment, Problem, Transport
from solvers.programs import LinearProgram


class Format(NamedTuple):
    title: str
    mimetype: str
    write: Callable[[Any], bytes]


def _json(problem: Problem) -> bytes:
    """A field to a line, and a row of a matrix to a line."""

    def value(given: Any) -> str:
        if isinstance(given, list) and given and isinstance(given[0], list | dict):
            return "[\n" + ",\n".join(f"    {json.dumps(row, ensure_ascii=False)}" for row in given) + "\n  ]"
        return json.dumps(given, ensure_ascii=False)

    return (
        "{\n" + ",\n".join(f'  "{name}": {value(given)}' for name, given in problem.to_json().items()) + "\n}\n"
    ).encode()


_JSON = {"json": Format("JSON", "application/json", _json)}
_TABLES = {
    "csv": Format("CSV", "text/csv", tables.write_csv),
    "xlsx": Format("Excel", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet", tables.write_xlsx),
}
_PROGRAMS = {"lp": Format("CPLEX LP", "text/plain", cplex.write), "mps": Format("MPS", "text/plain", mps.write)}


def formats_for(kind: str) -> dict[str, Format]:
    """By the ending of a file's name."""
    return _JSON | {Transport.type: _TABLES, Assignment.type: _TABLES, LinearProgram.type: _PROGRAMS}.get(kind, {})


def find_format(problem: Problem, ending: object) -> Format:
    formats = formats_for(problem.type)
    return formats[read_at({"field": "format"}, lambda given: read_word(given, formats), ending)]
