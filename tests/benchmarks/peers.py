"""Our solvers' time over other tools', as ratios of medians. The peers get a virtual environment of their own."""

import math
import os
import subprocess
import sys
import time
import venv
from pathlib import Path
from random import Random
from statistics import median

from solvers import solve
from tests.benchmarks import problems

ROOT = Path(__file__).parents[2]
VENV = ROOT / ".venv-peers"
PEERS = ["numpy<2.4", "gilp==2.1.0", "simplex-primal==1.0", "orkit-edu==0.1.0", "scipy"]
PROBLEMS, RUNS = 21, 5


def parts(data):
    rows = data["constraints"]
    return [row["coefficients"] for row in rows], [row["rhs"] for row in rows], data["objective"]


def gilp(data):
    import gilp

    return gilp.simplex(gilp.LP(*parts(data)), pivot_rule="dantzig").obj_val


def simplex_primal(data):
    import simplex_primal

    matrix, rhs, objective = parts(data)
    return simplex_primal.solve(objective, matrix, rhs, ["<="] * len(rhs), [">=0"] * len(objective), "MAX")["f_opt"]


def orkit(data):
    import orkit

    if data["type"] == "assignment":
        return orkit.hungarian_method(data["costs"])["objective_value"]
    return orkit.modi_method(data["costs"], data["supply"], data["demand"], "vam")["objective_value"]


def highs(data):
    import numpy as np
    from scipy.optimize import linprog

    if data["type"] == "lp":
        matrix, rhs, objective = parts(data)
        return -linprog(-np.array(objective), matrix, rhs).fun
    m, n = len(data["supply"]), len(data["demand"])
    sums = np.vstack([np.kron(np.eye(m), np.ones(n)), np.kron(np.ones(m), np.eye(n))])
    return linprog(np.ravel(data["costs"]), A_eq=sums, b_eq=data["supply"] + data["demand"]).fun


RACES = [
    ("simplex", 10, gilp, 0.75),
    ("simplex", 30, gilp, 1),
    ("simplex", 30, simplex_primal, 0.05),
    ("potentials", 10, orkit, 1),
    ("potentials", 30, orkit, 0.25),
    ("hungarian", 30, orkit, 1),
    ("hungarian-lines", 30, orkit, 1),
    ("simplex", 10, highs, 1),
    ("potentials", 10, highs, 1),
]


def timed(function):
    start = time.perf_counter()
    value = function()
    return time.perf_counter() - start, value


def race(method, size, peer):
    options, ours, theirs = {"start": "vogel"} if method == "potentials" else {}, [], []
    for seed in range(PROBLEMS):
        data = problems.dense(Random(seed), method, size, size)
        own_runs = [timed(lambda data=data: solve(data, method, **options).objective) for _ in range(RUNS)]
        peer_runs = [timed(lambda data=data: peer(data)) for _ in range(RUNS)]
        for (own_time, own), (peer_time, other) in zip(own_runs, peer_runs, strict=True):
            assert math.isclose(own, other, rel_tol=1e-7), (method, size, seed, own, other)
            ours.append(own_time)
            theirs.append(peer_time)
    return median(ours), median(theirs)


def main():
    if Path(sys.prefix) != VENV:
        python = VENV / ("Scripts" if os.name == "nt" else "bin") / "python"
        if not VENV.exists():
            venv.create(VENV, with_pip=True)
        subprocess.run([python, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", *PEERS], check=True)
        subprocess.run([python, "-m", __spec__.name], cwd=ROOT, check=True)
        return
    print("| Method | Size | Peer | Ours, ms | Theirs, ms | Ratio | Target |\n|---|---|---|---|---|---|---|")
    for method, size, peer, target in RACES:
        ours, theirs = race(method, size, peer)
        times = f"{1000 * ours:.2f} | {1000 * theirs:.2f} | {ours / theirs:.3f}"
        print(f"| `{method}` | {size}×{size} | {peer.__name__} | {times} | {target} |", flush=True)


if __name__ == "__main__":
    main()
