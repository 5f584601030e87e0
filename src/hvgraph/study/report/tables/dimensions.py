"""The study `dimensions`: what each further cost does to the front and to the searches."""

from collections.abc import Iterator

import pandas as pd

from hvgraph.study.analysis.clocks import clock_notes, clocked, pooled
from hvgraph.study.analysis.frames import FULL_SHARE, STUDY_OF, finished, select, split_sets, times
from hvgraph.study.analysis.statistics import timed_speedup
from hvgraph.study.report.tables import display, records
from hvgraph.study.report.tables.table import Line, Record, Table

COLUMNS = (
    *records.SET_COLUMNS,
    *("problem", "d", "method", "instances"),
    *records.OUTCOME_COLUMNS,
    *records.sample_columns("ef"),
    "created_mean",
    *records.sample_columns("total_seconds"),
    *records.speedup_columns("total_speedup"),
)
SUBJECT_NOTE = (
    "The thesis has two costs. Here further costs are added to the same graphs. EF is the "
    "number of points on the front. Created is the mean number of labels or search nodes that "
    "the thesis's algorithm makes. auto is hvgraph's own method."
)
TIME_NOTE = (
    "EF and times are mean ± standard deviation. Times include precomputation, and the "
    "reference point admits the whole front. Speedup is the unpruned time divided by the "
    "row's time. It is the geometric mean over the instances, with its 95% bootstrap interval "
    "in brackets."
)


def by_number_of_costs(runs: pd.DataFrame, instances: pd.DataFrame) -> Table:
    """A row for each set, number of costs and method."""
    runs, instances = (select(f, study="dimensions", share=FULL_SHARE) for f in (runs, instances))
    runs = clocked(runs)
    frame = pd.DataFrame(list(_records(runs, instances)), columns=list(COLUMNS))
    # The methods share their instances, so the size of the fronts is shown once.
    repeats = frame.duplicated(["set", "correlation", "d"])
    names = {
        method: name
        for study in STUDY_OF.values()
        for method, name in study.as_run(frame).variants.items()
    }
    reading = STUDY_OF["path"].as_run(frame).readings[0]
    return Table.of(
        "Fronts, pruning and auto as the number of costs grows",
        frame,
        [_line(*each, names) for each in zip(records.rows_of(frame), repeats, strict=True)],
        notes={
            SUBJECT_NOTE: True,
            TIME_NOTE: True,
            clock_notes(runs): True,
            f"D1 follows the reading “{reading}”.": not {*frame["method"]}.isdisjoint(
                (reading.d1, reading.d12)
            ),
            display.STOPPED_NOTE: bool((frame["solved"] < frame["runs"]).any()),
        },
        if_empty="The study of dimensions has no runs.",
    )


def _records(runs: pd.DataFrame, instances: pd.DataFrame) -> Iterator[Record]:
    for group in split_sets(instances):
        for d in sorted(set(group.rows(instances)["d"])):
            members, its_runs = (select(group.rows(frame), d=d) for frame in (instances, runs))
            study = STUDY_OF[members["problem"].iloc[0]]
            baseline = select(its_runs, method=study.baseline)
            for method, own in its_runs.groupby("method", sort=False):
                record = {
                    **records.set_fields(group),
                    **{"problem": study.problem, "d": d, "method": method},
                    "instances": len(members),
                    **records.outcome_fields(own),
                    **records.sample_fields("ef", members["ef"]),
                    **records.sample_fields("total_seconds", times(own, "total_seconds")),
                }
                if method not in study.others:
                    record["created_mean"] = finished(own)["created"].mean()
                if method != study.baseline:
                    gain = timed_speedup(baseline, pooled(own), with_precompute=True)
                    record |= records.speedup_fields("total_speedup", gain)
                yield record


def _line(record: Record, repeats_the_front: bool, names: dict[str, str]) -> Line:
    front = display.plus_minus(*(display.significant(record[f"ef_{p}"]) for p in ("mean", "sd")))
    return {
        **display.set_cells(record),
        "Costs": str(record["d"]),
        "Method": names.get(record["method"]) or record["method"],
        "EF": "" if repeats_the_front else front,
        "Created": display.count(record["created_mean"]),
        "Total (ms)": display.duration(record, "total_seconds"),
        "Speedup": display.geomean(record, "total_speedup"),
        "Left out": display.unfinished(record),
    }
