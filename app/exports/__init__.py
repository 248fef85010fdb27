"""Boards into pages and documents. Nothing here knows a method."""
