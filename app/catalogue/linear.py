"""Linear programs: their methods' pages and their examples."""

from collections.abc import Sequence
from typing import Any

from app.catalogue.entries import Example, Guide, Kind
from app.language import later

KIND = Kind(
    "lp",
    "lp",
    later("Linear programming"),
    later("Make a linear objective as large or as small as linear constraints allow."),
    picture=("production-plan", "solution"),
    short=later("Linear"),
)

_STANDARD = later(
    "Bring the problem to standard form: a maximum, equations, right sides and variables that are not negative."
)
_ARTIFICIAL = later("Add an artificial variable to each equation that has no variable of its own with coefficient 1.")
_PIVOT = later(
    "Divide the pivot row by the pivot, and find every other entry by the rectangle rule: the entry times the pivot, "
    "less the product of the other two corners, over the pivot. Then go back to rule 2."
)

GUIDES = (
    Guide(
        "simplex",
        later("Simplex method"),
        [
            later(
                "The feasible plans form a polyhedron, and if there is a best one, a corner is among the best. The "
                "method stands at a corner, looks along the edges that leave it, and follows one that improves the "
                "objective as far as the next corner."
            ),
            later(
                "The tableau is the system of equations, solved for the variables that are in use at that corner: the "
                "basis. Its objective row tells what one unit of any other variable would bring."
            ),
        ],
        [
            _STANDARD,
            later(
                "If no entry of the objective row is negative, the plan is optimal. Otherwise take the column of the "
                "most negative."
            ),
            later(
                "Divide the solution column by the positive entries of that column. If it has none, the objective is "
                "unbounded."
            ),
            later("The row of the least ratio leaves, and it meets the column in the pivot."),
            _PIVOT,
        ],
        later("G. B. Dantzig. The rule against cycling is R. G. Bland’s."),
        "production-plan",
    ),
    Guide(
        "two-phase",
        later("Two-phase method"),
        [
            later(
                "The simplex method needs a corner to start from, and with ≥ or = constraints the origin is seldom "
                "one. Artificial variables make up the difference, and their sum $W$ measures how far the plan is "
                "from feasible. The first phase uses the simplex method itself to bring $W$ to 0."
            )
        ],
        [
            _STANDARD,
            _ARTIFICIAL,
            later(
                "Write $W$ through the other variables, and maximise $−W$ by the simplex method, carrying row $E$ "
                "along."
            ),
            later("If $W$ stays positive, there is no feasible plan."),
            later(
                "Pivot out any artificial variable that is basic at 0, or drop its row if the row has no other entry."
            ),
            later("Drop the artificial columns and row $W$, and go on with row $E$."),
        ],
        later("G. B. Dantzig, A. Orden and P. Wolfe."),
        "diet",
    ),
    Guide(
        "big-m",
        later("Big-M method"),
        [
            later(
                "Let the artificial variables into the objective, at a price $M$ so high that no optimal plan would "
                "use them if it could help it. Then one run of the simplex method finds both a feasible plan and the "
                "best one."
            ),
            later("$M$ is never given a value. Entries have the form $a + bM$, and are compared by $b$ first."),
        ],
        [
            _STANDARD,
            _ARTIFICIAL,
            later(
                "Subtract $M$ times each artificial variable from the objective, and write it through the other "
                "variables."
            ),
            later("Pivot as in the simplex method. While some column improves the $M$ part, take only such a column."),
            later("When none does and an artificial variable is still positive, there is no feasible plan."),
        ],
        later("A. Charnes."),
        "heavy-penalty",
    ),
    Guide(
        "dual-simplex",
        later("Dual simplex method"),
        [
            later(
                "The simplex method keeps the plan feasible and works towards an optimal objective row. The dual "
                "method does the reverse: the objective row is optimal from the start, and each pivot removes a "
                "negative value from the plan at the least loss. It is the natural way on when a constraint is added "
                "to a solved problem."
            )
        ],
        [
            later("Write every constraint with ≤ and add slacks. The objective row must have no negative entry."),
            later("If no basic variable is negative, the plan is optimal. Otherwise the most negative one leaves."),
            later(
                "Divide the objective row by the negative entries of that row, without sign. If it has none, there is "
                "no feasible plan."
            ),
            later("The column of the least ratio enters, and it meets the row in the pivot."),
            _PIVOT,
        ],
        later("C. E. Lemke."),
        "from-outside",
    ),
    Guide(
        "graphical",
        later("Graphical method"),
        [
            later(
                "With two variables a plan is a point, a constraint is a half-plane, and the feasible plans are what "
                "the half-planes share. Plans of equal value lie on parallel lines, so the optimum is where such a "
                "line, moved the right way, last touches the region."
            )
        ],
        [
            later("For each constraint draw its line, and find the allowed side by trying one point."),
            later("Shade what all the half-planes share. If that is empty, there is no feasible plan."),
            later("Draw the vector $c$ of the objective’s coefficients, and a level line square to it."),
            later(
                "Slide the line along $c$ for a maximum, or against it for a minimum. If it never leaves the region, "
                "the objective is unbounded."
            ),
            later("Find the last point touched from the two lines that cross there."),
        ],
        later("In the form given by S. S. Smorodinsky and N. V. Batin."),
        "sliding-line",
    ),
)


def program(sense: str, objective: str, *rows: str, names: Sequence[str] = (), **more: Any) -> dict[str, Any]:
    """A program from rows like "3 2 <= 18"."""
    constraints: list[dict[str, Any]] = []
    for row in rows:
        *coefficients, relation, rhs = row.split()
        constraints.append({"coefficients": coefficients, "relation": relation, "rhs": rhs})
    for constraint, name in zip(constraints, names, strict=False):
        constraint["name"] = name
    return {"type": "lp", "sense": sense, "objective": objective.split(), "constraints": constraints, **more}


_MANUAL = program("min", "2 5", "10 5 >= 55", "1 1 >= 8")

EXAMPLES = (
    Example(
        "sliding-line",
        later("A sliding line"),
        later("The graphical method finds the minimum of an open region."),
        _MANUAL,
        "graphical",
    ),
    Example(
        "production-plan",
        later("A production plan"),
        later("The simplex method from corner to corner, then shadow prices and ranges."),
        program(
            "max",
            "5 4",
            "2 1 <= 16",
            "1 1 <= 10",
            "1 3 <= 24",
            names=[later("timber"), later("labour"), later("varnish")],
        ),
        "simplex",
    ),
    Example(
        "diet",
        later("A diet"),
        later("Two phases: first any feasible plan, then the cheapest."),
        program(
            "min", "2 3", "3 1 >= 9", "1 2 >= 8", "1 1 <= 9", names=[later("protein"), later("iron"), later("weight")]
        ),
        "two-phase",
    ),
    Example(
        "heavy-penalty",
        later("A heavy penalty"),
        later("The big-M method, with M kept as a symbol."),
        program("max", "3 2", "1 1 = 6", "1 2 >= 7", "1 -1 <= 5"),
        "big-m",
    ),
    Example(
        "from-outside",
        later("From outside the region"),
        later("The dual simplex is feasible only at its last step."),
        _MANUAL,
        "dual-simplex",
    ),
    Example(
        "optimal-edge",
        later("Alternative optima"),
        later("The level line lies along a whole edge."),
        program("max", "2 4", "1 2 <= 10", "1 0 <= 6", "0 1 <= 4"),
        "simplex",
    ),
    Example(
        "no-limit",
        later("An unbounded objective"),
        later("An improving column has no positive entry."),
        program("max", "2 1", "1 -1 <= 2", "-2 1 <= 2"),
        "simplex",
    ),
    Example(
        "empty-region",
        later("No feasible plan"),
        later("Any two constraints agree, but not all three."),
        program("max", "1 1", "1 1 >= 7", "3 1 <= 9", "1 3 <= 12"),
        "two-phase",
    ),
    Example(
        "redundant-equality",
        later("A redundant equality"),
        later("An artificial variable stays basic at zero, and its row is dropped."),
        program("max", "2 3 1", "1 1 1 = 6", "1 2 3 = 10", "2 3 4 = 16"),
        "two-phase",
    ),
    Example(
        "degenerate-corner",
        later("A degenerate corner"),
        later("Three lines meet in a point, and one pivot goes nowhere."),
        program("max", "3 2", "1 0 <= 4", "2 1 <= 8", "1 1 <= 6"),
        "simplex",
    ),
    Example(
        "cycling",
        later("Cycling"),
        later("Beale’s problem comes back to its first tableau; Bland’s rule rescues it."),
        program("max", "3/4 -150 1/50 -6", "1/4 -60 -1/25 9 <= 0", "1/2 -90 -1/50 3 <= 0", "0 0 1 0 <= 1"),
        "simplex",
    ),
    Example(
        "klee-minty",
        later("The Klee–Minty cube"),
        later("Dantzig’s rule visits all eight corners, where one pivot would do."),
        program("max", "4 2 1", "1 0 0 <= 5", "4 1 0 <= 25", "8 4 1 <= 125"),
        "simplex",
    ),
    Example(
        "free-variable",
        later("Free and bounded variables"),
        later("The standard form takes substitutions, and the answer is mapped back."),
        program("min", "1 -2", "1 1 >= 1", "-1 1 <= 6", variables=[{"lower": None}, {"lower": 1, "upper": 5}]),
        "two-phase",
    ),
)
