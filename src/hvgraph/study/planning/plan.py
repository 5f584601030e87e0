"""The jobs that a config calls for. Each makes one record, whose name ends in its stamp."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import product
from pathlib import Path

from hvgraph.errors import InputError
from hvgraph.solvers import methods
from hvgraph.solvers.thesis.scip.size import estimated_megabytes
from hvgraph.study.planning.config import STUDIES, Config, source_of
from hvgraph.study.planning.own_methods import own_settings
from hvgraph.study.planning.resources import timed_together
from hvgraph.study.planning.sets.base import InstanceSet, span
from hvgraph.study.planning.sets.downloaded import DownloadedSet
from hvgraph.study.planning.sets.folder import FolderSet
from hvgraph.study.planning.sets.generated import GeneratedSet
from hvgraph.study.planning.stamps import stamped, timed_runs
from hvgraph.study.running.records import FAR, Record, Settings
from hvgraph.study.timing.reuse import Basis

# Of each stage's records, without the stamp.
NAMES = {
    "make_instances": "instances/{set}/{batch}.npz",
    "enumerate_fronts": "fronts/{set}/{batch}.json",
    "choose_references": "references/{set}/{batch}/{share}.json",
    "time_method": "timed/{set}/{batch}/{part}.json",
    "run_scip": "scip/{set}/{batch}/{model}.{index}.json",
    "record_too_large": "scip/{set}/{batch}/{model}.too_large.json",
    "choose_k_points": "representations/{set}/{batch}.json",
}
_SETS: Settings = {"generated": GeneratedSet, "folder": FolderSet, "downloads": DownloadedSet}


@dataclass(frozen=True, eq=False)
class Job:
    stage: str
    each: InstanceSet
    wildcards: dict[str, str]
    settings: Settings
    inputs: list["Job"]
    instances: slice | None = None
    """Those of the batch that it runs a solver on. None for a job that only prepares."""
    earlier: Sequence[Record] = ()
    """The records from which it takes runs over."""

    @cached_property
    def header(self) -> Record:
        inputs = [each.header for each in self.inputs]
        return stamped(self.stage, self.settings, *inputs, *self.earlier)

    @cached_property
    def plain_path(self) -> Path:
        return self.each.results / NAMES[self.stage].format(**self.wildcards)

    @cached_property
    def path(self) -> Path:
        return self.plain_path.with_stem(f"{self.plain_path.stem}.{self.header.stamp}")

    @cached_property
    def runs(self) -> dict[tuple[object, ...], Basis]:
        """By the instance's place in the batch and, if they are timed, share, method and seed."""
        kinds: dict[tuple[object, ...], Record] = {(): self.header} if self.instances else {}
        if self.stage == "time_method":
            shares = {each.settings["share"]: each.header for each in self.inputs[1:]}
            kinds = dict(timed_runs(self.settings, shares))
        members = [*enumerate(self.each.members(self.wildcards["batch"]))]
        return {
            (place, *kind): Basis.of(header, member.identity)
            for place, member in members[self.instances or slice(0)]
            for kind, header in kinds.items()
            if not member.has_reference or kind[:1] in ((), (100,), (FAR,))
        }


class Plan:
    def __init__(self, config: Config) -> None:
        self.config = config
        self.results = Path("results", config["name"])
        self.sets: dict[str, InstanceSet] = {}
        for study in STUDIES:
            for entry in config[study]["sets"]:
                each = _SETS[source_of(entry)](config, study, entry, self.results)
                if self.sets.setdefault(each.name, each) is not each:
                    raise InputError(f"Two sets are named {each.name}. Give one its own `name`.")
        self.own = own_settings(config)
        self.measures = [name for each in self.own.values() for name in each.get("measures", {})]
        self.downloads = {k: v for each in self.sets.values() for k, v in each.downloads.items()}
        self.job = cache(self._job)

    def check(self) -> Iterator[str]:
        """Raise InputError for what a job would refuse, and yield the warnings."""
        for each in self.sets.values():
            each.check()
            yield from each.warnings()

    def batches(self) -> Iterator[tuple[InstanceSet, str]]:
        return ((each, batch) for each in self.sets.values() for batch in each.batches)

    def jobs(self, *stages: str) -> list[Job]:
        every = (job for each, batch in self.batches() for job in self.jobs_of(each, batch))
        return [job for job in every if job.stage in (stages or NAMES)]

    def jobs_of(self, each: InstanceSet, batch: str) -> Iterator[Job]:
        def job(stage: str, **more: object) -> Job:
            wildcards = {key: str(value) for key, value in more.items()}
            return self.job(stage, set=each.name, batch=batch, **wildcards)

        yield from map(job, ("make_instances", "enumerate_fronts"))
        yield from (job("choose_references", share=share) for share in each.references)
        stored, step = len(each.members(batch)), timed_together(each, batch)
        for first in range(0, each.batches[batch], step):
            yield job("time_method", part=f"{first}-{min(first + step, stored) - 1}")
        for model, reference in product(methods.SCIP, each.scip["references"]):
            name = f"{model}-far" if reference == "far" else model
            count = each.for_scip(model, batch)
            needed = estimated_megabytes(model, each.arcs(batch))
            if count and isinstance(each, GeneratedSet) and needed > each.scip["memory_mb"]:
                yield job("record_too_large", model=name)
            else:
                yield from (job("run_scip", model=name, index=index) for index in range(count))
        if each.represent:
            yield job("choose_k_points")

    def _job(self, stage: str, **wildcards: str) -> Job:
        """`settings` become the keyword arguments of the stage's function."""
        each, batch, timing = self.sets[wildcards["set"]], wildcards["batch"], self.config["timing"]
        limits = {key: timing[key] for key in ("cutoff", "repeat_seconds")}

        def made_by(stage: str, **more: str) -> Job:
            return self.job(stage, set=each.name, batch=batch, **more)

        def job(inputs: list[Job], instances: slice | None = None, /, **settings: object) -> Job:
            return Job(stage, each, wildcards, settings, inputs, instances)

        if stage == "make_instances":
            return job([], set=each.name, problem=each.problem, **each.settings(batch))
        instances = made_by("make_instances")
        if stage == "enumerate_fronts":
            return job([instances], method=each.front, check_sums=each.checks_sums)
        if stage == "choose_references":
            share = int(wildcards["share"])
            position = self.config["position"] if share < 100 else 0
            return job([made_by("enumerate_fronts")], share=share, position=position)
        if stage == "choose_k_points":
            inputs = [instances, made_by("enumerate_fronts")]
            return job(inputs, slice(None), k=each.represent, **limits)
        if stage == "time_method":
            references = [made_by("choose_references", share=str(s)) for s in each.references]
            first, last = span(wildcards["part"])
            timed = [
                {"name": name, "shares": shares, **self.own.get(name, {"method": name})}
                for name, shares in each.timed.items()
            ]
            how = {"task": each.task, "processes": timing["processes"], "keep_finished": False}
            inputs, part = [instances, *references], slice(first, last + 1)
            return job(inputs, part, part=[first, last], methods=timed, **how, **limits)
        model, _, far = wildcards["model"].partition("-")
        limits = {key: each.scip[key] for key in ("cutoff", "memory_mb")}
        how = {"model": model, "reference": far or "near", **limits}
        if stage == "record_too_large":
            return job([instances], slice(each.for_scip(model, batch)), **how)
        index = int(wildcards["index"])
        return job([instances], slice(index, index + 1), index=index, **how)
