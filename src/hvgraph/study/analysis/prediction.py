"""How well each measure of our runs predicts the times and speedups that the thesis prints.

Its pseudocode keeps the temporary labels in a set, and names no heap. If each selection reads the
whole set, time is proportional to the labels scanned. That model was chosen after the fact, by fit.
"""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np
import pandas as pd

from hvgraph.study.analysis.frames import FULL_SHARE, PATHS, finished, instance_sets, select, times
from hvgraph.study.analysis.measures import SCANNED, WORK, Measure
from hvgraph.study.analysis.published import MEAN_SECONDS, TABLE_4_2, TABLE_4_3, Shape
from hvgraph.study.analysis.statistics import speedup

MIN_TIMES = 10  # one constant can be made to fit a few
# Steps for each node, added to every run, as setting up its label lists might cost. Fitted too.
FIXED_STEPS = 5

_Cell = tuple[Shape, str, int]  # set, column of Table 4.3, and share
_CELL_COLUMNS = ("set", "type", "n", "condition", "method", "share")
_SPEEDUPS = {
    **{(shape, "unpruned", int(share)): cell.speedup for (shape, share), cell in TABLE_4_2.items()},
    **{(shape, str(name), FULL_SHARE): cell.speedup for (shape, name), cell in TABLE_4_3.items()},
}


class Fit(NamedTuple):
    """Of one measure. An error is the factor by which a prediction is too high or too low."""

    seconds_each: float
    predicted: "pd.Series[float]"
    errors: "pd.Series[float]"


def printed_times(runs: pd.DataFrame) -> pd.DataFrame:
    """A row for each time that the thesis prints as more than 0, with our means beside it."""
    work = [each.column for each in WORK]
    rows = [
        [*cell, *(np.mean(own[column].to_numpy()) for column in work)]
        for cell, own, _ in _cells(runs, MEAN_SECONDS)
    ]
    return pd.DataFrame(rows, columns=[*_CELL_COLUMNS, "thesis_seconds", *work])


def printed_speedups(runs: pd.DataFrame) -> pd.DataFrame:
    """A row for each speedup that the thesis prints, with both predictions and their errors."""
    steps = {"by_scanned": 0, "with_fixed_cost": FIXED_STEPS}
    rows = [
        [*cell, *(speedup(_work(baseline, each), _work(own, each)).mean for each in steps.values())]
        for cell, own, baseline in _cells(runs, _SPEEDUPS)
        if _is_whole(baseline) and all(its[SCANNED.column].notna().all() for its in (baseline, own))
    ]
    frame = pd.DataFrame(rows, columns=[*_CELL_COLUMNS, "thesis_speedup", *steps]).dropna()
    errors = {f"error_{name}": _errors(frame[name], frame["thesis_speedup"]) for name in steps}
    return frame.assign(**errors)


def fits(rows: pd.DataFrame) -> dict[Measure, Fit]:
    """For each measure that all the rows of `printed_times` have, if they are enough."""
    measures = [each for each in WORK if len(rows) >= MIN_TIMES and (rows[each.column] > 0).all()]
    return {each: _fit(rows["thesis_seconds"], rows[each.column]) for each in measures}


def _fit(printed: "pd.Series[float]", work: "pd.Series[float]") -> Fit:
    seconds_each = float((printed / work).median())
    return Fit(seconds_each, seconds_each * work, _errors(seconds_each * work, printed))


def _errors(predicted: "pd.Series[float]", printed: "pd.Series[float]") -> "pd.Series[float]":
    return (predicted / printed).combine(printed / predicted, max)


def _work(runs: pd.DataFrame, steps_per_node: int) -> "pd.Series[float]":
    return times(runs, SCANNED.column) + steps_per_node * times(runs, "n")


def _is_whole(runs: pd.DataFrame) -> bool:
    """A mean without the stopped runs would be one of the easy instances."""
    return 0 < len(finished(runs)) == len(runs)


def _cells(
    runs: pd.DataFrame, printed: Mapping[_Cell, float | None]
) -> Iterator[tuple[list[object], pd.DataFrame, pd.DataFrame]]:
    """Set by set, each printed figure with its names, our runs, and the set's unpruned runs."""
    runs = select(runs, study=PATHS.name, d=2)
    method_of = {name: method for method, name in PATHS.as_run(runs).variants.items()}
    sets = {group.shape: group for group in reversed(instance_sets(runs))}
    shapes = list(dict.fromkeys(shape for shape, _, _ in printed))
    by_set = sorted(printed.items(), key=lambda cell: shapes.index(cell[0][0]))
    for (shape, column, share), figure in by_set:
        if figure and (group := sets.get(shape)):
            method = method_of[column]
            if _is_whole(own := select(runs, set=group.name, method=method, share=share)):
                baseline = select(runs, set=group.name, method=PATHS.baseline, share=FULL_SHARE)
                yield (
                    [group.name, group.type, group.n, column, method, share, figure],
                    own,
                    baseline,
                )
