"""Problems for the tests: the sources' own, and random ones rich in ties, zeros and forbidden cells."""

import json
from fractions import Fraction
from pathlib import Path

from hypothesis import strategies as st

from solvers import read_problem, solve
from solvers.registry import METHODS, methods_for
from solvers.steps import Decision

DATA = Path(__file__).parent / "data"


def transport(costs, supply, demand, **more):
    return {"type": "transport", "costs": costs, "supply": supply, "demand": demand, **more}


def assignment(costs, **more):
    return {"type": "assignment", "costs": costs, **more}


LECTURE = transport([[7, 8, 1, 2], [4, 5, 9, 8], [9, 2, 3, 6]], [160, 140, 170], [120, 50, 190, 110])
MANUAL_VOGEL = transport([[7, 8, 12], [6, 5, 10]], [60, 40], [30, 40, 30])
MANUAL_MACK = assignment([[4, 6, 9, 7], [13, 10, 14, 14], [9, 9, 16, 13], [12, 10, 12, 10]])


def known(name):
    return json.loads((DATA / f"{name}.json").read_text("utf-8"))


def of_kind(trace, *kinds):
    return [step for step in trace.steps if step.kind in kinds]


def grid(shipments, shape, empty=0):
    return [[shipments.get((i, j), empty) for j in range(shape[1])] for i in range(shape[0])]


def random_table(rng, kind, largest=5):
    m, n = rng.randint(1, largest), rng.randint(1, largest)
    low, high = rng.choice([(0, 2), (1, 9), (-5, 9), (1, 40)])
    forbidden, unit = rng.choice([0, 0, 0.2, 0.5]), rng.choice([1, 1, 1, 6])
    costs = [
        [None if rng.random() < forbidden else Fraction(rng.randint(low, high), unit) for _ in range(n)]
        for _ in range(m)
    ]
    sense = rng.choice(["min", "min", "max"])
    if kind == "assignment":
        return assignment(costs, sense=sense)
    least, unit = rng.choice([0, 1, 1]), rng.choice([1, 1, 4])
    supply, demand = ([Fraction(rng.randint(least, 5), unit) for _ in range(count)] for count in (m, n))
    if rng.random() < 0.5:
        gap = sum(supply) - sum(demand)
        (demand if gap > 0 else supply)[-1] += abs(gap)
    return transport(costs, supply, demand, sense=sense)


def random_options(rng, method, problem):
    options = {option.name: rng.choice(option.values) for option in METHODS[method].options if option.values}
    if options.get("balance") == "dummy" and rng.random() < 0.4:
        options["must_serve"] = [j + 1 for j in range(len(problem["demand"])) if rng.random() < 0.4]
    return options


def wander(rng, problem, method, options, strays=40):
    """The trace along random legal choices: the method is first driven by hand, and then replayed from their names."""
    stated, found = read_problem(problem), METHODS[method]
    moves, choices, taken = found.run(stated, found.read_options(options, stated)), {}, None
    try:
        while len(choices) < strays:
            move, taken = moves.send(taken), None
            if isinstance(move, Decision):
                assert set(move.preferred) <= set(move.options)
                taken = rng.choice(move.options)
                choices[len(choices)] = str(taken)
    except StopIteration:
        pass
    trace = solve(problem, method, choices=choices, **options)
    assert [str(answered.taken) for answered in trace.decisions.values()][: len(choices)] == list(choices.values())
    return trace


@st.composite
def table_traces(draw, *methods, largest=5):
    """A random problem, solved by one of these methods with random options along random legal choices."""
    methods = methods or [method.name for kind in ("transport", "assignment") for method in methods_for(kind)]
    rng, method = draw(st.randoms(use_true_random=True)), draw(st.sampled_from(methods))
    problem = random_table(rng, METHODS[method].type, largest)
    return wander(rng, problem, method, random_options(rng, method, problem), rng.choice([0, 40, 40]))
