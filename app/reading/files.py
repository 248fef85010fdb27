"""Problem files."""

from app.reading.json_text import parse_json
from solvers.errors import InputError, TooLarge
from solvers.problems import Problem
from solvers.registry import read_problem

LARGEST_FILE = 1024 * 1024


def read_file(content: bytes, kind: str | None = None) -> Problem:
    """The problem in a JSON file. `kind` is its type, if the file names none."""
    if len(content) > LARGEST_FILE:
        raise TooLarge("large-body")
    data = parse_json(content)
    problem = read_problem({"type": kind} | data if kind and isinstance(data, dict) else data)
    if kind not in (None, problem.type):
        raise InputError("other-file-type", found=problem.type, expected=kind)
    return problem
