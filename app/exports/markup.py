"""What the templates that draw boards may use, with or without a web server."""

from functools import cache

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from app import language
from app.boards.marks import LOOKS
from app.boards.model import Table
from app.boards.outline import section_name
from app.boards.text import as_text, say
from app.exports import grid, mathml, sizing, svg
from app.exports.numerals import FRACTIONS
from app.exports.plain import plain, plain_number
from app.folders import folder

OPTIONS = {"trim_blocks": True, "lstrip_blocks": True, "undefined": StrictUndefined}


def prose(message: str) -> Markup:
    """A catalogue's message, translated, with its formulas set."""
    return _prose(message, language.current.get())


@cache
def _prose(message: str, spoken: str) -> Markup:
    return mathml.html(say(message))


def _translated(message: str, **values: object) -> Markup:
    """As Jinja's own, at a fraction of the cost."""
    text = Markup(language.gettext(message))
    return text % values if "%" in message else text


def equip(environment: Environment) -> Environment:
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
        spoken=mathml.html_label,
        svg=svg.elements,
        text=as_text,
    )
    environment.tests.update(asking=Table.asks)
    environment.globals.update(
        _=_translated,
        FRACTIONS=FRACTIONS,
        LOOKS=LOOKS,
        Grid=grid.Grid,
        language=language.current.get,
        line_sign=grid.line_sign,
        looks_on=grid.looks_on,
        section_name=section_name,
        sizing=sizing,
        translate=language.gettext,
    )
    return environment


@cache
def environment() -> Environment:
    return equip(Environment(loader=FileSystemLoader(folder("templates")), autoescape=True, **OPTIONS))  # type: ignore[arg-type]
