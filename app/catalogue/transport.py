"""The transport problem: its methods' pages and its examples."""

from typing import Any

from app.catalogue.entries import Example, Guide, Kind
from app.language import later

KIND = Kind(
    "transport",
    "transport",
    later("Transport problem"),
    later("Suppliers have goods and consumers need them. Find the shipments that cost least."),
    picture=("figure-of-eight", "signs"),
    short=later("Transport"),
)

_BALANCE = later("Make total supply equal total demand, with a dummy row or column if need be.")
_FILL = later("Ship as much as the cell can take, and cross out the row or column that runs out.")
_BASIS = later(
    "Repeat until all is shipped. If a row and a column run out together, cross out only one of them, so that the plan "
    "ends with $m + n − 1$ basic cells."
)
_START = later("Build a starting plan with $m + n − 1$ basic cells.")
_ENTER = later("If no estimate is negative, the plan is optimal. Otherwise the cell with the most negative one enters.")
_CYCLE = later("Find the cycle that it closes with the basic cells, and mark the corners + and − in turn.")
_SHIFT = later(
    "Move $θ$, the least shipment in a − cell, round the cycle. One emptied cell leaves the basis, and any other stays "
    "as an ε-zero. Then test the new plan."
)

GUIDES = (
    Guide(
        "potentials",
        later("Method of potentials"),
        [
            later(
                "Suppose that each supplier pays $u$ and each consumer pays $v$ for a unit, and that together they "
                "pay exactly the cost of every route in use. Then $u + v$ is what it costs to get a unit from that "
                "supplier to that consumer by rearranging the present routes."
            ),
            later(
                "A free route that costs less than its $u + v$ is a bargain, and the plan improves by using it. When "
                "no bargain is left, the same numbers prove that the plan is optimal."
            ),
        ],
        [
            _BALANCE,
            _START,
            later("Put $u_1 = 0$ and solve $u + v = c$ for the basic cells, one equation at a time."),
            later("Give each free cell the estimate $δ = c − (u + v)$."),
            _ENTER,
            _CYCLE,
            _SHIFT,
        ],
        later(
            "L. V. Kantorovich and M. K. Gavurin. English textbooks know it as MODI, or the u–v method, after G. B. "
            "Dantzig."
        ),
        "figure-of-eight",
    ),
    Guide(
        "stepping-stone",
        later("Stepping-stone method"),
        [
            later(
                "To send one unit by an unused route, other shipments must give way, and there is just one way to do "
                "that with the routes in use: a closed path that steps on basic cells like stones in a stream. Adding "
                "and subtracting the costs along it tells whether the change pays."
            ),
            later("It makes the same moves as the method of potentials. It takes longer, but shows why they work."),
        ],
        [
            _BALANCE,
            _START,
            later(
                "For each free cell, go round its cycle and add and subtract the costs in turn. That is its estimate."
            ),
            _ENTER,
            _CYCLE,
            _SHIFT,
        ],
        later("A. Charnes and W. W. Cooper."),
        "stepping-stones",
    ),
    Guide(
        "egervary",
        later("Hungarian method for transport"),
        [
            later(
                "Taking a number off a whole row or column changes the cost of every plan alike. If that leaves no "
                "negative entry, and all the goods can go through cells with zero, that plan is the cheapest."
            ),
            later(
                "So the method ships on zeros alone, and at first some goods are left over: the residuals. Each "
                "iteration places more of them, making new zeros when the old ones are not enough."
            ),
        ],
        [
            _BALANCE,
            later("Subtract the least entry from each column, then from each row. Fill the zeros column by column."),
            later("If the total residual $Δ$ is 0, stop. Otherwise mark the full columns + and bar the zeros in use."),
            later(
                "Prime an unmarked zero. If its row has no residual, mark the row, star its barred zeros in marked "
                "columns, release those columns, and look again."
            ),
            later(
                "If no unmarked zero is left, subtract the least unmarked entry $h$ from the unmarked rows, add it to "
                "the marked columns, and look again."
            ),
            later(
                "When a prime stands in a row with a residual, follow the chain of primes and stars from it. Add $θ$ "
                "at the primes, subtract it at the stars, and go back to rule 3."
            ),
        ],
        later("J. Egerváry and H. W. Kuhn."),
        "growing-chains",
    ),
    Guide(
        "northwest",
        later("North-west corner"),
        [
            later(
                "The quickest way to a first plan: walk from the top left corner to the bottom right, shipping all you "
                "can on the way. It never looks at the costs, so the plan is usually far from the best."
            )
        ],
        [_BALANCE, later("Take the top left cell that is not crossed out."), _FILL, _BASIS],
        later("G. B. Dantzig; named by A. Charnes and W. W. Cooper."),
        "figure-of-eight",
        start_only=True,
    ),
    Guide(
        "least-cost",
        later("Least cost"),
        [
            later(
                "Use the cheapest routes first. The plan is usually good, but the last shipments have no choice left "
                "and may fall on dear routes."
            )
        ],
        [_BALANCE, later("Take the cheapest cell that is not crossed out."), _FILL, _BASIS],
        later("A textbook rule, also called the matrix minimum method."),
        "figure-of-eight",
        start_only=True,
    ),
    Guide(
        "vogel",
        later("Vogel’s method"),
        [
            later(
                "Look one move ahead. If a line misses its cheapest cell, it must pay at least for the second "
                "cheapest. Serve first the line that stands to lose most. The plan is often optimal, or close to it."
            )
        ],
        [
            _BALANCE,
            later("Find the penalty of each open row and column: the gap between its two cheapest open cells."),
            later("In the line with the largest penalty, take the cheapest open cell."),
            _FILL,
            _BASIS,
        ],
        later("N. V. Reinfeld and W. R. Vogel."),
        "basic-zero",
        start_only=True,
    ),
)


def _problem(costs: list[list[int | None]], supply: list[int], demand: list[int], **more: Any) -> dict[str, Any]:
    return {"type": "transport", "costs": costs, "supply": supply, "demand": demand, **more}


_LECTURE = _problem([[7, 8, 1, 2], [4, 5, 9, 8], [9, 2, 3, 6]], [160, 140, 170], [120, 50, 190, 110])
_ROUND_IN_A_CIRCLE = (
    "(1,4) (2,3) (3,1) (3,4) (3,2) (3,1) (4,3) (1,2) (1,3) (1,4) (4,2) (3,2) (2,1) (4,3) "
    "(2,3) (1,3) (3,1) (2,1) (4,1) (2,3) (1,2) (4,2) (3,4) (3,1) (3,2) (4,1) (1,4) (3,4)"
)
"""Entering and leaving cells in turn, after the seven decisions of the start."""

EXAMPLES = (
    Example(
        "figure-of-eight",
        later("A figure of eight"),
        later("Potentials in two iterations; the second cycle crosses itself."),
        _LECTURE,
        "potentials",
    ),
    Example(
        "growing-chains",
        later("Growing chains"),
        later("The Hungarian method, with chains of one, three and five zeros."),
        _LECTURE,
        "egervary",
    ),
    Example(
        "stepping-stones",
        later("Stepping stones"),
        later("Every free cell is priced along its own cycle."),
        _problem([[6, 3, 5], [4, 8, 2], [9, 4, 8]], [30, 45, 25], [40, 25, 35]),
        "stepping-stone",
    ),
    Example(
        "degenerate-start",
        later("A degenerate start"),
        later("An ε-zero completes the basis, and one step has θ = 0."),
        _problem([[8, 9, 7], [8, 7, 2], [7, 9, 2]], [20, 30, 40], [20, 45, 25]),
        "potentials",
        {"start": "northwest", "degeneracy": "epsilon"},
    ),
    Example(
        "basic-zero",
        later("Vogel’s basic zero"),
        later("A row and a column run out together."),
        _problem([[7, 8, 12], [6, 5, 10]], [60, 40], [30, 40, 30]),
        "vogel",
        {"penalty": "next-distinct"},
    ),
    Example(
        "surplus",
        later("Too much supply"),
        later("A dummy consumer shows what stays in stock."),
        _problem(
            [[5, 3, 8], [4, 7, 6], [9, 4, 5]],
            [50, 40, 45],
            [35, 40, 30],
            rows=[later("North depot"), later("Port"), later("South depot")],
            columns=[later("Market"), later("School"), later("Hospital")],
        ),
        "potentials",
    ),
    Example(
        "shortage",
        later("Too little supply"),
        later("Someone must go short, but not the hospital."),
        _problem(
            [[5, 3, 8], [4, 7, 9]],
            [50, 40],
            [35, 45, 30],
            rows=[later("North depot"), later("Port")],
            columns=[later("Market"), later("School"), later("Hospital")],
        ),
        "potentials",
        {"must_serve": [3]},
    ),
    Example(
        "forbidden-route",
        later("A forbidden route"),
        later("The start uses a cell of cost M, and a cycle clears it."),
        _problem([[2, 4, 7], [3, 5, None], [6, 1, 4]], [30, 40, 20], [35, 25, 30]),
        "potentials",
    ),
    Example(
        "no-plan",
        later("No feasible plan"),
        later("The allowed routes cannot carry enough."),
        _problem([[4, None, None], [3, None, 6], [5, 2, 7]], [30, 25, 45], [35, 50, 15]),
        "potentials",
    ),
    Example(
        "most-profit",
        later("Greatest profit"),
        later("Profits are turned into costs first."),
        _problem([[9, 4, 7], [8, 2, 3], [5, 6, 8]], [25, 35, 30], [30, 20, 40], sense="max"),
        "potentials",
    ),
    Example(
        "two-optima",
        later("Alternative optima"),
        later("A free cell with a zero estimate gives a second optimal plan."),
        _problem([[3, 5, 8], [4, 6, 7]], [45, 35], [30, 30, 20]),
        "potentials",
    ),
    Example(
        "circling",
        later("Going round in circles"),
        later("Legal but unlucky choices bring a basis back; Bland’s rule ends it."),
        _problem([[9, 7, 4, 1], [7, 4, 1, 4], [6, 2, 3, 9], [1, 3, 9, 5]], [10] * 4, [10] * 4),
        "potentials",
        {"start": "northwest", "update": "crossing-out"},
        dict(enumerate(_ROUND_IN_A_CIRCLE.split(), 7)),
    ),
)
