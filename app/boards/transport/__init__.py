"""Boards of the transport methods."""

from app.boards import tables
from app.boards.transport import balancing, cycles, egervary, pricing, starts

__all__ = ["balancing", "cycles", "egervary", "pricing", "starts", "tables"]
