"""Which records a config calls for, and the settings of the job behind each.

Settings hold just what decides a job's result, with a stamp that also covers the code it runs
and the stamps of its inputs. Snakemake reruns a job when its settings change, and the cross-check
admits a record only if its stamp is the planned one. The setup is the stamp without the code.
"""

from collections.abc import Callable, Iterator
from pathlib import Path
from typing import TypeAlias

from hvgraph.solvers import methods
from hvgraph.solvers.thesis.scip.size import estimated_megabytes
from hvgraph.study.planning.code_digest import code_digest
from hvgraph.study.planning.config import NO_FRONT, Config
from hvgraph.study.planning.own_methods import own_settings
from hvgraph.study.planning.resources import timed_together
from hvgraph.study.planning.sets import (
    Batch,
    DownloadedSet,
    GeneratedSet,
    InstanceSet,
    instance_sets,
    span,
)
from hvgraph.study.running.records import STAGES, Settings, digest

INSTANCES = "instances/{set}/{batch}.npz"
FRONTS = "fronts/{set}/{batch}.json"
REFERENCES = "references/{set}/{batch}/{share}.json"
TIMED = "timed/{set}/{batch}/{part}.json"
SCIP = "scip/{set}/{batch}/{method}.{index}.json"
TOO_LARGE = "scip/{set}/{batch}/{method}.too_large.json"
REPRESENTATIONS = "representations/{set}/{batch}.json"

Wildcards: TypeAlias = dict[str, str]

_METHODS_OF = {
    "enumerate_fronts": methods.FRONT,
    "time_method": methods.SOLVE,
    "run_scip": methods.SOLVE,
    "record_too_large": methods.SOLVE,
    "choose_k_points": methods.REPRESENT,
}
_CONDITIONS = "hvgraph.solvers.thesis.conditions"
_OWN_METHODS = "hvgraph.study.own"
# The table of methods holds only names, and no stage calls `Result.plot`.
_UNWATCHED = methods.__name__, "hvgraph.plot"


class Plan:
    def __init__(self, config: Config) -> None:
        self.config = config
        self.results = Path("results", config["name"])
        self.sets = instance_sets(config, self.results)
        self.own = own_settings(config)
        sets = [each for each in self.sets.values() if isinstance(each, DownloadedSet)]
        self._downloads = {path: entry for each in sets for path, entry in each.downloads.items()}

    def batches(self) -> Iterator[tuple[InstanceSet, Batch]]:
        return ((each, batch) for each in self.sets.values() for batch in each.batches)

    @property
    def has_fronts_as_task(self) -> bool:
        return any(each.task == "front" for each in self.sets.values())

    def downloads(self) -> dict[Path, Settings]:
        return self._downloads

    def warnings(self) -> Iterator[str]:
        for each in self.sets.values():
            yield from each.warnings()
            if each.most_costs > 2 and any(each.scip[model] for model in methods.SCIP):
                yield f"SCIP takes two costs, so it is not run on {each.name}, which has more."

    def check_instances(self) -> None:
        for each in self.sets.values():
            each.check_placeholders()
            each.check_queries()

    def remember_batches(self) -> None:
        for each in self.sets.values():
            each.remember_batches()

    # The settings of one job, from the wildcards of its output.

    def settings(self, pattern: str, wildcards: Wildcards) -> Settings:
        stages: dict[str, Callable[..., Settings]] = {
            INSTANCES: self.instances,
            FRONTS: self.fronts,
            REFERENCES: self.references,
            TIMED: self.timed,
            REPRESENTATIONS: self.representations,
        }
        return stages.get(pattern, self.scip)(**wildcards)

    def instances(self, set: str, batch: str) -> Settings:
        each = self.sets[set]
        settings = {"set": set, "problem": each.problem, **each.settings(batch)}
        return self._stamped("make_instances", each, settings) | {"source": each.source}

    def fronts(self, set: str, batch: str) -> Settings:
        each, upstream = self.sets[set], self.instances(set, batch)
        check = {"check_sums": True} if each.entry.get("check_sums") else {}
        return self._stamped("enumerate_fronts", each, {"method": each.front, **check}, upstream)

    def references(self, set: str, batch: str, share: str) -> Settings:
        position = self.config["position"] if int(share) < 100 else 0
        settings = {"share": int(share), "position": position}
        return self._stamped("choose_references", self.sets[set], settings, self.fronts(set, batch))

    def timed(self, set: str, batch: str, part: str) -> Settings:
        each = self.sets[set]
        settings = {"runs": each.timed, "part": span(part), **self._timing()}
        settings["processes"] = self.config["timing"]["processes"]
        if each.task != "optimum":
            settings["task"] = each.task
        if own := {name: self.own[name] for name, _ in each.timed if name in self.own}:
            settings["own"] = own
        upstream = [self.references(set, batch, str(share)) for share in sorted(each.shares)]
        return self._stamped("time_method", each, settings, *upstream)

    def scip(self, set: str, batch: str, method: str, index: str | None = None) -> Settings:
        """For one instance of the batch or, when the model is too large, for all of them."""
        each = self.sets[set]
        limits = {key: each.scip[key] for key in ("cutoff", "memory_mb")}
        settings = {"method": method, "index": None if index is None else int(index), **limits}
        stage = "record_too_large" if index is None else "run_scip"
        return self._stamped(stage, each, settings, self.instances(set, batch))

    def representations(self, set: str, batch: str) -> Settings:
        each = self.sets[set]
        settings = {"k": each.represent, **self._timing()}
        return self._stamped("choose_k_points", each, settings, self.fronts(set, batch))

    def _stamped(
        self, stage: str, each: InstanceSet, settings: Settings, *upstream: Settings
    ) -> Settings:
        ran = self._code(stage, each, settings)
        stamps, setups = (
            " ".join(up[key] for up in upstream) or None for key in ("stamp", "setup")
        )
        digests = {"stamp": digest([settings, ran, stamps]), "setup": digest([settings, setups])}
        return {"stage": stage, **settings, "code": ran, **digests}

    def _code(self, stage: str, each: InstanceSet, settings: Settings) -> str:
        if stage == "make_instances":
            return code(stage, each.source)
        solvers = _solvers(stage, each.problem, settings)
        # The unpruned algorithms import the conditions, but never call them.
        prunes = any(option is True for solver in solvers for _, option in solver.options)
        modules = sorted({solver.module for solver in solvers})
        unused = [] if prunes else [_CONDITIONS]
        unused += [] if "own" in settings else [_OWN_METHODS]
        return code(stage, *modules, without=tuple(unused))

    def _timing(self) -> Settings:
        return {key: self.config["timing"][key] for key in ("repeat_seconds", "cutoff")}

    # The wildcards of all the jobs of a stage, with the number of rows wanted from each.

    def wanted(self, pattern: str) -> Iterator[tuple[Wildcards, int]]:
        for each, batch in self.batches():
            yield from self.wanted_of(pattern, each, batch)

    def wanted_of(
        self, pattern: str, each: InstanceSet, batch: Batch
    ) -> Iterator[tuple[Wildcards, int]]:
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
            stored, step = each.count(batch.name), timed_together(each, batch.name)
            for first in range(0, batch.size, step):
                end = min(first + step, stored)
                yield (
                    {"part": f"{first}-{end - 1}"},
                    (end - first) * len(each.runs),
                )
        elif each.most_costs == 2:
            for method in methods.SCIP:
                asked = each.scip[method]
                count = batch.size
                if asked != "all":
                    count = each.among_the_first(asked * each.per_index, batch)
                too_large = _known_too_large(each, batch, method)
                if pattern == TOO_LARGE and too_large and count > 0:
                    yield {"method": method}, count
                elif pattern == SCIP and not too_large:
                    yield from (({"method": method, "index": i}, 1) for i in range(count))

    def path(self, pattern: str, wildcards: Wildcards) -> Path:
        return self.results / pattern.format(**wildcards)

    def files(self, *patterns: str) -> list[str]:
        return [str(self.path(each, w)) for each in patterns for w, _ in self.wanted(each)]

    def selection(self) -> str:
        """A digest of the rows that the config asks for, which may be fewer than are on disk."""
        studies = [
            (each.study, each.clock, each.config[each.section].get("drawn_instance"))
            for each in self.sets.values()
        ]
        return digest([studies, *(list(self.wanted(pattern)) for pattern in (FRONTS, TOO_LARGE))])


def code(stage: str, *modules: str, without: tuple[str, ...] = ()) -> str:
    """A digest of the code that a stage runs."""
    return code_digest(f"{STAGES}.{stage}", *modules, without=(*_UNWATCHED, *without))


def _solvers(stage: str, problem: str, settings: Settings) -> list[methods.Method]:
    """The solvers that a job loads by name."""
    if stage not in _METHODS_OF:
        return []
    if settings.get("method") == NO_FRONT:
        return [methods.SOLVE[problem]["auto"], methods.ORACLE[problem]]
    names = [name for name, _ in settings.get("runs", [])] or [settings.get("method", "auto")]
    own = settings.get("own", {})
    names = [*filter(None, (own[name].get("method") if name in own else name for name in names))]
    table = methods.FRONT if settings.get("task") == "front" else _METHODS_OF[stage]
    oracle = [methods.ORACLE[problem]] if "auto" in names else []
    return [*(table[problem][name] for name in names), *oracle]


def _known_too_large(each: InstanceSet, batch: Batch, method: str) -> bool:
    needed = estimated_megabytes(method, each.arcs(batch.name))
    return isinstance(each, GeneratedSet) and needed > each.scip["memory_mb"]
