"""The best k trade-offs against one solve, and the ε-constraint against cspy."""

import json
import time
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

import networkx
import numpy as np

import hvgraph as hv
from benchmarks.measure import MissingDataError, against, check, data, heading, points, row, seconds
from benchmarks.paths import SEEDS, grid
from hvgraph.io.read import read_graph_file
from hvgraph.model.indicator import hypervolume
from hvgraph.model.problems import Problem

K = 10


def represent() -> None:
    heading(
        f"`represent` with k = {K}, in single solves", "Graph", "`solve` (ms)", "Solves", "Target"
    )
    for seed in SEEDS:
        _represent(f"grid 300², seed {seed}", grid(300, seed))
    _represent(
        "150_A5499_-0.8", hv.SpanningTree(hv.read_graph(data("trees") / "150_A5499_-0.8.in"))
    )


def _represent(name: str, problem: Problem) -> None:
    result, front = hv.represent(problem, K), points(hv.front(problem))
    assert result.order is not None and result.reference is not None
    r1, r2 = map(int, result.reference)
    *earlier, last = (points(result)[index] for index in result.order)
    best = max(hypervolume([*earlier, each], (r1, r2)) for each in front)
    check(last in front and result.value == best, name)
    one, many = seconds(partial(hv.solve, problem), partial(hv.represent, problem, K))
    row(name, 1e3 * one, many / one, against(many / one, K))


def constrained() -> None:
    folder = data("constrained")
    try:
        from cspy import BiDirectional
    except ImportError:
        raise MissingDataError("cspy is not installed") from None
    heading("ε-constraint on the OR-Library instances, in ms", "File", "hvgraph", "cspy", "Ratio")
    for case, problem, limits in _constrained_cases(folder):
        ours = partial(hv.solve, problem, hv.EpsilonConstraint((None, *limits)))
        peer = partial(
            BiDirectional, _for_cspy(problem), limits, [0] * len(limits), direction="forward"
        )
        check(ours().value == case["least_cost"], case["file"])

        # As for us, building its graph is not timed. A cspy object runs only once.
        solvers = [peer() for _ in range(3)]
        peer_time = float(np.median([_timed_run(solver) for solver in solvers]))
        agrees = "" if case["least_cost"] in (None, solvers[0].total_cost) else " (not optimal)"
        (our_time,) = seconds(ours)
        row(case["file"], 1e3 * our_time, f"{1e3 * peer_time:.3g}{agrees}", peer_time / our_time)


def _constrained_cases(folder: Path) -> Iterator[tuple[Any, hv.ShortestPath, list[Any]]]:
    for case in json.loads((folder / "optima.json").read_text()):
        graph = hv.read_graph(folder / case["file"])
        yield case, hv.ShortestPath(graph, case["source"], case["target"]), [case["resource_limit"]]
    for case in json.loads((folder / "optima-ten-resources.json").read_text()):
        file = read_graph_file(folder / case["file"])
        assert file.limits is not None
        yield case, hv.ShortestPath(file.graph, file.source, file.target), [*file.limits[1:]]


def _for_cspy(problem: hv.ShortestPath) -> Any:
    graph, digraph = problem.graph, networkx.DiGraph(n_res=problem.graph.d - 1)
    names = {problem.start: "Source", problem.end: "Sink"}
    for tail, head, (cost, *resources) in zip(
        graph.tail_index.tolist(), graph.head_index.tolist(), graph.units.tolist(), strict=True
    ):
        if head != problem.start and tail != problem.end:
            ends = names.get(tail, tail), names.get(head, head)
            digraph.add_edge(*ends, weight=cost, res_cost=np.array(resources))
    return digraph


def _timed_run(solver: Any) -> float:
    start = time.perf_counter()
    solver.run()
    return time.perf_counter() - start
