"""The solution: one step to a page, or all of them on one."""

import re
from dataclasses import dataclass
from typing import Any
from urllib.parse import urlencode

from flask import Blueprint, redirect, render_template, request
from flask.typing import ResponseReturnValue

from app import catalogue, links, refusals
from app.boards import Scene, headline, present
from app.boards.model import Board, Origin
from app.boards.text import Text
from app.exports.numerals import Numerals
from app.tasks import Task
from app.teaching.comparison import Row, compare
from app.web import what_if
from app.web.headers import asked_language
from solvers.errors import InputError, excerpt
from solvers.methods import spelled
from solvers.registry import METHODS
from solvers.steps import Cell
from solvers.stochastic.problem import Stochastic
from solvers.trace import Section, Trace

blueprint = Blueprint("solution", __name__)

_CELLS_ON_A_PAGE = 30_000
_STEPS_ON_A_PAGE = 300
_NEAR_SECTIONS = 3
_NUMBER = re.compile(r"([0-9])\.([rab]?)([0-9]{1,3})\.([0-9]{1,3})")


@dataclass(frozen=True)
class View:
    """A task as this request shows it. Its addresses are bare queries, since the path holds the whole problem."""

    task: Task
    step: int
    decimals: bool
    whole: bool
    inside: str | None
    """The number of the step whose inner steps are shown."""

    @property
    def back(self) -> str | None:
        """The step to return to from inside, if it is not the step itself."""
        asked = request.args.get("back", "")
        return asked if self.inside and re.fullmatch("[0-9]{1,12}", asked) else None

    def query(self, task: Task | None = None, **changes: Any) -> dict[str, Any]:
        view = {
            "inside": self.inside,
            "back": self.back,
            "step": self.step,
            "numbers": "decimal" if self.decimals else None,
            "view": "all" if self.whole else None,
        }
        merged = links.parameters(task or self.task) | view | {"lang": asked_language()} | changes
        return {name: value for name, value in merged.items() if value is not None}

    def address(self, task: Task | None = None, **changes: Any) -> str:
        return "?" + urlencode(self.query(task, **changes))


@blueprint.get("/solution/<version>/<packed>")
def show(version: str, packed: str) -> ResponseReturnValue:
    links.check_length(request.full_path.partition("&step=")[0].partition("&lang=")[0])
    task = links.read_task(links.unpack(version, packed), request.args)
    inside = request.args.get("inside")
    trace = task.solve() if inside is None else task.inside(inside)
    view = View(task, _step(trace), request.args.get("numbers") == "decimal", request.args.get("view") == "all", inside)
    fault = None
    if "do" in request.args and "changes" in trace.options:
        try:
            changed = what_if.changed(task, request.args)
            query = view.address(changed, step=what_if.landing(changed, request.args))
            return redirect(f"{request.script_root}{request.path}{query}#", 303)  # The bare # leaves the form's anchor.
        except InputError as error:
            fault = refusals.message(error)
    shared = {
        "view": view,
        "trace": trace,
        "numerals": Numerals(view.decimals),
        "title": catalogue.problem_title(task.problem),
        "answer": headline(trace.verdict),
        "recent": {
            "title": catalogue.problem_title(task.problem),
            "size": "{}×{}".format(*task.problem.shape),
            "query": links.parameters(task),
        },
        "within": present(Scene(task.solve(), int(inside) - 1)).inside if inside else None,
    }
    if view.whole:
        return render_template("solution/whole.html", **shared, **_whole(view, trace))
    scene = Scene(trace, view.step - 1)
    board, asked = present(scene), request.args.get("cell", "")
    return render_template(
        "solution/step.html" if "HX-Request" in request.headers else "solution/page.html",
        **shared,
        scene=scene,
        board=board,
        outline=_outline(scene),
        asked=asked,
        origin=_origin(board, asked),
        notation=_notation(task, trace),
        what_if=what_if.controls(scene),
        change_fault=fault,
        comparison=_comparison(view, trace, view.step),
    ), 422 if fault else 200


def _step(trace: Trace) -> int:
    """The step asked for. One past either end is taken as that end, since a quick hand may overshoot."""
    asked = request.args.get("step", "1")
    if not re.fullmatch(r"[0-9]{1,12}", asked):
        raise InputError("bad-step", found=excerpt(asked))
    return min(max(int(asked), 1), len(trace.steps))


def _notation(task: Task, trace: Trace) -> dict[str, str]:
    """The options that change only the look. Two-stage planning has tableaux only inside its steps."""
    options = () if isinstance(trace.problem, Stochastic) else METHODS[task.method].options
    return {option.name: spelled(trace.options[option.name]) for option in options if option.view}


def _comparison(view: View, trace: Trace, last: int) -> list[Row]:
    rows = compare(view.task) if last == len(trace.steps) and not view.inside else []
    return rows if len(rows) > 1 else []


def _whole(view: View, trace: Trace) -> dict[str, Any]:
    """The part of the solution that holds this step. A classroom problem has one part."""
    size = max(1, min(_STEPS_ON_A_PAGE, _CELLS_ON_A_PAGE // trace.problem.cells))
    first = (view.step - 1) // size * size
    last = min(first + size, len(trace.steps))
    scenes = (Scene(trace, index) for index in range(first, last))
    steps = ((scene, present(scene)) for scene in scenes)
    return {"steps": steps, "first": first + 1, "last": last, "comparison": _comparison(view, trace, last)}


def _outline(scene: Scene) -> list[Section | None]:
    """The sections at both ends and near this step, with None for each gap."""
    outline, here = scene.trace.outline, scene.place
    shown: list[Section | None] = []
    for place, section in enumerate(outline):
        if len(outline) <= 12 or place < 4 or place >= len(outline) - 2 or abs(place - here) < _NEAR_SECTIONS:
            shown.append(section)
        elif shown[-1]:
            shown.append(None)
    return shown


def _origin(board: Board, asked: str) -> Origin | None:
    """The account of the number named `table.row.column`, or in margin K `table.rK.row` or `table.bK.column` (`aK`
    above)."""
    if not (match := _NUMBER.fullmatch(asked)):
        return None
    side, first, second = match[2], int(match[3]), int(match[4])
    found: Origin | Text | None = None
    try:
        table = board.tables[int(match[1])]
        margin = {"r": table.right, "a": table.above, "b": table.below}[side][first] if side else None
        value = margin.values[second] if margin else table.cells[first][second]
    except IndexError:
        return None
    if value is not None and margin and margin.explain:
        found = margin.explain(second)
    elif not margin and table.explain and table.asks(first, second):
        found = table.explain(Cell(first, second))
    return Origin(found) if isinstance(found, Text) else found
