"""Boards of the generalized transport problem."""

from app.boards.generalized import corrections, proof, spreading, start

__all__ = ["corrections", "proof", "spreading", "start"]
