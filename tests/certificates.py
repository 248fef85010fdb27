"""Exact checks of a program's verdict, which use nothing of the solvers but their claims."""

from solvers.linear.sensitivity import prices


def dot(left, right):
    return sum(a * b for a, b in zip(left, right, strict=True))


def holds(left, relation, right):
    return {"<=": left <= right, ">=": left >= right, "=": left == right}[relation]


def is_feasible(problem, x):
    within = (
        (v.lower is None or v.lower <= e) and (v.upper is None or e <= v.upper)
        for v, e in zip(problem.variables, x, strict=True)
    )
    return all(within) and all(holds(dot(row.coefficients, x), row.relation, row.rhs) for row in problem.constraints)


def upper_bound(problem, objective, weights):
    """The most that `objective`·x can be, by weak duality with these multipliers."""
    assert all(
        holds(0, row.relation, weight) or row.relation == "="
        for row, weight in zip(problem.constraints, weights, strict=True)
    )
    bound = dot(weights, [row.rhs for row in problem.constraints])
    for j, variable in enumerate(problem.variables):
        if rest := objective[j] - dot(weights, [row.coefficients[j] for row in problem.constraints]):
            bound += rest * (variable.upper if rest > 0 else variable.lower)
    return bound


def check_ray(problem, point, ray):
    assert is_feasible(problem, point)
    assert problem.direction * dot(problem.objective, ray) > 0
    assert all(holds(dot(row.coefficients, ray), row.relation, 0) for row in problem.constraints)
    assert all(
        (v.lower is None or d >= 0) and (v.upper is None or d <= 0) for v, d in zip(problem.variables, ray, strict=True)
    )


def check_ending(verdict):
    problem, sign = verdict.problem, verdict.problem.direction
    if verdict.status == "optimal":
        assert is_feasible(problem, verdict.x)
        weights = [sign * price for price in prices(verdict.tableau.without_artificials())]
        bound = upper_bound(problem, [sign * cost for cost in problem.objective], weights)
        assert (
            sign * bound + problem.constant == verdict.objective == dot(problem.objective, verdict.x) + problem.constant
        )
    elif verdict.status == "unbounded":
        check_ray(problem, verdict.point, verdict.ray)
    elif not any(None not in (v.lower, v.upper) and v.lower > v.upper for v in problem.variables):
        assert upper_bound(problem, [0] * len(problem.variables), verdict.multipliers) < 0
