"""Our own finding on what pruning costs. It is stated as measured, and gets no verdict."""

from statistics import median

import pandas as pd

from hvgraph.study.analysis.claims.ratios import Statistic
from hvgraph.study.analysis.claims.results import TOPOLOGIES, Results, View
from hvgraph.study.analysis.claims.rules import TOTAL_TIME
from hvgraph.study.analysis.frames import PATHS


def precomputation_finding(runs: pd.DataFrame, instances: pd.DataFrame) -> str | None:
    """In how many cells of Table 4.3 pruning loses once its bounds are paid for, if it has any."""
    results = Results(PATHS, runs, instances)
    by_reading = [
        [
            gain.value
            for topology in TOPOLOGIES
            for method in (reading.d1, "label-d2", reading.d12)
            for gain in results.speedups(view, topology, method).values()
        ]
        for reading in PATHS.readings
        if not results.lacks(reading)
        for view in [View(TOTAL_TIME, Statistic.GEOMETRIC, reading)]
    ]
    if not any(by_reading):
        return None
    slower = _range([str(n) for n in sorted(sum(g < 1 for g in each) for each in by_reading)])
    typical = _range([f"{g:.2f}" for g in sorted(median(each) for each in by_reading if each)])
    readings = " The ranges span the readings of D1." if len(by_reading) > 1 else ""
    return (
        f"Our own finding: once its precomputation is counted, pruning is slower than no pruning "
        f"in {slower} of the {max(map(len, by_reading))} cells of Table 4.3. The median cell then "
        f"has a speedup of {typical}. A cell is one set with D1, D2 or both, and its speedup is a "
        f"geometric mean.{readings}"
    )


def _range(rising: list[str]) -> str:
    return " to ".join(dict.fromkeys((rising[0], rising[-1])))
