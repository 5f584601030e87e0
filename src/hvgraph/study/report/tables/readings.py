"""What the first pruning condition gains under each way of reading it."""

import math
from collections.abc import Iterator

import numpy as np
import pandas as pd

from hvgraph.study.analysis.frames import FULL_SHARE, Study, select, split_sets
from hvgraph.study.analysis.statistics import timed_speedup
from hvgraph.study.report.tables import display, records
from hvgraph.study.report.tables.side_by_side import by_set
from hvgraph.study.report.tables.table import Line, Record, Table, under

COLUMNS = (
    *records.SET_COLUMNS,
    *("reading", "condition", "method", "instances"),
    *records.OUTCOME_COLUMNS,
    *records.speedup_columns("expanded_ratio"),
    *records.speedup_columns("speedup"),
    *("speedup_mean_low", "speedup_mean_high", "thesis_speedup"),
    *records.speedup_columns("scanned_ratio"),
)
RATIO_NOTE = (
    "A speedup is the {work} without pruning divided by those with {condition} alone, as a mean "
    "over the instances."
)
ERROR_NOTE = (
    "An error is the factor between our speedup and that of the thesis's Table 4.3. We do not "
    "know which reading the author meant."
)


def readings(runs: pd.DataFrame, instances: pd.DataFrame, study: Study) -> Table:
    """The condition alone, by a count. The CSV adds times, and both conditions together."""
    runs, instances = select(runs, share=FULL_SHARE), select(instances, share=FULL_SHARE)
    counted, condition = records.counted_by(runs), study.conditions[0]
    frame = pd.DataFrame(list(_records(runs, instances, study)), columns=list(COLUMNS))
    frame = _with_errors(frame, counted)
    shown = select(frame, condition=condition)
    ran = [reading for reading in study.readings if reading.name in set(shown["reading"])]
    work = f"{'labels' if study.problem == 'path' else 'search nodes'} {counted}"
    return Table.of(
        f"The readings of {condition} in {study.algorithm}, by {work}",
        frame,
        _lines(shown, [reading.name for reading in ran], counted),
        notes={
            " ".join(f"“{reading.name}”: {reading.description}" for reading in ran): True,
            RATIO_NOTE.format(work=work, condition=condition): True,
            display.count_note(counted): study.problem == "path",
            ERROR_NOTE: bool(shown["thesis_error"].notna().any()),
            display.STOPPED_NOTE: bool((shown["solved"] < shown["runs"]).any()),
        },
        if_empty=f"No set has runs of {study.algorithm} both unpruned and with {condition}.",
    )


def _records(runs: pd.DataFrame, instances: pd.DataFrame, study: Study) -> Iterator[Record]:
    conditions = study.all_variants
    for group in split_sets(instances):
        by_method = dict(list(group.rows(runs).groupby("method")))
        if study.baseline not in by_method:
            continue
        common = records.set_fields(group) | {"instances": len(group.rows(instances))}
        listed: set[str] = set()
        # By name, so that a method that two readings share is first listed under the plain one.
        for reading in sorted(study.readings, key=lambda reading: reading.d1):
            ran = [method for method in (reading.d1, reading.d12) if method in by_method]
            if listed.issuperset(ran):  # nothing that sets this reading apart was run
                continue
            listed.update(ran)
            for method in ran:
                printed = records.printed_pruning(study, group, method)
                yield {
                    **common,
                    "reading": reading.name,
                    "condition": conditions[method],
                    "method": method,
                    **_gains(by_method[study.baseline], by_method[method]),
                    "thesis_speedup": printed.speedup if printed else math.nan,
                }


def _gains(baseline: pd.DataFrame, pruned: pd.DataFrame) -> Record:
    timed = timed_speedup(baseline, pruned)
    record = records.outcome_fields(pruned) | records.speedup_fields("speedup", timed)
    for counted in ("expanded", "scanned"):
        gain = records.count_speedup(baseline, pruned, counted)
        record |= records.speedup_fields(f"{counted}_ratio", gain)
    return record | {"speedup_mean_low": timed.mean_low, "speedup_mean_high": timed.mean_high}


def _with_errors(frame: pd.DataFrame, counted: str) -> pd.DataFrame:
    """Each row's error, and the median and worst of its reading and condition over the sets."""
    ratio = (frame[f"{counted}_ratio_mean"] / frame["thesis_speedup"]).astype(float)
    frame = frame.assign(counted=counted, thesis_error=np.maximum(ratio, 1 / ratio))
    errors = frame.groupby(["reading", "condition"])["thesis_error"]
    return frame.assign(
        thesis_error_median=errors.transform("median"), thesis_error_worst=errors.transform("max")
    )


def _lines(shown: pd.DataFrame, names: list[str], counted: str) -> list[Line]:
    blank = dict.fromkeys(shown.columns, math.nan)
    lines = []
    for by_reading in by_set(shown, "reading"):
        first = next(iter(by_reading.values()))
        across = {name: by_reading.get(name, blank) for name in names}
        line = display.set_cells(first)
        for name, record in across.items():
            line[under("Speedup", name)] = display.significant(record[f"{counted}_ratio_mean"])
        line[under("Speedup", "thesis")] = display.thesis_speedup(first)
        line |= {under("Left out", name): display.unfinished(r) for name, r in across.items()}
        lines.append(line)
    for statistic in ("median", "worst"):
        errors = shown.groupby("reading")[f"thesis_error_{statistic}"].first().dropna()
        cells = {under("Speedup", str(k)): f"{display.significant(e)}×" for k, e in errors.items()}
        if cells:
            lines.append({"Set": f"{statistic.capitalize()} error", **cells})
    return lines
