"""Table 4.2: how much a stricter reference point speeds up the unpruned algorithm."""

from collections.abc import Iterator

import pandas as pd

from hvgraph.study.analysis.frames import FULL_SHARE, Study, select, shares, split_sets, times
from hvgraph.study.analysis.published import TABLE_4_2, TABLE_4_2_MISPRINT
from hvgraph.study.analysis.statistics import timed_speedup
from hvgraph.study.report.tables import display, records
from hvgraph.study.report.tables.table import Line, Record, Table

COLUMNS = (
    *records.SET_COLUMNS,
    *("share", "instances"),
    *records.OUTCOME_COLUMNS,
    *records.sample_columns("seconds"),
    *records.speedup_columns("speedup"),
    *records.printed_columns("seconds"),
    "thesis_misprint",
)
TIME_NOTE = (
    "Share is the percentage of the front that the reference point admits. Times are mean ± "
    "standard deviation of the search without pruning. Speedups compare each row with the "
    "100% row."
)
MISPRINT_NOTE = (
    "† Probably a misprint in the thesis. This time equals its time at 100%, yet it gives a "
    "speedup of 313.7."
)


def stricter_references(runs: pd.DataFrame, instances: pd.DataFrame, study: Study) -> Table:
    """A row for each set and share."""
    runs = select(runs, method=study.baseline)
    frame = pd.DataFrame(list(_records(runs, instances, study)), columns=list(COLUMNS))
    return Table.of(
        display.title(study, "4.2", f"Stricter reference points in {study.algorithm}"),
        frame,
        [_line(record) for record in records.rows_of(frame)],
        notes={
            **display.counterpart_note(study, "Table 4.2"),
            TIME_NOTE: True,
            display.SPEEDUP_NOTE: bool(frame["speedup_mean"].notna().any()),
            display.THESIS_TIME_NOTE: bool(frame["thesis_seconds_mean"].notna().any()),
            display.STOPPED_NOTE: bool((frame["solved"] < frame["runs"]).any()),
            MISPRINT_NOTE: bool(frame["thesis_misprint"].any()),
        },
        if_empty=f"There are no runs of unpruned {study.algorithm}.",
    )


def _records(runs: pd.DataFrame, instances: pd.DataFrame, study: Study) -> Iterator[Record]:
    for group in split_sets(instances):
        members, its_runs = group.rows(instances), group.rows(runs)
        if its_runs.empty:  # such as a set that is too large for the baseline
            continue
        loosest = select(its_runs, share=FULL_SHARE)
        for share in shares(members):
            own = select(its_runs, share=share)
            printed = records.printed_in(TABLE_4_2, study, group, share)
            record = {
                **records.set_fields(group),
                "share": share,
                "instances": len(select(members, share=share)),
                **records.outcome_fields(own),
                **records.sample_fields("seconds", times(own)),
                **records.printed_fields("seconds", printed),
                "thesis_misprint": study.in_thesis and (group.shape, share) == TABLE_4_2_MISPRINT,
            }
            if share != FULL_SHARE:
                record |= records.speedup_fields("speedup", timed_speedup(loosest, own))
            yield record


def _line(record: Record) -> Line:
    mark = " †" if record["thesis_misprint"] else ""
    return {
        **display.set_cells(record),
        "Share": f"{record['share']}%",
        "Time (ms)": display.duration(record, "seconds"),
        "Thesis time (ms)": display.thesis_time(record) + mark,
        "Speedup": display.significant(record["speedup_mean"]),
        "Thesis speedup": display.thesis_speedup(record),
        "Geometric mean": display.geomean(record, "speedup"),
        "Left out": display.unfinished(record),
    }
