"""Resampling of instances and of the processes that timed them, the same on every call."""

import zlib
from collections import defaultdict
from functools import lru_cache
from operator import add
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

RESAMPLES = 2000
SEED = 0
MIN_INSTANCES = 10  # with fewer, a bootstrap interval is too narrow to trust

Floats = NDArray[np.float64]


class Timing(NamedTuple):
    """The job that timed a run, and the seconds of each of its processes, as in runs.csv."""

    job: str
    search: str
    precompute: str


def generator(stream: str) -> np.random.Generator:
    """Random numbers that are independent between streams."""
    return np.random.default_rng([SEED, zlib.crc32(stream.encode())])


def resample_instances(values: Floats, stream: str) -> Floats:
    """Redraw the columns, one for each instance, in each of RESAMPLES rows."""
    picks = _picks(stream, values.shape[-1])
    if values.ndim == 1:
        return values.take(picks)
    return np.asarray(values.take(picks + values.shape[1] * np.arange(RESAMPLES)[:, None]))


@lru_cache(maxsize=32)
def _picks(stream: str, count: int) -> NDArray[np.int64]:
    return generator(stream).integers(count, size=(RESAMPLES, count))


def timings(runs: pd.DataFrame) -> list[Timing]:
    columns = "timed_with", "seconds_by_process", "precompute_by_process"
    return [*map(Timing, *(runs[column].tolist() for column in columns))]


def process_drift(runs: list[Timing], with_precompute: bool = False) -> Floats:
    """How the logarithm of each run's time (a column) moves as its processes are redrawn.

    Runs that were timed together get the same draws, so the drift that they share cancels in
    their ratio. A run that one process timed does not move.
    """
    together: dict[tuple[str, int], dict[int, list[float]]] = defaultdict(dict)
    for column, (job, search, precompute) in enumerate(runs):
        seconds = [*map(float, search.split())]
        if with_precompute and precompute:
            seconds = [*map(add, seconds, map(float, precompute.split()))]
        if len(seconds) > 1 and all(seconds):
            together[job, len(seconds)][column] = seconds
    drift = np.zeros((len(runs), RESAMPLES))
    for (job, processes), columns in together.items():
        logs = np.log([*columns.values()])
        drift[[*columns]] = (logs - logs.mean(axis=1)[:, None]) @ _process_weights(job, processes).T
    return drift.T


@lru_cache(maxsize=256)
def _process_weights(job: str, processes: int) -> Floats:
    # Drawing all n of so few would understate the variance by (n − 1)/n. Drawing n − 1 does not.
    draws, chances = processes - 1, np.full(processes, 1 / processes)
    return generator(f"processes {job}").multinomial(draws, chances, RESAMPLES) / draws
