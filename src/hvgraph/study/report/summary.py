"""What to know first of a run's methods: their faults, and a line on how each did."""

import re
from collections.abc import Iterator
from typing import NamedTuple

import pandas as pd

from hvgraph.study.analysis.clocks import clock_notes
from hvgraph.study.analysis.comparison import Comparison, gain
from hvgraph.study.analysis.frames import FAILED, FULL_SHARE, LIMITED, finished
from hvgraph.study.report.tables.display import bracketed, percentage

MOST_LISTED = 100  # of one method and kind; runs.csv has them all
_KINDS = {
    "wrong": "gave a wrong answer",
    "error": "crashed or gave no readable answer",
    "time_limit": "was stopped at the time limit",
    "memory_limit": "was stopped at the memory limit",
}
_COLOUR_CODE = re.compile(r"\x1b\[[0-9;]*m")
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


class Fault(NamedTuple):
    where: str
    sentence: str
    output: str


class Faults(NamedTuple):
    """Those of one method and kind."""

    headline: str
    listed: list[Fault]
    unlisted: int

    @property
    def line(self) -> str:
        first = self.listed[0]
        return f"{self.headline}, first on {first.where}. {first.sentence}".strip()


def faults(runs: pd.DataFrame) -> list[Faults]:
    """Wrong answers first. A limit is a fault only in a method of the user's own."""
    status = runs["status"]
    faulty = runs[
        status.isin(FAILED) | (status.isin(LIMITED) & runs["own"].isin(("python", "command")))
    ]
    totals = runs["method"].value_counts()
    return [
        Faults(
            f"{method} {happened} in {len(its):,} of {totals[str(method)]:,} runs",
            [_fault(run) for _, run in its.head(MOST_LISTED).iterrows()],
            max(len(its) - MOST_LISTED, 0),
        )
        for kind, happened in _KINDS.items()
        for method, its in faulty[faulty["status"] == kind].groupby("method", sort=False)
    ]


def standings(comparisons: list[Comparison]) -> Iterator[str]:
    """A line for each method of each study, over all its sets at the loosest reference."""
    for comparison in comparisons:
        by_method = comparison.whole().by_method
        study = f"In {comparison.name}, " if len(comparisons) > 1 else ""
        for method, runs in by_method.items():
            if method == comparison.baseline:
                yield f"{study}{method}, the baseline, {_achievement(runs)}."
            else:
                baseline = by_method.get(comparison.baseline or "")
                yield f"{study}{method} {_achievement(runs)}.{_speedup(baseline, runs)}"
        if len(by_method) > 1:
            yield clock_notes(comparison.runs)


def _achievement(runs: pd.DataFrame) -> str:
    if runs["exact"].all():
        return f"solved {len(finished(runs)):,} of {len(runs):,}"
    is_front = (runs["task"] == "front").any()
    shares = runs["hypervolume_ratio" if is_front else "share_of_optimum"].dropna()
    whole = "the front's hypervolume" if is_front else "the optimum"
    if shares.empty:
        return "is a heuristic, and has no answer to score"
    return (
        f"is a heuristic, and reached {percentage(shares.mean())} of {whole} on average, "
        f"over {len(shares):,} of {len(runs):,}"
    )


def _speedup(baseline: pd.DataFrame | None, runs: pd.DataFrame) -> str:
    if baseline is None or not (speedup := gain(baseline, runs)).pairs:
        return ""
    figure = bracketed(speedup.geomean, speedup.low, speedup.high)
    did = "solved" if runs["exact"].all() else "answered"
    few = ", too few for an interval" if pd.isna(speedup.low) else ""
    return f" Speedup {figure} on the {speedup.pairs:,} that both {did}{few}."


def _fault(run: "pd.Series[str]") -> Fault:
    share = "" if int(run["share"]) == FULL_SHARE else f" at {run['share']}%"
    output = _COLOUR_CODE.sub("", run["output"]).replace("\r\n", "\n").replace("\r", "\n")
    seed = f", seed {run['seed']}" if run["seed"] else ""
    return Fault(
        f"{run['instance']}{share}{seed}", run["fault"], _CONTROL.sub("�", output).rstrip()
    )
