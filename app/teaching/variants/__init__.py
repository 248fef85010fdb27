"""Variants: different problems of equal difficulty. Each depends only on the recipe, the seed and its number."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from random import Random

from app import pace
from app.language import gettext
from app.tasks import Task
from app.teaching.variants import features
from app.teaching.variants.makers import Dice, make
from app.teaching.variants.recipes import SCOPES, Recipe
from solvers import limits
from solvers.errors import InputError, NotApplicable, TooLarge
from solvers.numbers import BigM
from solvers.problems import TableProblem, Transport
from solvers.recorder import record
from solvers.registry import METHODS, read_problem
from solvers.trace import Trace

MOST_IN_A_CALL = 30

_TRY_WORK = 60_000
"""For making and judging one candidate, besides solving it."""
_VARIANT_WORK = limits.BUDGET // 2
CANDIDATE_WORK = limits.BUDGET // 100
_LEAP = 3
"""One try in so many is a wholly new problem, which is the quickest way off a plateau."""
_PATIENCE = 40
"""After so many changes with no gain, the search starts afresh."""


def _misses(recipe: Recipe, trace: Trace) -> dict[str, float]:
    """The conditions that a solved candidate does not meet, each with about how far it is from doing so."""
    wanted, offered = recipe.features, SCOPES[recipe.method].features
    if trace.status not in ("optimal", "feasible") or isinstance(trace.objective, BigM) or not trace.objective:
        return {"solvable": 20}
    whole = recipe.method in ("gomory", "gomory-mixed")
    misses: dict[str, float] = {
        "iterations": abs(trace.iterations - recipe.iterations)
        + (whole and all(section.name != "cut" for section in trace.outline)),
        "degenerate": "degenerate" in offered
        and features.is_degenerate(trace) != ("degenerate" in wanted)
        and ("degenerate" in wanted or recipe.method != "egervary"),
        "no-ties": "no-ties" in wanted and features.ties(trace),
        "artificials": ("artificials" in wanted or recipe.method in ("two-phase", "big-m"))
        and not features.needs_artificials(trace),
        "fractions": min(features.largest_denominator(trace) // (features.LARGEST_DENOMINATOR + 1), 2),
        "solvable": _is_slack(trace),
    }
    if optima := wanted & {"unique", "alternative"}:
        misses[min(optima)] = features.has_other_optimum(trace) != ("alternative" in optima)
    if not any(misses.values()):
        misses["fractions"] = features.largest_denominator(trace, inner=True) > features.LARGEST_DENOMINATOR
    return {name: size for name, size in misses.items() if size}


def _is_slack(trace: Trace) -> bool:
    """A constraint with no variable in it, or a variable in no constraint, would look like a misprint."""
    matrix = [row.coefficients for row in getattr(trace.problem, "constraints", ())]
    return not all(map(any, [*matrix, *zip(*matrix, strict=True)]))


def variant(recipe: Recipe, seed: int, number: int) -> tuple[Task, int]:
    """The variant with this number, and the work that it took: a walk towards the recipe, a change at a time."""
    name = f"{recipe.method} {recipe.rows} {recipe.columns} {recipe.iterations} {sorted(recipe.features)} {seed}"
    rng, stamp = Random(f"{name} {number}"), (int(Random(name).random() * 225) + 49 * number) % 225
    best, distance, idle, work = Dice(rng, stamp), float("inf"), 0, 0
    blamed, lengths = Counter[str](), set[int]()
    while work < _VARIANT_WORK:
        pace.check()
        dice = Dice(rng, stamp) if idle > _PATIENCE or idle % _LEAP == 1 or not best.throws else best.shaken()
        distance, idle = (float("inf"), 0) if idle > _PATIENCE else (distance, idle + 1)
        problem, work = read_problem(make(dice, recipe)), work + _TRY_WORK
        try:
            task = Task.of(problem, recipe.method, dict(recipe.options))
            trace = record(problem, METHODS[task.method], dict(task.options), {}, CANDIDATE_WORK)
        except NotApplicable:
            continue
        misses, work = _misses(recipe, trace), work + trace.work
        if not misses:
            return replace(
                task, problem=replace(problem, title=gettext("Variant {number}").format(number=number))
            ), work
        lengths.add(trace.iterations)
        blamed.update({condition: 1 + 20 * (len(misses) == 1) for condition in misses if condition != "solvable"})
        if (size := sum(misses.values())) <= distance:
            best, distance, idle = dice, size, idle * (size == distance)
    hardest = max(blamed, key=blamed.__getitem__, default="fractions")
    if hardest == "iterations" and lengths - {recipe.iterations}:
        nearest = min(lengths - {recipe.iterations}, key=lambda length: (abs(length - recipe.iterations), length))
        raise InputError("unmet-iterations", {"field": "iterations"}, found=recipe.iterations, nearest=nearest)
    raise (
        InputError("unmet-feature", {"field": "features"}, found=hardest)
        if hardest in recipe.features
        else InputError("unmet-size")
    )


def batch(recipe: Recipe, seed: int, numbers: range, budget: int = limits.BUDGET) -> Iterator[Task]:
    """As many of these as the budget allows, and always the first."""
    for number in numbers:
        task, work = variant(recipe, seed, number)
        yield task
        if (budget := budget - work) < 0:
            return


def whole_batch(recipe: Recipe, seed: int, numbers: range) -> list[Task]:
    if len(tasks := list(batch(recipe, seed, numbers, 3 * limits.BUDGET // 2))) < len(numbers):
        raise TooLarge("slow-variants", {"field": "count"}, limit=len(tasks))
    return tasks


def like(task: Task, seed: int) -> Task:
    """Another problem of the same method, size and length, or as near to that as can be found."""
    problem, trace, (_, largest, offered) = task.problem, task.plain().solve(), SCOPES[task.method]
    shape = (
        (len(getattr(problem, "scenarios", ())), len(getattr(problem, "cost", ())))
        if problem.type == "stochastic"
        else problem.shape
    )
    rows, columns = (min(max(side, 2), largest) for side in shape)
    found = {
        "degenerate": features.is_degenerate(trace),
        "unbalanced": isinstance(problem, Transport) and sum(problem.supply) != sum(problem.demand),
        "forbidden": any(None in row for row in getattr(problem, "costs", ())),
    }
    options = {option.name: dict(task.options)[option.name] for option in METHODS[task.method].options if option.values}
    given = {
        "method": task.method,
        "rows": rows,
        "columns": columns,
        "iterations": min(max(trace.iterations, 1), 8),
        "options": options,
    }
    profits = isinstance(problem, TableProblem) and problem.sense == "max"
    try:
        recipe = Recipe.read(given | {"features": [name for name in offered if found.get(name)]})
        made = variant(replace(recipe, profits=profits), seed, 1)[0]
    except InputError:
        made = variant(replace(Recipe.read({"method": task.method, "options": options}), profits=profits), seed, 1)[0]
    return replace(made, problem=replace(made.problem, title=""))
