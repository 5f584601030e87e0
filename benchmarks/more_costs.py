"""`solve` and `represent` with three and more costs."""

import json
import math
from collections.abc import Iterator
from functools import partial
from statistics import mean
from typing import Any

import moocore
import numpy as np
from scipy.sparse.csgraph import dijkstra, minimum_spanning_tree

import hvgraph as hv
from benchmarks.measure import (
    against,
    at_least,
    check,
    data,
    heading,
    points,
    row,
    scipy_matrix,
    seconds,
    with_peak_memory,
)
from benchmarks.paths import SEEDS
from hvgraph.model.indicator import hypervolume
from hvgraph.model.problems import Problem
from hvgraph.model.units import Integers
from hvgraph.study.instances.generators import generate

TASKS: dict[str, tuple[dict[str, Any], int]] = {
    "grid 300², 3 costs": ({"type": "square", "n": 300**2, "max_cost": 10, "costs": 3}, 8),
    "grid 300², 5 costs": ({"type": "square", "n": 300**2, "max_cost": 10, "costs": 5}, 12),
    "grid 100², 10 costs": ({"type": "square", "n": 100**2, "max_cost": 10, "costs": 10}, 50),
    "tree, n = 100, 3 costs": ({"type": "complete", "n": 100, "costs": 3}, 40),
    "tree, n = 100, 5 costs": ({"type": "complete", "n": 100, "costs": 5}, 100),
}
K = 10
_PARAMETERS = 10


def optima() -> None:
    columns = "Unit (ms)", "Units", "Slowest seed", "Target", "Peak (GB)"
    heading("`solve` with more costs: the mean of three seeds", "Graph", *columns)
    for name, (shape, target) in TASKS.items():
        times, peak = with_peak_memory(partial(_timed_seeds, shape))
        unit, spent = map(mean, zip(*times, strict=True))
        slowest = max(own / its_unit for its_unit, own in times)
        row(name, 1e3 * unit, spent / unit, slowest, against(spent / unit, target), peak)


def _timed_seeds(shape: dict[str, Any]) -> list[list[float]]:
    times, is_path = [], shape["type"] == "square"
    for seed in SEEDS:
        graph = generate(shape, seed, index=0, correlation=None if is_path else 0)
        problem = hv.ShortestPath(graph, 0, graph.n - 1) if is_path else hv.SpanningTree(graph)
        _check_against_a_plane(problem, hv.solve(problem))
        matrix = scipy_matrix(graph)
        unit = partial(dijkstra, indices=0) if is_path else minimum_spanning_tree
        times.append(seconds(partial(unit, matrix), partial(hv.solve, problem)))
    return times


def _check_against_a_plane(problem: Problem, result: hv.Result) -> None:
    """No optimum is published. SciPy's least sum along the tangent bounds it from above."""
    assert result.reference is not None and result.value is not None
    sides = np.subtract(result.reference, points(result)[0])
    weights = np.round(1e9 / sides).astype(np.int64)
    matrix = scipy_matrix(problem.graph, tuple(weights))
    is_path = problem.kind == "path"
    floor = dijkstra(matrix, indices=0)[-1] if is_path else minimum_spanning_tree(matrix).sum()
    upper = math.prod((weights @ result.reference - floor) / (len(sides) * weights))
    check(result.value <= (1 + 1e-9) * upper, repr(problem))
    reference = tuple(map(int, result.reference))
    # The other searches must find nothing better either.
    for other in (hv.WeightedSum(weights), hv.Chebyshev(weights)):
        costs = tuple(map(int, points(hv.solve(problem, other, time_limit=1))[0]))
        check(hypervolume([costs], reference) <= result.value, repr(problem))


def known_fronts() -> None:
    columns = "Points", "Optima checked", "`represent` (ms)", "Share of greedy", "Target"
    heading(f"Known fronts with more costs: `represent` with k = {K}", "Instance", *columns)
    for name, queries in _instances():
        checked = sum(_check_scalarizations(*query, name) for query in queries)
        results = [hv.represent(problem, K) for problem, _ in queries]
        share = min(
            (result.value or 0) / _greedy_volume(front, result.reference)
            for result, (_, front) in zip(results, queries, strict=True)
        )
        spent = 1e3 * mean(result.stats["total_seconds"] for result in results)
        size = max(len(front) for _, front in queries)
        row(name, size, checked, spent, f"{share:.1%}", at_least(100 * share, 97, "%"))


def _instances() -> Iterator[tuple[str, list[tuple[Problem, Integers]]]]:
    for file in sorted(data("more-costs").glob("paths/*.csv")):
        graph, known = hv.read_graph(file), json.loads(file.with_suffix(".fronts.json").read_text())
        yield (
            file.stem,
            [
                (hv.ShortestPath(graph, each["source"], each["target"]), np.array(each["front"]))
                for each in known
            ],
        )
    for file in sorted(data("more-costs").glob("trees/*.in")):
        front = np.array(json.loads(file.with_suffix(".front.json").read_text()))
        yield file.stem, [(hv.SpanningTree(hv.read_graph(file)), front)]


def _check_scalarizations(problem: Problem, front: Integers, name: str) -> int:
    """Each scalarization, at random parameters, gives the front's best point."""
    rng, d, listed = np.random.default_rng(0), front.shape[1], set(map(tuple, front.tolist()))
    for _ in range(_PARAMETERS):
        weights, limits = rng.integers(1, 100, (d,)), rng.choice(front, 2).max(axis=0)
        within = front[(front <= limits).all(axis=1)]
        for scalarization, best in (
            (hv.Hypervolume(limits), max(map(math.prod, (limits - within).tolist()))),
            (hv.WeightedSum(weights), (front @ weights).min()),
            (hv.Chebyshev(weights), ((front - front.min(axis=0)) * weights).max(axis=1).min()),
            (
                hv.EpsilonConstraint([None, *limits[1:]]),
                front[(front <= limits)[:, 1:].all(axis=1), 0].min(),
            ),
        ):
            result = hv.solve(problem, scalarization)
            check(result.value == best and points(result)[0] in listed, f"{name}, {scalarization}")
    return 4 * _PARAMETERS


def _greedy_volume(front: Integers, reference: Any) -> float:
    volume, chosen = partial(moocore.hypervolume, ref=reference), front[:0]
    for _ in range(K):
        chosen = max((np.vstack([chosen, point]) for point in front), key=volume)
    return float(volume(chosen))
