"""Checks every run against its instance's front, and gathers the runs into CSV files."""

import csv
import io
import math
from collections.abc import Sequence
from operator import le, sub
from pathlib import Path

from hvgraph.errors import CheckError
from hvgraph.io.atomic import write_text
from hvgraph.io.spreadsheet import as_text
from hvgraph.model.problems import Problem
from hvgraph.model.result import Status
from hvgraph.model.units import Exact, Point, plain
from hvgraph.study.checking.collect import collected, numbered
from hvgraph.study.checking.own_answers import verdict
from hvgraph.study.checking.replays import Replays
from hvgraph.study.checking.validity import verified_costs
from hvgraph.study.instances.store import DESCRIPTION
from hvgraph.study.planning.plan import Plan
from hvgraph.study.planning.upgrade import Upgrade
from hvgraph.study.running.records import Job, Row

INSTANCE_COLUMNS = ("study", *DESCRIPTION, "share", "ef", "feasible", "reference_1", "reference_2")
RUN_COLUMNS = (
    *INSTANCE_COLUMNS,
    *("method", "status", "value", "bound", "cost_1", "cost_2"),
    *("seconds", "precompute_seconds", "total_seconds", "repeats", "cutoff"),
    *("created", "expanded", "pruned", "cpu", "host"),
    *("seconds_by_process", "precompute_by_process", "timed_with", "code", "kept", "scanned"),
)
CHECK_COLUMNS = ("front_seconds", "sums_checked")
OWN_COLUMNS = ("own", "exact", "reported_seconds", "share_of_optimum", "fault", "output")
CHOICE_COLUMNS = (
    *("study", *DESCRIPTION, "ef", "k", "scalarization", "status"),
    *("points", "unsupported", "share_of_best", "seconds", "cpu", "host"),
)


def run(job: Job) -> None:
    gather(Plan(job.settings["config"]), job.outputs)


def gather(plan: Plan, files: Sequence[Path], partial: bool = False) -> None:
    """With `partial`, pass over the records that are missing or out of date."""
    runs_csv, instances_csv, representations_csv = files
    instances: list[Row] = []
    choices: list[Row] = []
    runs: list[Row] = []
    faults: list[str] = []
    upgrade, replays = Upgrade(plan), None if partial else Replays(plan)
    for each, batch in plan.batches():
        for collection in collected(plan, upgrade, each, batch, partial):
            problem, front, described, its_runs, its_choices, is_whole = collection
            instances += described.values()
            choices += its_choices
            for row in its_runs:
                reference = described[row["share"]]["reference"]
                try:
                    if "own" in row:
                        row |= verdict(problem, front, reference, row)
                        if replays:
                            replays.offer(problem, reference, row)
                    else:
                        check_run(problem, front, reference, row, is_whole)
                except CheckError as error:
                    faults.append(str(error))
                runs.append(described[row["share"]] | row | numbered("cost", row["costs"] or ()))
    if faults:
        raise CheckError("\n  ".join([f"The cross-check found {len(faults)} wrong:", *faults[:20]]))
    d = max((row["d"] for row in instances), default=2)
    checks = CHECK_COLUMNS if any("sums_checked" in row for row in instances) else ()
    write_csv(instances_csv, [*widened(INSTANCE_COLUMNS, d), *checks], instances)
    write_csv(representations_csv, widened(CHOICE_COLUMNS, d), choices)
    own_columns = OWN_COLUMNS if any("own" in row for row in runs) else ()
    runs = [{"exact": True} | row for row in runs]
    write_csv(runs_csv, [*widened(RUN_COLUMNS, d), *own_columns], runs)
    faulty = [row for row in runs if row.get("fault")]
    for row in faulty:
        print(f"{row['instance']}, {row['method']} at {row['share']}%: {row['fault']}")
    print(f"{len(runs) - len(faulty)} runs agree with the efficient sets")


def widened(columns: Sequence[str], d: int) -> list[str]:
    """Add the columns that d costs need. They come last, so that the others keep their places."""
    names = [name for name in ("reference", "cost") if f"{name}_2" in columns]
    more = [f"{name}_{place}" for name in names for place in range(3, d + 1)]
    return [*columns, "d", *more] if d > 2 else [*columns]


def check_run(
    problem: Problem, front: list[Point], reference: Point, row: Row, is_whole: bool = True
) -> None:
    """Raise CheckError unless the run is true to the front. Points are in inner units.

    Unless the front `is_whole`, it holds just one optimum, with which another may tie.
    """
    name = f"{row['instance']}, {row['method']} at {row['share']}%"
    graph = problem.graph

    def volume(point: Point) -> Exact:
        return graph.unscaled_volume(math.prod(map(sub, reference, point)))

    admitted = [point for point in front if all(map(le, point, reference))]
    best = max(admitted, key=lambda point: math.prod(map(sub, reference, point)), default=None)
    found = None if row["edges"] is None else verified_costs(problem, row["edges"], name)
    if found is not None:
        if not all(map(le, found, reference)):
            raise CheckError(f"{name}: the solution exceeds the reference point")
        if [*row["costs"], row["value"]] != [*map(plain, [*graph.unscaled(found), volume(found)])]:
            raise CheckError(f"{name}: the recorded costs or value are not those of the solution")

    expected = None if best is None else volume(best)
    if row["status"] in (Status.OPTIMAL, Status.INFEASIBLE):
        if (found and volume(found)) != expected or (row["status"] == Status.OPTIMAL) != bool(best):
            raise CheckError(
                f"{name}: {row['status']} at {row['value']}, but the best is {expected}"
            )
        is_unlisted = found is not None and found not in admitted
        if is_unlisted and (is_whole or any(all(map(le, each, found or ())) for each in front)):
            raise CheckError(f"{name}: the solution is not efficient")
    elif expected is not None and row["bound"] is not None and row["bound"] < plain(expected):
        raise CheckError(f"{name}: the bound {row['bound']} is below the optimum {expected}")


def write_csv(path: Path, columns: Sequence[str], rows: list[Row]) -> None:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(columns)
    for row in rows:
        writer.writerow(_cell(row.get(column)) for column in columns)
    write_text(path, text.getvalue())


def _cell(value: object) -> object:
    if isinstance(value, list):
        return " ".join(map(str, value))
    return as_text(value) if isinstance(value, str) else value
