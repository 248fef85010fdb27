"""Planning in two stages, under uncertainty."""

from solvers import linear
from solvers.given import Given
from solvers.linear import primal
from solvers.methods import Method
from solvers.stochastic.decomposition import decomposition

METHODS = (
    Method(
        "decomposition",
        "stochastic",
        decomposition,
        (*primal.OPTIONS, *linear.VIEWS, Given(count=lambda problem: len(problem.cost))),
    ),
)
