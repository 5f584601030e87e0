"""Ratios with bootstrap intervals, which stay valid when runs were stopped by a limit."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from enum import StrEnum
from functools import cached_property
from typing import NamedTuple

import numpy as np
import pandas as pd

from hvgraph.study.analysis.bootstrap import MIN_INSTANCES as MIN_INSTANCES
from hvgraph.study.analysis.bootstrap import (
    RESAMPLES,
    Floats,
    Timing,
    process_drift,
    resample_instances,
    timings,
)
from hvgraph.study.analysis.frames import FINISHED


class Statistic(StrEnum):
    GEOMETRIC = "geometric mean"
    MEAN = "mean of ratios"  # the thesis's


@dataclass(frozen=True)
class Ratio:
    """An estimate and its bootstrap draws, as logarithms. By default, one without any data."""

    log: float = math.nan
    draws: Floats = field(default_factory=lambda: np.full(RESAMPLES, math.nan))
    members: frozenset[tuple[str, str]] = frozenset()  # set and instance
    may_be_higher: bool = False  # a run in the numerator was stopped
    may_be_lower: bool = False  # a run in the denominator was
    cpus: frozenset[str] = frozenset()
    printed: float = math.nan  # the same ratio from the figures that the thesis prints

    @property
    def value(self) -> float:
        return math.exp(self.log)

    @property
    def instances(self) -> int:
        return len(self.members)

    @cached_property
    def percentiles(self) -> tuple[float, float]:
        """The middle 95% of the draws, if there are enough instances."""
        if self.instances < MIN_INSTANCES:
            return math.nan, math.nan
        low, high = np.exp(np.percentile(self.draws, (2.5, 97.5)))
        return float(low), float(high)

    @property
    def interval(self) -> tuple[float, float]:
        """The 95% interval, open on the side that stopped runs leave unknown."""
        low, high = self.percentiles
        if math.isnan(low):
            return low, high
        return 0 if self.may_be_lower else low, math.inf if self.may_be_higher else high

    @property
    def covers_printed(self) -> bool | None:
        """Whether the thesis's figure lies in the interval, if both exist."""
        low, high = self.interval
        return None if math.isnan(self.printed + low) else low <= self.printed <= high

    def __truediv__(self, other: "Ratio") -> "Ratio":
        if not (self.members and other.members):
            return Ratio()
        return Ratio(
            self.log - other.log,
            self.draws - other.draws,
            self.members | other.members,
            self.may_be_higher or other.may_be_lower,
            self.may_be_lower or other.may_be_higher,
            self.cpus | other.cpus,
            self.printed / other.printed,
        )


def paired(top: pd.DataFrame, bottom: pd.DataFrame, column: str) -> dict[Statistic, Ratio]:
    """The per-instance ratios between two series of runs on one set, by each statistic.

    Ratios on the same instances are resampled alike, so their quotient is paired too.
    """
    if not (pairs := _pairs(top, bottom, column)):
        return dict.fromkeys(Statistic, Ratio())
    ratio, (above, above_draws), (below, below_draws) = pairs
    logs, draws = np.log(above / below), np.log(above_draws / below_draws)
    return {
        Statistic.GEOMETRIC: replace(ratio, log=float(logs.mean()), draws=draws.mean(axis=1)),
        Statistic.MEAN: replace(
            ratio, log=math.log(np.exp(logs).mean()), draws=np.log(np.exp(draws).mean(axis=1))
        ),
    }


def saved(top: pd.DataFrame, bottom: pd.DataFrame, column: str) -> Ratio:
    """The mean difference between two series of runs on one set, to be divided by another.

    It has no data if nothing is saved.
    """
    if not (pairs := _pairs(top, bottom, column)):
        return Ratio()
    ratio, above, below = pairs
    saving, draws = ((a - b).mean(-1) for a, b in zip(above, below, strict=True))
    if saving <= 0:
        return Ratio()
    # A loss has no logarithm. If the interval may hold one, it is open at that end.
    may_be_lower = ratio.may_be_lower or bool(np.percentile(draws, 2.5) <= 0)
    logs = np.log(draws.clip(saving / RESAMPLES))
    return replace(ratio, log=math.log(saving), draws=logs, may_be_lower=may_be_lower)


def pooled(parts: Iterable[Ratio]) -> Ratio:
    """The geometric mean of ratios, all weighted alike."""
    ratios = list(parts)
    if not ratios:
        return Ratio()
    return Ratio(
        float(np.mean([ratio.log for ratio in ratios])),
        np.mean([ratio.draws for ratio in ratios], axis=0),
        frozenset(member for ratio in ratios for member in ratio.members),
        any(ratio.may_be_higher for ratio in ratios),
        any(ratio.may_be_lower for ratio in ratios),
        frozenset(cpu for ratio in ratios for cpu in ratio.cpus),
        math.exp(np.mean(np.log([ratio.printed for ratio in ratios]))),
    )


class _Cost(NamedTuple):
    amount: float  # if the run was stopped, the least that it would have cost
    stopped: bool
    cpu: str
    timing: Timing


class _Sample(NamedTuple):
    amounts: Floats
    draws: Floats  # a row for each resample


def _pairs(
    top: pd.DataFrame, bottom: pd.DataFrame, column: str
) -> tuple[Ratio, _Sample, _Sample] | None:
    """Both series on the instances that they share, with a Ratio that lacks only its numbers."""
    tops, bottoms = _costs(top, column), _costs(bottom, column)
    if not (members := sorted(tops.keys() & bottoms.keys())):
        return None
    above, below = ([costs[member] for member in members] for costs in (tops, bottoms))

    def sample(runs: list[_Cost]) -> _Sample:
        amounts = moved = np.array([run.amount for run in runs], dtype=float)
        if column.endswith("seconds"):
            drift = process_drift([run.timing for run in runs], column == "total_seconds")
            moved = amounts * np.exp(drift)
        return _Sample(amounts, resample_instances(moved, stream=str(members)))

    ratio = Ratio(
        members=frozenset(members),
        may_be_higher=any(run.stopped for run in above),
        may_be_lower=any(run.stopped for run in below),
        cpus=frozenset(run.cpu for run in above + below),
    )
    return ratio, sample(above), sample(below)


def _costs(runs: pd.DataFrame, column: str) -> dict[tuple[str, str], _Cost]:
    """By set and instance. Plain lists, since selecting from many small frames is slow."""
    cells = (runs[name].tolist() for name in ("set", "instance", column, "status", "cutoff", "cpu"))
    costs = {}
    for name, instance, spent, status, cutoff, cpu, timing in zip(
        *cells, timings(runs), strict=True
    ):
        stopped = status not in FINISHED
        # Time spent past the cutoff went into stopping, so it proves nothing.
        overran = stopped and column.endswith("seconds") and spent > cutoff
        if spent > 0:
            costs[name, instance] = _Cost(cutoff if overran else spent, stopped, cpu, timing)
    return costs
