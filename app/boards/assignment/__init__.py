"""Boards of the assignment methods."""

from app.boards import tables
from app.boards.assignment import hungarian, hungarian_lines, mack, squaring

__all__ = ["hungarian", "hungarian_lines", "mack", "squaring", "tables"]
