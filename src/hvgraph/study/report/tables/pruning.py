"""Table 4.3: what each pruning condition gains, without and with its precomputation."""

from collections.abc import Iterator

import pandas as pd

from hvgraph.study.analysis.frames import FULL_SHARE, Study, finished, select, split_sets, times
from hvgraph.study.analysis.published import TABLE_4_3
from hvgraph.study.analysis.statistics import timed_speedup
from hvgraph.study.report.tables import display, records
from hvgraph.study.report.tables.table import Line, Record, Table

COLUMNS = (
    *records.SET_COLUMNS,
    *("method", "instances"),
    *records.OUTCOME_COLUMNS,
    *records.sample_columns("seconds"),
    *records.speedup_columns("speedup"),
    *records.sample_columns("total_seconds"),
    *records.speedup_columns("total_speedup"),
    "created_mean",
    *records.printed_columns("seconds"),
)
TIME_NOTE = (
    "Times are mean ± standard deviation, at the reference point that admits the whole front. "
    "Search is the search alone, which is what the thesis times. Total adds the "
    "precomputation of the bounds. Speedups compare each row with the unpruned one."
)
NODES_NOTE = "Search nodes is the mean number of nodes that branch and bound creates."
OTHERS_NOTE = (
    "auto is hvgraph's own method, and is not in the thesis. It has only a total time, from "
    "the call to the answer. That includes Python overhead that the others leave out."
)


def pruning_conditions(runs: pd.DataFrame, instances: pd.DataFrame, study: Study) -> Table:
    """A row for each set and method."""
    runs, instances = select(runs, share=FULL_SHARE), select(instances, share=FULL_SHARE)
    frame = pd.DataFrame(list(_records(runs, instances, study)), columns=list(COLUMNS))
    return Table.of(
        display.title(study, "4.3", f"Pruning conditions in {study.algorithm}"),
        frame,
        [_line(record, study) for record in records.rows_of(frame)],
        notes={
            **display.counterpart_note(study, "Table 4.3"),
            TIME_NOTE: True,
            NODES_NOTE: not study.in_thesis,
            display.SPEEDUP_NOTE: bool(frame["total_speedup_mean"].notna().any()),
            display.THESIS_TIME_NOTE: bool(frame["thesis_seconds_mean"].notna().any()),
            display.STOPPED_NOTE: bool((frame["solved"] < frame["runs"]).any()),
            OTHERS_NOTE: bool(frame["method"].isin(study.others).any()),
        },
        if_empty=f"There are no runs of {study.algorithm}.",
    )


def _records(runs: pd.DataFrame, instances: pd.DataFrame, study: Study) -> Iterator[Record]:
    present = set(runs["method"])
    methods = [method for method in (*study.variants, *study.others) if method in present]
    for group in split_sets(instances):
        its_runs, size = group.rows(runs), len(group.rows(instances))
        baseline = select(its_runs, method=study.baseline)
        for method in methods:
            own = select(its_runs, method=method)
            if own.empty:
                continue
            printed = records.printed_in(TABLE_4_3, study, group, method)
            record = {
                **records.set_fields(group),
                "method": method,
                "instances": size,
                **records.outcome_fields(own),
                "created_mean": finished(own)["created"].mean(),
                **records.printed_fields("seconds", printed),
            }
            for prefix in ("", "total_") if method in study.variants else ("total_",):
                column = f"{prefix}seconds"
                record |= records.sample_fields(column, times(own, column))
                if method != study.baseline:
                    gain = timed_speedup(baseline, own, with_precompute=bool(prefix))
                    record |= records.speedup_fields(f"{prefix}speedup", gain)
            yield record


def _line(record: Record, study: Study) -> Line:
    return {
        **display.set_cells(record),
        "Method": study.variants.get(record["method"], record["method"]),
        # Beside the thesis's columns there is no room for a count.
        "Search nodes": "" if study.in_thesis else display.count(record["created_mean"]),
        "Search (ms)": display.duration(record, "seconds"),
        "Thesis time (ms)": display.thesis_time(record),
        "Search speedup": display.significant(record["speedup_mean"]),
        "Thesis speedup": display.thesis_speedup(record),
        "Search geo. mean": display.geomean(record, "speedup"),
        "Total (ms)": display.significant(record["total_seconds_mean"] * display.MILLISECONDS),
        "Total speedup": display.significant(record["total_speedup_mean"]),
        "Total geo. mean": display.geomean(record, "total_speedup"),
        "Left out": display.unfinished(record),
    }
