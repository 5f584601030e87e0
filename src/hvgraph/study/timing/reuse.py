"""When a finished run need not be made again."""

from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple, Self

from hvgraph.study.running.records import BASIS, Record, Row, Settings, read_record
from hvgraph.study.timing.rounds import LONG_SECONDS

ALONE_SECONDS = 0.01
"""A shorter run compares only with those whose rounds it shared."""
_STOPPED_BY = {
    "cutoff": ("time_limit", "error"),
    "memory_mb": ("memory_limit", "too_large", "error"),
}


class Basis(NamedTuple):
    """What one run is made from: its instance's identity, and the rest as in a `Record`."""

    instance: str
    setup: str | None
    code: str
    limits: Settings

    @classmethod
    def of(cls, header: Record, instance: str, **its_own: Any) -> Self:
        return cls(instance, header.setup, header.code, header.limits)._replace(**its_own)

    @property
    def task(self) -> tuple[str, str | None]:
        """The same for all runs that did the same thing, with whatever code and limits."""
        return self.instance, self.setup

    def has_code_of(self, other: Self) -> bool:
        return self.code.partition("+")[2] == other.code.partition("+")[2]


class Run(NamedTuple):
    record: Record
    row: Row
    basis: Basis

    @classmethod
    def all_in(cls, record: Record) -> list[Self]:
        return [cls(record, row, Basis.of(record, **row[BASIS])) for row in record.rows]

    @classmethod
    def of_an_earlier_format(cls, record: Record, row: Row, wanted: Basis) -> Self:
        """For a row that is known to have the wanted settings, whatever its limits."""
        cutoffs = {key: row["cutoff"] for key in ("cutoff", "told_cutoff") if "cutoff" in row}
        limits = wanted.limits | record.limits | cutoffs
        return cls(record, row, wanted._replace(code=record.code, limits=limits))

    def stands_for(self, wanted: Basis, keeps_other_code: bool) -> bool:
        """Whether it would have gone the same under the wanted limits."""
        old, new = self.basis.limits, wanted.limits
        changed = [(key, old[key], new[key]) for key in new if new[key] != old[key]]
        holds = all(_holds(part, *change) for part in self._parts for change in changed)
        return holds and (keeps_other_code or self.basis.has_code_of(wanted))

    @property
    def compares_alone(self) -> bool:
        return _seconds(self.row) > ALONE_SECONDS

    @property
    def seconds_spent(self) -> float:
        return sum(_seconds(part) * part.get("repeats", 1) for part in self._parts)

    @property
    def _parts(self) -> list[Row]:
        return list(self.row.get("choices", [self.row]))


def taken_over(
    earlier: Iterable[Path], wanted: Mapping[Any, Basis], keeps_other_code: bool
) -> Iterator[tuple[Any, Row]]:
    """The wanted timed runs, by instance, share, method and seed, that these records hold."""
    keys = {basis.task: key for key, basis in wanted.items()}
    for record in map(read_record, earlier):
        for run in _runs_for(wanted, record):
            key = keys.get(run.basis.task)
            if key and run.stands_for(wanted[key], keeps_other_code):
                del keys[run.basis.task]  # the newest decides
                if run.compares_alone:
                    yield key, run.row | {BASIS: run.basis._asdict()}


def _runs_for(wanted: Mapping[Any, Basis], record: Record) -> Iterator[Run]:
    """Of the earlier formats, the plan passes on only records that it has recognised."""
    if record.format > 3:
        yield from Run.all_in(record)
        return
    for row in record.rows:
        if basis := wanted.get((row["instance"], row["share"], row["method"], row.get("seed"))):
            yield Run.of_an_earlier_format(record, row, basis)


def _holds(row: Row, limit: str, old: float, new: float) -> bool:
    if limit == "told_cutoff":  # a program may give up well before it, and a heuristic plan by it
        return bool(row["exact"]) and _seconds(row) < min(old, new) / 10
    if limit not in _STOPPED_BY:  # it is about the rounds
        return _seconds(row) > LONG_SECONDS
    # Each of k solves gets a k-th of the cutoff.
    used = _seconds(row) * row.get("k", 1) if limit == "cutoff" else row.get("peak_mb") or old
    return row["status"] not in _STOPPED_BY[limit] and min(used, old) <= new


def _seconds(row: Row) -> float:
    """Of the whole call, but for SCIP's, whose cutoff leaves out the start of its process."""
    is_timed = "timed_with" in row and row.get("call_seconds")
    return float(row["call_seconds"] if is_timed else row["seconds"] or 0)
