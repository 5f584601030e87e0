"""Answers within a gap, in units of one full Dijkstra run by SciPy on the 300² grid."""

import time
from collections.abc import Callable
from functools import cache, partial
from typing import Any

import moocore
from scipy.sparse.csgraph import dijkstra

import hvgraph as hv
from benchmarks.hard_instances import (
    complete_tree,
    grid,
    grid_tree,
    limited,
    opposed_grid,
    road_tree,
)
from benchmarks.measure import (
    against,
    check,
    heading,
    points,
    row,
    scipy_matrix,
    seconds,
    with_peak_memory,
)
from hvgraph.model.problems import Problem

# With A*pex's time for the gap 0.1, in units. It was timed apart. At 1,600 it was stopped.
FRONTS: dict[str, tuple[Callable[[], Problem], float]] = {
    "grid 300², 2 costs to 10": (partial(grid, 300, 2, 10), 197),
    "opposed grid 200², 2 costs": (partial(opposed_grid, 200, 2), 1129),
    "grid 50², 3 costs to 10": (partial(grid, 50, 3, 10), 8.9),
    "grid 100², 3 costs": (partial(grid, 100, 3), 1600),
    "opposed grid 30², 3 costs": (partial(opposed_grid, 30, 3), 653),
    "grid 50², 4 costs": (partial(grid, 50, 4), 1600),
}
_UNITS_A_SECOND = 60
EXACT_FRONTS: dict[str, Callable[[], Problem]] = {
    "paths, grid 100², 2 costs": partial(grid, 100, 2),
    "paths, grid 300², 2 costs to 10": partial(grid, 300, 2, 10),
    "paths, opposed grid 50², 2 costs": partial(opposed_grid, 50, 2),
    "paths, grid 50², 3 costs to 10": partial(grid, 50, 3, 10),
    "paths, grid 15², 5 costs": partial(grid, 15, 5),
    "trees, n = 50, 2 costs": partial(complete_tree, 50, 2, 1000),
    "trees, n = 12, 3 costs": partial(complete_tree, 12, 3, 100),
}
GAPS = (0.001, 0.01, 0.1)
GIGABYTES = 2
# The function, its arguments, the gap, and the target.
HARD: dict[str, tuple[Callable[..., hv.Result], Callable[[], tuple[Any, ...]], float, int]] = {
    "flat grid 100²": (hv.solve, lambda: (opposed_grid(100, 2, noise=0),), 0, 200),
    "tree, grid 316²": (hv.solve, lambda: (grid_tree(316, 2),), 0, 200),
    "tree, n = 100, 8 costs to 3": (hv.solve, lambda: (complete_tree(100, 8, 3),), 0.05, 600),
    "Chebyshev, 5 costs": (hv.solve, lambda: (grid(100, 5), hv.Chebyshev([1] * 5)), 0.05, 600),
    "path, four limits": (hv.solve, lambda: limited(grid(100, 5), 1), 0.05, 600),
    "path, five limits": (hv.solve, lambda: limited(grid(100, 6), 1.05), 0.05, 600),
    "tree, five limits": (hv.solve, lambda: limited(complete_tree(50, 6, 100), 1.05), 0.05, 600),
    "100 trees of DC1": (hv.represent, lambda: (road_tree("DC1"), 100), 0.01, 600),
}
_SECONDS_ALLOWED = 30


@cache
def _unit() -> Callable[[], object]:
    return partial(dijkstra, scipy_matrix(grid(300, 2, 10).graph), indices=0)


def gap_fronts() -> None:
    columns = "Points", "Unit (ms)", "Units", "A*pex", "Target"
    heading("Fronts of paths within a gap of 0.1", "Graph", *columns)
    for name, (make, peer) in FRONTS.items():
        task = partial(hv.front, make(), gap=0.1)
        result = task()
        check(result.gap is not None and result.gap <= 0.1, name)
        unit, spent = seconds(_unit(), task)
        target = against(spent / unit, min(40, peer / 10 if peer > _UNITS_A_SECOND else peer))
        row(name, len(result.solutions), 1e3 * unit, spent / unit, peer, target)


def gap_against_exact() -> None:
    columns = "Points", "Exact (ms)", *(f"Gap {gap}" for gap in GAPS), "Target"
    heading("Fronts within a gap: points, and time over that of the exact front", "Graph", *columns)
    for name, make in EXACT_FRONTS.items():
        problem = make()
        whole, *rough = (hv.front(problem, gap=gap) for gap in (0, *GAPS))
        for each in rough:
            true_gap = moocore.epsilon_mult(points(each), points(whole)) - 1
            check(each.gap is not None and true_gap <= each.gap + 1e-12, name)
        exact, *spent = seconds(*(partial(hv.front, problem, gap=gap) for gap in (0, *GAPS)))
        cells = [
            f"{len(each.solutions):,}, {own / exact:.2f}"
            for each, own in zip(rough, spent, strict=True)
        ]
        row(name, len(whole.solutions), 1e3 * exact, *cells, against(max(spent) / exact, 2))


def hard_cases() -> None:
    columns = "Gap asked", "Status", "Gap proven", "Units", "Target", "GB", "Target"
    heading("Hard cases", "Task", *columns)
    for name, (_, _, gap, target) in HARD.items():
        (status, proven, units), peak = with_peak_memory(partial(_hard_case, name))
        is_done = status == "optimal" or (gap and status == "within_gap")
        speed = units, against(units if is_done else float("inf"), target)
        row(name, gap, status, proven, *speed, peak, against(peak, GIGABYTES))


def _hard_case(name: str) -> tuple[str, float | None, float]:
    function, make, gap, _ = HARD[name]
    result = function(*make(), gap=gap, time_limit=_SECONDS_ALLOWED, memory_limit=1000 * GIGABYTES)
    return result.status, result.gap, result.stats["total_seconds"] / seconds(_unit())[0]


def limits() -> None:
    columns = "Points", "Gap proven", "Seconds", "Target", "GB", "Target"
    heading(f"A hopeless front, with limits of 10 s and {GIGABYTES} GB", "Task", *columns)
    (size, gap, spent), peak = with_peak_memory(_hopeless)
    row("trees of RI1", size, gap, spent, against(spent, 12), peak, against(peak, GIGABYTES))


def _hopeless() -> tuple[int, float | None, float]:
    front = partial(hv.front, road_tree("RI1"), memory_limit=1000 * GIGABYTES)
    front(time_limit=0.5)
    start = time.perf_counter()
    result = front(time_limit=10)
    return len(result.solutions), result.gap, time.perf_counter() - start
