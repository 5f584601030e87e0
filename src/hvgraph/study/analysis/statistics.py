"""Means, speedups and their uncertainty. What the data cannot give is NaN."""

import math
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from hvgraph.study.analysis.bootstrap import (
    RESAMPLES,
    SEED,
    Timing,
    process_drift,
    resample_instances,
    timings,
)
from hvgraph.study.analysis.frames import finished


class Summary(NamedTuple):
    """A sample's size, mean and standard deviation."""

    size: int
    mean: float
    sd: float


class Speedup(NamedTuple):
    """Per-instance ratios: their mean and their geometric mean, each with its 95% interval."""

    pairs: int
    mean: float
    geomean: float
    low: float
    high: float
    mean_low: float = math.nan
    mean_high: float = math.nan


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
    mean_low, mean_high = mean_interval(ratios)
    return Speedup(
        pairs=ratios.size,
        mean=summarize(ratios).mean,
        geomean=math.exp(summarize(logs).mean),
        low=math.exp(low),
        high=math.exp(high),
        mean_low=mean_low,
        mean_high=mean_high,
    )


def timed_speedup(
    slow_runs: pd.DataFrame, fast_runs: pd.DataFrame, with_precompute: bool = False
) -> Speedup:
    """Compare two series of runs on the instances that both finished."""
    return paired_speedup(finished(slow_runs), finished(fast_runs), with_precompute)


def paired_speedup(
    slow_runs: pd.DataFrame, fast_runs: pd.DataFrame, with_precompute: bool
) -> Speedup:
    """Compare two series of runs on the instances that both have.

    The intervals resample the instances and the processes that timed them.
    """
    column = "total_seconds" if with_precompute else "seconds"
    slow, fast = (_timed(runs, column) for runs in (slow_runs, fast_runs))
    pairs = sorted(slow.keys() & fast.keys())
    logs = np.log([slow[pair][0] / fast[pair][0] for pair in pairs])
    mean, geomean = summarize(np.exp(logs)).mean, math.exp(summarize(logs).mean)
    if logs.size < 2:
        return Speedup(logs.size, mean, geomean, math.nan, math.nan)
    up, down = (
        process_drift([side[pair][1] for pair in pairs], with_precompute) for side in (slow, fast)
    )
    draws = resample_instances(logs + up - down, stream="speedup")
    both = np.exp(draws.mean(axis=1)), np.exp(draws).mean(axis=1)
    return Speedup(logs.size, mean, geomean, *np.percentile(both, (2.5, 97.5), axis=1).T.flat)


def paired_ratios(slow_runs: pd.DataFrame, fast_runs: pd.DataFrame, column: str) -> list[float]:
    """The ratios of two series of runs on the instances that both have, rising."""
    slow, fast = (_timed(runs, column) for runs in (slow_runs, fast_runs))
    return sorted(slow[pair][0] / fast[pair][0] for pair in slow.keys() & fast.keys())


def _timed(runs: pd.DataFrame, column: str) -> dict[tuple[str, str], tuple[float, Timing]]:
    """By set and instance. Plain lists, since aligning many small frames is slow."""
    cells = (runs[name].tolist() for name in ("set", "instance", column))
    return {
        (name, instance): (seconds, timing)
        for name, instance, seconds, timing in zip(*cells, timings(runs), strict=True)
        if seconds > 0
    }
