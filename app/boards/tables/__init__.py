"""Boards that the transport and assignment methods share."""

from app.boards.tables import answer, preparation, proof, search

__all__ = ["answer", "preparation", "proof", "search"]
