"""How well each measure of our runs predicts the times that the thesis prints.

Its pseudocode keeps the temporary labels in a set, and names no heap. If each selection reads the
whole set, time is proportional to the labels scanned. That model was chosen after the fact, by fit.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pandas as pd

from hvgraph.study.analysis.frames import PATHS, finished, instance_sets, select
from hvgraph.study.analysis.measures import WORK, Measure
from hvgraph.study.analysis.published import MEAN_SECONDS

MIN_TIMES = 10  # one constant can be made to fit a few


class Fit(NamedTuple):
    """Of one measure. An error is the factor by which a prediction is too high or too low."""

    seconds_each: float
    predicted: "pd.Series[float]"
    errors: "pd.Series[float]"


def printed_times(runs: pd.DataFrame) -> pd.DataFrame:
    """A row for each time that the thesis prints as more than 0, with our means beside it."""
    columns = ["set", "type", "n", "condition", "method", "share", "thesis_seconds"]
    return pd.DataFrame(list(_rows(runs)), columns=columns + [each.column for each in WORK])


def fits(times: pd.DataFrame) -> dict[Measure, Fit]:
    """For each measure that all the rows of `printed_times` have, if they are enough."""
    measures = [each for each in WORK if len(times) >= MIN_TIMES and (times[each.column] > 0).all()]
    return {each: _fit(times["thesis_seconds"], times[each.column]) for each in measures}


def _fit(printed: "pd.Series[float]", work: "pd.Series[float]") -> Fit:
    seconds_each = float((printed / work).median())
    ratios = seconds_each * work / printed
    return Fit(seconds_each, seconds_each * work, ratios.combine(1 / ratios, max))


def _rows(runs: pd.DataFrame) -> Iterator[list[object]]:
    runs = select(runs, study=PATHS.name, d=2)
    method_of = {name: method for method, name in PATHS.as_run(runs).variants.items()}
    sets = {group.shape: group for group in reversed(instance_sets(runs))}
    shapes = list(dict.fromkeys(shape for shape, _, _ in MEAN_SECONDS))
    by_set = sorted(MEAN_SECONDS.items(), key=lambda cell: shapes.index(cell[0][0]))
    for (shape, column, share), seconds in by_set:
        if seconds and (group := sets.get(shape)):
            method = method_of[column]
            own = select(runs, set=group.name, method=method, share=share)
            if 0 < len(finished(own)) == len(own):
                means = [np.mean(own[each.column].to_numpy()) for each in WORK]
                named = [group.name, group.type, group.n, column, method, share]
                yield [*named, seconds, *means]
