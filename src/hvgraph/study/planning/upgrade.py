"""Finished runs that only a change of code has outdated: redone by default, or kept on request.

A kept run is left out of what Snakemake is asked for. Its instances and its front are still made
again, so the cross-check holds it to the present code.
"""

from pathlib import Path
from typing import NamedTuple

from hvgraph.errors import InputError
from hvgraph.study.planning.format_1 import TIMED_ALONE, Format1Plan
from hvgraph.study.planning.plan import REPRESENTATIONS, SCIP, TIMED, TOO_LARGE, Plan, Wildcards
from hvgraph.study.planning.sets import span
from hvgraph.study.running.records import Record, Row, digest, read_header, read_record

RUNS = (TIMED, SCIP, TOO_LARGE, REPRESENTATIONS)
_HOUR = 3600


class Outdated(NamedTuple):
    """Some rows of a record."""

    path: Path
    rows: slice


class Loss(NamedTuple):
    """What is about to be done again."""

    jobs: int
    scip_jobs: int
    seconds: float

    @property
    def is_large(self) -> bool:
        return self.seconds > _HOUR

    def __str__(self) -> str:
        hours = self.seconds / _HOUR
        took = f"{hours:,.1f} CPU hours" if self.is_large else f"{self.seconds:,.0f} CPU seconds"
        return (
            f"hvgraph's code has changed, so {self.jobs} finished jobs will be done again "
            f"({self.scip_jobs} of them SCIP). Their runs took {took}. To keep them instead, "
            "set keep_finished: true in the config, or add --config keep_finished=true."
        )


class Upgrade:
    def __init__(self, plan: Plan) -> None:
        self._plan, self._released = plan, Format1Plan(plan.config)
        self.keeps: bool = plan.config["keep_finished"]

    def due(self, *patterns: str) -> list[str]:
        """The files that Snakemake is to make."""
        return [
            str(self._plan.path(pattern, wildcards))
            for pattern in patterns
            for wildcards, _ in self._plan.wanted(pattern)
            if not self.kept(pattern, wildcards)
        ]

    def kept(self, pattern: str, wildcards: Wildcards) -> list[Outdated]:
        """The records that stand in for a job. Empty if the job is to make its own."""
        return self._outdated(pattern, wildcards) if self.keeps and pattern in RUNS else []

    def selection(self) -> str:
        """A digest of the kept runs' settings, which no input of Snakemake's stands for."""
        jobs = ((each, w) for each in RUNS for w, _ in self._plan.wanted(each))
        return digest([self._plan.settings(*job)["setup"] for job in jobs if self.kept(*job)])

    def has_same_settings(self, pattern: str, wildcards: Wildcards, record: Record) -> bool:
        if record.setup is None:
            return bool(record.stamp == self._released.settings(pattern, wildcards)["stamp"])
        return bool(record.setup == self._plan.settings(pattern, wildcards)["setup"])

    def loss(self) -> Loss | None:
        """None if no finished run is about to be redone for its code alone."""
        if self.keeps:
            return None
        jobs = [
            (pattern, records)
            for pattern in RUNS
            for wildcards, _ in self._plan.wanted(pattern)
            if (records := self._outdated(pattern, wildcards))
        ]
        seconds = sum(_seconds(each) for _, records in jobs for each in records)
        return Loss(len(jobs), sum(p == SCIP for p, _ in jobs), seconds) if jobs else None

    def _outdated(self, pattern: str, wildcards: Wildcards) -> list[Outdated]:
        path = self._plan.path(pattern, wildcards)
        if (header := read_header(path)) is None:
            return self._timed_alone(wildcards) if pattern == TIMED else []
        is_current = header.stamp == self._plan.settings(pattern, wildcards)["stamp"]
        if is_current or not self.has_same_settings(pattern, wildcards, header):
            return []
        return [Outdated(path, slice(None))]

    def _timed_alone(self, wildcards: Wildcards) -> list[Outdated]:
        """Format 1's records for each method and share, if none is lacking."""
        each, (first, last) = self._plan.sets[wildcards["set"]], span(wildcards["part"])
        found = []
        for method, share in each.timed:
            old = {
                "set": each.name,
                "batch": wildcards["batch"],
                "method": method,
                "share": str(share),
            }
            path = self._plan.path(TIMED_ALONE, old)
            header = read_header(path)
            if header is None or header.stamp != self._released.timed_alone(**old)["stamp"]:
                return []
            found.append(Outdated(path, slice(first, last + 1)))
        return found


def _seconds(outdated: Outdated) -> float:
    try:
        rows = read_record(outdated.path).rows[outdated.rows]
    except InputError:
        return 0  # damaged, and about to be made again
    runs: list[Row] = [run for row in rows for run in row.get("choices", [row])]
    return float(sum((run["seconds"] or 0) * run.get("repeats", 1) for run in runs))
