"""Fronts of trees with three and four costs, in units of one minimum spanning tree by SciPy."""

import json
from functools import partial
from pathlib import Path

from scipy.sparse.csgraph import minimum_spanning_tree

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

TARGETS = {"d3_15.anticorr1": 40_000, "d3_22.corr2": 40_000, "d4_10.anticorr2": 20_000}
_GIGABYTES = 2


def tree_fronts() -> None:
    folder = data("more-costs/trees")
    columns = ("Points", "Unit (ms)", "`front`", "Target", "GB", "Target")
    heading("Fronts of trees with more costs, in units", "File", *columns)
    for name, target in TARGETS.items():
        (size, unit, enumerating), peak = with_peak_memory(partial(_timed, folder, name))
        ratio = enumerating / unit
        row(name, size, 1e3 * unit, ratio, against(ratio, target), peak, against(peak, _GIGABYTES))


def _timed(folder: Path, name: str) -> tuple[int, float, float]:
    graph = hv.read_graph(folder / f"{name}.in")
    problem = hv.SpanningTree(graph)
    front = sorted(map(tuple, json.loads((folder / f"{name}.front.json").read_text())))
    check(points(hv.front(problem)) == front, name)
    # Timed apart: between two long runs, so short a unit would be measured with cold caches.
    matrix = scipy_matrix(graph)
    (unit,) = seconds(partial(minimum_spanning_tree, matrix))
    (enumerating,) = seconds(partial(hv.front, problem))
    return len(front), unit, enumerating
