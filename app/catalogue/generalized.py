"""The generalized transport problem: its method's page and its examples."""

from typing import Any

from app.catalogue.entries import Example, Guide, Kind
from app.language import later

KIND = Kind(
    "generalized",
    "generalized",
    later("Generalized transport"),
    later("Make each product from some of the materials, where every pair has its own cost and its own usage."),
    picture=("three-corrections", "chain-traced"),
    short=later("Generalized"),
)

GUIDES = (
    Guide(
        "trius",
        later("Successive reduction of residuals"),
        [
            later(
                "Make everything in the cheapest way, and let the materials be overspent. Then shift production among "
                "cells of zero cost until no row is overspent. When those cells can do no more, make the scarce "
                "materials dearer, so that a new cell comes down to zero."
            ),
            later(
                "The plan is always the cheapest for what it uses, so the first plan with no overspend is optimal. It "
                "is the Hungarian method, with chains whose cells change by different amounts."
            ),
        ],
        [
            later("Subtract each column’s least cost, and put its whole demand on a zero."),
            later("If no row is overspent, the plan is optimal. Otherwise give each overspent row $u = 1$."),
            later(
                "Spread the estimates, first through loaded cells alone. A loaded cell offers its column $|v| = a·u$, "
                "and an admissible cell offers its row $u = |v| : a$. A larger offer replaces a smaller."
            ),
            later(
                "If an offer reaches a row with spare, is more than 1 for another overspent row, or comes back larger "
                "to its own chain, shift production along that chain and go back to rule 2."
            ),
            later("When the estimates settle, work out $w = v + a·u$. If none is negative, there is no plan."),
            later("Otherwise add $Δ·w$ to the costs, with the largest $Δ$ that turns none negative, and spread on."),
        ],
        later("E. B. Trius."),
        "three-corrections",
    ),
)


def _production(costs: str, usage: str, supply: str, demand: str) -> dict[str, Any]:
    tables = {name: [row.split() for row in rows.split(",")] for name, rows in (("costs", costs), ("usage", usage))}
    return {"type": "generalized", **tables, "supply": supply.split(), "demand": demand.split()}


EXAMPLES = (
    Example(
        "two-materials",
        later("Two materials"),
        later("The cheap material runs short, and goes where it saves most."),
        _production("2 3, 5 4", "2 1, 1 2", "70 60", "30 20"),
        "trius",
    ),
    Example(
        "three-corrections",
        later("Three kinds of chain"),
        later("To a row with spare, to another overspent row, and round a loop."),
        _production("6 4 7, 5 1 1, 3 4 4", "2 3 1, 1 3 4, 3 4 1", "110 60 100", "50 30 50"),
        "trius",
    ),
    Example(
        "bought-in",
        later("Bought in"),
        later("One row uses no material at all, and takes whatever the others cannot."),
        _production("2 3, 4 4, 9 6", "2 3, 1 2, 0 0", "40 30 0", "30 20"),
        "trius",
    ),
    Example(
        "short-of-material",
        later("Short of material"),
        later("The estimates prove that no plan exists."),
        _production("2 3, 5 4", "2 1, 1 2", "30 20", "30 20"),
        "trius",
    ),
)
