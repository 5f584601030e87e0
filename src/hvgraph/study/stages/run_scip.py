"""SCIP runs, at the far reference point or at the near one: the user's, or the nadir plus one unit.

That is found here rather than read from the reference stage.
So no change to another solver sets hours of SCIP going again. The cross-check compares the two.
"""

import os
import resource
import sys
from pathlib import Path

from hvgraph.api import solve
from hvgraph.model.problems import Problem
from hvgraph.model.result import Status
from hvgraph.model.scalarizations import Hypervolume
from hvgraph.model.units import Exact
from hvgraph.processes.child import MAXRSS_MB
from hvgraph.study.instances.store import far_reference, own_reference, read_instances
from hvgraph.study.running.records import BASIS, FAR, Row
from hvgraph.study.timing.builtin import result_fields
from hvgraph.study.timing.machine import machine
from hvgraph.study.timing.usage import Stopwatch


def run_scip(
    instances: Path, *, model: str, reference: str, index: int | None, cutoff: float, memory_mb: int
) -> list[Row]:
    """Solve one instance of a batch, or without an `index` all, with the model ilp or conic."""
    rows = []
    for row, problem in read_instances(instances, index):
        name, d = row["instance"], problem.graph.d
        if d == 2:
            is_far = reference == "far"
            point = far_reference(problem.graph) if is_far else own_reference(row, problem.graph)
            run = _run(name, problem, point, model, cutoff, memory_mb)
            rows.append(
                run | {"share": FAR if is_far else 100, BASIS: {"instance": row["identity"]}}
            )
        else:
            # The plan cannot tell how many costs a file holds.
            word = f"Warning: {name} has {d} costs and SCIP takes two, so it is not run."
            print(word)
            print(word, file=sys.stderr)
    return rows


def _run(
    name: str,
    problem: Problem,
    reference: tuple[Exact, ...] | None,
    method: str,
    cutoff: float,
    memory_mb: int,
) -> Row:
    goal = Hypervolume(problem.graph.unscaled(reference)) if reference else None
    with Stopwatch(measures_memory=False) as watch:
        result = solve(problem, goal, method, cutoff, memory_limit=memory_mb)
    print(f"{name}: {result.status}", *result.notes)
    row = {"instance": name, "method": method, "cutoff": cutoff, "repeats": 1}
    row |= result_fields(result) | machine() | {"seconds": None, "precompute_seconds": 0.0}
    if result.status == Status.TOO_LARGE:
        return row
    seconds = result.stats.get("build_seconds", 0) + result.stats.get("search_seconds", 0)
    return row | {
        "seconds": seconds,
        "total_seconds": seconds,
        "build_seconds": result.stats.get("build_seconds"),
        "expanded": result.stats.get("nodes_expanded"),
        "call_seconds": watch.usage.seconds,
        "cpu_seconds": watch.usage.cpu_seconds,
        "peak_mb": round(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss * MAXRSS_MB, 1),
        "load": round(os.getloadavg()[0], 2),
    }
