"""Table 4.2: how much a stricter reference point speeds up the unpruned algorithm."""

from collections.abc import Iterator

import pandas as pd

from hvgraph.study.analysis.frames import FULL_SHARE, Study, select, shares, split_sets, times
from hvgraph.study.analysis.published import TABLE_4_2, TABLE_4_2_MISPRINT
from hvgraph.study.analysis.statistics import timed_speedup
from hvgraph.study.report.tables import display, records, side_by_side
from hvgraph.study.report.tables.side_by_side import Variant
from hvgraph.study.report.tables.table import Line, Record, Table

_KEYS = (*records.SET_COLUMNS, "share", "instances", *records.OUTCOME_COLUMNS)
COLUMNS = (
    *_KEYS,
    *records.sample_columns("seconds"),
    *records.speedup_columns("speedup"),
    *records.printed_columns("seconds"),
    "thesis_misprint",
)
SHARE_NOTE = (
    "A percentage is the share of the front that the reference point admits. Each figure is a "
    "mean for the search without pruning, and speedups compare it with 100%."
)
MISPRINT_NOTE = (
    "† Probably a misprint in the thesis. This time equals its time at 100%, yet it gives a "
    "speedup of 313.7."
)


def stricter_references(runs: pd.DataFrame, instances: pd.DataFrame, study: Study) -> Table:
    """By time. The CSV has a row for each set and share."""
    rows = [_timed(variant) for variant in _variants(runs, instances, study)]
    frame = pd.DataFrame(rows, columns=list(COLUMNS))
    return Table.of(
        display.title(study, "4.2", f"Stricter reference points in {study.algorithm}"),
        frame,
        _lines(frame, side_by_side.times),
        notes={
            **display.counterpart_note(study, "Table 4.2"),
            SHARE_NOTE: True,
            **side_by_side.notes(frame),
            display.THESIS_TIME_NOTE: bool(frame["thesis_seconds_mean"].notna().any()),
            MISPRINT_NOTE: bool(frame["thesis_misprint"].any()),
        },
        if_empty=f"There are no runs of unpruned {study.algorithm} at a stricter reference point.",
    )


def references_by_labels(runs: pd.DataFrame, instances: pd.DataFrame, study: Study) -> Table:
    """The same by a count of labels."""
    counted = records.counted_by(runs)
    rows = [side_by_side.counts(each, counted) for each in _variants(runs, instances, study)]
    frame = pd.DataFrame(rows, columns=[*_KEYS, *side_by_side.COUNT_COLUMNS])
    return Table.of(
        display.title(study, "4.2", f"Stricter reference points, by labels {counted}"),
        frame,
        _lines(frame, side_by_side.labels),
        notes={SHARE_NOTE: True, display.count_note(counted): True, **side_by_side.notes(frame)},
        if_empty=f"There are no runs of unpruned {study.algorithm} at a stricter reference point.",
    )


def _variants(runs: pd.DataFrame, instances: pd.DataFrame, study: Study) -> Iterator[Variant]:
    runs = select(runs, method=study.baseline)
    for group in split_sets(instances):
        members, its_runs = group.rows(instances), group.rows(runs)
        if its_runs.empty:  # such as a set that is too large for the baseline
            continue
        loosest = select(its_runs, share=FULL_SHARE)
        for share in shares(members):
            own = select(its_runs, share=share)
            record = {
                **records.set_fields(group),
                "share": share,
                "instances": len(select(members, share=share)),
                **records.outcome_fields(own),
                **records.printed_fields(
                    "seconds", records.printed_in(TABLE_4_2, study, group, share)
                ),
                "thesis_misprint": study.in_thesis and (group.shape, share) == TABLE_4_2_MISPRINT,
            }
            yield Variant(record, own, None if share == FULL_SHARE else loosest)


def _timed(variant: Variant) -> Record:
    record = variant.record | records.sample_fields("seconds", times(variant.runs))
    if variant.baseline is not None:
        record |= records.speedup_fields("speedup", timed_speedup(variant.baseline, variant.runs))
    return record


def _lines(frame: pd.DataFrame, work: side_by_side.Cells) -> list[Line]:
    headings = {each: f"{each}%" for each in (FULL_SHARE, *shares(frame))}
    return side_by_side.lines(frame, "share", headings, work)
