"""Boards of the methods for integer programs."""

from app.boards.integer import branching, cuts, proof, rounding

__all__ = ["branching", "cuts", "proof", "rounding"]
