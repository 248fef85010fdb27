"""The JSON API."""

from collections.abc import Mapping
from typing import Any

from flask import Blueprint, request

from app import checking, language, replies
from app.reading.decoding import ENCODINGS
from app.reading.files import read_file
from app.reading.json_text import parse_json
from app.tasks import Task
from solvers.errors import InputError
from solvers.fields import check_fields, read_field, read_word
from solvers.registry import PROBLEMS, read_problem

blueprint = Blueprint("api", __name__)


@blueprint.get("/healthz")
def health() -> dict[str, str]:
    return {"status": "ok"}


@blueprint.get("/api/v1/methods")
def methods() -> dict[str, Any]:
    return replies.methods()


def _body(required: list[str], optional: list[str]) -> Mapping[str, Any]:
    """The request's JSON. Its `lang` is spoken from here on."""
    given = parse_json(request.get_data())
    if isinstance(given, dict) and "type" in given and "problem" in required:
        raise InputError("bare-problem")
    body = check_fields(given, required, optional, {})
    spoken = read_field(body, "lang", lambda given: read_word(given, language.LANGUAGES), language.current.get())
    language.current.set(spoken)
    return body


@blueprint.post("/api/v1/solve")
def solve() -> dict[str, Any]:
    body = _body(["problem"], ["method", "options", "choices", "lang", "steps", "inside"])
    task = Task.of(read_problem(body["problem"]), body.get("method"), body.get("options"), body.get("choices"))
    return replies.solution(task, True if body.get("steps") is None else body["steps"], inside=body.get("inside"))


@blueprint.post("/api/v1/read")
def read() -> dict[str, Any]:
    query = {name: value for name, value in request.args.items() if value}
    kind = read_field(query, "type", lambda given: read_word(given, PROBLEMS), None)
    encoding = read_field(query, "encoding", lambda given: read_word(given.lower(), ENCODINGS), None)
    reading = read_file(request.get_data(), kind, query.get("name", ""), encoding, query.get("reading"))
    return {"problem": reading.problem.to_json(), "notes": reading.notes}


@blueprint.post("/api/v1/check")
def check() -> dict[str, Any]:
    body = _body(["problem"], checking.FIELDS)
    return checking.check(read_problem(body["problem"]), body)
