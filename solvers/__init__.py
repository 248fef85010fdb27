"""Exact solvers that record every move.

Only the names below are public; the modules behind them may change.
"""

from solvers.errors import InputError
from solvers.numbers import BigM
from solvers.registry import read_problem, solve
from solvers.trace import Trace

__all__ = ["BigM", "InputError", "Trace", "read_problem", "solve"]
