"""Timed runs of one method on a batch: in this process, warm, and repeated when short."""

import gc
import time
from collections.abc import Callable
from functools import partial
from statistics import median

from hvgraph.api import solve
from hvgraph.model.result import Result
from hvgraph.model.scalarizations import Hypervolume
from hvgraph.study.instances.store import read_instances
from hvgraph.study.running.records import Job, Row, read_record, write_record
from hvgraph.study.running.runs import run_row

# A first run also builds the graph's adjacency and fills the caches, so a short one is not kept.
_LONG_SECONDS = 1.0
_MIN_REPEATS = 3


def run(job: Job) -> None:
    settings, rows = job.settings, []
    references = read_record(job.inputs[1]).rows
    for (row, problem), point in zip(read_instances(job.inputs[0]), references, strict=True):
        scalarization = Hypervolume(problem.graph.unscaled(tuple(point["reference"])))
        attempt = partial(solve, problem, scalarization, settings["method"], settings["cutoff"])
        results = repeated(attempt, settings["repeat_seconds"])
        rows.append(
            run_row(
                row["instance"],
                point["share"],
                settings,
                results[0],
                **_measured(results, settings["method"]),
            )
        )
        print(f"{row['instance']}: {results[0].status}, {rows[-1]['seconds']:.3g} s")
    write_record(job, rows)


def repeated(attempt: Callable[[], Result], seconds: float) -> list[Result]:
    """The results of one long run, or of warm runs for at least `seconds`."""
    gc.disable()
    try:
        first = attempt()
        if first.stats["total_seconds"] > _LONG_SECONDS:
            return [first]
        results: list[Result] = []
        deadline = time.perf_counter() + seconds
        while len(results) < _MIN_REPEATS or time.perf_counter() < deadline:
            results.append(attempt())
        return results
    finally:
        gc.enable()


def _measured(results: list[Result], method: str) -> Row:
    def typical(phase: str) -> float:
        return median(result.stats.get(f"{phase}_seconds", 0.0) for result in results)

    stats = results[0].stats
    # The thesis times its searches alone. `auto` is timed from the call to the answer.
    search, precompute = typical("total" if method == "auto" else "search"), typical("precompute")
    return {
        "seconds": search,
        "precompute_seconds": precompute,
        "total_seconds": precompute + search,
        "repeats": len(results),
        **{
            count: stats.get(f"labels_{count}", stats.get(f"nodes_{count}"))
            for count in ("created", "expanded", "pruned")
        },
    }
