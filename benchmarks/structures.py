"""Why some structures exist twice: each is timed on the other's work, in ns for each operation."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import Any

import numba
import numpy as np

import hvgraph as hv
from benchmarks.hard_instances import grid
from benchmarks.measure import heading, row, seconds
from hvgraph.model.units import Integers
from hvgraph.processes import pool
from hvgraph.solvers.budget import Budget
from hvgraph.solvers.paths import queue
from hvgraph.solvers.paths.many_costs import row_queue
from hvgraph.solvers.search.two_costs import archive as staircase
from hvgraph.solvers.thesis import heap
from hvgraph.solvers.trees import archive as kd_tree

_OPERATIONS = 2_000_000
_ROW = 5
_compiled: Callable[[Any], Any] = partial(numba.njit, _nrt=False)


def queues() -> None:
    columns = "Linked radix heap", "Radix heap of rows", "Binary heap"
    heading("Queues: pop a label and push one with a later key", "Work", *columns)
    steps = np.random.default_rng(1).integers(1, 1000, _OPERATIONS)
    for work, waiting, width in (("Dijkstra", 1000, 1), ("A large front", 1_000_000, _ROW)):
        tasks = (partial(each, steps, waiting, width) for each in (_linked, _rows, _binary))
        row(f"{work}: {waiting:,} waiting", *(1e9 * t / _OPERATIONS for t in seconds(*tasks)))


def _linked(steps: Integers, waiting: int, width: int) -> None:
    _cycle_linked(queue.new_queue(waiting), steps, np.zeros((waiting, width), np.int64))


def _rows(steps: Integers, waiting: int, _: int) -> None:
    _cycle_rows(row_queue.new_queue(_ROW, waiting), steps, waiting, np.zeros(_ROW, np.int64))


def _binary(steps: Integers, waiting: int, width: int) -> None:
    entries = np.empty(waiting, heap.HEAP_ENTRY(2))
    _cycle_binary(entries, steps, np.zeros((waiting, width), np.int64))


@_compiled
def _cycle_linked(waiting: queue.Queue, steps: Integers, labels: Integers) -> None:
    for turn, step in enumerate(steps):
        label = turn if turn < len(labels) else queue.pop(waiting)[1]
        labels[label, 0] += step
        queue.push(waiting, labels[label, 0], label)


@_compiled
def _cycle_rows(waiting: row_queue.RowQueue, steps: Integers, size: int, label: Integers) -> None:
    for turn, step in enumerate(steps):
        if turn < size:
            label[0] = 0
        else:
            row_queue.pop(waiting, label)
        label[0] += step
        row_queue.push(waiting, label)


@_compiled
def _cycle_binary(waiting: Any, steps: Integers, labels: Integers) -> None:
    for turn, step in enumerate(steps):
        label = turn if turn < len(labels) else heap.heap_pop(waiting, len(labels))
        labels[label, 0] += step
        heap.heap_push(waiting, min(turn, len(labels) - 1), (labels[label, 0], 0), label)


def archives() -> None:
    heading(
        "Archives of two costs: offer a point near the front", "Points", "Staircase", "k-d tree"
    )
    for size in (100, 10_000):
        rng = np.random.default_rng(1)
        x = rng.integers(0, size, _OPERATIONS // 10)
        offered = np.c_[x, size - x + rng.integers(0, 3, len(x))]
        tasks = (partial(each, offered, size) for each in (_staircase, _kd_tree))
        row(size, *(1e9 * spent / len(x) for spent in seconds(*tasks)))


def _staircase(offered: Integers, size: int) -> None:
    empty = staircase.new_archive([])
    archive = empty._replace(points=np.empty(size + 1, empty.points.dtype))
    _offer_to_staircase(archive, staircase.Window(1, 1, *[3 * size] * 3), offered)


def _kd_tree(offered: Integers, size: int) -> None:
    archive = kd_tree.Archive(hv.Graph([0], [1], [(1, 1)]), Budget())
    while len(archive.rows.trees) < 3 * size:
        archive.grow()
    _offer_to_kd_tree(archive.rows, offered)


@_compiled
def _offer_to_staircase(archive: Any, window: staircase.Window, offered: Integers) -> None:
    for point in offered:
        staircase.offer(archive, window, point[0], point[1], 0)


@_compiled
def _offer_to_kd_tree(rows: kd_tree.Rows, offered: Integers) -> None:
    for point in offered:
        if kd_tree.dominator(rows, point) < 0:
            kd_tree.add(rows, point)


def pools() -> None:
    heading("Many small queries on two idle cores: the speedup", "Queries", "Processes", "Threads")
    graph, count = grid(20, 2).graph, 2000

    def answer(number: int) -> int:
        return len(hv.front(hv.ShortestPath(graph, 0, number % graph.n)).solutions)

    def in_processes(jobs: int) -> None:
        with pool.in_order(answer, count, jobs) as answers:
            list(answers)

    def in_threads() -> None:
        with ThreadPoolExecutor(2) as threads:
            list(threads.map(answer, range(count)))

    alone, *shared = seconds(partial(in_processes, 1), partial(in_processes, 2), in_threads)
    row(count, *(alone / spent for spent in shared))
