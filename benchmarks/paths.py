"""Paths, in units of one full Dijkstra run by SciPy on the same graph."""

import json
from functools import partial
from statistics import mean

from scipy.sparse.csgraph import dijkstra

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
from hvgraph.study.instances.generators import generate

COLUMNS = ("Task", "Unit (ms)", "Units", "Target")
SEEDS = (1, 2, 3)


def grid(side: int, seed: int) -> hv.ShortestPath:
    graph = generate({"type": "square", "n": side**2, "max_cost": 10}, seed, index=0)
    return hv.ShortestPath(graph, 0, graph.n - 1)


def roads() -> None:
    folder = data("paths")
    heading("Road maps: the mean of the queries", *COLUMNS)
    for file in ("DC1", "RI1", "ChicagoRegional_net.tntp"):
        graph, name = hv.read_graph(folder / file), file.removesuffix(".tntp")
        matrix, times = scipy_matrix(graph), []
        for query in json.loads((folder / f"{name}.fronts.json").read_text()):
            problem = hv.ShortestPath(graph, query["source"], query["target"])
            check(points(hv.front(problem)) == list(map(tuple, query["front"])), name)
            check_optimum(hv.solve(problem), query["front"], name)
            unit = partial(dijkstra, matrix, indices=problem.start)
            times.append(seconds(unit, partial(hv.solve, problem), partial(hv.front, problem)))
        unit_time, *others = map(mean, zip(*times, strict=True))
        for task, spent in zip(("solve", "front"), others, strict=True):
            row(
                f"`{task}`, {name}",
                1e3 * unit_time,
                spent / unit_time,
                against(spent / unit_time, 1.5),
            )


def grids() -> None:
    heading("Grids with costs 1..10, corner to corner: the mean of three seeds", *COLUMNS)
    for side, targets in ((100, {"front": 55}), (300, {"solve": 4, "front": 390})):
        times = []
        for seed in SEEDS:
            problem = grid(side, seed)
            front = points(hv.front(problem))
            check_optimum(hv.solve(problem), front, f"grid {side}")
            _check_front(problem, front, by_algorithm_1=side <= 100)
            unit = partial(dijkstra, scipy_matrix(problem.graph), indices=0)
            times.append(seconds(unit, *(partial(getattr(hv, task), problem) for task in targets)))
        unit_time, *others = map(mean, zip(*times, strict=True))
        for (task, target), spent in zip(targets.items(), others, strict=True):
            row(
                f"`{task}`, {side}²",
                1e3 * unit_time,
                spent / unit_time,
                against(spent / unit_time, target),
            )

    times_of_one, peak = with_peak_memory(_million_nodes)
    unit_time, spent = times_of_one
    problem = grid(1000, SEEDS[0])
    check_optimum(hv.solve(problem), points(hv.front(problem)), "grid 1000")
    ratio = spent / unit_time
    limits = f"{against(ratio, 5)}, {against(peak, 1.5)} GB"
    row(f"`solve`, 1000², one seed, in {peak:.2f} GB", 1e3 * unit_time, ratio, limits)


def _million_nodes() -> list[float]:
    problem = grid(1000, SEEDS[0])
    return seconds(
        partial(dijkstra, scipy_matrix(problem.graph), indices=0), lambda: hv.solve(problem)
    )


def _check_front(
    problem: hv.ShortestPath, front: list[tuple[int, ...]], by_algorithm_1: bool
) -> None:
    """Against Algorithm 1 where that is quick. Otherwise against SciPy's weighted sums."""
    if by_algorithm_1:
        check(front == points(hv.front(problem, method="martins")), "grid front")
        return
    for a, b in ((1, 0), (3, 1), (1, 1), (2, 3), (0, 1)):
        least = dijkstra(scipy_matrix(problem.graph, (a, b)), indices=problem.start)[problem.end]
        check(min(a * x + b * y for x, y in front) == least, "grid front")


def methods() -> None:
    heading("Methods at the nadir plus one, in ms", "Graph", "`auto`", "`label-d12`", "`conic`")
    shapes = {
        "complete, n = 25": {"type": "complete", "n": 25},
        "random, n = 1000": {"type": "random", "n": 1000, "m": 3000},
        "random, n = 5000": {"type": "random", "n": 5000, "m": 30000},
        "grid 30²": {"type": "square", "n": 30**2},
        "grid 100²": {"type": "square", "n": 100**2},
    }
    for name, shape in shapes.items():
        graph = generate(shape, SEEDS[0], index=0)
        problem = hv.ShortestPath(graph, 0, graph.n - 1)
        best = hv.solve(problem)
        assert best.reference is not None
        solve = partial(hv.solve, problem, hv.Hypervolume(best.reference))
        conic = solve("conic", time_limit=30)
        check(solve("label-d12").value == best.value, name)
        check(conic.status != "optimal" or conic.value == best.value, name)
        scip_time = 1e3 * conic.stats["total_seconds"] if conic.status == "optimal" else "> 30,000"
        row(name, *(1e3 * t for t in seconds(solve, partial(solve, "label-d12"))), scip_time)
