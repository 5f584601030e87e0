"""Means, speedups and their uncertainty. What the data cannot give is NaN."""

import math
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

RESAMPLES = 2000
SEED = 0


class Summary(NamedTuple):
    """A sample's size, mean and standard deviation."""

    size: int
    mean: float
    sd: float


class Speedup(NamedTuple):
    """Per-instance ratios: their mean, and their geometric mean with its 95% interval."""

    pairs: int
    mean: float
    geomean: float
    low: float
    high: float


def summarize(values: ArrayLike) -> Summary:
    """Summarize a sample; the standard deviation divides by size − 1."""
    sample = np.asarray(values, dtype=float)
    mean = float(sample.mean()) if sample.size else math.nan
    sd = float(sample.std(ddof=1)) if sample.size > 1 else math.nan
    return Summary(sample.size, mean, sd)


def deviation(ours: Summary, theirs: Summary) -> float:
    """The difference of two independent means, in standard errors of that difference."""
    if min(ours.size, theirs.size) < 2:
        return math.nan
    error = math.sqrt(ours.sd**2 / ours.size + theirs.sd**2 / theirs.size)
    return (ours.mean - theirs.mean) / error if error else math.nan


def mean_interval(values: ArrayLike) -> tuple[float, float]:
    """A 95% percentile bootstrap interval of the mean, the same on every call."""
    # Sorted, so that the order in which runs finished does not move the interval.
    sample = np.sort(np.asarray(values, dtype=float))
    if sample.size < 2:
        return math.nan, math.nan
    resamples = np.random.default_rng(SEED).choice(sample, (RESAMPLES, sample.size))
    low, high = np.percentile(resamples.mean(axis=1), (2.5, 97.5))
    return float(low), float(high)


def speedup(slow: "pd.Series[float]", fast: "pd.Series[float]") -> Speedup:
    """Compare times indexed by instance, on the instances that have both."""
    ratios = (slow[slow > 0] / fast[fast > 0]).dropna().to_numpy(dtype=float)
    logs = np.log(ratios)
    low, high = mean_interval(logs)
    return Speedup(
        pairs=ratios.size,
        mean=summarize(ratios).mean,
        geomean=math.exp(summarize(logs).mean),
        low=math.exp(low),
        high=math.exp(high),
    )
