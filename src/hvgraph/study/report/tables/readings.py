"""What the first pruning condition gains under each way of reading it."""

import math
from collections.abc import Iterator
from itertools import groupby

import pandas as pd

from hvgraph.study.analysis.frames import FULL_SHARE, Study, select, split_sets, times
from hvgraph.study.analysis.published import TABLE_4_3
from hvgraph.study.analysis.statistics import speedup, timed_speedup
from hvgraph.study.report.tables import display, records
from hvgraph.study.report.tables.table import Line, Record, Table

COLUMNS = (
    *records.SET_COLUMNS,
    *("reading", "condition", "method", "instances"),
    *records.OUTCOME_COLUMNS,
    *records.speedup_columns("expanded_ratio"),
    *records.speedup_columns("speedup"),
    *("speedup_mean_low", "speedup_mean_high", "thesis_speedup"),
)
RATIO_NOTE = (
    "Each figure is the work without pruning divided by the work with it, as a mean over the "
    "instances. Count measures work by the {counted} expanded, and is the same in every run. "
    "Speedup measures it by search time. Brackets hold a 95% bootstrap interval over "
    "instances and timing processes. The reference point admits the whole front."
)
THESIS_NOTE = "The columns headed “thesis” hold the speedups of its Table 4.3. It gives no counts."
SHARED_NOTE = "Where two readings make no difference to {both}, their rows show the same runs."


def readings(runs: pd.DataFrame, instances: pd.DataFrame, study: Study) -> Table:
    """A CSV row for each set, reading and condition; on display, conditions stand side by side."""
    runs, instances = select(runs, share=FULL_SHARE), select(instances, share=FULL_SHARE)
    frame = pd.DataFrame(list(_records(runs, instances, study)), columns=list(COLUMNS))
    alone, both = conditions = [study.variants[method] for method in _variants(study)]
    by_reading = groupby(records.rows_of(frame), lambda r: (display.set_cells(r), r["reading"]))
    lines = [_line(list(same), conditions) for _, same in by_reading]
    counted = "labels" if study.problem == "path" else "search nodes"
    ran = [reading for reading in study.readings if reading.name in set(frame["reading"])]
    meanings = " ".join(f"“{each.name}”: {each.description}" for each in ran)
    return Table.of(
        f"The readings of {alone} in {study.algorithm}",
        frame,
        lines,
        notes={
            f"The thesis's description of {alone} can be read in more than one way, and we do not "
            f"know which the author meant. {meanings}": True,
            RATIO_NOTE.format(counted=counted): True,
            SHARED_NOTE.format(both=both): len({each.d12 for each in ran}) < len(ran),
            THESIS_NOTE: bool(frame["thesis_speedup"].notna().any()),
            display.STOPPED_NOTE: bool((frame["solved"] < frame["runs"]).any()),
        },
        if_empty=f"No set has runs of {study.algorithm} both unpruned and with {alone}.",
    )


def _variants(study: Study) -> tuple[str, str]:
    """The methods that stand for the condition, alone and with the second, in Table 4.3."""
    return study.readings[0].d1, study.readings[0].d12


def _records(runs: pd.DataFrame, instances: pd.DataFrame, study: Study) -> Iterator[Record]:
    for group in split_sets(instances):
        by_method = dict(list(group.rows(runs).groupby("method")))
        if study.baseline not in by_method:
            continue
        common = records.set_fields(group) | {"instances": len(group.rows(instances))}
        shown: set[str] = set()
        for reading in study.readings:
            methods = dict(zip((reading.d1, reading.d12), _variants(study), strict=True))
            ran = [method for method in methods if method in by_method]
            if shown.issuperset(ran):  # nothing that sets this reading apart was run
                continue
            shown.update(ran)
            for method in ran:
                printed = records.printed_in(TABLE_4_3, study, group, methods[method])
                yield {
                    **common,
                    "reading": reading.name,
                    "condition": study.variants[methods[method]],
                    "method": method,
                    **_gains(by_method[study.baseline], by_method[method]),
                    "thesis_speedup": printed.speedup if printed else math.nan,
                }


def _gains(baseline: pd.DataFrame, pruned: pd.DataFrame) -> Record:
    counted = speedup(times(baseline, "expanded"), times(pruned, "expanded"))
    timed = timed_speedup(baseline, pruned)
    return {
        **records.outcome_fields(pruned),
        **records.speedup_fields("expanded_ratio", counted),
        **records.speedup_fields("speedup", timed),
        "speedup_mean_low": timed.mean_low,
        "speedup_mean_high": timed.mean_high,
    }


def _line(of_reading: list[Record], conditions: list[str]) -> Line:
    line = {**display.set_cells(of_reading[0]), "Reading": of_reading[0]["reading"]}
    by_condition = {record["condition"]: record for record in of_reading}
    for name in conditions:
        headings = (f"{name} count", f"{name} speedup", f"{name} thesis", f"{name} left out")
        cells = _cells(by_condition[name]) if name in by_condition else [""] * len(headings)
        line |= zip(headings, cells, strict=True)
    return line


def _cells(record: Record) -> list[str]:
    return [
        display.significant(record["expanded_ratio_mean"]),
        display.bracketed(*(record[f"speedup_mean{end}"] for end in ("", "_low", "_high"))),
        display.thesis_speedup(record),
        display.unfinished(record),
    ]
