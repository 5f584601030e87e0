"""Our own finding on what pruning costs. It is stated as measured, and gets no verdict."""

import pandas as pd

from hvgraph.study.analysis.claims.ratios import Statistic
from hvgraph.study.analysis.claims.results import TOPOLOGIES, Results, View
from hvgraph.study.analysis.frames import PATHS
from hvgraph.study.analysis.measures import SCANNED, TOTAL_TIME
from hvgraph.study.analysis.prediction import fits, printed_times


def precomputation_finding(runs: pd.DataFrame, instances: pd.DataFrame) -> str | None:
    """In how many cells of Table 4.3 pruning loses once its bounds are paid for, if it has any."""
    slower, cells = _slower(runs, instances)
    if not cells:
        return None
    finding = (
        "Our own finding: with our heap, pruning is slower than no pruning in "
        f"{slower} of the {cells} cells of Table 4.3, once its precomputation counts."
    )
    if not (fit := fits(printed_times(runs)).get(SCANNED)):
        return f"{finding} That says nothing of the thesis's far slower search."
    predicted = runs["precompute_seconds"] + fit.seconds_each * runs[SCANNED.column]
    slower, _ = _slower(runs.assign(total_seconds=predicted), instances)
    return (
        f"{finding} That is a finding on our search, not on the thesis's. With the same "
        "precomputation and a search as slow as the labels scanned predict, pruning is slower "
        f"in {slower or 'none'}."
    )


def _slower(runs: pd.DataFrame, instances: pd.DataFrame) -> tuple[int, int]:
    results = Results(PATHS, runs, instances)
    view = View(TOTAL_TIME, results.study.readings[0], Statistic.GEOMETRIC)
    _, *pruned = results.study.variants
    gains = [
        gain.value
        for topology in TOPOLOGIES
        for method in pruned
        for gain in results.speedups(view, topology, method).values()
    ]
    return sum(gain < 1 for gain in gains), len(gains)
