"""The shape of Tables 4.2 and 4.3: a row for each set, with its variants of a search across."""

import math
from collections import defaultdict
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import pandas as pd

from hvgraph.study.analysis.frames import finished
from hvgraph.study.report.tables import display, records
from hvgraph.study.report.tables.table import OURS, Line, Record, under

Cells = Callable[[Record, str], Line]  # of a record, given the heading of its variant

COUNT_COLUMNS = (
    "counted",
    *records.sample_columns("labels"),
    *records.speedup_columns("speedup"),
    "thesis_speedup",
)
SPEEDUP_NOTE = (
    "A speedup is taken on each instance. Geo. is their geometric mean. Mean is their ordinary "
    "mean, as in the thesis, which a few instances can sway."
)


class Variant(NamedTuple):
    """The runs of one method on one set at one share, and what does not depend on the measure."""

    record: Record
    runs: pd.DataFrame
    baseline: pd.DataFrame | None  # None for the baseline itself


def counts(variant: Variant, counted: str) -> Record:
    """The record of a variant whose work is measured by a column of counts."""
    record, runs, baseline = variant
    record = record | records.sample_fields("labels", finished(runs)[counted])
    if baseline is not None:
        record |= records.speedup_fields("speedup", records.count_speedup(baseline, runs, counted))
    return record | {"counted": counted}


def lines(frame: pd.DataFrame, key: str, variants: Mapping[Any, str], work: Cells) -> list[Line]:
    """`variants` are values of the column `key`, with their headings; the baseline is first.

    A set that has nothing to compare with the baseline gets no row.
    """
    _, *rivals = variants
    blank = dict.fromkeys(frame.columns, math.nan)
    rows = []
    for by_variant in by_set(frame, key):
        if by_variant.keys().isdisjoint(rivals):
            continue
        line = display.set_cells(next(iter(by_variant.values())))
        for cells in (work, _speedups, _left_out):
            for variant, heading in variants.items():
                line |= cells(by_variant.get(variant, blank), heading)
        rows.append(line)
    return rows


def notes(frame: pd.DataFrame) -> dict[str, bool]:
    return {
        SPEEDUP_NOTE: bool(frame["speedup_mean"].notna().any()),
        display.STOPPED_NOTE: bool((frame["solved"] < frame["runs"]).any()),
    }


def times(record: Record, variant: str) -> Line:
    """Our mean time and the thesis's."""
    mark = " †" if record.get("thesis_misprint") is True else ""
    return {
        under("Time (ms)", variant, OURS): display.milliseconds(record["seconds_mean"]),
        under("Time (ms)", variant, "thesis"): display.thesis_mean(record) + mark,
    }


def labels(record: Record, variant: str) -> Line:
    """Our mean count. The thesis gives none."""
    return {under("Labels", variant): display.count(record["labels_mean"])}


def _speedups(record: Record, variant: str) -> Line:
    return {
        under("Speedup", variant, "geo."): display.significant(record["speedup_geomean"]),
        under("Speedup", variant, "mean"): display.significant(record["speedup_mean"]),
        under("Speedup", variant, "thesis"): display.thesis_speedup(record),
    }


def _left_out(record: Record, variant: str) -> Line:
    return {under("Left out", variant): display.unfinished(record)}


def by_set(frame: pd.DataFrame, key: str) -> list[dict[int | str, Record]]:
    """The records of each set, by their value in the column `key`."""
    sets: dict[tuple[str, ...], dict[int | str, Record]] = defaultdict(dict)
    for record in records.rows_of(frame):
        sets[tuple(display.set_cells(record).values())][record[key]] = record
    return list(sets.values())
