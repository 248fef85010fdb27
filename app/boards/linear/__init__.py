"""Boards of the methods for linear programs."""

from app.boards.linear import artificials, changes, dual, duality, graphical, primal, proof, sensitivity, standard

__all__ = ["artificials", "changes", "dual", "duality", "graphical", "primal", "proof", "sensitivity", "standard"]
