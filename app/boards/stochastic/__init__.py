"""Boards of two-stage planning."""

from app.boards.stochastic import master, moves, proof, start

__all__ = ["master", "moves", "proof", "start"]
