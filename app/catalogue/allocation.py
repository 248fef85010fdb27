"""Allocation: its method's page and its examples."""

from typing import Any

from app.catalogue.entries import Example, Guide, Kind
from app.language import later

KIND = Kind(
    "allocation",
    "allocation",
    later("Resource allocation"),
    later("Share a total among items with convex costs, each between its own bounds."),
    picture=("both-sides", "allocated"),
    short=later("Allocation"),
)

GUIDES = (
    Guide(
        "freezing",
        later("Freezing at the bounds"),
        [
            later(
                "With no bounds, the cheapest split gives every item the same marginal cost. That split may put some "
                "items below their bounds and others above."
            ),
            later(
                "If the overshoot below is the larger, mending both takes more of the total than it frees. The common "
                "level must fall, so the items below will only sink further: they belong on their bounds. The same "
                "holds the other way round. Each round freezes at least one item for good."
            ),
        ],
        [
            later("For the items not yet frozen, solve $f′ + λ·d = 0$ together with the total, ignoring the bounds."),
            later("If no share breaks a bound, the plan is optimal."),
            later(
                "Add up the overshoots below the lower bounds, and those above the upper bounds, each times its weight."
            ),
            later("Freeze at their bounds all the items of the side with the larger sum, and go back to rule 1."),
            later("If the sums are equal, freeze both sides. The plan is then optimal as it stands."),
        ],
        later("M. P. Sugakevich."),
        "both-sides",
    ),
)


def _sharing(total: int, *items: tuple[Any, ...]) -> dict[str, Any]:
    keys = ("cost", "lower", "upper", "weight")
    return {"type": "allocation", "total": total, "items": [dict(zip(keys, item, strict=False)) for item in items]}


EXAMPLES = (
    Example(
        "both-sides",
        later("One side, then the other"),
        later("An item that overshoots at first ends up inside its bounds."),
        _sharing(12, ("x^2 + 12x", 3, 6), ("x^2 + 2x", 1, 5), ("x^2 - 18x", 2, 6), ("x^2 - 8x", 0, 3)),
        "freezing",
    ),
    Example(
        "equal-overshoots",
        later("Equal overshoots"),
        later("Both sides are frozen at once, and nothing need be solved again."),
        _sharing(12, ("x^2", 3, 8), ("x^2 - 6x", 0, 8), ("x^2 - 12x", 0, 5)),
        "freezing",
    ),
    Example(
        "stock-sizes",
        later("Lots in a warehouse"),
        later("Costs with a/x and weights, solved numerically."),
        _sharing(20, ("90/x + x", 2, 5), ("40/x + 2x", 1, 8, 2), ("160/x + x", 2, 10)),
        "freezing",
    ),
    Example(
        "search-effort",
        later("Where to search"),
        later("Hours spread over three areas, with returns that fall off exponentially."),
        _sharing(8, ("60exp(-x/2)", 0, 5), ("30exp(-x/3)", 0, 6), ("5exp(-x/4)", 0, 6)),
        "freezing",
    ),
)
