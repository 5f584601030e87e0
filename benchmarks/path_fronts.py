"""Fronts of paths with three and more costs, in units of one full Dijkstra run by SciPy."""

import json
from functools import partial
from pathlib import Path

from scipy.sparse.csgraph import dijkstra

import hvgraph as hv
from benchmarks.measure import (
    against,
    check,
    data,
    heading,
    points,
    row,
    scipy_matrix,
    seconds,
    with_peak_memory,
)

TARGETS = {"grid50_d3": 7000, "grid20_d4": 5000, "DC1_rand": 400, "RI1_hops": 130}
GIGABYTES = 2
# The unit is so short beside a front that one run of it would be timed on a cold cache.
_RUNS_OF_THE_UNIT = 20


def path_fronts() -> None:
    folder = data("more-costs/paths")
    columns = "Task", "Points", "Unit (ms)", "Units", "Target", "GB", "Target"
    heading("Fronts of paths with more costs: the slowest of the queries", *columns)
    for name, target in TARGETS.items():
        (size, unit, spent), peak = with_peak_memory(partial(_measured, folder / f"{name}.csv"))
        speed = spent / unit, against(spent / unit, target)
        row(f"`front`, {name}", size, 1e3 * unit, *speed, peak, against(peak, GIGABYTES))


def _measured(file: Path) -> tuple[int, float, float]:
    """The number of points, and the seconds of the unit and of the front, for the slowest query."""
    graph = hv.read_graph(file)
    matrix, figures = scipy_matrix(graph), []

    def units(source: int) -> None:
        for _ in range(_RUNS_OF_THE_UNIT):
            dijkstra(matrix, indices=source)

    for query in json.loads(file.with_suffix(".fronts.json").read_text()):
        problem = hv.ShortestPath(graph, query["source"], query["target"])
        check(points(hv.front(problem)) == sorted(map(tuple, query["front"])), file.stem)
        unit, spent = seconds(partial(units, problem.start), partial(hv.front, problem))
        figures.append((len(query["front"]), unit / _RUNS_OF_THE_UNIT, spent))
    return max(figures, key=lambda each: each[2] / each[1])
