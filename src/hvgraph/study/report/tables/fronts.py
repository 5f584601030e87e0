"""The sizes of efficient sets: by set in Table 4.1, and singly where SciPy has checked them."""

import math

import pandas as pd

from hvgraph.study.analysis.frames import FULL_SHARE, InstanceSet, Study, select, shares, split_sets
from hvgraph.study.analysis.published import INSTANCES_PER_SET, TABLE_4_1
from hvgraph.study.analysis.statistics import Summary, deviation, summarize
from hvgraph.study.report.tables.display import counterpart_note, plus_minus, set_cells, title
from hvgraph.study.report.tables.records import (
    SET_COLUMNS,
    printed_in,
    rows_of,
    sample_columns,
    sample_fields,
    set_fields,
)
from hvgraph.study.report.tables.table import Line, Record, Table

EF_NOTE = (
    "EF is the number of points on the front, as mean ± standard deviation. A column such as "
    "EF 50% counts only the points within the reference point that was chosen to admit that "
    "share of the front."
)
DEVIATION_NOTE = (
    "Deviation is our mean EF minus the thesis's, divided by the standard error (SE) of that "
    "difference. Our instances are generated from the thesis's description, and are not its "
    "own."
)
UNREACHABLE_NOTE = "An instance without any solution counts as EF = 0."
CHECK_NOTE = (
    "EF is the number of points on the front, and Time is how long it took to list them once. "
    "Each point is a valid tree. For the check, the costs were added up with many different "
    "weights. Under each such sum, the front's best point equals SciPy's minimum spanning "
    "tree. With two costs this proves that the front's convex hull is right. It cannot show "
    "that no point above the hull is missing."
)


def checked_fronts(instances: pd.DataFrame) -> Table:
    """A row for each instance of a set with `check_sums`."""
    columns = ["set", "instance", "n", "m", "ef", "front_seconds", "sums_checked"]
    frame = select(instances, share=FULL_SHARE).reindex(columns=columns).dropna()
    lines = [
        {
            "Instance": record["instance"],
            "Nodes": f"{record['n']:,}",
            "EF": f"{record['ef']:,.0f}",
            "Time (s)": _decimal(record["front_seconds"]),
            "Sums checked": f"{record['sums_checked']:,.0f}",
        }
        for record in rows_of(frame)
    ]
    subject = "Fronts checked against SciPy"
    return Table.of(subject, frame, lines, {CHECK_NOTE: True}, "No set has check_sums.")


def front_sizes(runs: pd.DataFrame, instances: pd.DataFrame, study: Study) -> Table:
    """A CSV row for each set; on display, the thesis's row follows ours."""
    names = {FULL_SHARE: "ef"} | {s: f"ef_{s}" for s in shares(instances) if s != FULL_SHARE}
    ours = [column for name in names.values() for column in sample_columns(name)]
    frame = pd.DataFrame(
        [_record(g, g.rows(instances), names, study) for g in split_sets(instances)],
        columns=[
            *(*SET_COLUMNS, "n_min", "m_min", "instances", *ours),
            *(f"thesis_{column}" for column in ours),
            "ef_deviation",
        ],
    )
    lines = [line for record in rows_of(frame) for line in _lines(record, names, study)]
    if frame["thesis_ef_mean"].isna().all():
        lines = [line | {"Source": ""} for line in lines]
    return Table.of(
        title(study, "4.1", f"Instance sets and their efficient {study.problem}s"),
        frame,
        lines,
        notes={
            **counterpart_note(study, "Table 4.1"),
            EF_NOTE: bool(instances["ef"].notna().any()),
            DEVIATION_NOTE: bool(frame["ef_deviation"].notna().any()),
            UNREACHABLE_NOTE: bool((instances["ef"] == 0).any()),
        },
        if_empty=f"This run has no {study.problem} instances.",
    )


def _record(group: InstanceSet, rows: pd.DataFrame, names: dict[int, str], study: Study) -> Record:
    sizes = select(rows, share=FULL_SHARE)["ef"]
    record = set_fields(group)
    record |= {"n_min": rows["n"].min(), "m_min": rows["m"].min(), "instances": len(sizes)}
    for share, name in names.items():
        counts = sizes if share == FULL_SHARE else select(rows, share=share)["feasible"]
        record |= sample_fields(name, counts)
        if printed := printed_in(TABLE_4_1, study, group, share):
            record |= {f"thesis_{name}_mean": printed.mean, f"thesis_{name}_sd": printed.sd}
    if printed := printed_in(TABLE_4_1, study, group, FULL_SHARE):
        theirs = Summary(INSTANCES_PER_SET, printed.mean, printed.sd)
        record["ef_deviation"] = deviation(summarize(sizes.dropna()), theirs)
    return record


def _lines(record: Record, names: dict[int, str], study: Study) -> list[Line]:
    nodes, links = ("n", "m") if study.in_thesis else ("Nodes", "Edges")
    ours = {
        **set_cells(record),
        "Source": "" if math.isnan(record["thesis_ef_mean"]) else "ours",
        nodes: _span(record["n_min"], record["n"]),
        links: _span(record["m_min"], record["m"]),
        "Instances": str(record["instances"]),
        **_sizes(record, names, prefix=""),
        "Deviation (SE)": _decimal(record["ef_deviation"], sign="+").replace("-", "−"),
    }
    if math.isnan(record["thesis_ef_mean"]):
        return [ours]
    theirs = {"Set": record["set"], "Source": "thesis", "Instances": str(INSTANCES_PER_SET)}
    return [ours, theirs | _sizes(record, names, prefix="thesis_")]


def _sizes(record: Record, names: dict[int, str], prefix: str) -> Line:
    return {
        "EF" if share == FULL_SHARE else f"EF {share}%": plus_minus(
            *(_decimal(record[column]) for column in sample_columns(prefix + name))
        )
        for share, name in names.items()
    }


def _decimal(value: float, sign: str = "") -> str:
    return "" if math.isnan(value) else f"{value:{sign}z,.2f}"


def _span(low: int, high: int) -> str:
    return f"{high:,}" if low == high else f"{low:,}–{high:,}"
