"""The share of random integer programs that each method finishes within the budget."""

from random import Random
from statistics import median

from solvers import solve

COUNT = 1000


def problem(rng, mixed):
    """Three variables and three ≤ rows: entries 1–20, right sides 50–200, profits 1–20."""
    rows = [
        {"coefficients": [rng.randint(1, 20) for _ in range(3)], "relation": "<=", "rhs": rng.randint(50, 200)}
        for _ in range(3)
    ]
    variables = [{"integer": not (mixed and j == 0)} for j in range(3)]
    return {
        "type": "lp",
        "sense": "max",
        "objective": [rng.randint(1, 20) for _ in range(3)],
        "constraints": rows,
        "variables": variables,
    }


def main():
    print("| Method | Variables | Finished | Median steps |\n|---|---|---|---|")
    for method, mixed in [
        ("branch-and-bound", False),
        ("gomory", False),
        ("branch-and-bound", True),
        ("gomory-mixed", True),
    ]:
        rng = Random(1)
        ends = [
            (trace.status, len(trace.steps)) for trace in (solve(problem(rng, mixed), method) for _ in range(COUNT))
        ]
        steps = [count for status, count in ends if status != "limit"]
        kind = "one continuous" if mixed else "all integer"
        print(f"| `{method}` | {kind} | {len(steps) / COUNT:.1%} | {median(steps):.0f} |")
