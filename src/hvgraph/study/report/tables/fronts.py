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
from hvgraph.study.report.tables.table import OURS, Line, Record, Table, under

EF_NOTE = (
    "EF is the number of points on the front, as mean ± standard deviation. A column such as "
    "EF 50% counts those within a reference point that was chosen to admit that share."
)
DEVIATION_NOTE = (
    "Deviation is our mean minus the thesis's, in standard errors (SE) of that difference. Our "
    f"instances are generated from its description. It has {INSTANCES_PER_SET} others in each set."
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
    """A row for each set."""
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
    return Table.of(
        title(study, "4.1", f"Instance sets and their efficient {study.problem}s"),
        frame,
        [_line(record, names) for record in rows_of(frame)],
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


def _line(record: Record, names: dict[int, str]) -> Line:
    line = {
        **set_cells(record),
        "n": _span(record["n_min"], record["n"]),
        "m": _span(record["m_min"], record["m"]),
        "Instances": str(record["instances"]),
    }
    for share, name in names.items():
        heading = "EF" if share == FULL_SHARE else f"EF {share}%"
        line[under(heading, OURS)] = _size(record, name)
        line[under(heading, "thesis")] = _size(record, f"thesis_{name}")
        if share == FULL_SHARE:
            difference = _decimal(record["ef_deviation"], sign="+").replace("-", "−")
            line[under(heading, "deviation (SE)")] = difference
    return line


def _size(record: Record, name: str) -> str:
    return plus_minus(*(_decimal(record[column]) for column in sample_columns(name)))


def _decimal(value: float, sign: str = "") -> str:
    return "" if math.isnan(value) else f"{value:{sign}z,.2f}"


def _span(low: int, high: int) -> str:
    return f"{high:,}" if low == high else f"{low:,}–{high:,}"
