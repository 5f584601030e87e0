"""Trees, in units of one minimum spanning tree by SciPy on the same graph."""

from functools import partial
from itertools import pairwise, product

import numpy as np
from scipy.sparse.csgraph import minimum_spanning_tree

import hvgraph as hv
from benchmarks.measure import (
    against,
    check,
    check_optimum,
    data,
    heading,
    points,
    row,
    scipy_matrix,
    seconds,
    with_peak_memory,
)
from hvgraph.io.read import read_graph_file
from hvgraph.study.instances.generators import generate

FRONT_TARGETS = {"50_13628_-0.8": 3500, "100_16807_0.0": 9000}
_QUICK_FRONT = 10_000


def published() -> None:
    files = sorted(
        data("trees").glob("*.in"), key=lambda file: (int(file.name.split("_")[0]), file)
    )
    columns = ("Points", "Unit (ms)", "`solve`", "Target", "`front`", "Target")
    heading("Published tree instances, in units", "File", *columns)
    for file in files:
        content = read_graph_file(file)
        problem, front = hv.SpanningTree(content.graph), sorted(content.front or [])
        whole = hv.front(problem)
        check(points(whole) == front, file.name)
        check_optimum(hv.solve(problem), front, file.name)

        unit = partial(minimum_spanning_tree, scipy_matrix(content.graph))
        unit_time, solving = seconds(unit, partial(hv.solve, problem))
        (enumerating,) = (
            seconds(partial(hv.front, problem))
            if len(front) < _QUICK_FRONT
            else [whole.stats["total_seconds"]]
        )
        solving, enumerating = solving / unit_time, enumerating / unit_time
        target = FRONT_TARGETS.get(file.stem)
        row(
            file.stem,
            len(front),
            1e3 * unit_time,
            *(solving, against(solving, 15) if content.graph.n >= 100 else ""),
            *(enumerating, against(enumerating, target) if target else ""),
        )


def tied_trees() -> None:
    times = ("`solve` (s)", "`represent`, k = 10 (s)", "`front` (s)", "Target")
    columns = ("Costs to", "Seed", "Points", *times, "Hypervolume missed after 1 s (%)", "Target")
    heading("Complete graphs of 100 nodes with many ties", *columns)
    for most, seed in product((10, 30), range(3)):
        problem, what = hv.SpanningTree(_tied(most, seed)), f"ties, costs to {most}, seed {seed}"
        whole, stopped = hv.front(problem), hv.front(problem, time_limit=1)
        check_optimum(hv.solve(problem), points(whole), what)
        check(all(p[0] < q[0] and p[1] > q[1] for p, q in pairwise(points(stopped))), what)
        assert whole.value and stopped.value and stopped.bound
        check(stopped.value <= whole.value <= stopped.bound, what)

        tasks = partial(hv.solve, problem), partial(hv.represent, problem, 10)
        taken = seconds(*tasks, partial(hv.front, problem))
        missed = 100 * (1 - stopped.value / whole.value)
        counts = most, seed, len(whole.solutions)
        row(*counts, *taken, against(taken[-1], 10), missed, against(missed, 1))


def _tied(most: int, seed: int) -> hv.Graph:
    """The two costs of each edge add up to `most` + 1, give or take 2."""
    rng, (tails, heads) = np.random.default_rng(seed), np.triu_indices(100, 1)
    x = rng.integers(1, most + 1, len(tails))
    y = np.maximum(most + 1 - x + rng.integers(-2, 3, len(tails)), 1)
    return hv.Graph(tails, heads, np.c_[x, y])


def large_tree() -> None:
    heading(
        "A complete graph of 1000 nodes, correlation −0.8", "Task", "Unit (ms)", "Units", "Target"
    )
    times, peak = with_peak_memory(_thousand_nodes)
    ratio = times[1] / times[0]
    limits = f"{against(ratio, 30)}, {against(peak, 1)} GB"
    row(f"`solve`, in {peak:.2f} GB", 1e3 * times[0], ratio, limits)


def _thousand_nodes() -> list[float]:
    graph = generate({"type": "complete", "n": 1000}, seed=1, index=0, correlation=-0.8)
    problem = hv.SpanningTree(graph)
    _check_against_the_hull(graph, hv.solve(problem))
    return seconds(partial(minimum_spanning_tree, scipy_matrix(graph)), partial(hv.solve, problem))


def _check_against_the_hull(graph: hv.Graph, result: hv.Result) -> None:
    """No optimum is published. SciPy's tree along the tangent bounds it from above."""
    assert result.reference is not None and result.value is not None
    (r1, r2), (best,) = map(int, result.reference), result.solutions
    x, y = graph.units[best.edges].sum(axis=0).tolist()
    chosen = hv.Graph(graph.tails[best.edges], graph.heads[best.edges], graph.units[best.edges])
    check(minimum_spanning_tree(scipy_matrix(chosen)).nnz == graph.n - 1 == chosen.m, "not a tree")
    a, b = r2 - y, r1 - x
    room = a * r1 + b * r2 - int(np.sum(minimum_spanning_tree(scipy_matrix(graph, (a, b))).data))
    upper = room**2 / (4 * a * b)
    check((1 - 1e-6) * upper <= result.value == a * b <= upper, "complete graph of 1000 nodes")
