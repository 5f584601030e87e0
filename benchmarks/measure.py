"""How the benchmarks time, check and print."""

import os
import resource
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from statistics import median
from typing import Any, TypeVar

import numpy as np
from scipy.sparse import csr_array

import hvgraph as hv

Returned = TypeVar("Returned")

_SECONDS = 0.5
_LEAST_ROUNDS = 3


class MissingDataError(Exception):
    pass


def data(folder: str) -> Path:
    root = os.environ.get("HVGRAPH_REFERENCE_DATA")
    if not root:
        raise MissingDataError("HVGRAPH_REFERENCE_DATA is unset")
    return Path(root, folder)


def seconds(*tasks: Callable[[], object]) -> list[float]:
    """The median time of each task, warm. They take turns, so that noise reaches all alike."""
    for task in tasks:
        task()
    times: list[list[float]] = [[] for _ in tasks]
    deadline = time.perf_counter() + _SECONDS
    while len(times[0]) < _LEAST_ROUNDS or time.perf_counter() < deadline:
        for task, own in zip(tasks, times, strict=True):
            start = time.perf_counter()
            task()
            own.append(time.perf_counter() - start)
    return [median(own) for own in times]


def with_peak_memory(task: Callable[[], Returned]) -> tuple[Returned, float]:
    """Run a task in a new process. Also return that process's peak size, in GB."""
    with ProcessPoolExecutor(1, get_context("forkserver")) as pool:
        return pool.submit(_run_and_weigh, task).result()


def _run_and_weigh(task: Callable[[], Returned]) -> tuple[Returned, float]:
    return task(), resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024 / 1e9


def scipy_matrix(graph: hv.Graph, weights: tuple[int, ...] | None = None) -> Any:
    """The graph as SciPy takes it without any conversion. Of parallel edges, the cheapest.

    Without weights, the first cost counts alone.
    """
    cost = graph.units[:, 0] if weights is None else graph.units @ weights
    order = np.argsort(cost, kind="stable")
    pairs, first = np.unique(
        (graph.tail_index * graph.n + graph.head_index)[order], return_index=True
    )
    tails, heads = (ends.astype(np.int32) for ends in np.divmod(pairs, graph.n))
    return csr_array((cost[order][first].astype(float), (tails, heads)), shape=(graph.n, graph.n))


def points(result: hv.Result) -> list[tuple[Any, ...]]:
    return [solution.costs for solution in result.solutions]


def check(holds: object, what: str) -> None:
    if not holds:
        raise SystemExit(f"Wrong answer: {what}")


def check_optimum(result: hv.Result, front: Sequence[Sequence[Any]], what: str) -> None:
    """The result is a point of the front, and none has a larger volume."""
    assert result.reference is not None
    r1, r2 = result.reference
    volumes = {(x, y): (r1 - x) * (r2 - y) for x, y in front}
    check(volumes.get(points(result)[0]) == max(volumes.values()), what)


def heading(text: str, *columns: str) -> None:
    print(f"\n{text}\n")
    row(*columns)
    row(*["---"] * len(columns))


def row(*cells: object) -> None:
    def shown(cell: object) -> str:
        if isinstance(cell, float):
            return f"{cell:,.0f}" if cell >= 100 else f"{cell:.3g}"
        return f"{cell:,}" if isinstance(cell, int) else str(cell)

    print("|", " | ".join(map(shown, cells)), "|", flush=True)


def against(ratio: float, target: float) -> str:
    return f"≤ {target:,g}" + ("" if ratio <= target else " MISSED")


def at_least(figure: float, target: float, unit: str = "") -> str:
    return f"≥ {target:,g}{unit}" + ("" if figure >= target else " MISSED")
