"""The best k trade-offs against one solve, and the ε-constraint against cspy."""

import json
import time
from functools import partial
from typing import Any

import networkx
import numpy as np

import hvgraph as hv
from benchmarks.measure import MissingDataError, against, check, data, heading, points, row, seconds
from benchmarks.paths import SEEDS, grid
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
    for case in json.loads((folder / "optima.json").read_text()):
        graph, limit = hv.read_graph(folder / case["file"]), case["resource_limit"]
        problem = hv.ShortestPath(graph, case["source"], case["target"])
        ours = partial(hv.solve, problem, hv.EpsilonConstraint((None, limit)))
        peer = partial(BiDirectional, _for_cspy(problem), [limit], [0], direction="forward")
        check(ours().value == case["least_cost"], case["file"])

        # As for us, building its graph is not timed. A cspy object runs only once.
        solvers = [peer() for _ in range(5)]
        peer_time = float(np.median([_timed_run(solver) for solver in solvers]))
        agrees = "" if solvers[0].total_cost == case["least_cost"] else " (not optimal)"
        (our_time,) = seconds(ours)
        row(case["file"], 1e3 * our_time, f"{1e3 * peer_time:.3g}{agrees}", peer_time / our_time)


def _for_cspy(problem: hv.ShortestPath) -> Any:
    graph, digraph = problem.graph, networkx.DiGraph(n_res=1)
    names = {problem.start: "Source", problem.end: "Sink"}
    for tail, head, (cost, resource) in zip(
        graph.tail_index.tolist(), graph.head_index.tolist(), graph.units.tolist(), strict=True
    ):
        if head != problem.start and tail != problem.end:
            ends = names.get(tail, tail), names.get(head, head)
            digraph.add_edge(*ends, weight=cost, res_cost=np.array([resource]))
    return digraph


def _timed_run(solver: Any) -> float:
    start = time.perf_counter()
    solver.run()
    return time.perf_counter() - start
