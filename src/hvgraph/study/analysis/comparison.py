"""Any methods set against one of them, the baseline. Nothing here knows a method by name."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple, TypeAlias

import pandas as pd

from hvgraph.study.analysis.bootstrap import MIN_INSTANCES
from hvgraph.study.analysis.clocks import clocked, pooled
from hvgraph.study.analysis.frames import FULL_SHARE, answered, select
from hvgraph.study.analysis.statistics import Speedup, paired_speedup

Baselines: TypeAlias = Mapping[str, Sequence[str]]
"""By study, the methods that the config would have as its baseline, best first."""


class Part(NamedTuple):
    """The runs behind some rows of a table: those of one set, or of all, at one share."""

    set: str | None
    d: int | None  # given only where a set's graphs differ in their number of costs
    share: int
    by_method: dict[str, pd.DataFrame]


class Comparison(NamedTuple):
    """The runs of one study on one problem, on its clock."""

    study: str
    problem: str
    runs: pd.DataFrame
    methods: list[str]  # in the run's order
    baseline: str | None  # None if all are heuristics

    @property
    def name(self) -> str:
        """Only the study of dimensions has both problems."""
        return f"{self.study}-{self.problem}s" if self.study == "dimensions" else self.study

    @property
    def task(self) -> str:
        return str(self.runs["task"].iloc[0])

    def whole(self, share: int = FULL_SHARE) -> Part:
        return Part(None, None, share, self._by_method(select(self.runs, share=share)))

    def parts(self) -> Iterator[Part]:
        """Each set at each share, then all sets together if there are several."""
        for name, its in self.runs.groupby("set", sort=False):
            is_mixed = its["d"].nunique() > 1
            for _, runs in its.groupby([its["d"], -its["share"]]):
                d, share = (int(runs[column].iloc[0]) for column in ("d", "share"))
                yield Part(str(name), d if is_mixed else None, share, self._by_method(runs))
        for share in sorted(set(self.runs["share"]), reverse=True):
            if select(self.runs, share=share)["set"].nunique() > 1:
                yield self.whole(share)

    def _by_method(self, runs: pd.DataFrame) -> dict[str, pd.DataFrame]:
        found = dict(iter(runs.groupby("method")))
        return {method: found[method] for method in self.methods if method in found}


def comparisons(runs: pd.DataFrame, baselines: Baselines) -> list[Comparison]:
    """One for each study and problem. Without a wish, the baseline is the first exact method."""
    found = []
    for (study, problem), its in _compared(runs).groupby(["study", "problem"], sort=False):
        exact = list(its.loc[its["exact"], "method"].unique())
        wishes = [*baselines.get(str(study), ()), *exact]
        baseline = next((method for method in wishes if method in exact), None)
        methods = list(its["method"].unique())
        found.append(Comparison(str(study), str(problem), clocked(its), methods, baseline))
    return found


def timed_answers(runs: pd.DataFrame) -> pd.DataFrame:
    """Of one method: a row for each instance that it answered with every seed."""
    return answered(pooled(runs))


def gain(baseline: pd.DataFrame, rival: pd.DataFrame) -> Speedup:
    """Where both answered. Too few instances give no interval worth the name."""
    speedup = paired_speedup(timed_answers(baseline), timed_answers(rival), with_precompute=True)
    if speedup.pairs >= MIN_INSTANCES:
        return speedup
    return speedup._replace(low=math.nan, high=math.nan, mean_low=math.nan, mean_high=math.nan)


def _compared(runs: pd.DataFrame) -> pd.DataFrame:
    """A stricter share at which just one of our methods ran compares nothing.

    Runs at the far reference have their place in the ILP's table.
    """
    runs = runs[runs["reference_kind"] != "far"]
    methods = runs.groupby(["set", "share"])["method"].transform("nunique")
    return runs[(runs["share"] == FULL_SHARE) | (methods > 1) | (runs["own"] != "")]
