"""Brings together what the stages have recorded of each instance."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from hvgraph.model.problems import Problem
from hvgraph.model.units import Point, plain
from hvgraph.solvers import methods
from hvgraph.study.instances.store import read_instances
from hvgraph.study.planning.folder import ResultFolder
from hvgraph.study.planning.plan import Job
from hvgraph.study.planning.sets.base import InstanceSet
from hvgraph.study.running.records import FAR, Row, read_record
from hvgraph.study.timing.reuse import Run


class Collected(NamedTuple):
    problem: Problem
    front: list[Point]
    described: dict[int, Row]
    """The instance and its reference point, by share."""
    runs: list[Row]
    choices: list[Row]
    """Of k points, by each scalarization."""
    is_whole: bool = True
    """If not, the front was skipped, and `front` holds just `auto`'s optimum, if there is one."""


def collected(
    folder: ResultFolder, each: InstanceSet, batch: str, partial: bool
) -> Iterator[Collected]:
    """With `partial`, pass over the records that are still missing."""
    jobs = [*folder.plan.jobs_of(each, batch)]
    instances, fronts, *_ = jobs
    if partial:
        if not (instances.path.exists() and fronts.path.exists()):
            return
        jobs = [job for job in jobs if all(file.exists() for file in folder.records(job))]
    references = [read_record(job.path).rows for job in jobs if job.stage == "choose_references"]
    runs: dict[str, list[Row]] = defaultdict(list)
    represented: dict[str, list[Row]] = defaultdict(list)
    for job in jobs:
        for identity, row in runs_of(folder, job):
            (represented if job.stage == "choose_k_points" else runs)[identity].append(row)

    order = [*each.methods, *methods.SCIP]
    stored = zip(
        read_instances(instances.path), read_record(fronts.path).rows, *references, strict=True
    )
    for (row, problem), known, *points in islice(stored, each.batches[batch]):
        front = [tuple(point) for point in known["points"]]
        common = row | {"study": each.study, "d": problem.graph.d, "ef": len(front)}
        if checked := known.get("sums_checked"):
            common |= {"sums_checked": checked, "front_seconds": round(known["seconds"], 4)}
        unknown: Row = {} if each.has_front else {"ef": None, "feasible": None}
        described = {}
        for point in points:
            if point["reference"] is None:
                continue
            reference = map(plain, problem.graph.unscaled(tuple(point["reference"])))
            kind = {"reference_kind": "given" if "own_reference" in row else "near"}
            kind |= {"reference_kind": "far"} if point["share"] == FAR else {}
            described[point["share"]] = (
                common | point | kind | numbered("reference", reference) | unknown
            )
        identity, name = row["identity"], {"instance": row["instance"]}
        its_runs = [run | name for run in runs[identity] if run["share"] in described]
        its_runs.sort(key=lambda run: (order.index(run["method"]), -run["share"]))
        choices = [common | choice for own in represented[identity] for choice in own["choices"]]
        yield Collected(problem, front, described, its_runs, choices, each.has_front)


def runs_of(folder: ResultFolder, job: Job) -> Iterator[tuple[str, Row]]:
    """Each with its instance's identity, under the present cutoff, and marked if it was kept."""
    if not job.instances:
        return
    if not (pairs := folder.stand_ins(job)):
        made = {run.basis.task: run for run in Run.all_in(read_record(*folder.records(job)))}
        pairs = [(made[each.task], each) for each in job.runs.values() if each.task in made]
    for run, wanted in pairs:
        code = {"code": run.basis.code, "kept": not run.basis.has_code_of(wanted)}
        yield wanted.instance, run.row | code | {"cutoff": wanted.limits["cutoff"]}


def numbered(name: str, values: Iterable[object]) -> Row:
    """A field for each cost, such as cost_1 and cost_2."""
    return {f"{name}_{place}": value for place, value in enumerate(values, 1)}
