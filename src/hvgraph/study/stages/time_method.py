"""Times all of a set's methods together, on some of its instances and at every share.

A first pass gives the answers. Short runs are then repeated in shuffled rounds, here and in new
processes: each loads the graphs anew, and where they happen to lie in memory moves the times.
"""

import os
import secrets
from collections.abc import Collection, Iterator, Sequence
from contextlib import ExitStack, closing, contextmanager
from functools import partial
from itertools import islice
from pathlib import Path
from typing import NamedTuple, TypeAlias

from hvgraph.processes.pool import in_a_new_process
from hvgraph.study.checking.own_answers import kept_optima
from hvgraph.study.checking.own_fronts import kept_fronts
from hvgraph.study.instances.store import read_instances
from hvgraph.study.own.runners import Executable, Function
from hvgraph.study.planning.stamps import timed_runs
from hvgraph.study.running.records import BASIS, Row, Settings, read_record
from hvgraph.study.timing.attempt import Attempt, Question
from hvgraph.study.timing.machine import machine
from hvgraph.study.timing.reuse import Basis, taken_over
from hvgraph.study.timing.rounds import LONG_SECONDS, Typical, in_rounds, once_each
from hvgraph.study.timing.times import time_fields, times_of
from hvgraph.study.timing.trial import InThisProcess, Runner, Trial


class Key(NamedTuple):
    instance: str
    share: int
    method: str
    seed: int | None


class Session(NamedTuple):
    """All that a process needs to time the runs."""

    instances: Path
    part: Sequence[int]
    references: dict[Key, tuple[int, ...]]
    """Of each run that is to be made, in inner units."""
    methods: dict[str, Settings]
    repeat_seconds: float
    processes: int
    name: str


Trials: TypeAlias = dict[Key, Trial]


def time_method(
    instances: Path,
    references: Sequence[Path],
    earlier: Sequence[Path] = (),
    *,
    part: Sequence[int],
    methods: Sequence[Settings],
    task: str,
    cutoff: float,
    repeat_seconds: float,
    processes: int,
    keep_finished: bool,
) -> list[Row]:
    """Time the methods on the instances from part[0] to part[1] of a batch.

    Runs that stand in the `earlier` records are taken over, unless they are very short.
    """
    settings: Settings = {"methods": methods, "task": task, "cutoff": cutoff}
    settings |= {"repeat_seconds": repeat_seconds, "processes": processes}
    wanted, points = {}, {}
    for key, basis, point in _runs(instances, references, part, settings):
        wanted[key], points[key] = basis, point
    rows = {Key(*key): row for key, row in taken_over(earlier, wanted, keep_finished)}
    print(f"{len(rows)} of {len(wanted)} runs are taken over from earlier records")
    due = {key: point for key, point in points.items() if key not in rows}
    by_name = {each["name"]: {**each, "task": task, "cutoff": cutoff} for each in methods}
    session = Session(
        instances, part, due, by_name, repeat_seconds, processes, secrets.token_hex(4)
    )
    rows |= {key: row | {BASIS: wanted[key]._asdict()} for key, row in _timed_rows(session)}
    return [rows[key] | key._asdict() for key in wanted]


def _runs(
    instances: Path, references: Sequence[Path], part: Sequence[int], settings: Settings
) -> Iterator[tuple[Key, Basis, tuple[int, ...]]]:
    by_share = {each.rows[0]["share"]: each for each in map(read_record, references)}
    kinds = [*timed_runs(settings, by_share)]
    for place, row in islice(enumerate(read_record(instances).rows), part[0], part[1] + 1):
        for kind, header in kinds:
            # An instance with its own reference has that as the share 100, and no other.
            if (reference := by_share[kind[0]].rows[place]["reference"]) is not None:
                yield (
                    Key(row["instance"], *kind),
                    Basis.of(header, row["identity"]),
                    tuple(reference),
                )


def _timed_rows(session: Session) -> Iterator[tuple[Key, Row]]:
    with _trials(session, session.references) as trials:
        calls = {key: partial(_with_load, trial) for key, trial in trials.items()}
        firsts = once_each(calls, session.name)
        seconds = {key: each.usage.seconds for key, (each, _) in firsts.items() if not each.failure}
        short = [key for key in seconds if seconds[key] <= LONG_SECONDS]
        short.sort(key=lambda key: seconds[key])
        print(f"{len(trials)} runs are made, and {len(short)} are short enough to repeat")
        processes = [_in_rounds(session, trials, short, 0)]
    attempts = {key: trial.attempts for key, trial in trials.items()}
    del trials, calls  # the next process loads the graphs again
    for process in range(1, session.processes if short else 0):
        short = [key for key in short if not attempts[key][-1].failure]
        times, news = in_a_new_process(partial(_repeat, session, short, process))
        processes.append(times)
        for key, more in news.items():
            attempts[key] += more

    for key, question in _questions(session, attempts):
        (shown, load), repeats = firsts[key], [each[key] for each in processes if key in each]
        if attempts[key][-1].failure:
            shown, repeats = attempts[key][-1], []
        row = _outcome(session.methods[key.method], question, shown, attempts[key])
        row |= time_fields(shown, repeats or [Typical(times_of(shown), 1)], load)
        yield key, row | {"timed_with": session.name} | machine()


def _questions(session: Session, keys: Collection[Key]) -> Iterator[tuple[Key, Question]]:
    by_instance: dict[str, list[Key]] = {}
    for key in keys:
        by_instance.setdefault(key.instance, []).append(key)
    first, last = session.part
    for row, problem in islice(read_instances(session.instances), first, last + 1):
        for key in by_instance.get(row["instance"], []):
            yield key, Question(problem, problem.graph.unscaled(session.references[key]), key.seed)


@contextmanager
def _trials(session: Session, keys: Collection[Key]) -> Iterator[Trials]:
    with ExitStack() as stack:
        names = dict.fromkeys(key.method for key in keys)
        runners = {n: stack.enter_context(closing(_runner(n, session.methods))) for n in names}
        yield {key: Trial(runners[key.method], asked) for key, asked in _questions(session, keys)}
        for each in runners.values():
            each.check_unchanged()


def _runner(name: str, methods: dict[str, Settings]) -> Runner:
    method = methods[name]
    # A call in another process finds colder caches. So beside a user's function, ours go there too.
    if "method" in method and not any("python" in each for each in methods.values()):
        return InThisProcess(name, method)
    return (Executable if "command" in method else Function)(name, method)


def _with_load(trial: Trial) -> tuple[Attempt, float]:
    return trial.first(), os.getloadavg()[0]


def _repeat(
    session: Session, quickest_first: list[Key], process: int
) -> tuple[dict[Key, Typical], dict[Key, list[Attempt]]]:
    with _trials(session, quickest_first) as trials:
        # A method's first call loads its kernels, and a graph's builds its adjacency.
        slowest_first = quickest_first[::-1]
        for_each_method = {key.method: key for key in slowest_first}
        for_each_graph = {
            (key.instance, isinstance(trials[key].runner, InThisProcess) or key.method): key
            for key in slowest_first
        }
        for key in {*for_each_method.values(), *for_each_graph.values()}:
            trials[key].repeat()
        times = _in_rounds(session, trials, quickest_first, process)
    return times, {
        key: [each for each in trial.attempts if each.answer or each.failure]
        for key, trial in trials.items()
    }


def _in_rounds(
    session: Session, trials: Trials, keys: list[Key], process: int
) -> dict[Key, Typical]:
    timed = {key: partial(_timed, trials[key]) for key in keys}
    share = session.repeat_seconds / session.processes
    return in_rounds(timed, share, f"{session.name} {process}")


def _timed(trial: Trial) -> list[float]:
    return times_of(trial.repeat())


def _outcome(method: Settings, question: Question, shown: Attempt, attempts: list[Attempt]) -> Row:
    """A row with `answers` gets its status from the cross-check."""
    row: Row = dict.fromkeys(("value", "bound", "costs"))
    row |= {"status": shown.failure, "cutoff": method["cutoff"], **(shown.fields or {})}
    row |= {measure: value for measure, value in shown.measures.items() if measure != "seconds"}
    if "exact" in method:  # the config defines it
        kind = next(each for each in ("python", "command", "method") if each in method)
        row |= {"own": kind, "exact": method["exact"], "variant_of": method.get("variant_of")}
    if shown.fault:
        row |= {"fault": shown.fault, "output": shown.output}
    if method["task"] == "front":
        return row | kept_fronts(question.problem, method, [shown] if shown.failure else attempts)
    return row if shown.fields or shown.failure else row | kept_optima(question, attempts)
