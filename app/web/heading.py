"""The heading of a solution. It is drawn once for all the steps, since only its links tell them apart."""

import secrets
from dataclasses import replace
from threading import Lock

from cachetools import LRUCache, cached
from flask import render_template, request
from markupsafe import Markup

from app import catalogue, language
from app.boards import Scene, headline, present
from app.exports.numerals import Numerals
from app.web.view import View
from solvers.trace import Trace

_ANY_STEP = 10**30 + secrets.randbelow(10**30)
"""It stands for the step's number, and no title could hold it."""
_REMEMBERED_LETTERS = 2**22


def heading(view: View, trace: Trace) -> Markup:
    return Markup(_drawn(view, trace).replace(str(_ANY_STEP), str(view.step)))


def _all_but_the_step(view: View, trace: Trace) -> tuple[str, ...]:
    place = request.scheme, request.host, request.script_root, request.path
    return *place, view.address(step=None), language.current.get()


@cached(LRUCache(_REMEMBERED_LETTERS, getsizeof=len), key=_all_but_the_step, lock=Lock())
def _drawn(view: View, trace: Trace) -> str:
    return render_template(
        "solution/heading.html",
        view=replace(view, step=_ANY_STEP),
        trace=trace,
        numerals=Numerals(view.decimals),
        title=catalogue.problem_title(view.task.problem),
        answer=headline(trace.verdict),
        within=present(Scene(view.task.solve(), int(view.inside) - 1)).inside if view.inside else None,
    )
