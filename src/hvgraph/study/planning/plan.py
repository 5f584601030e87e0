"""Which records a config calls for, and the settings of the job behind each.

Settings hold just what decides a job's result, with a stamp that also covers the code it runs
and the stamps of its inputs. Snakemake reruns a job when its settings change, and the cross-check
admits a record only if its stamp is the planned one.
"""

from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from hvgraph.solvers import methods
from hvgraph.solvers.fingerprint import fingerprint
from hvgraph.solvers.thesis.scip.size import estimated_megabytes
from hvgraph.study.planning.config import Config
from hvgraph.study.planning.sets import (
    Batch,
    DownloadedSet,
    GeneratedSet,
    InstanceSet,
    instance_sets,
)
from hvgraph.study.running.records import STAGES, Settings, digest

INSTANCES = "instances/{set}/{batch}.npz"
FRONTS = "fronts/{set}/{batch}.json"
REFERENCES = "references/{set}/{batch}/{share}.json"
TIMED = "timed/{set}/{batch}/{method}.{share}.json"
SCIP = "scip/{set}/{batch}/{method}.{index}.json"
TOO_LARGE = "scip/{set}/{batch}/{method}.too_large.json"
REPRESENTATIONS = "representations/{set}/{batch}.json"

_CONDITIONS = "hvgraph.solvers.thesis.conditions"


class Planned(NamedTuple):
    path: Path
    stamp: str
    rows: int
    """How many of the record's rows the config asks for."""


class Plan:
    def __init__(self, config: Config) -> None:
        self.config = config
        self.results = Path("results", config["name"])
        self.sets = instance_sets(config, self.results)

    def batches(self) -> Iterator[tuple[InstanceSet, Batch]]:
        return ((each, batch) for each in self.sets.values() for batch in each.batches)

    def downloads(self) -> dict[Path, Settings]:
        sets = [each for each in self.sets.values() if isinstance(each, DownloadedSet)]
        return {path: entry for each in sets for path, entry in each.downloads.items()}

    # The settings of one job, from the wildcards of its output.

    def instances(self, set: str, batch: str) -> Settings:
        each = self.sets[set]
        settings = {"set": set, "problem": each.problem, **each.settings(batch)}
        return _stamped("make_instances", settings, also=[each.source]) | {"source": each.source}

    def fronts(self, set: str, batch: str) -> Settings:
        each = self.sets[set]
        solver = _solver(methods.FRONT, each.problem, each.front)
        upstream = self.instances(set, batch)
        return _stamped("enumerate_fronts", {"method": each.front}, upstream, solver)

    def references(self, set: str, batch: str, share: str) -> Settings:
        position = self.config["position"] if int(share) < 100 else 0
        settings = {"share": int(share), "position": position}
        return _stamped("choose_references", settings, self.fronts(set, batch))

    def timed(self, set: str, batch: str, method: str, share: str) -> Settings:
        settings = {"method": method, **self._timing()}
        solver = _solver(methods.SOLVE, self.sets[set].problem, method)
        upstream = self.references(set, batch, share)
        return _stamped("time_method", settings, upstream, solver)

    def scip(self, set: str, batch: str, method: str, index: str | None = None) -> Settings:
        """For one instance of the batch or, when the model is too large, for all of them."""
        limits = {key: self.sets[set].scip[key] for key in ("cutoff", "memory_mb")}
        settings = {"method": method, "index": None if index is None else int(index), **limits}
        stage = "record_too_large" if index is None else "run_scip"
        return _stamped(stage, settings, self.instances(set, batch), [methods.SCIP[method]])

    def representations(self, set: str, batch: str) -> Settings:
        each = self.sets[set]
        settings = {"k": each.represent, **self._timing()}
        solver = _solver(methods.REPRESENT, each.problem, "auto")
        return _stamped("choose_k_points", settings, self.fronts(set, batch), solver)

    def _timing(self) -> Settings:
        return {key: self.config["timing"][key] for key in ("repeat_seconds", "cutoff")}

    # The wildcards of all the jobs of a stage, with the number of rows wanted from each.

    def wanted(self, pattern: str) -> Iterator[tuple[dict[str, str], int]]:
        for each, batch in self.batches():
            wildcards = {"set": each.name, "batch": batch.name}
            for more, rows in self._within(pattern, each, batch):
                yield wildcards | {key: str(value) for key, value in more.items()}, rows

    def _within(
        self, pattern: str, each: InstanceSet, batch: Batch
    ) -> Iterator[tuple[Settings, int]]:
        shares = each.shares
        if pattern in (INSTANCES, FRONTS):
            yield {}, batch.size
        elif pattern == REPRESENTATIONS:
            yield from [({}, batch.size)] if each.represent else []
        elif pattern == REFERENCES:
            yield from (({"share": share}, batch.size) for share in shares)
        elif pattern == TIMED:
            yield from (
                ({"method": m, "share": s}, batch.size) for m in each.methods for s in shares
            )
        else:
            for method in methods.SCIP:
                asked = each.scip[method]
                end = batch.first + batch.size if asked == "all" else asked * each.per_index
                count = min(batch.size, end - batch.first)
                too_large = _known_too_large(each, batch, method)
                if pattern == TOO_LARGE and too_large and count > 0:
                    yield {"method": method}, count
                elif pattern == SCIP and not too_large:
                    yield from (({"method": method, "index": i}, 1) for i in range(count))

    def files(self, *patterns: str) -> list[str]:
        return [
            f"{self.results}/{pattern.format(**wildcards)}"
            for pattern in patterns
            for wildcards, _ in self.wanted(pattern)
        ]

    def records(self, pattern: str, set: str, batch: str) -> list[Planned]:
        """The planned records of one stage for one batch."""
        stages: dict[str, Callable[..., Settings]] = {
            INSTANCES: self.instances,
            FRONTS: self.fronts,
            REFERENCES: self.references,
            TIMED: self.timed,
            REPRESENTATIONS: self.representations,
        }
        settings_of = stages.get(pattern, self.scip)
        return [
            Planned(self.results / pattern.format(**each), settings_of(**each)["stamp"], rows)
            for each, rows in self.wanted(pattern)
            if (each["set"], each["batch"]) == (set, batch)
        ]

    def selection(self) -> str:
        """A digest of the rows that the config asks for, which may be fewer than are on disk."""
        studies = [each.study for each in self.sets.values()]
        return digest([studies, *(list(self.wanted(pattern)) for pattern in (FRONTS, TOO_LARGE))])


def code(stage: str, *modules: str, without: tuple[str, ...] = ()) -> str:
    """A digest of the code that a stage runs. The table of methods holds only names."""
    return fingerprint(f"{STAGES}.{stage}", *modules, without=(methods.__name__, *without))


def _solver(table: methods.Table, problem: str, method: str) -> list[methods.Method]:
    return [table[problem][method], *([methods.ORACLE[problem]] if method == "auto" else [])]


def _stamped(
    stage: str,
    settings: Settings,
    upstream: Settings | None = None,
    solver: Sequence[methods.Method] = (),
    also: Sequence[str] = (),
) -> Settings:
    modules = [*also, *(part.module for part in solver)]
    # Algorithm 1 and the unpruned variants share a file with the conditions, but never call them.
    prunes = any(option is True for part in solver for _, option in part.options)
    ran = code(stage, *modules, without=() if prunes else (_CONDITIONS,))
    stamp = digest([settings, ran, upstream and upstream["stamp"]])
    return {"stage": stage, **settings, "stamp": stamp}


def _known_too_large(each: InstanceSet, batch: Batch, method: str) -> bool:
    needed = estimated_megabytes(method, each.arcs(batch.name))
    return isinstance(each, GeneratedSet) and needed > each.scip["memory_mb"]
