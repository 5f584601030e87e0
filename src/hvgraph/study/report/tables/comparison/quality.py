"""How near each method's fronts come to the known ones."""

import math

import pandas as pd

from hvgraph.study.analysis.comparison import Comparison
from hvgraph.study.analysis.frames import LIMITED
from hvgraph.study.report.tables import display
from hvgraph.study.report.tables.comparison import methods
from hvgraph.study.report.tables.table import Line, Record, Table, under

_COLUMNS = (
    *(
        "runs",
        "scored",
        "stopped",
        "points_mean",
        "hypervolume_ratio_mean",
        "hypervolume_ratio_min",
    ),
    *("epsilon_mean", "epsilon_max", "igd_plus_mean"),
)
SCORES_NOTE = (
    "Hypervolume is that of a method's points as a percentage of the front's, both measured from "
    "one unit beyond the front's worst costs. Epsilon is the least factor such that each point of "
    "the front, times that factor, is no better than one of the method's. IGD+ is the mean "
    "distance, in the units of the costs, by which the method falls short of a point of the "
    "front. Epsilon and IGD+ are infinite for a run without points."
)
SCORED_NOTE = (
    "A run that was stopped by a limit is scored on the points that it had written. Wrong answers "
    "and errors are not scored."
)


def front_quality(comparisons: list[Comparison]) -> Table:
    """A row for each set and method of the studies of fronts."""
    comparisons = [each for each in comparisons if each.task == "front"]
    rows = [
        keys | _scores(runs) | methods.gain_fields(comparison, part, runs)
        for comparison, part, keys, runs in methods.series(comparisons)
    ]
    frame = methods.frame_of(rows, [*_COLUMNS, *methods.GAIN_COLUMNS])
    return Table.of(
        "Quality of the fronts",
        frame,
        [head | _cells(record) for head, record in methods.headed(frame, comparisons)],
        notes={SCORES_NOTE: True, SCORED_NOTE: True, **methods.gain_notes(frame, "answered")},
        if_empty="No study has the task front.",
    )


def _scores(runs: pd.DataFrame) -> Record:
    scored = runs[runs["epsilon"].notna()]
    fields = {
        "runs": len(runs),
        "scored": len(scored),
        "stopped": scored["status"].isin(LIMITED).sum(),
    }
    for column in _COLUMNS[len(fields) :]:
        name, _, statistic = column.rpartition("_")
        fields[column] = scored[name].agg(statistic)
    return fields


def _cells(record: Record) -> Line:
    return {
        "Scored": f"{record['scored']:,} of {record['runs']:,}",
        "Stopped": str(record["stopped"] or ""),
        "Points": display.count(record["points_mean"]),
        under("Hypervolume", "mean"): display.percentage(record["hypervolume_ratio_mean"]),
        under("Hypervolume", "least"): display.percentage(record["hypervolume_ratio_min"]),
        under("Epsilon", "mean"): _factor(record["epsilon_mean"]),
        under("Epsilon", "most"): _factor(record["epsilon_max"]),
        "IGD+": display.significant(record["igd_plus_mean"]),
        "Speedup": ""
        if record["method"] == record["baseline"]
        else display.geomean(record, "speedup"),
    }


def _factor(epsilon: float) -> str:
    """Only an exact front shows as 1."""
    if not math.isfinite(epsilon):
        return display.significant(epsilon)
    return "1" if epsilon <= 1 else f"{max(epsilon, 1.0001):.4f}"
