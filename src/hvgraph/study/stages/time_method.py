"""Times all of a set's methods together, on some of its instances and at every share.

A first pass gives the answers. Short runs are then repeated in shuffled rounds, here and in new
processes: each loads the graphs anew, and where they happen to lie in memory moves the times.
"""

import sys
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from itertools import islice
from multiprocessing import get_context
from statistics import geometric_mean
from typing import NamedTuple, TypeAlias

from hvgraph.api import solve
from hvgraph.model.result import Result, Status
from hvgraph.model.scalarizations import Hypervolume
from hvgraph.study.instances.store import read_instances
from hvgraph.study.running.records import Job, Row, read_record, write_record
from hvgraph.study.running.rounds import LONG_SECONDS, Typical, in_rounds, once_each
from hvgraph.study.running.runs import run_row

# A forked process need not load the kernels again, which takes longer than many a set's rounds.
_START = "fork" if sys.platform == "linux" else "spawn"


class Trial(NamedTuple):
    instance: str
    share: int
    method: str


Calls: TypeAlias = dict[Trial, Callable[[], Result]]


def run(job: Job) -> None:
    calls = _calls(job)
    answers = once_each(calls, job.settings["stamp"])
    short = [trial for trial, result in answers.items() if _is_short(result)]
    short.sort(key=lambda trial: answers[trial].stats["total_seconds"])
    print(f"{len(answers)} runs are made, and {len(short)} are short enough to repeat")

    processes = [_repeat(job, short, 0, calls)] if short else []
    del calls  # the next process loads the graphs again
    for process in range(1, job.settings["processes"] if short else 0):
        with ProcessPoolExecutor(1, get_context(_START)) as fresh:
            processes.append(fresh.submit(_repeat, job, short, process).result())
    repeats = {trial: [each[trial] for each in processes] for trial in short}
    write_record(job, [_row(job, *each, repeats.get(each[0])) for each in answers.items()])


def _calls(job: Job) -> Calls:
    settings, (stored, *reference_files) = job.settings, job.inputs
    by_share = [read_record(file).rows for file in reference_files]
    first, last = settings["part"]
    calls: Calls = {}
    instances = zip(read_instances(stored), *by_share, strict=True)
    for (row, problem), *points in islice(instances, first, last + 1):
        references = {point["share"]: point["reference"] for point in points}
        for method, share in settings["runs"]:
            if references[share] is None:  # the instance has its own, as the share 100
                continue
            goal = Hypervolume(problem.graph.unscaled(tuple(references[share])))
            trial = Trial(row["instance"], share, method)
            calls[trial] = partial(solve, problem, goal, method, settings["cutoff"])
    return calls


def _is_short(result: Result) -> bool:
    finished = result.status in (Status.OPTIMAL, Status.INFEASIBLE)
    return finished and result.stats["total_seconds"] <= LONG_SECONDS


def _repeat(
    job: Job, quickest_first: list[Trial], process: int, calls: Calls | None = None
) -> dict[Trial, Typical]:
    if calls is None:
        calls = _calls(job)
        # A method's first call loads its kernels, and a graph's builds its adjacency.
        for_each_method = {trial.method: trial for trial in reversed(quickest_first)}
        for_each_graph = {trial.instance: trial for trial in reversed(quickest_first)}
        for trial in {*for_each_method.values(), *for_each_graph.values()}:
            calls[trial]()
    timed = {trial: partial(_timed, calls[trial], trial.method) for trial in quickest_first}
    share = job.settings["repeat_seconds"] / job.settings["processes"]
    return in_rounds(timed, share, f"{job.settings['stamp']} {process}")


def _timed(call: Callable[[], Result], method: str) -> list[float]:
    return _times(call(), method)


def _times(result: Result, method: str) -> list[float]:
    """The thesis times its search and its bounds apart. `auto` is timed from call to answer."""
    search = "total_seconds" if method == "auto" else "search_seconds"
    return [result.stats.get(search, 0.0), result.stats.get("precompute_seconds", 0.0)]


def _row(job: Job, trial: Trial, result: Result, processes: list[Typical] | None) -> Row:
    processes = processes or [Typical(_times(result, trial.method), 1)]
    searches, precomputes = zip(*(each.times for each in processes), strict=True)
    search, precompute = (geometric_mean(t) if all(t) else 0.0 for t in (searches, precomputes))
    return run_row(
        trial.instance,
        trial.share,
        job.settings | {"method": trial.method},
        result,
        seconds=_rounded(search),
        precompute_seconds=_rounded(precompute),
        total_seconds=_rounded(precompute + search),
        seconds_by_process=[*map(_rounded, searches)],
        precompute_by_process=[*map(_rounded, precomputes)],
        timed_with=job.settings["stamp"][:8],
        repeats=sum(each.repeats for each in processes),
        **{
            count: result.stats.get(f"labels_{count}", result.stats.get(f"nodes_{count}"))
            for count in ("created", "expanded", "pruned")
        },
    )


def _rounded(seconds: float) -> float:
    return float(f"{seconds:.5g}")
