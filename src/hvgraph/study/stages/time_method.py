"""Times all of a set's methods together, on some of its instances and at every share.

A first pass gives the answers. Short runs are then repeated in shuffled rounds, here and in new
processes: each loads the graphs anew, and where they happen to lie in memory moves the times.
"""

import os
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from functools import partial
from itertools import islice
from typing import NamedTuple, TypeAlias

from hvgraph.processes.pool import in_a_new_process
from hvgraph.study.checking.own_answers import kept_optima
from hvgraph.study.checking.own_fronts import kept_fronts
from hvgraph.study.instances.store import read_instances
from hvgraph.study.own.runners import Executable, Function
from hvgraph.study.running.machine import machine
from hvgraph.study.running.records import Job, Row, Settings, read_record, write_record
from hvgraph.study.timing.attempt import Attempt, Question
from hvgraph.study.timing.rounds import LONG_SECONDS, Typical, in_rounds, once_each
from hvgraph.study.timing.times import time_fields, times_of
from hvgraph.study.timing.trial import InThisProcess, Runner, Trial


class Key(NamedTuple):
    instance: str
    share: int
    method: str
    seed: int | None


Trials: TypeAlias = dict[Key, Trial]


def run(job: Job) -> None:
    settings = job.settings
    with _trials(job) as trials:
        calls = {key: partial(_with_load, trial) for key, trial in trials.items()}
        firsts = once_each(calls, settings["stamp"])
        seconds = {key: each.usage.seconds for key, (each, _) in firsts.items() if not each.failure}
        short = [key for key in seconds if seconds[key] <= LONG_SECONDS]
        short.sort(key=lambda key: seconds[key])
        print(f"{len(trials)} runs are made, and {len(short)} are short enough to repeat")
        processes = [_in_rounds(job, trials, short, 0)]
    attempts = {key: trial.attempts for key, trial in trials.items()}
    del trials, calls  # the next process loads the graphs again
    for process in range(1, settings["processes"] if short else 0):
        short = [key for key in short if not attempts[key][-1].failure]
        times, news = in_a_new_process(partial(_repeat, job, short, process))
        processes.append(times)
        for key, more in news.items():
            attempts[key] += more

    rows = []
    for key, question in _questions(job):
        (shown, load), repeats = firsts[key], [each[key] for each in processes if key in each]
        if attempts[key][-1].failure:
            shown, repeats = attempts[key][-1], []
        row = key._asdict() | _outcome(key.method, settings, question, shown, attempts[key])
        row |= time_fields(shown, repeats or [Typical(times_of(shown), 1)], load)
        rows.append(row | {"timed_with": settings["stamp"][:8]} | machine())
    write_record(job, rows)


def _questions(job: Job) -> Iterator[tuple[Key, Question]]:
    settings, (stored, *reference_files) = job.settings, job.inputs
    by_share = [read_record(file).rows for file in reference_files]
    first, last = settings["part"]
    instances = zip(read_instances(stored), *by_share, strict=True)
    for (row, problem), *points in islice(instances, first, last + 1):
        references = {point["share"]: point["reference"] for point in points}
        for name, share in settings["runs"]:
            if references[share] is None:  # the instance has its own, as the share 100
                continue
            reference = problem.graph.unscaled(tuple(references[share]))
            for seed in [*range(1, _method(name, settings).get("seeds", 0) + 1)] or [None]:
                yield Key(row["instance"], share, name, seed), Question(problem, reference, seed)


@contextmanager
def _trials(job: Job) -> Iterator[Trials]:
    with ExitStack() as stack:
        names = dict.fromkeys(name for name, _ in job.settings["runs"])
        runners = {n: stack.enter_context(closing(_runner(n, job.settings))) for n in names}
        yield {key: Trial(runners[key.method], question) for key, question in _questions(job)}
        for each in runners.values():
            each.check_unchanged()


def _method(name: str, settings: Settings) -> Settings:
    method: Settings = settings.get("own", {}).get(name, {"method": name})
    return method | {"task": settings.get("task", "optimum"), "cutoff": settings["cutoff"]}


def _runner(name: str, settings: Settings) -> Runner:
    method = _method(name, settings)
    # A call in another process finds colder caches. So beside a user's function, ours go there too.
    has_functions = any("python" in each for each in settings.get("own", {}).values())
    if "method" in method and not has_functions:
        return InThisProcess(name, method)
    return (Executable if "command" in method else Function)(name, method)


def _with_load(trial: Trial) -> tuple[Attempt, float]:
    return trial.first(), os.getloadavg()[0]


def _repeat(
    job: Job, quickest_first: list[Key], process: int
) -> tuple[dict[Key, Typical], dict[Key, list[Attempt]]]:
    with _trials(job) as trials:
        # A method's first call loads its kernels, and a graph's builds its adjacency.
        slowest_first = quickest_first[::-1]
        for_each_method = {key.method: key for key in slowest_first}
        for_each_graph = {
            (key.instance, isinstance(trials[key].runner, InThisProcess) or key.method): key
            for key in slowest_first
        }
        for key in {*for_each_method.values(), *for_each_graph.values()}:
            trials[key].repeat()
        times = _in_rounds(job, trials, quickest_first, process)
    return times, {
        key: [each for each in trial.attempts if each.answer or each.failure]
        for key, trial in trials.items()
    }


def _in_rounds(job: Job, trials: Trials, keys: list[Key], process: int) -> dict[Key, Typical]:
    timed = {key: partial(_timed, trials[key]) for key in keys}
    share = job.settings["repeat_seconds"] / job.settings["processes"]
    return in_rounds(timed, share, f"{job.settings['stamp']} {process}")


def _timed(trial: Trial) -> list[float]:
    return times_of(trial.repeat())


def _outcome(
    name: str, settings: Settings, question: Question, shown: Attempt, attempts: list[Attempt]
) -> Row:
    """A row with `answers` gets its status from the cross-check."""
    method = _method(name, settings)
    row: Row = dict.fromkeys(("value", "bound", "costs"))
    row |= {"status": shown.failure, "cutoff": method["cutoff"], **(shown.fields or {})}
    row |= {measure: value for measure, value in shown.measures.items() if measure != "seconds"}
    if name in settings.get("own", {}):
        kind = next(each for each in ("python", "command", "method") if each in method)
        row |= {"own": kind, "exact": method["exact"], "variant_of": method.get("variant_of")}
    if shown.fault:
        row |= {"fault": shown.fault, "output": shown.output}
    if method["task"] == "front":
        return row | kept_fronts(question.problem, method, [shown] if shown.failure else attempts)
    return row if shown.fields or shown.failure else row | kept_optima(question, attempts)
