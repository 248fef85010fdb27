"""Independent answers, from HiGHS."""

from fractions import Fraction

import numpy as np
from scipy.optimize import linprog


def margins(trace):
    """The supplies and demands as the user means them, and for each whether it must be met exactly."""
    problem, options = trace.problem, trace.options
    m, n = problem.shape
    supply, demand = list(getattr(problem, "supply", [1] * m)), list(getattr(problem, "demand", [1] * n))
    if sum(supply) < sum(demand) and options.get("balance") == "proportional":
        demand = [Fraction(sum(supply), sum(demand)) * amount for amount in demand]
    full_rows = [sum(supply) <= sum(demand)] * m
    full_columns = [sum(supply) >= sum(demand) or j + 1 in options.get("must_serve", ()) for j in range(n)]
    return supply + demand, full_rows + full_columns


def table_program(trace):
    """Arguments for linprog that state the table problem as typed."""
    problem = trace.problem
    (m, n), (amounts, full) = problem.shape, margins(trace)
    lines = np.vstack([np.kron(np.eye(m), np.ones(n)), np.kron(np.ones(m), np.eye(n))])
    amounts, full = np.array(amounts, float), np.array(full)
    costs = [cost for row in problem.costs for cost in row]
    return {
        "c": np.array([float(cost or 0) for cost in costs]) * (-1 if problem.sense == "max" else 1),
        "A_eq": lines[full],
        "b_eq": amounts[full],
        "A_ub": lines[~full],
        "b_ub": amounts[~full],
        "bounds": [(0, 0 if cost is None else None) for cost in costs],
    }


def table_optimum(trace):
    """The optimal value, or None if there is no plan."""
    result = linprog(**table_program(trace))
    assert result.status in (0, 2)
    return None if result.status else result.fun * (-1 if trace.problem.sense == "max" else 1)


def has_other_optimum(program, x):
    """Whether the optimal face reaches beyond x: a direction of irrational slopes is constant on no edge."""
    x = np.array(x, float).ravel()
    face = program | {"A_eq": np.vstack([program["A_eq"], program["c"]]), "b_eq": [*program["b_eq"], program["c"] @ x]}
    direction = np.random.default_rng(1).random(len(x))
    ends = [linprog(**face | {"c": sign * direction}) for sign in (1, -1)]
    return any(end.status == 3 or abs(end.x - x).max() > 1e-6 for end in ends)


def linear_program(problem):
    """Arguments for linprog that state a program as typed, without its constant."""
    signs, n = {"<=": 1, ">=": -1}, len(problem.objective)
    rows = [
        [signs.get(row.relation, 1) * float(a) for a in (*row.coefficients, row.rhs)] for row in problem.constraints
    ]
    rows, equal = (
        np.array(rows).reshape(-1, n + 1),
        np.array([row.relation == "=" for row in problem.constraints], bool),
    )
    return {
        "c": -problem.direction * np.array(problem.objective, float),
        "A_eq": rows[equal, :n],
        "b_eq": rows[equal, n],
        "A_ub": rows[~equal, :n],
        "b_ub": rows[~equal, n],
        "bounds": [
            tuple(None if end is None else float(end) for end in variable[1:3]) for variable in problem.variables
        ],
        "integrality": [int(variable.integer) for variable in problem.variables],
        "options": {"presolve": False, "mip_rel_gap": 0},
    }


def verdict(problem):
    """The status, and the optimal value if there is one."""
    program = linear_program(problem)
    if linprog(**program | {"c": 0 * program["c"]}).status != 0:
        return "infeasible", None
    best = linprog(**program)
    return ("optimal", -problem.direction * best.fun + problem.constant) if best.status == 0 else ("unbounded", None)
