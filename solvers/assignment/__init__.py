"""The assignment problem."""

from solvers.assignment import hungarian, hungarian_lines, mack
from solvers.methods import Method

METHODS = (
    Method("hungarian", "assignment", hungarian.hungarian, hungarian.OPTIONS),
    Method("hungarian-lines", "assignment", hungarian_lines.hungarian_lines),
    Method("mack", "assignment", mack.mack),
)
