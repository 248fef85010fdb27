"""Files that the pages hand out."""

import re
from io import BytesIO

from flask import Blueprint, Response, request, send_file

from app import catalogue, links, saving
from solvers.problems import Problem

blueprint = Blueprint("downloads", __name__)


@blueprint.get("/save/<version>/<packed>")
def save(version: str, packed: str) -> Response:
    return problem_file(links.unpack(version, packed), request.args.get("format", "json"))


def problem_file(problem: Problem, ending: str) -> Response:
    found = saving.find_format(problem, ending)
    return attachment(found.write(problem), found.mimetype, catalogue.problem_title(problem), ending)


def attachment(content: bytes, mimetype: str, title: str, ending: str) -> Response:
    name = "-".join(re.findall(r"\w+", title))[:60] or "tableaux"
    response = send_file(BytesIO(content), mimetype, as_attachment=True, download_name=f"{name}.{ending}")
    response.direct_passthrough = False
    return response
