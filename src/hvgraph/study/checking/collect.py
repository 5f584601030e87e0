"""Brings together what the stages have recorded of each instance, admitting nothing stale."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from hvgraph.errors import InputError
from hvgraph.model.problems import Problem
from hvgraph.model.units import Point, plain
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
    Planned,
)
from hvgraph.study.running.records import Row, read_record


class Collected(NamedTuple):
    problem: Problem
    front: list[Point]
    described: dict[int, Row]
    """The instance and its reference point, by share."""
    runs: list[Row]
    choices: list[Row]
    """Of k points, by each scalarization."""


def collected(plan: Plan, set_name: str, batch: str, partial: bool) -> Iterator[Collected]:
    def by_instance(*patterns: str) -> dict[str, list[Row]]:
        found = defaultdict(list)
        for pattern in patterns:
            for planned in plan.records(pattern, set_name, batch):
                for row in _rows(planned, partial):
                    found[row["instance"]].append(row)
        return found

    listed, fronts, references = (by_instance(each) for each in (INSTANCES, FRONTS, REFERENCES))
    runs, represented = by_instance(TIMED, SCIP, TOO_LARGE), by_instance(REPRESENTATIONS)
    study = plan.sets[set_name].study
    (stored,) = plan.records(INSTANCES, set_name, batch)
    for row, problem in islice(read_instances(stored.path), len(listed)):
        name = row["instance"]
        if name not in fronts:
            continue
        front = [(x, y) for x, y in fronts[name][0]["points"]]
        common, described = row | {"study": study, "ef": len(front)}, {}
        for point in references[name]:
            r1, r2 = map(plain, problem.graph.unscaled(tuple(point["reference"])))
            described[point["share"]] = common | point | {"reference_1": r1, "reference_2": r2}
        its_runs = [run for run in runs[name] if run["share"] in described]
        choices = [common | choice for each in represented[name] for choice in each["choices"]]
        yield Collected(problem, front, described, its_runs, choices)


def _rows(planned: Planned, partial: bool) -> list[Row]:
    path = planned.path
    if partial and not path.exists():
        return []
    record = (read_listing if path.suffix == ".npz" else read_record)(path)
    if record.stamp == planned.stamp:
        return record.rows[: planned.rows]
    if partial:
        return []
    raise InputError(
        f"{path} comes from other settings or code than the present ones. "
        "Run the workflow again; if this remains, delete the file."
    )
