"""The result folder, which alone decides what is due.

A job is due if its record is missing, unless other records hold all its runs and so stand in.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cache
from pathlib import Path

from hvgraph.errors import InputError
from hvgraph.study.planning.earlier_formats import recognised_runs
from hvgraph.study.planning.plan import NAMES, Job, Plan
from hvgraph.study.running.records import Record, read_record, stamp_in
from hvgraph.study.timing.reuse import Basis, Run


class ResultFolder:
    def __init__(self, plan: Plan, is_forced: Callable[[str], bool] = lambda stage: False) -> None:
        self.plan, self._is_forced, self._keeps = plan, is_forced, plan.config["keep_finished"]
        # Each answer holds for the whole run, whatever its jobs write meanwhile.
        self.stand_ins, self.as_run = cache(self._stand_ins), cache(self._as_run)
        self._contents = cache(_contents)

    def records(self, job: Job) -> list[Path]:
        """The files that hold the job's rows, or will once it has run."""
        standing = {run.record.path for run, _ in self.stand_ins(job)}
        return sorted(standing) or [self.as_run(job).path]

    def redone(self, job: Job) -> Iterator[tuple[float, bool]]:
        """Of each finished run that a due job makes again: its seconds, and if code is why."""
        for wanted, runs in self._finished(job) if job.instances else []:
            if runs and not (self.as_run(job).earlier and self._taken_over(wanted, runs)):
                could, does = (runs[0].stands_for(wanted, keeps) for keeps in (True, self._keeps))
                yield runs[0].seconds_spent, could and not does

    def unused(self) -> list[Path]:
        used = {file for job in self.plan.jobs() for file in self.records(job)}
        if not all(file.exists() for file in used):
            raise InputError("jobs are due, and may need older records. Finish the run first.")
        folders = {self.plan.results / Path(name).parts[0] for name in NAMES.values()}
        files = (file for folder in folders for file in folder.rglob("[!.]*"))
        return sorted(file for file in files if file.is_file() and file not in used)

    def _stand_ins(self, job: Job) -> list[tuple[Run, Basis]]:
        """Nothing unless every run is there, and those on each instance are from one record."""
        by_instance = defaultdict(list)
        for wanted, runs in self._finished(job) if self._may_reuse(job) else []:
            by_time = {run.record.time: run for run in runs if run.stands_for(wanted, self._keeps)}
            by_instance[wanted.instance].append((wanted, by_time))
        pairs = []
        for its in by_instance.values():
            if not (times := set.intersection(*(set(by_time) for _, by_time in its))):
                return []
            pairs += [(by_time[max(times)], wanted) for wanted, by_time in its]
        return pairs

    def _as_run(self, job: Job) -> Job:
        """A timed job takes over the runs that need no timing again."""
        if job.stage != "time_method" or not self._may_reuse(job) or self.stand_ins(job):
            return job
        runs = filter(None, (self._taken_over(*each) for each in self._finished(job)))
        records = {run.record.path: run.record for run in runs}
        earlier = sorted(records.values(), key=lambda record: -record.time)
        settings = job.settings | {"keep_finished": self._keeps}
        return replace(job, settings=settings, earlier=earlier) if earlier else job

    def _taken_over(self, wanted: Basis, runs: list[Run]) -> Run | None:
        newest = next((run for run in runs if run.stands_for(wanted, self._keeps)), None)
        return newest if newest and newest.compares_alone else None

    def _may_reuse(self, job: Job) -> bool:
        return bool(job.instances) and not (job.path.exists() or self._is_forced(job.stage))

    def _finished(self, job: Job) -> Iterator[tuple[Basis, list[Run]]]:
        """Each of the job's runs, with those on disk that did the same, the newest first."""
        folder = self.plan.results / Path(NAMES[job.stage]).parts[0] / job.each.name
        by_task, unstamped = self._contents(folder)
        older = defaultdict(list)
        for record in unstamped:
            for run in recognised_runs(self.plan, job, record):
                older[run.basis.task].append(run)
        for wanted in job.runs.values():
            yield wanted, by_task[wanted.task] + older[wanted.task]


def _contents(folder: Path) -> tuple[dict[tuple[str, str | None], list[Run]], list[Record]]:
    """The runs by their task, and the records of formats 1 to 3, whose runs name none."""
    records, by_task = [], defaultdict(list)
    for file in sorted(folder.rglob("[!.]*.json")):
        with suppress(InputError, FileNotFoundError):  # whoever needs it will say so
            records.append(read_record(file))
    for record in sorted(records, key=lambda record: -record.time):
        # Under a plain name, it is only a copy.
        if record.format > 3 and stamp_in(record.path):
            for run in Run.all_in(record):
                by_task[run.basis.task].append(run)
    return by_task, [each for each in records if each.format <= 3]
