"""One step into a board: tables with marks, a sentence and its working. Importing a family registers its steps."""

from app.boards import allocation, assignment, generalized, given, integer, limit, linear, stochastic, transport
from app.boards.scene import Scene, headline, present

__all__ = [
    "Scene",
    "allocation",
    "assignment",
    "generalized",
    "given",
    "headline",
    "integer",
    "limit",
    "linear",
    "present",
    "stochastic",
    "transport",
]
