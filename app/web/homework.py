"""The pages that keep the answer hidden: a problem's statement, checking an answer, and checking work."""

from collections.abc import Mapping
from typing import Any

from flask import Blueprint, render_template, request
from flask.typing import ResponseReturnValue

from app import catalogue, links, refusals
from app.boards import Scene, present
from app.catalogue.options import WORDING
from app.tasks import Task
from app.teaching import marking
from app.teaching.answers import Answer, check_answer, read_share, read_total
from app.teaching.answers.plans import is_table, name_of, size
from app.teaching.marking.form import WorkForm
from app.teaching.marking.work import Mistake, read_work
from solvers.errors import InputError
from solvers.fields import read_at
from solvers.transport.starts import RULES

blueprint = Blueprint("homework", __name__)


def _task(version: str, packed: str) -> Task:
    return links.read_task(links.unpack(version, packed), request.args).plain()


def _shared(task: Task) -> dict[str, Any]:
    return {"task": task, "title": catalogue.problem_title(task.problem), "statement": present(Scene(task.solve(), 0))}


@blueprint.app_template_global()
def can_mark(task: Task) -> bool:
    return task.problem.type in ("transport", "assignment", "lp") and bool(marking.markable(task))


@blueprint.get("/problem/<version>/<packed>")
def statement(version: str, packed: str) -> str:
    return render_template("teaching/statement.html", **_shared(_task(version, packed)))


@blueprint.route("/answer/<version>/<packed>", methods=["GET", "POST"])
def answer(version: str, packed: str) -> ResponseReturnValue:
    task, typed = _task(version, packed), request.form
    problem, judged, fault = task.problem, None, None
    width = problem.shape[1] if is_table(problem) else size(problem)
    if typed.get("action") in ("check", "reveal"):
        try:
            places = (
                {"row": k // width + 1, "column": k % width + 1} if is_table(problem) else {"column": k + 1}
                for k in range(size(problem))
            )
            x = [
                read_at({"field": "answer", **where}, read_share, typed.get(f"x{k}")) for k, where in enumerate(places)
            ]
            judged = check_answer(task, Answer(x, read_total(typed.get("value", "").strip())))
        except InputError as error:
            fault = refusals.message(error)
    page = render_template(
        "teaching/answer.html",
        **_shared(task),
        typed=typed,
        names=[name_of(problem, k) for k in range(size(problem))],
        width=width,
        is_table=is_table(problem),
        judged=judged,
        improvement=judged.improve() if judged and judged.improve and typed.get("action") == "reveal" else None,
        fault=fault,
    )
    return page, 422 if fault else 200


@blueprint.route("/work/<version>/<packed>", methods=["GET", "POST"])
def work(version: str, packed: str) -> ResponseReturnValue:
    task, fields = _task(version, packed), request.form
    methods = marking.markable(task)
    if task.method not in methods:
        task = Task.picking(
            task.problem,
            next(iter(methods), task.method),
            {**request.args, "start": task.method} if task.method in RULES else request.args,
        )
    marking.check_markable(task)
    form, action, marked, fault = WorkForm.from_fields(task, fields), fields.get("action", ""), None, None
    start = fields.get("start", dict(task.options).get("start", "") if "start" in request.args else "")
    try:
        form.act(action, fields)
        if action == "check":
            marked = marking.mark(
                task,
                read_work(form.work()),
                start if start in RULES else None,
                read_total(fields.get("value", "").strip()),
            )
    except InputError as error:
        fault = error
    page = render_template(
        "teaching/sheets.html" if "HX-Request" in request.headers else "teaching/work.html",
        **_shared(task),
        form=form,
        methods={name: Task.picking(task.problem, name, dict(task.options)) for name in methods},
        layouts={
            name: Task.picking(task.problem, task.method, dict(task.options) | {"layout": name})
            for name in WORDING["layout"].values
        }
        if "layout" in dict(task.options)
        else {},
        kind=marking.TABLES[task.method],
        start=start,
        value=fields.get("value", ""),
        marked=marked,
        summary=marked and not marked.mistakes and marking.summary(marked),
        described=marking.described,
        flagged=_flagged(form, marked.mistakes if marked else [], fault),
        fault=fault and refusals.message(fault),
    )
    return page, 422 if fault else 200


def _flagged(form: WorkForm, mistakes: list[Mistake], fault: InputError | None) -> Mapping[str, Mistake | None]:
    """The boxes to mark, by name: a cell, a potential, or the label of a line."""
    found: dict[str, Mistake | None] = {}
    for mistake in mistakes:
        grid, row, column = form.grids[mistake.table], mistake.row, mistake.column
        margin = mistake.cause == "potential"
        i, j = (
            (len(grid) - 1) * margin if row is None else row + 1,
            (len(grid[0]) - 1) * margin if column is None else column + 1,
        )
        found[f"cell-{mistake.table}-{i}-{j}"] = mistake
    if fault and {"table", "row", "column"} <= fault.where.keys():
        found[f"cell-{int(fault.where['table']) - 1}-{fault.where['row']}-{fault.where['column']}"] = None
    return found
