"""Brings together what the stages have recorded of each instance, admitting nothing stale."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from hvgraph.errors import InputError
from hvgraph.model.problems import Problem
from hvgraph.model.units import Point, plain
from hvgraph.solvers import methods
from hvgraph.study.instances.store import read_instances, read_listing
from hvgraph.study.planning.plan import (
    FRONTS,
    INSTANCES,
    REFERENCES,
    REPRESENTATIONS,
    SCIP,
    TIMED,
    TOO_LARGE,
    Plan,
    Wildcards,
)
from hvgraph.study.planning.sets import Batch, InstanceSet
from hvgraph.study.planning.upgrade import Upgrade
from hvgraph.study.running.records import Record, Row, read_record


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
    plan: Plan, upgrade: Upgrade, each: InstanceSet, batch: Batch, partial: bool
) -> Iterator[Collected]:
    def by_instance(*patterns: str) -> dict[str, list[Row]]:
        found = defaultdict(list)
        for pattern in patterns:
            for wildcards, count in plan.wanted_of(pattern, each, batch):
                for row in _rows(plan, upgrade, pattern, wildcards, partial)[:count]:
                    found[row["instance"]].append(row)
        return found

    listed, fronts, references = map(by_instance, (INSTANCES, FRONTS, REFERENCES))
    runs, represented = by_instance(TIMED, SCIP, TOO_LARGE), by_instance(REPRESENTATIONS)
    order = [*each.methods, *methods.SCIP]
    stored = plan.path(INSTANCES, {"set": each.name, "batch": batch.name})
    for row, problem in islice(read_instances(stored), len(listed)):
        name = row["instance"]
        if name not in fronts:
            continue
        front = [tuple(point) for point in fronts[name][0]["points"]]
        common = row | {"study": each.study, "d": problem.graph.d, "ef": len(front)}
        if checked := fronts[name][0].get("sums_checked"):
            common |= {
                "sums_checked": checked,
                "front_seconds": round(fronts[name][0]["seconds"], 4),
            }
        unknown: Row = {} if each.has_front else {"ef": None, "feasible": None}
        described = {}
        for point in references[name]:
            if point["reference"] is None:
                continue
            reference = map(plain, problem.graph.unscaled(tuple(point["reference"])))
            described[point["share"]] = common | point | numbered("reference", reference) | unknown
        its_runs = [run for run in runs[name] if run["share"] in described]
        its_runs.sort(key=lambda run: (order.index(run["method"]), -run["share"]))
        choices = [common | choice for own in represented[name] for choice in own["choices"]]
        yield Collected(problem, front, described, its_runs, choices, each.has_front)


def numbered(name: str, values: Iterable[object]) -> Row:
    """A field for each cost, such as cost_1 and cost_2."""
    return {f"{name}_{place}": value for place, value in enumerate(values, 1)}


def _rows(
    plan: Plan, upgrade: Upgrade, pattern: str, wildcards: Wildcards, partial: bool
) -> list[Row]:
    if kept := upgrade.kept(pattern, wildcards):
        return [row for path, rows in kept for row in _marked(read_record(path), True)[rows]]
    path = plan.path(pattern, wildcards)
    if partial and not path.exists():
        return []
    record = (read_listing if pattern == INSTANCES else read_record)(path)
    if record.stamp == plan.settings(pattern, wildcards)["stamp"]:
        return _marked(record, False)
    if upgrade.keeps and upgrade.has_same_settings(pattern, wildcards, record):
        return _marked(record, True)
    if partial:
        return []
    raise InputError(
        f"{path} comes from other settings or code than the present ones. "
        "Run the workflow again; if this remains, delete the file."
    )


def _marked(record: Record, kept: bool) -> list[Row]:
    return [row | {"code": record.code, "kept": kept} for row in record.rows]
