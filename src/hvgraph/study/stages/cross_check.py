"""Checks every run against its instance's front, and gathers the runs into CSV files."""

import csv
import io
from collections.abc import Iterator, Sequence
from pathlib import Path

from hvgraph.errors import CheckError
from hvgraph.io.atomic import write_text
from hvgraph.io.spreadsheet import as_text
from hvgraph.study import columns
from hvgraph.study.checking.collect import Collected, collected, numbered
from hvgraph.study.checking.drawn_fronts import DrawnFronts
from hvgraph.study.checking.optima import check_run
from hvgraph.study.checking.own_answers import WRONG, verdict
from hvgraph.study.checking.own_fronts import KnownFront
from hvgraph.study.checking.replays import Replays
from hvgraph.study.planning.folder import ResultFolder
from hvgraph.study.planning.plan import Plan
from hvgraph.study.running.records import FAR, Row


def cross_check(folder: ResultFolder, output: Path, partial: bool = False) -> None:
    """Write the CSV files to `output`. With `partial`, pass over the records that are missing."""
    plan = folder.plan
    instances: list[Row] = []
    choices: list[Row] = []
    runs: list[Row] = []
    faults: list[str] = []
    replays, drawn = None if partial else Replays(plan), DrawnFronts()
    for each, batch in plan.batches():
        common = {"task": each.task, "clock": each.clock, "exact": True}
        for instance in collected(folder, each, batch, partial):
            instances += (row for share, row in instance.described.items() if share != FAR)
            choices += instance.choices
            for row in _checked(instance, each.task, faults):
                described = instance.described[row["share"]]
                if replays:
                    replays.offer(instance.problem, described["reference"], row)
                runs.append(common | described | row | numbered("cost", row["costs"] or ()))
                runs[-1].pop("answers", None)
                runs[-1]["share"] = 100 if row["share"] == FAR else row["share"]
            drawn.offer(each, instance)
    if faults:
        raise CheckError("\n  ".join([f"The cross-check found {len(faults)} wrong:", *faults[:20]]))

    d = max((row["d"] for row in instances), default=2)
    checks = columns.CHECK_COLUMNS if any("sums_checked" in row for row in instances) else ()
    (output / "points.csv").unlink(missing_ok=True)
    if any(each.task == "front" for each in plan.sets.values()) and not partial:
        points = drawn.rows()
        names = [*dict.fromkeys(key for row in points for key in row)] or ["study", "instance"]
        write_csv(output / "points.csv", names, points)
    write_csv(
        output / "instances.csv",
        [*columns.widened(columns.INSTANCE_COLUMNS, d), *checks],
        instances,
    )
    write_csv(output / "representations.csv", columns.widened(columns.CHOICE_COLUMNS, d), choices)
    write_csv(output / "runs.csv", _run_columns(plan, d, any("own" in row for row in runs)), runs)
    faulty = [row for row in runs if row.get("fault")]
    for row in faulty:
        print(f"{row['instance']}, {row['method']} at {row['share']}%: {row['fault']}")
    print(f"{len(runs) - len(faulty)} runs agree with the efficient sets")


def _checked(instance: Collected, task: str, faults: list[str]) -> Iterator[Row]:
    """Each run with its verdict. What is wrong in hvgraph's own methods goes to `faults`."""
    problem, front = instance.problem, instance.front
    known = KnownFront(problem, front) if task == "front" else None
    for row in instance.runs:
        reference = instance.described[row["share"]]["reference"]
        is_ours = row.get("own", "method") == "method"
        try:
            if known:
                row |= known.verdict(row)
            elif is_ours:
                row |= check_run(problem, front, reference, row, instance.is_whole)
            else:
                row |= verdict(problem, front, reference, row)
            if is_ours and row["status"] == WRONG:
                raise CheckError(f"{row['instance']}, {row['method']}: {row['fault']}")
        except CheckError as error:
            faults.append(str(error))
        yield row


def _run_columns(plan: Plan, d: int, has_own: bool) -> list[str]:
    names = columns.widened(columns.RUN_COLUMNS, d)
    names += [*columns.OWN_COLUMNS, *columns.VARIANT_COLUMNS] if has_own else []
    return [*dict.fromkeys([*names, *columns.COMPARISON_COLUMNS, *plan.measures, "reference_kind"])]


def write_csv(path: Path, names: Sequence[str], rows: list[Row]) -> None:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(names)
    for row in rows:
        writer.writerow(_cell(row.get(column)) for column in names)
    write_text(path, text.getvalue())


def _cell(value: object) -> object:
    if isinstance(value, list):
        return " ".join(map(str, value))
    return as_text(value) if isinstance(value, str) else value
