"""The same problem by the other methods."""

from collections.abc import Iterator
from typing import NamedTuple

from app.catalogue import GUIDES
from app.tasks import Task
from solvers import limits
from solvers.assignment.hungarian_lines import Matched
from solvers.assignment.mack import Underlined
from solvers.numbers import Number
from solvers.problems import TableProblem
from solvers.registry import fitting
from solvers.tables.zeros import Residuals
from solvers.trace import Trace
from solvers.transport.starts import START, StartingPlan

_BUDGET = limits.BUDGET // 10
"""For each row of the comparison, so that all of them together cost less than one solution may."""


class Opening(NamedTuple):
    """What a method starts from, in the user's terms: the value of a plan, or a bound that no plan can beat."""

    value: Number
    is_bound: bool


class Row(NamedTuple):
    task: Task
    trace: Trace
    opening: Opening | None


def compare(task: Task) -> list[Row]:
    """The task itself, with its choices, and its rivals by their rules."""
    rows = []
    for rival in _rivals(task):
        own = (rival.method, rival.options) == (task.method, task.options)
        trace = task.solve() if own else rival.solve(_BUDGET)
        rows.append(Row(task if own else rival, trace, _opening(trace)))
    return rows


def _rivals(task: Task) -> Iterator[Task]:
    """Each method that reaches an optimum. The first is tried from every start, and the others from this task's."""
    options = {name: value for name, value in task.options if name not in ("changes", "given")}
    if task.method in START.values:
        options["start"] = task.method
    methods = [method for method in fitting(task.problem) if not GUIDES[method.name].start_only]
    for method in methods:
        starts = START.values if method is methods[0] and START in method.options else [options.get("start")]
        for start in starts:
            yield Task.picking(task.problem, method.name, options | ({"start": start} if start else {}))


def _opening(trace: Trace) -> Opening | None:
    for step in trace.steps if isinstance(trace.problem, TableProblem) else ():
        match step:
            case StartingPlan(table=table):
                return Opening(table.objective(step.filling.shipments), False)
            case Residuals(table=table) | Matched(table=table):
                return Opening(table.as_typed(step.reduced.bound()), True)
            case Underlined(table=table) if len(step.sheet.underlined) == table.shape[0]:
                return Opening(table.as_typed(step.sheet.duals().bound()), True)
    return None
