"""Groups of CSV columns that several tables share."""

import math
from collections.abc import Mapping

import pandas as pd

from hvgraph.study.analysis.frames import InstanceSet, Study, finished, has_scanned, times
from hvgraph.study.analysis.published import TABLE_4_3, Printed, Shape
from hvgraph.study.analysis.statistics import Speedup, speedup, summarize
from hvgraph.study.report.tables.table import Record

SET_COLUMNS = ("set", "type", "n", "m", "correlation")
LIMITS = {"time_limit": "cut_off", "memory_limit": "out_of_memory", "too_large": "too_large"}
OUTCOME_COLUMNS = ("runs", "solved", *LIMITS.values())
SPEEDUP_FIELDS = ("pairs", "mean", "geomean", "low", "high")


def sample_columns(name: str) -> tuple[str, ...]:
    """Columns for a mean and its standard deviation."""
    return f"{name}_mean", f"{name}_sd"


def speedup_columns(name: str) -> tuple[str, ...]:
    """Columns for a `Speedup`, whose interval is that of the geometric mean."""
    return tuple(f"{name}_{field}" for field in SPEEDUP_FIELDS)


def printed_columns(name: str) -> tuple[str, ...]:
    """Columns for one of the thesis's times and its speedup."""
    return *sample_columns(f"thesis_{name}"), "thesis_speedup"


def counted_by(runs: pd.DataFrame) -> str:
    """The count that measures work."""
    return "scanned" if runs["scanned"].notna().any() and has_scanned(runs) else "expanded"


def set_fields(group: InstanceSet) -> Record:
    return dict(zip(SET_COLUMNS, group, strict=False))


def printed_in(
    table: Mapping[tuple[Shape, int | str], Printed],
    study: Study,
    group: InstanceSet,
    column: int | str,
) -> Printed | None:
    """The thesis's cell for a set. A graph for trees may have the shape of one for paths."""
    return table.get((group.shape, column)) if study.in_thesis else None


def printed_pruning(study: Study, group: InstanceSet, method: str) -> Printed | None:
    """The cell of Table 4.3 for a method, under whichever reading."""
    return printed_in(TABLE_4_3, study, group, study.all_variants.get(method, ""))


def outcome_fields(runs: pd.DataFrame) -> Record:
    statuses = runs["status"].tolist()
    stopped = {column: statuses.count(status) for status, column in LIMITS.items()}
    return {"runs": len(runs), "solved": len(finished(runs)), **stopped}


def sample_fields(name: str, values: "pd.Series[float]") -> Record:
    summary = summarize(values.dropna())
    return dict(zip(sample_columns(name), (summary.mean, summary.sd), strict=True))


def speedup_fields(name: str, speedup: Speedup) -> Record:
    return {f"{name}_{field}": getattr(speedup, field) for field in SPEEDUP_FIELDS}


def count_speedup(baseline: pd.DataFrame, runs: pd.DataFrame, counted: str) -> Speedup:
    return speedup(times(baseline, counted), times(runs, counted))


def printed_fields(name: str, printed: Printed | None) -> Record:
    if printed is None:
        return {}
    values = printed.mean, printed.sd, printed.speedup or math.nan
    return dict(zip(printed_columns(name), values, strict=True))


def rows_of(frame: pd.DataFrame) -> list[Record]:
    """A frame's rows, with NaN for each field that a record left out."""
    return [{str(key): value for key, value in row.items()} for row in frame.to_dict("records")]
