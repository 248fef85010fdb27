"""What templates may use."""

from typing import Any
from urllib.parse import urlencode

from flask import Flask, request, url_for
from flask.json.provider import DefaultJSONProvider
from jinja2 import StrictUndefined
from markupsafe import Markup

from app import catalogue, language, links, saving
from app.boards.linear.systems import RELATIONS
from app.boards.marks import LOOKS
from app.boards.outline import section_name
from app.boards.text import as_text, say
from app.catalogue.options import WORDING
from app.exports import grid, mathml
from app.exports.numerals import FRACTIONS
from app.exports.plain import plain, plain_number
from app.reading.decoding import ENCODINGS
from app.tasks import Task
from app.web import sizing
from app.web.headers import asked_language


def address(endpoint: str, **values: Any) -> str:
    """A page's address, in the language that this page was asked for."""
    return url_for(endpoint, **values, lang=asked_language())


def task_address(task: Task, page: str = "solution", **view: Any) -> str:
    """The task's solution, or another `page` of it."""
    query = {name: value for name, value in (view | {"lang": asked_language()}).items() if value is not None}
    return f"{request.script_root}{links.link(task, page)}{'&' if query else ''}{urlencode(query)}"


def in_language(code: str) -> str:
    return "?" + urlencode(request.args.to_dict() | {"lang": code})


def prose(message: str) -> Markup:
    """A catalogue's message, translated, with its formulas set."""
    return mathml.html(say(message))


def set_up(app: Flask) -> None:
    assert isinstance(app.json, DefaultJSONProvider)
    app.json.sort_keys = False
    app.jinja_options = {"trim_blocks": True, "lstrip_blocks": True, "undefined": StrictUndefined}
    environment = app.jinja_env
    environment.add_extension("jinja2.ext.i18n")
    environment.install_gettext_callables(language.gettext, language.ngettext, newstyle=True)  # type: ignore[attr-defined]
    environment.filters.update(
        factor=mathml.html_factor,
        formula=mathml.html_formula,
        html=mathml.html,
        number=mathml.html_number,
        plain=plain,
        plain_number=plain_number,
        prose=prose,
        text=as_text,
    )
    environment.globals.update(
        ENCODINGS=ENCODINGS,
        FRACTIONS=FRACTIONS,
        GUIDES=catalogue.GUIDES,
        KINDS=catalogue.KINDS,
        LANGUAGES=language.LANGUAGES,
        LOOKS=LOOKS,
        RELATIONS=RELATIONS,
        WORDING=WORDING,
        Grid=grid.Grid,
        address=address,
        formats_for=saving.formats_for,
        in_language=in_language,
        language=language.current.get,
        line_sign=grid.line_sign,
        looks_on=grid.looks_on,
        problem_address=lambda problem: task_address(Task.of(problem)),
        unchosen=Task.plain,
        unset=dict.fromkeys,
        section_name=section_name,
        sizing=sizing,
        task_address=task_address,
        translate=language.gettext,
    )
