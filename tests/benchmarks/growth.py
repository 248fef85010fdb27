"""Time and peak memory of each method, at a quarter and at all of 40×50, and at the limits."""

import resource
import time
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from random import Random

from app import links
from app.tasks import Task
from app.web import create_app
from solvers.registry import METHODS, read_problem
from tests.benchmarks.problems import dense


def peak():
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024


def measure(method, m, n):
    """In a fresh process: one request, which solves the problem and shows the last step with its comparisons."""
    client, square = create_app().test_client(), METHODS[method].type == "assignment"
    client.get("/examples/diet", follow_redirects=True)
    task = Task.of(read_problem(dense(Random(1), method, n if square else m, n)), method)
    before, start = peak(), time.perf_counter()
    trace = task.solve()
    solving, kept = time.perf_counter() - start, peak() - before
    assert client.get(f"{links.link(task)}&step={len(trace.steps)}").status_code == 200
    return len(trace.steps), trace.status, solving, kept, time.perf_counter() - start, peak(), task.problem.cells


def main():
    print("| Method | Steps at 20×25, 40×50, the limits | Solving, s | ns a step and cell | Its memory, MB |", end="")
    print(" Request at the limits |\n|---|---|---|---|---|---|")
    with ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1) as pool:
        for name, method in METHODS.items():
            sizes = [(20, 25), (40, 50), (60, 100 if method.type in ("lp", "stochastic") else 60)]
            runs = [pool.submit(measure, name, *size).result() for size in sizes]
            columns = [
                [f"{steps}{'*' * (status == 'limit')}" for steps, status, *_ in runs],
                [f"{run[2]:.2f}" for run in runs],
                [f"{1e9 * run[2] / run[0] / run[6]:.0f}" for run in runs],
                [f"{run[3]:.0f}" for run in runs],
                [f"{max(run[4] for run in runs):.1f} s", f"{max(run[5] for run in runs):.0f} MB"],
            ]
            print(f"| `{name}` |", " | ".join(map(" / ".join, columns)), "|", flush=True)
