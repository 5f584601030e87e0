"""SCIP runs, at the user's reference point or else the one that admits the whole front.

The latter, the nadir plus one unit, is found here rather than read from the reference stage.
So no change to another solver sets hours of SCIP going again. The cross-check compares the two.
"""

import sys

from hvgraph.api import solve
from hvgraph.model.problems import Problem
from hvgraph.model.result import Status
from hvgraph.model.scalarizations import Hypervolume
from hvgraph.model.units import Exact
from hvgraph.study.instances.store import own_reference, read_instances
from hvgraph.study.running.records import Job, Row, Settings, write_record
from hvgraph.study.running.runs import run_row


def run(job: Job) -> None:
    rows = []
    for row, problem in read_instances(job.inputs[0], job.settings["index"]):
        name, d = row["instance"], problem.graph.d
        if d == 2:
            rows.append(_run(name, problem, own_reference(row, problem.graph), job.settings))
        else:
            # The plan cannot tell how many costs a file holds.
            word = f"Warning: {name} has {d} costs and SCIP takes two, so it is not run."
            print(word)
            print(word, file=sys.stderr)
    write_record(job, rows)


def _run(
    name: str, problem: Problem, reference: tuple[Exact, ...] | None, settings: Settings
) -> Row:
    result = solve(
        problem,
        Hypervolume(problem.graph.unscaled(reference)) if reference else None,
        method=settings["method"],
        time_limit=settings["cutoff"],
        memory_limit=settings["memory_mb"],
    )
    seconds = None
    if result.status != Status.TOO_LARGE:
        seconds = result.stats.get("build_seconds", 0) + result.stats.get("search_seconds", 0)
    print(f"{name}: {result.status}", *result.notes)
    return run_row(
        name,
        100,
        settings,
        result,
        seconds=seconds,
        precompute_seconds=0.0,
        total_seconds=seconds,
        build_seconds=result.stats.get("build_seconds"),
        repeats=1,
    )
