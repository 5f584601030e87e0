"""Ratios with bootstrap intervals, which stay valid when runs were stopped by a limit."""

import math
import zlib
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from hvgraph.study.analysis.bootstrap import RESAMPLES, SEED
from hvgraph.study.analysis.frames import FINISHED

MIN_INSTANCES = 10


@dataclass(frozen=True)
class Ratio:
    """An estimate and its bootstrap draws, as logarithms. By default, one without any data."""

    log: float = math.nan
    draws: NDArray[np.float64] = field(default_factory=lambda: np.full(RESAMPLES, math.nan))
    instances: int = 0
    may_be_higher: bool = False  # a run in the numerator was stopped
    may_be_lower: bool = False  # a run in the denominator was
    cpus: frozenset[str] = frozenset()

    @property
    def value(self) -> float:
        return math.exp(self.log)

    @property
    def interval(self) -> tuple[float, float]:
        """The 95% percentile interval, open on the side that stopped runs leave unknown."""
        if self.instances < MIN_INSTANCES:
            return math.nan, math.nan
        low, high = np.exp(np.percentile(self.draws, (2.5, 97.5)))
        return 0 if self.may_be_lower else low, math.inf if self.may_be_higher else high

    def __truediv__(self, other: "Ratio") -> "Ratio":
        """Compare estimates from different instances."""
        if not (self.instances and other.instances):
            return Ratio()
        return Ratio(
            self.log - other.log,
            self.draws - other.draws,
            self.instances + other.instances,
            self.may_be_higher or other.may_be_lower,
            self.may_be_lower or other.may_be_higher,
            self.cpus | other.cpus,
        )


def paired(top: pd.DataFrame, bottom: pd.DataFrame, column: str) -> Ratio:
    """The geometric mean of per-instance ratios between two series of runs on one set."""
    pairs = _measured(top, column).merge(
        _measured(bottom, column), on=["set", "instance"], suffixes=("", "_bottom")
    )
    if pairs.empty:
        return Ratio()
    logs = np.log(pairs["amount"] / pairs["amount_bottom"])
    return Ratio(
        float(logs.mean()),
        resampled_means(logs, stream=pairs["set"].iloc[0]),
        len(pairs),
        bool(pairs["stopped"].any()),
        bool(pairs["stopped_bottom"].any()),
        frozenset([*pairs["cpu"], *pairs["cpu_bottom"]]),
    )


def pooled(ratios: Sequence[Ratio]) -> Ratio:
    """The geometric mean over sets, each resampled on its own and weighted alike."""
    if not ratios:
        return Ratio()
    return Ratio(
        float(np.mean([ratio.log for ratio in ratios])),
        np.mean([ratio.draws for ratio in ratios], axis=0),
        sum(ratio.instances for ratio in ratios),
        any(ratio.may_be_higher for ratio in ratios),
        any(ratio.may_be_lower for ratio in ratios),
        frozenset(cpu for ratio in ratios for cpu in ratio.cpus),
    )


def resampled_means(values: ArrayLike, stream: str) -> NDArray[np.float64]:
    """Bootstrap means: the same on every call, and independent between streams."""
    sample = np.sort(np.asarray(values, dtype=float))
    return np.asarray(generator(stream).choice(sample, (RESAMPLES, sample.size)).mean(axis=1))


def generator(stream: str) -> np.random.Generator:
    return np.random.default_rng([SEED, zlib.crc32(stream.encode())])


def _measured(runs: pd.DataFrame, column: str) -> pd.DataFrame:
    """What each run cost or, if it was stopped, the least that it would have."""
    stopped = ~runs["status"].isin(FINISHED)
    amount = runs[column]
    if column == "seconds":
        # Time spent past the cutoff went into stopping, so it proves nothing.
        amount = amount.mask(stopped & (amount > runs["cutoff"]), runs["cutoff"])
    return runs[["set", "instance", "cpu"]].assign(amount=amount, stopped=stopped)[amount > 0]
