"""Boards of the allocation problem."""

from app.boards.allocation import freezing, proof

__all__ = ["freezing", "proof"]
