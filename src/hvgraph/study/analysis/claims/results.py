"""One study's rows, and the speedups from which its claims are judged."""

import math
from dataclasses import replace
from typing import NamedTuple

import pandas as pd

from hvgraph.study.analysis import published
from hvgraph.study.analysis.claims.ratios import MIN_INSTANCES, Ratio, Statistic, paired, saved
from hvgraph.study.analysis.frames import (
    FULL_SHARE,
    PATHS,
    InstanceSet,
    Reading,
    Study,
    by_reference,
    has_scanned,
    instance_sets,
    select,
)
from hvgraph.study.analysis.measures import SCANNED, Measure

TOPOLOGIES = {
    "random": "random networks",
    "square": "square grids",
    "complete": "complete networks",
}
NO_SET = f"No set has these runs on {MIN_INSTANCES} instances or more."


class View(NamedTuple):
    """One way to look at a claim."""

    measure: Measure
    reading: Reading
    statistic: Statistic


class Results:
    """One study's rows with two costs, as the thesis has. Each speedup is resampled only once."""

    def __init__(self, study: Study, runs: pd.DataFrame, instances: pd.DataFrame) -> None:
        self.runs = select(runs, study=study.name, d=2)
        self.by_reference = by_reference(select(runs, d=2), study)
        self.study = study.as_run(self.runs)
        self.instances = select(instances, study=study.name, d=2)
        self._sets = sorted(instance_sets(self.instances), key=lambda group: (group.n, group.m))
        self._series = dict(iter(self.runs.groupby(["set", "method", "share"])))
        self._speedups: dict[tuple[str, str, int, Measure], dict[Statistic, Ratio]] = {}

    def has(self, measure: Measure) -> bool:
        return measure != SCANNED or has_scanned(self.runs)

    def lacks(self, reading: Reading) -> bool:
        return not {reading.d1, reading.d12} <= {method for _, method, _ in self._series}

    def sets_of(self, topology: str) -> list[InstanceSet]:
        """The sets of one type, smallest graphs first."""
        return [group for group in self._sets if group.type == topology]

    def speedups(
        self, view: View, topology: str, method: str, share: int = FULL_SHARE
    ) -> dict[str, Ratio]:
        """The baseline's cost over a method's, on each set that has enough instances with both."""
        ratios = {}
        for group in self.sets_of(topology):
            ratio = self._speedup(group.name, method, share, view.measure).get(view.statistic)
            if ratio and ratio.instances >= MIN_INSTANCES:
                ratios[group.name] = replace(ratio, printed=_printed(group, method, share))
        return ratios

    def saving(self, group: InstanceSet, method: str, measure: Measure) -> Ratio:
        """The mean work that a method saves over the baseline."""
        slow, fast = (
            self._series[group.name, m, FULL_SHARE] for m in (self.study.baseline, method)
        )
        return replace(saved(slow, fast, measure.column), printed=_printed_saving(group, method))

    def _speedup(
        self, name: str, method: str, share: int, measure: Measure
    ) -> dict[Statistic, Ratio]:
        key = name, method, share, measure
        slow = self._series.get((name, self.study.baseline, FULL_SHARE))
        fast = self._series.get((name, method, share))
        if slow is None or fast is None:
            return {}
        if key not in self._speedups:
            self._speedups[key] = paired(slow, fast, measure.column)
        return self._speedups[key]


def _printed(group: InstanceSet, method: str, share: int) -> float:
    if share == FULL_SHARE:
        cell = published.TABLE_4_3.get((group.shape, PATHS.all_variants[method]))
    else:
        cell = published.TABLE_4_2.get((group.shape, share))
    return cell.speedup if cell and cell.speedup else math.nan


def _printed_saving(group: InstanceSet, method: str) -> float:
    """NaN also where the thesis's rounding hides it."""
    slow, fast = (
        published.MEAN_SECONDS.get((group.shape, column, FULL_SHARE), math.nan)
        for column in ("unpruned", PATHS.all_variants[method])
    )
    return slow - fast if slow > fast else math.nan
