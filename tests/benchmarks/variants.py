"""Seconds for thirty variants of each method's usual recipe."""

import time

from app.teaching.variants import whole_batch
from app.teaching.variants.recipes import Recipe
from solvers.registry import METHODS


def main():
    for method in METHODS:
        start = time.perf_counter()
        whole_batch(Recipe.read({"method": method}), 1, range(1, 31))
        print(f"{method}: {time.perf_counter() - start:.2f}")
