"""`hvgraph compile`. A kernel is compiled on its first call, so this solves some problems."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import TypeAlias

import numpy as np

from hvgraph import api
from hvgraph.cli import terminal
from hvgraph.cli.progress import Progress
from hvgraph.errors import InputError
from hvgraph.model.graph import Graph
from hvgraph.model.problems import Problem, ShortestPath, SpanningTree
from hvgraph.model.scalarizations import Chebyshev
from hvgraph.model.units import MAX_COSTS, Integers
from hvgraph.solvers.kernel_cache import folders_for, is_writable

Sample: TypeAlias = Callable[[], object]


def compile_all() -> None:
    folders = folders_for("hvgraph.solvers.trees.forest")  # any module with a kernel
    if not (folders and is_writable(folders[-1])):
        raise InputError("no folder for the kernels can be written. Name one in NUMBA_CACHE_DIR.")
    calls = list(samples(MAX_COSTS))
    with Progress().counting("Compiling", len(calls), prints=False) as bar:
        for call in calls:
            call()
            bar.advance()
    terminal.write_lines([f"Every kernel is compiled, in {folders[-1].parent}."])


def samples(most_costs: int) -> Iterator[Sample]:
    """Calls that between them reach every kernel."""
    problem: Problem
    for d in (2, 3):
        for problem in (_grid(12, d), _complete(24 if d == 2 else 8, d)):
            yield partial(api.solve, problem, Chebyshev([1] * d))
            yield partial(api.represent, problem, 5)
            yield partial(api.front, problem)
            yield partial(api.front, problem, gap=1e-9)
    yield partial(api.solve, _grid(40, 16))  # lists a window's paths
    yield partial(_fronts_from, _grid(20, 2).graph)
    yield partial(api.solve, ShortestPath(Graph([0], [1], [(-1, 1)], allow_negative=True), 0, 1))
    # The thesis's kernels are compiled for each number of costs.
    for d in range(2, most_costs + 1):
        yield partial(api.solve, _grid(2, d), method="label-d12")
        yield partial(api.solve, _complete(3, d), method="branch-e12")


def _fronts_from(graph: Graph) -> object:
    return api.fronts_from(graph, 0, range(1, graph.n))[1]


def _grid(side: int, d: int) -> ShortestPath:
    node = np.arange(side * side).reshape(side, side)
    tails, heads = np.r_[node[:, :-1].flat, node[:-1].flat], np.r_[node[:, 1:].flat, node[1:].flat]
    return ShortestPath(_priced(tails, heads, d), 0, side * side - 1)


def _complete(n: int, d: int) -> SpanningTree:
    return SpanningTree(_priced(*np.triu_indices(n, 1), d))


def _priced(tails: Integers, heads: Integers, d: int) -> Graph:
    return Graph(tails, heads, np.random.default_rng(0).integers(1, 100, (len(tails), d)))
