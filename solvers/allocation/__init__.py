"""The allocation of a resource among items with convex costs."""

from solvers.allocation.freezing import freezing
from solvers.methods import Method

METHODS = (Method("freezing", "allocation", freezing),)
