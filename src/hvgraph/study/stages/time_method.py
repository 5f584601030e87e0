"""Times all of a set's methods together, on some of its instances and at every share.

A first pass gives the answers. Short runs are then repeated in shuffled rounds, here and in new
processes: each loads the graphs anew, and where they happen to lie in memory moves the times.
"""

import os
import sys
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import ExitStack, closing, contextmanager
from functools import partial
from itertools import islice
from multiprocessing import get_context, parent_process
from statistics import geometric_mean
from threading import Thread
from typing import NamedTuple, TypeAlias

from hvgraph.api import solve
from hvgraph.model.result import Result, Status
from hvgraph.model.scalarizations import Hypervolume
from hvgraph.study.checking.own_answers import merit
from hvgraph.study.instances.store import read_instances
from hvgraph.study.own.attempt import Attempt
from hvgraph.study.own.runners import runner
from hvgraph.study.own.runs import OwnRun, recorded
from hvgraph.study.running.machine import machine
from hvgraph.study.running.records import Job, Row, read_record, write_record
from hvgraph.study.running.rounds import LONG_SECONDS, Typical, in_rounds, once_each
from hvgraph.study.running.runs import run_row

# A forked process need not load the kernels again, which takes longer than many a set's rounds.
_START = "fork" if sys.platform == "linux" else "spawn"


class Trial(NamedTuple):
    instance: str
    share: int
    method: str


Answer: TypeAlias = Result | Attempt
Calls: TypeAlias = dict[Trial, Callable[[], Answer]]
Attempts: TypeAlias = dict[Trial, list[Attempt]]


def run(job: Job) -> None:
    with _calls(job) as calls:
        answers = once_each(calls, job.settings["stamp"])
        short = [trial for trial, answer in answers.items() if _is_short(answer)]
        short.sort(key=lambda trial: _duration(answers[trial]))
        print(f"{len(answers)} runs are made, and {len(short)} are short enough to repeat")
        processes = [_in_rounds(job, calls, short, 0)]
    own = _own(calls)
    del calls  # the next process loads the graphs again
    for process in range(1, job.settings["processes"] if short else 0):
        short = [trial for trial in short if not (trial in own and own[trial].attempts[-1].failure)]
        with ProcessPoolExecutor(1, get_context(_START), _end_with_the_job) as fresh:
            times, attempts = fresh.submit(_repeat, job, short, process).result()
        processes.append(times)
        for trial, more in attempts.items():
            own[trial].attempts += more

    rows = []
    for trial, answer in answers.items():
        repeats = [each[trial] for each in processes if trial in each]
        if isinstance(answer, Result):
            rows.append(_row(job, trial, answer, repeats))
        else:
            rows.append(_own_row(job, trial, own[trial], repeats))
    write_record(job, rows)


@contextmanager
def _calls(job: Job) -> Iterator[Calls]:
    settings, (stored, *reference_files) = job.settings, job.inputs
    by_share = [read_record(file).rows for file in reference_files]
    first, last = settings["part"]
    calls: Calls = {}
    with ExitStack() as stack:
        runners = {
            name: stack.enter_context(closing(runner(name, method, settings["cutoff"])))
            for name, method in settings.get("own", {}).items()
        }
        instances = zip(read_instances(stored), *by_share, strict=True)
        for (row, problem), *points in islice(instances, first, last + 1):
            references = {point["share"]: point["reference"] for point in points}
            for method, share in settings["runs"]:
                if references[share] is None:  # the instance has its own, as the share 100
                    continue
                trial, reference = Trial(row["instance"], share, method), tuple(references[share])
                if method in runners:
                    calls[trial] = OwnRun(runners[method], problem, reference)
                else:
                    goal = Hypervolume(problem.graph.unscaled(reference))
                    calls[trial] = partial(solve, problem, goal, method, settings["cutoff"])
        yield calls
        for each in runners.values():
            each.check_unchanged()


def _own(calls: Calls) -> dict[Trial, OwnRun]:
    return {trial: call for trial, call in calls.items() if isinstance(call, OwnRun)}


def _is_short(answer: Answer) -> bool:
    if isinstance(answer, Attempt):
        return not answer.failure and _duration(answer) <= LONG_SECONDS
    finished = answer.status in (Status.OPTIMAL, Status.INFEASIBLE)
    return finished and _duration(answer) <= LONG_SECONDS


def _duration(answer: Answer) -> float:
    return answer.seconds if isinstance(answer, Attempt) else answer.stats["total_seconds"]


def _end_with_the_job() -> None:
    def await_the_end() -> None:
        if job := parent_process():
            job.join()
            os._exit(1)

    Thread(target=await_the_end, daemon=True).start()


def _repeat(
    job: Job, quickest_first: list[Trial], process: int
) -> tuple[dict[Trial, Typical], Attempts]:
    with _calls(job) as calls:
        # A method's first call loads its kernels, and a graph's builds its adjacency.
        own, slowest_first = _own(calls), quickest_first[::-1]
        for_each_method = {trial.method: trial for trial in slowest_first}
        for_each_graph = {
            (trial.instance, trial in own and trial.method): trial for trial in slowest_first
        }
        for trial in {*for_each_method.values(), *for_each_graph.values()}:
            calls[trial]()
        times = _in_rounds(job, calls, quickest_first, process)
    return times, {trial: each.attempts for trial, each in own.items()}


def _in_rounds(job: Job, calls: Calls, trials: list[Trial], process: int) -> dict[Trial, Typical]:
    timed = {trial: partial(_timed, calls[trial], trial.method) for trial in trials}
    share = job.settings["repeat_seconds"] / job.settings["processes"]
    return in_rounds(timed, share, f"{job.settings['stamp']} {process}")


def _timed(call: Callable[[], Answer], method: str) -> list[float]:
    return _times(call(), method)


def _times(answer: Answer, method: str) -> list[float]:
    """The thesis times its search and its bounds apart. Others are timed from call to answer."""
    if isinstance(answer, Attempt):
        return [answer.seconds, 0.0]
    search = "total_seconds" if method == "auto" else "search_seconds"
    return [answer.stats.get(search, 0.0), answer.stats.get("precompute_seconds", 0.0)]


def _row(job: Job, trial: Trial, result: Result, processes: list[Typical]) -> Row:
    return run_row(
        trial.instance,
        trial.share,
        job.settings | {"method": trial.method},
        result,
        **_measured(job, processes or [Typical(_times(result, trial.method), 1)]),
        **{
            count: result.stats.get(f"labels_{count}", result.stats.get(f"nodes_{count}"))
            for count in ("created", "expanded", "pruned", "scanned")
        },
    )


def _own_row(job: Job, trial: Trial, own: OwnRun, processes: list[Typical]) -> Row:
    """An answer gets its status from the cross-check."""
    method, last = job.settings["own"][trial.method], own.attempts[-1]
    if last.failure or not processes:
        processes = [Typical(_times(last, trial.method), 1)]
    return {
        **trial._asdict(),
        **dict.fromkeys(("status", "value", "bound", "costs")),
        "own": "python" if "python" in method else "command",
        "exact": method["exact"],
        "cutoff": job.settings["cutoff"],
        **recorded(own.attempts, partial(merit, own.problem, own.reference)),
        **_measured(job, processes),
        **machine(),
    }


def _measured(job: Job, processes: list[Typical]) -> Row:
    searches, precomputes = zip(*(each.times for each in processes), strict=True)
    search, precompute = (geometric_mean(t) if all(t) else 0.0 for t in (searches, precomputes))
    return {
        "seconds": _rounded(search),
        "precompute_seconds": _rounded(precompute),
        "total_seconds": _rounded(precompute + search),
        "seconds_by_process": [*map(_rounded, searches)],
        "precompute_by_process": [*map(_rounded, precomputes)],
        "timed_with": job.settings["stamp"][:8],
        "repeats": sum(each.repeats for each in processes),
    }


def _rounded(seconds: float) -> float:
    return float(f"{seconds:.5g}")
