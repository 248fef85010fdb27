"""The editor. Every button posts the whole form, so it works without scripts and loses nothing that was typed."""

from collections.abc import Mapping

from flask import Blueprint, abort, redirect, render_template, request
from flask.typing import ResponseReturnValue

from app import links, refusals
from app.catalogue import KINDS
from app.catalogue.options import NOT_CONVENTIONS, PRESETS, WORDING
from app.reading.pasting import paste
from app.reading.table_form import TableForm
from app.tasks import Task
from app.web.templating import task_address
from solvers.errors import InputError
from solvers.methods import Option, spelled
from solvers.registry import methods_for

blueprint = Blueprint("editor", __name__)

_FAULTS_LISTED = 8


@blueprint.get("/new/<kind>")
def new(kind: str) -> str:
    return _page(TableForm.blank(_known(kind)), request.args)


@blueprint.get("/edit/<version>/<packed>")
def edit(version: str, packed: str) -> str:
    return _page(TableForm.from_problem(links.unpack(version, packed)), request.args)


@blueprint.post("/new/<kind>")
def submit(kind: str) -> ResponseReturnValue:
    form, settings = TableForm.from_fields(_known(kind), request.form), request.form.to_dict()
    action = settings.get("action", "solve")
    try:
        if action == "solve":
            if faults := form.faults():
                return _page(form, settings, faults), 422
            task = Task.picking(form.problem(), settings.get("method"), settings)
            task.solve()
            return redirect(task_address(task), 303)
        if preset := PRESETS.get(action.removeprefix("preset ")):
            settings = {
                name: value for name, value in settings.items() if name not in WORDING or name in NOT_CONVENTIONS
            }
            settings |= preset.options
        elif action == "paste":
            paste(form, settings.get("pasted-at", ""), settings.get("pasted", ""))
        else:
            form.act(action, settings)
    except InputError as error:
        return _page(form, settings, {str(error.where.get("option", "")): error}), 422
    return _page(form, settings)


def _known(kind: str) -> str:
    return kind if kind in KINDS else abort(404)


def _page(form: TableForm, settings: Mapping[str, str], faults: Mapping[str, InputError] | None = None) -> str:
    methods, faults = methods_for(form.type), faults or {}
    options: dict[str, Option] = {option.name: option for method in methods for option in method.options}
    values = {name: settings.get(name, spelled(option.default)) for name, option in options.items()}
    conventions = {name: value for name, value in values.items() if name not in NOT_CONVENTIONS}
    presets: dict[str, dict[str, str]] = {}
    for key, preset in PRESETS.items():
        meant = {name: preset.options.get(name, spelled(options[name].default)) for name in conventions}
        if meant not in presets.values():
            presets[key] = meant
    return render_template(
        "editor/form.html" if "HX-Request" in request.headers else "editor/page.html",
        form=form,
        kind=KINDS[form.type],
        methods=methods,
        method=settings.get("method", methods[0].name),
        values=values,
        conventions=conventions,
        users={
            name: [method.name for method in methods if option in method.options] for name, option in options.items()
        },
        wording=WORDING,
        presets={key: PRESETS[key] for key in presets},
        preset=next((key for key, meant in presets.items() if meant == conventions), None),
        unfolded=settings.get("action", "").startswith("preset")
        or "unfolded" in settings
        or any(name in values for name in faults),
        faults=faults,
        messages={name: refusals.message(error) for name, error in list(faults.items())[:_FAULTS_LISTED]},
    )
