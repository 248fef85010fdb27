"""One step into a board: tables with marks, a sentence and its working. Importing a family registers its steps."""

from app.boards import assignment, integer, limit, linear, transport
from app.boards.scene import Scene, headline, present

__all__ = ["Scene", "assignment", "headline", "integer", "limit", "linear", "present", "transport"]
