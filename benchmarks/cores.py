"""One front on two cores, and what a front holds when it is stopped."""

from functools import partial

import numpy as np

import hvgraph as hv
from benchmarks.measure import at_least, check, heading, row, seconds
from benchmarks.paths import SEEDS, grid
from hvgraph.study.instances.generators import generate

TARGET = 1.4


def _complete(nodes: int) -> hv.SpanningTree:
    return hv.SpanningTree(generate({"type": "complete", "n": nodes}, SEEDS[0], index=0))


def two_cores() -> None:
    columns = "Front", "One job (ms)", "Two jobs (ms)", "Speedup", "Target"
    heading("One front on two cores, which must be otherwise idle", *columns)
    problems: dict[str, hv.ShortestPath | hv.SpanningTree] = {
        **{f"Paths, grid 300², seed {seed}": grid(300, seed) for seed in SEEDS},
        "Paths, grid 100²": grid(100, SEEDS[0]),
        **{f"Trees, complete, n = {nodes}": _complete(nodes) for nodes in (50, 150)},
    }
    for name, problem in problems.items():
        one, two = (partial(hv.front, problem, jobs=jobs) for jobs in (1, 2))
        check(one().solutions == two().solutions, name)
        alone, shared = seconds(one, two)
        target = at_least(alone / shared, TARGET)
        row(name, 1e3 * alone, 1e3 * shared, alone / shared, target if "300²" in name else "")


def stopped() -> None:
    columns = "Front", "Points", "Points held", "Hypervolume held (%)"
    heading("Fronts stopped after a tenth of the time that they take", *columns)
    plain = grid(50, SEEDS[0]).graph
    costs = np.c_[plain.units, grid(50, SEEDS[1]).graph.units[:, 0]]
    wide = hv.Graph(plain.tail_index, plain.head_index, costs)
    problems: dict[str, hv.ShortestPath | hv.SpanningTree] = {
        "Paths, grid 300²": grid(300, SEEDS[0]),
        "Paths, grid 50², three costs": hv.ShortestPath(wide, 0, wide.n - 1),
        "Trees, complete, n = 150": _complete(150),
    }
    for name, problem in problems.items():
        whole = hv.front(problem)
        limit = whole.stats["total_seconds"] / 10
        part = hv.front(problem, time_limit=limit, reference=whole.reference)
        assert part.value and whole.value and part.bound
        check(part.value <= whole.value <= part.bound, name)
        row(name, len(whole.solutions), len(part.solutions), 100 * part.value / whole.value)
