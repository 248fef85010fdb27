"""The generalized transport problem."""

from solvers.generalized.trius import trius
from solvers.methods import Method

METHODS = (Method("trius", "generalized", trius),)
