"""Two-stage planning: its method's page and its examples."""

from typing import Any

from app.catalogue.entries import Example, Guide, Kind
from app.language import later

KIND = Kind(
    "stochastic",
    "stochastic",
    later("Two-stage planning"),
    later("Order equipment now, and add or cancel some when it is known which scenario has come."),
    picture=("fixed-needs", "component"),
    short=later("Two-stage"),
)

GUIDES = (
    Guide(
        "decomposition",
        later("Decomposition with cheap moves"),
        [
            later(
                "A plan has blocks: the order $x$, and the equipment $z$ of each scenario. Once they are given, the "
                "additions and cancellations can be read off. So one block at a time can be improved cheaply, by a "
                "small linear program and a search along a line."
            ),
            later(
                "Such moves can stall where only a joint change would help, and they never prove an optimum. The "
                "master problem mends both faults: it mixes the points found, and its dual values tell whether any "
                "better point is left."
            ),
        ],
        [
            later("Solve each scenario that has a goal, and add “the goal is at its best” to its constraints."),
            later("Take a feasible point in each block, and read off the additions, cancellations and prices."),
            later(
                "Price each block by the slopes of the cost, solve its small program, and move to the best point on "
                "the way to that solution."
            ),
            later(
                "If an earlier plan added and cancelled the same items, go on along the line from it through the "
                "present plan, while there is room."
            ),
            later(
                "After a round with no move, or after three rounds, solve the master problem over the present plan "
                "and all the points and rays found."
            ),
            later(
                "Minimise each block at the master’s prices. If none falls below $σ$, the worth of its present "
                "point, the plan is optimal. "
                "Otherwise keep what was found, and go back to rule 3."
            ),
        ],
        later("A. I. Vereskov, on the decomposition of G. B. Dantzig and P. Wolfe."),
        "along-the-valley",
    ),
)


def _rows(rows: tuple[str, ...]) -> list[dict[str, Any]]:
    """Each row is written "1 2 <= 5", perhaps after a name and a colon."""
    named = [(name, row.split()) for name, _, row in (text.rpartition(":") for text in rows)]
    return [
        {"coefficients": row[:-2], "relation": row[-2], "rhs": row[-1]} | ({"name": name} if name else {})
        for name, row in named
    ]


def _scenario(probability: str, *rows: str, most: str = "") -> dict[str, Any]:
    scenario = {"probability": probability, "constraints": _rows(rows)}
    return scenario | {"goal": {"sense": "max", "objective": most.split()}} if most else scenario


def _planning(prices: str, *scenarios: dict[str, Any], order: tuple[str, ...] = ()) -> dict[str, Any]:
    named = dict(zip(("cost", "increase", "decrease"), map(str.split, prices.split(",")), strict=True))
    return {"type": "stochastic", **named, "constraints": _rows(order), "scenarios": list(scenarios)}


_RESOURCES = later("first resource") + ": 2 3 4 1 3 <= 72", later("second resource") + ": 3 2 2 1 1 <= 60"
_MIX, _OUTPUT = later("mix of products"), "2 3 0 0 0"

EXAMPLES = (
    Example(
        "five-machines",
        later("Five machines"),
        later("Vereskov’s factory and its three mixes of products. The resources, prices and probabilities are ours."),
        {
            "columns": [
                later("machine 1"),
                later("machine 2"),
                later("machine 3"),
                later("machine 4"),
                later("machine 5"),
            ]
        }
        | _planning(
            "3 5 6 2 4, 6 9 12 3 8, -1 -2 -2 0 -1",
            _scenario("1/2", *_RESOURCES, f"{_MIX}: 4 6 -12 -3 0 = 0", f"{_MIX}: 2 3 0 0 -9 = 0", most=_OUTPUT),
            _scenario("3/10", *_RESOURCES, f"{_MIX}: 2 3 -16 -4 0 = 0", f"{_MIX}: 2 3 0 0 -12 = 0", most=_OUTPUT),
            _scenario("1/5", *_RESOURCES, most=_OUTPUT),
        ),
        "decomposition",
    ),
    Example(
        "fixed-needs",
        later("Fixed needs"),
        later("Each scenario needs one amount, so the best order is one of them."),
        _planning("5, 9, -2", _scenario("1/5", "1 = 10"), _scenario("1/2", "1 = 30"), _scenario("3/10", "1 = 50")),
        "decomposition",
    ),
    Example(
        "joint-change",
        later("A joint change"),
        later("No block can improve alone, and the master problem moves them together."),
        _planning("3 3, 9 14, 0 4", _scenario("1/2", "3 2 >= 6"), _scenario("1/2", "1 3 >= 18")),
        "decomposition",
    ),
    Example(
        "along-the-valley",
        later("Along a valley"),
        later("Cheap moves begin to zigzag, and one move along the valley ends that."),
        _planning(
            "1 2, 13 8, -1 2",
            _scenario("1/2", "3 1 = 8", "1 3 >= 20"),
            _scenario("1/2", "2 3 = 6"),
            order=("1 1 <= 4",),
        ),
        "decomposition",
    ),
)
