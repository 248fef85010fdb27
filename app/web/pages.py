"""The home page, the methods' pages and the examples."""

from dataclasses import replace

from flask import Blueprint, abort, redirect, render_template, request
from werkzeug import Response

from app.boards import Scene, present
from app.boards.figures import Figure
from app.boards.model import Table
from app.catalogue import EXAMPLES, FAMILIES, GUIDES
from app.catalogue.entries import Kind
from app.exports.document import richness
from app.exports.grid import looks_on
from app.web.templating import task_address

blueprint = Blueprint("pages", __name__)


@blueprint.get("/")
def home() -> str:
    kinds = [
        {"kind": family.KIND, "picture": _picture(family.KIND), "guides": family.GUIDES, "examples": family.EXAMPLES}
        for family in FAMILIES
    ]
    return render_template("home.html", kinds=kinds)


def _picture(kind: Kind) -> Table | Figure:
    example, step_kind = kind.picture
    trace = EXAMPLES[example].task().solve()
    index = max(index for index, step in enumerate(trace.steps) if step.kind == step_kind)
    board = present(Scene(trace, index))
    return board.figure() if board.figure else replace(board.tables[0], right=(), below=(), top_left=None)


@blueprint.get("/methods/<name>")
def method(name: str) -> str:
    guide = GUIDES.get(name) or abort(404)
    family = next(family for family in FAMILIES if guide in family.GUIDES)
    task = EXAMPLES[guide.example].task(name)
    trace = task.solve()
    boards = [present(Scene(trace, index)) for index in range(len(trace.steps))]
    shown = max(range(len(boards)), key=lambda index: richness(boards[index]))
    return render_template(
        "method.html",
        guide=guide,
        kind=family.KIND,
        related=family.GUIDES,
        legend=looks_on(
            (table for board in boards for table in board.tables),
            drawing() if (drawing := boards[shown].figure) else None,
        ),
        task=task,
        board=boards[shown],
        step=shown + 1,
    )


@blueprint.get("/examples/<name>")
def example(name: str) -> Response:
    page = "practice" if request.args.get("page") == "practice" else "solution"
    return redirect(task_address((EXAMPLES.get(name) or abort(404)).task(), page))
