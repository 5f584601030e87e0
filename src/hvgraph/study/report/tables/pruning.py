"""Table 4.3: what each pruning condition gains."""

from collections.abc import Iterator

import pandas as pd

from hvgraph.study.analysis.frames import (
    FULL_SHARE,
    PATHS,
    Study,
    finished,
    select,
    split_sets,
    times,
)
from hvgraph.study.analysis.statistics import timed_speedup
from hvgraph.study.report.tables import display, records, side_by_side
from hvgraph.study.report.tables.side_by_side import Variant
from hvgraph.study.report.tables.table import Record, Table

_KEYS = (*records.SET_COLUMNS, "method", "instances", *records.OUTCOME_COLUMNS)
COLUMNS = (
    *_KEYS,
    *records.sample_columns("seconds"),
    *records.speedup_columns("speedup"),
    *records.sample_columns("total_seconds"),
    *records.speedup_columns("total_speedup"),
    "created_mean",
    *records.printed_columns("seconds"),
)
REFERENCE_NOTE = "The reference point admits the whole front."
TIME_NOTE = (
    "Times are means of the search alone. As in the thesis, they leave out the precomputation of "
    f"the bounds. {REFERENCE_NOTE}"
)
FITTED_NOTE = (
    " It was chosen after the fact, by its fit to the thesis's speedups, and is not "
    "known to be the author's."
)


def pruning_conditions(runs: pd.DataFrame, instances: pd.DataFrame, study: Study) -> Table:
    """By time. The CSV has a row for each set and method, with precomputation too."""
    methods = [*study.all_variants, *study.others]
    rows = [_timed(variant, study) for variant in _variants(runs, instances, study, methods)]
    frame = pd.DataFrame(rows, columns=list(COLUMNS))
    shown = frame[frame["method"].isin(study.variants)]
    return Table.of(
        display.title(study, "4.3", f"Pruning conditions in {study.algorithm}"),
        frame,
        side_by_side.lines(shown, "method", study.variants, side_by_side.times),
        notes={
            **display.counterpart_note(study, "Table 4.3"),
            TIME_NOTE: True,
            **_notes(frame, shown, study),
            display.THESIS_TIME_NOTE: bool(shown["thesis_seconds_mean"].notna().any()),
        },
        if_empty=f"There are no runs of {study.algorithm} with pruning.",
    )


def pruning_by_labels(runs: pd.DataFrame, instances: pd.DataFrame, study: Study) -> Table:
    """The same by a count of labels."""
    counted = records.counted_by(runs)
    variants = _variants(runs, instances, study, [*study.all_variants])
    rows = [side_by_side.counts(variant, counted) for variant in variants]
    frame = pd.DataFrame(rows, columns=[*_KEYS, *side_by_side.COUNT_COLUMNS])
    shown = frame[frame["method"].isin(study.variants)]
    return Table.of(
        display.title(study, "4.3", f"Pruning conditions, by labels {counted}"),
        frame,
        side_by_side.lines(shown, "method", study.variants, side_by_side.labels),
        notes={
            f"{display.count_note(counted)} Counts are means. {REFERENCE_NOTE}": True,
            **_notes(frame, shown, study),
        },
        if_empty=f"There are no runs of {study.algorithm} with pruning.",
    )


def _variants(
    runs: pd.DataFrame, instances: pd.DataFrame, study: Study, methods: list[str]
) -> Iterator[Variant]:
    runs, instances = select(runs, share=FULL_SHARE), select(instances, share=FULL_SHARE)
    for group in split_sets(instances):
        its_runs, size = group.rows(runs), len(group.rows(instances))
        baseline = select(its_runs, method=study.baseline)
        present = set(its_runs["method"])
        for method in (method for method in methods if method in present):
            own = select(its_runs, method=method)
            record = {
                **records.set_fields(group),
                "method": method,
                "instances": size,
                **records.outcome_fields(own),
                **records.printed_fields("seconds", records.printed_pruning(study, group, method)),
            }
            yield Variant(record, own, None if method == study.baseline else baseline)


def _timed(variant: Variant, study: Study) -> Record:
    record, runs, baseline = variant
    record = record | {"created_mean": finished(runs)["created"].mean()}
    for prefix in ("total_",) if record["method"] in study.others else ("", "total_"):
        column = f"{prefix}seconds"
        record |= records.sample_fields(column, times(runs, column))
        if baseline is not None:
            gain = timed_speedup(baseline, runs, with_precompute=bool(prefix))
            record |= records.speedup_fields(f"{prefix}speedup", gain)
    return record


def _notes(frame: pd.DataFrame, shown: pd.DataFrame, study: Study) -> dict[str, bool]:
    reading = study.readings[0]
    note = f"{study.conditions[0]} follows the reading “{reading.name}”."
    applies = bool(shown["method"].isin([reading.d1, reading.d12]).any())
    ran, have = (
        {*zip(each["set"], each["method"].map(study.all_variants.get), strict=True)}
        for each in (frame[frame["method"].isin(study.all_variants)], shown)
    )
    return {
        note + FITTED_NOTE * (reading == PATHS.readings[0]): applies,
        "Some sets ran only under another reading. The CSV file has those runs.": ran != have,
        **side_by_side.notes(shown),
    }
