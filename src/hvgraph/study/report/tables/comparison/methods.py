"""Any set of methods: what each solved and how fast, its speedup, and a heuristic's quality."""

import math
from collections.abc import Iterator

import pandas as pd

from hvgraph.study.analysis.bootstrap import MIN_INSTANCES
from hvgraph.study.analysis.clocks import NOTES
from hvgraph.study.analysis.comparison import Comparison, Part, gain, timed_answers
from hvgraph.study.analysis.frames import FULL_SHARE, answered
from hvgraph.study.analysis.statistics import paired_ratios
from hvgraph.study.report.tables import display, records
from hvgraph.study.report.tables.table import Line, Record, Table

_KEYS = ("study", "problem", "set", "d", "share", "method")
_FAILURES = {"wrong": "wrong", "error": "errors"}
GAIN_COLUMNS = (
    *("baseline", "shared"),
    *records.speedup_columns("speedup"),
    *("speedup_min", "speedup_max", "faster"),
)

TIME_NOTE = (
    "Mean is followed by the standard deviation. Only runs that gave a right answer are averaged. "
    "So if two methods solved different instances, compare their speedups rather than their times."
)
REPORTED_NOTE = (
    "Reported is the mean of the times that a method measured itself. No speedup here uses them."
)
SEEDS_NOTE = "Each seed counts as a run. A speedup takes the geometric mean of an instance's seeds."
HEURISTIC_NOTE = (
    "A heuristic does not prove its answers optimal, so it never counts as solving an "
    "instance. Its times cover the runs in which it answered."
)
REFERENCE_NOTE = (
    "Reference is the percentage of the front (all the best trade-offs) that lies within the "
    "reference point."
)
SPEEDUP_NOTE = (
    "Speedup is the baseline's time divided by the method's, so above 1 the method is "
    "faster. It is the geometric mean over the instances that both {did}."
)
INTERVAL_NOTE = (
    "Brackets hold a 95% bootstrap interval, which resamples both the instances and the processes "
    "that timed them."
)
FEW_NOTE = f"A speedup gets an interval only if it rests on at least {MIN_INSTANCES} instances."
SHARE_NOTE = (
    "Share is the hypervolume of the heuristic's answer, as a percentage of the optimum. It "
    "is 0 where the heuristic found nothing though a solution exists. Scored counts the runs "
    "that have a share. Wrong answers, errors and runs stopped by a limit have none."
)


def solved_and_times(comparisons: list[Comparison]) -> Table:
    """A row for each set, share and method."""
    columns = ["own", "exact", *records.OUTCOME_COLUMNS, *_FAILURES.values(), "answers"]
    columns += ["total_seconds_median", *records.sample_columns("total_seconds")]
    columns += [*records.sample_columns("reported_seconds"), "peak_mb_max"]
    rows = [keys | _outcomes(runs) for _, _, keys, runs in series(comparisons)]
    frame = frame_of(rows, columns)
    return Table.of(
        "Instances solved, and times",
        frame,
        [head | _outcome_cells(record) for head, record in headed(frame, comparisons)],
        notes={
            TIME_NOTE: True,
            **_clock_notes(frame),
            REPORTED_NOTE: bool(frame["reported_seconds_mean"].notna().any()),
            SEEDS_NOTE: any((each.runs["seed"] != "").any() for each in comparisons),
            HEURISTIC_NOTE: not frame["exact"].all(),
            REFERENCE_NOTE: _has_shares(frame),
        },
        if_empty="There are no runs.",
    )


def speedups(comparisons: list[Comparison]) -> Table:
    """A row for each set, share and exact rival that ran beside the baseline."""
    rows = [
        keys | gain_fields(comparison, part, runs)
        for comparison, part, keys, runs in series(comparisons)
        if comparison.baseline in part.by_method.keys() - {keys["method"]} and runs["exact"].all()
    ]
    frame = frame_of(rows, [*GAIN_COLUMNS])
    return Table.of(
        "Speedups over the baseline",
        frame,
        [head | _speedup_cells(record) for head, record in headed(frame, comparisons)],
        notes=gain_notes(frame, "solved") | {REFERENCE_NOTE: _has_shares(frame)},
        if_empty="No exact method ran beside the baseline.",
    )


def heuristics(comparisons: list[Comparison]) -> Table:
    """A row for each set, share and heuristic."""
    rows = [
        keys | _quality(runs) | gain_fields(comparison, part, runs)
        for comparison, part, keys, runs in series([c for c in comparisons if _has_heuristic(c)])
        if not runs["exact"].all()
    ]
    columns = ["runs", "scored", "share_of_optimum_mean", "share_of_optimum_min"]
    frame = frame_of(rows, [*columns, "at_optimum", "found_nothing", *GAIN_COLUMNS])
    return Table.of(
        "Heuristics and their share of the optimum",
        frame,
        [head | _quality_cells(record) for head, record in headed(frame, comparisons)],
        notes={
            SHARE_NOTE: True,
            **gain_notes(frame, "answered"),
            REFERENCE_NOTE: _has_shares(frame),
        },
        if_empty="This run has no heuristic.",
    )


def series(
    comparisons: list[Comparison],
) -> Iterator[tuple[Comparison, Part, Record, pd.DataFrame]]:
    for comparison in comparisons:
        for part in comparison.parts():
            place = comparison.study, comparison.problem, part.set or "", part.d, part.share
            for method, runs in part.by_method.items():
                keys = dict(zip(_KEYS, (*place, method), strict=True))
                yield comparison, part, keys | {"clock": runs["clock"].iloc[0]}, runs


def frame_of(rows: list[Record], columns: list[str]) -> pd.DataFrame:
    return pd.DataFrame(rows, columns=[*_KEYS, *columns, "clock"]).astype({"d": float})


def _has_heuristic(comparison: Comparison) -> bool:
    return comparison.task == "optimum" and not comparison.runs["exact"].all()


def _has_shares(frame: pd.DataFrame) -> bool:
    return bool((frame["share"] != FULL_SHARE).any())


def _outcomes(runs: pd.DataFrame) -> Record:
    answers, statuses = answered(runs), runs["status"].tolist()
    is_apart = answers["own"].isin(("python", "command")) & (answers["clock"] != "reported")
    return {
        "own": runs["own"].iloc[0],
        "exact": runs["exact"].iloc[0],
        **records.outcome_fields(runs),
        **{column: statuses.count(status) for status, column in _FAILURES.items()},
        "answers": len(answers),
        "total_seconds_median": answers["total_seconds"].median(),
        **records.sample_fields("total_seconds", answers["total_seconds"]),
        **records.sample_fields("reported_seconds", answers.loc[is_apart, "reported_seconds"]),
        "peak_mb_max": runs["peak_mb"].max(),
    }


def gain_fields(comparison: Comparison, part: Part, runs: pd.DataFrame) -> Record:
    if comparison.baseline not in part.by_method:
        return {"baseline": ""}
    baseline = part.by_method[comparison.baseline]
    ratios = paired_ratios(timed_answers(baseline), timed_answers(runs), "total_seconds")
    return {
        "baseline": comparison.baseline,
        "shared": len(set(runs["instance"]) & set(baseline["instance"])),
        **records.speedup_fields("speedup", gain(baseline, runs)),
        "speedup_min": min(ratios, default=math.nan),
        "speedup_max": max(ratios, default=math.nan),
        "faster": sum(ratio > 1 for ratio in ratios),
    }


def _quality(runs: pd.DataFrame) -> Record:
    shares = runs["share_of_optimum"].dropna()
    return {
        "runs": len(runs),
        "scored": len(shares),
        "share_of_optimum_mean": shares.mean(),
        "share_of_optimum_min": shares.min(),
        "at_optimum": int((shares == 1).sum()),
        "found_nothing": int(
            ((runs["share_of_optimum"] == 0) & (runs["status"] == "infeasible")).sum()
        ),
    }


def headed(frame: pd.DataFrame, comparisons: list[Comparison]) -> Iterator[tuple[Line, Record]]:
    """Each record, with the cells that say what it is about."""
    names = {(each.study, each.problem): each.name for each in comparisons}
    has_shares = _has_shares(frame)
    for record in records.rows_of(frame):
        study = f" of {names[record['study'], record['problem']]}" if len(names) > 1 else ""
        head = {
            "Set": record["set"] or f"all sets{study}",
            "Costs": display.count(record["d"]),
            "Reference": f"{record['share']}%" if has_shares else "",
            "Method": record["method"],
        }
        yield head, record


def _outcome_cells(record: Record) -> Line:
    counts = {"Time limit": "cut_off", "Memory limit": "out_of_memory", "Too large": "too_large"}
    counts |= {"Wrong": "wrong", "Errors": "errors"}
    return {
        "Runs": f"{record['runs']:,}",
        "Solved": f"{record['solved']:,}" if record["exact"] else "–",
        "Heuristic answers": "" if record["exact"] else f"{record['answers']:,}",
        **{name: f"{record[key]:,}" if record[key] else "" for name, key in counts.items()},
        "Median (ms)": display.milliseconds(record["total_seconds_median"]),
        "Mean (ms)": display.duration(record, "total_seconds"),
        "Reported (ms)": display.duration(record, "reported_seconds"),
    }


def _speedup_cells(record: Record) -> Line:
    return {
        "Baseline": record["baseline"],
        "Both solved": _pairs(record),
        "Speedup": display.geomean(record, "speedup"),
        "Least": display.significant(record["speedup_min"]),
        "Most": display.significant(record["speedup_max"]),
        "Faster on": f"{record['faster']:,}" if record["speedup_pairs"] else "",
    }


def _quality_cells(record: Record) -> Line:
    return {
        "Baseline": record["baseline"],
        "Scored": f"{record['scored']:,} of {record['runs']:,}",
        "Mean share": display.percentage(record["share_of_optimum_mean"]),
        "Least share": display.percentage(record["share_of_optimum_min"]),
        "At the optimum": f"{record['at_optimum']:,}",
        "Found nothing": str(record["found_nothing"] or ""),
        "Both answered": _pairs(record),
        "Speedup": display.geomean(record, "speedup"),
    }


def _pairs(record: Record) -> str:
    if math.isnan(record["shared"]):
        return ""
    return f"{record['speedup_pairs']:,.0f} of {record['shared']:,.0f}"


def _clock_notes(frame: pd.DataFrame) -> dict[str, bool]:
    """With the studies that each holds for, if they differ."""
    studies = frame.groupby("clock")["study"].unique()
    return {
        f"In {' and '.join(its)}: " * (len(studies) > 1) + NOTES[str(clock)]: True
        for clock, its in studies.items()
    }


def gain_notes(frame: pd.DataFrame, did: str) -> dict[str, bool]:
    pairs = frame["speedup_pairs"]
    return {
        SPEEDUP_NOTE.format(did=did): bool((pairs > 0).any()),
        **_clock_notes(frame),
        INTERVAL_NOTE: bool(frame["speedup_low"].notna().any()),
        FEW_NOTE: bool(pairs.between(1, MIN_INSTANCES - 1).any()),
    }
