"""What must hold from one step to the next, along any legal choices."""

import numpy as np
from hypothesis import given

from solvers.numbers import total
from tests.samples import grid, of_kind, table_traces


def is_basis(table, plan):
    m, n = table.shape
    columns = [[k in (i, m + j) for k in range(m + n)] for i, j in plan]
    return len(plan) == m + n - 1 == np.linalg.matrix_rank(np.array(columns, float))


def meets_margins(table, plan):
    x = np.array(grid(plan, table.shape))
    return (x >= 0).all() and tuple(x.sum(axis=1)) == table.supply and tuple(x.sum(axis=0)) == table.demand


@given(table_traces("northwest", "least-cost", "vogel"))
def test_every_start_is_a_basis(trace):
    assert is_basis(trace.verdict.table, trace.verdict.shipments)
    assert meets_margins(trace.verdict.table, trace.verdict.shipments)


@given(table_traces("potentials", "stepping-stone"))
def test_each_shift_keeps_a_basis_and_saves_delta_theta(trace):
    for step in of_kind(trace, "shift"):
        table = step.table
        assert is_basis(table, step.after)
        assert meets_margins(table, step.after)
        delta, theta = table.price.number(step.estimates[step.entering]), table.amount.rational(step.plan[step.leaving])
        assert delta < 0
        assert table.total(step.after) == table.total(step.plan) + delta * theta
    for step in of_kind(trace, "estimates", "estimates-updated"):
        assert not any(step.estimates[cell] for cell in step.plan)


@given(table_traces("stepping-stone"))
def test_each_free_cell_is_priced_by_its_own_cycle(trace):
    priced = of_kind(trace, "cell-priced")
    m, n = trace.verdict.table.shape
    assert len(priced) == (m - 1) * (n - 1) * (trace.iterations + 1)
    for step in priced:
        costs = [step.table.cost(cell) for cell in step.corners]
        assert total(costs[::2]) - total(costs[1::2]) == step.table.price.number(step.estimates[step.cell])
        assert step.cell not in step.plan
        assert all(cell in step.plan for cell in step.corners[1:])


@given(table_traces("egervary", "hungarian"))
def test_the_hungarian_method_ships_on_zeros_of_a_matrix_with_nothing_negative(trace):
    for step in of_kind(trace, "adjusted"):
        assert step.h > 0
        assert step.after.matrix().min() == 0
    for step in of_kind(trace, "chain-shift"):
        assert step.plan.residual == step.before.residual - 2 * step.theta < step.before.residual
        assert all(step.reduced[cell] == 0 < amount for cell, amount in step.plan.shipments.items())
