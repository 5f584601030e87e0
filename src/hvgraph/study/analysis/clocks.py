"""The one clock of a comparison, and whether the machine let it tell the truth."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from hvgraph.study.analysis.frames import answered

_STORED = "stored"
NOTES = {
    "call": "The clock is call: from the call of a method, or the start of a command, to its "
    "answer. A command's time includes starting it and reading the graph.",
    "reported": "The clock is reported: the times that the methods measure themselves, without "
    "reading the graph. A run that reports none, or 0, has no time.",
    _STORED: "Some runs are from a release without a common clock. So hvgraph's methods show the "
    "time of their search and precomputation, and others that of the whole call or process.",
}
# Wall time and CPU time part if they differ by this factor, and by more than starting a process.
_FACTOR, _NEGLIGIBLE_SECONDS = 1.25, 0.002
_TOLERATED_SHARE = 0.05


def clocked(runs: pd.DataFrame) -> pd.DataFrame:
    """The runs of one study, with `total_seconds` and its values by process on its clock."""
    has_time = runs["total_seconds"].notna()
    if (runs["clock"] == "reported").any():
        is_ours = runs["own"].isin(("", "method"))
        reported = runs["reported_seconds"].where(runs["reported_seconds"] > 0)
        return runs.assign(
            total_seconds=runs["total_seconds"].where(is_ours, reported),
            seconds_by_process=runs["seconds_by_process"].where(
                is_ours, runs["reported_by_process"]
            ),
        )
    if runs.loc[has_time, "call_seconds"].isna().any():
        return runs.assign(clock=_STORED)
    return runs.assign(
        clock="call",
        total_seconds=runs["call_seconds"],
        seconds_by_process=runs["call_by_process"],
        precompute_by_process="",
    )


def clock_notes(runs: pd.DataFrame) -> str:
    """For runs from `clocked`."""
    return " ".join(NOTES[clock] for clock in runs["clock"].unique())


def pooled(runs: pd.DataFrame) -> pd.DataFrame:
    """One row for a method's seeds: the first without an answer, or else their geometric mean."""
    if not (is_seeded := runs["seed"] != "").any():
        return runs
    keys, seeded = ["instance", "share", "method"], runs[is_seeded]
    logs = seeded.assign(log=np.log(seeded["total_seconds"].clip(lower=1e-9))).groupby(keys)["log"]
    seeded = seeded.assign(total_seconds=np.exp(logs.transform("mean")), seconds_by_process="")
    is_answer = seeded.index.isin(answered(seeded).index)
    firsts = seeded.iloc[is_answer.argsort(kind="stable")].drop_duplicates(keys)
    return pd.concat([runs[~is_seeded], firsts]).sort_index()


def doubts(runs: pd.DataFrame) -> Iterator[str]:
    """What to know before trusting the times."""
    for method, its in answered(runs).groupby("method", sort=False):
        wall, cpu = its["call_seconds"], its["cpu_seconds"]
        waited = (wall > _FACTOR * cpu) & (wall - cpu > _NEGLIGIBLE_SECONDS)
        shared = (cpu > _FACTOR * wall) & (cpu - wall > _NEGLIGIBLE_SECONDS)
        for apart, what, cause in (
            (waited, "exceeded", "The machine was busy, or the method waited."),
            (shared, "fell short of", "It seems to have used several cores."),
        ):
            if apart.mean() > _TOLERATED_SHARE:
                yield (
                    f"The wall time of {method} {what} its CPU time by over a quarter in "
                    f"{apart.sum():,} of {len(its):,} runs, at a load of up to "
                    f"{its['load'].max():.1f}. {cause}"
                )
        is_silent = its["own"].isin(("python", "command")) & ~(its["reported_seconds"] > 0)
        if silent := (is_silent & (its["clock"] == "reported")).sum():
            yield (
                f"{method} reported no time above 0 in {silent:,} of {len(its):,} runs, "
                "so no speedup uses those."
            )
