"""The cross-check's CSV files as data frames, and the selections made from them."""

from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple, Self

import numpy as np
import pandas as pd

from hvgraph.io.spreadsheet import from_text
from hvgraph.study import columns

FULL_SHARE = 100
FINISHED = ("optimal", "infeasible")
LIMITED = ("time_limit", "memory_limit", "too_large")
FAILED = ("wrong", "error")

_AT_FAR = "-far"
_USER_TEXT = (
    "set",
    "instance",
    "cpu",
    "host",
    "timed_with",
    "method",
    "fault",
    "output",
    "variant_of",
)
_INTEGERS = ("n", "m", "d", "share", "k")
_OF_THE_FRONT = ("ef", "feasible")  # empty where it was skipped
_FLOATS = (
    *("front_seconds", "sums_checked"),
    *("correlation", "seconds", "precompute_seconds", "total_seconds", "cutoff"),
    *(
        "repeats",
        "created",
        "expanded",
        "scanned",
        "pruned",
        "points",
        "unsupported",
        "share_of_best",
    ),
    *("reported_seconds", "share_of_optimum", "hypervolume_ratio", "epsilon", "igd_plus"),
    *("call_seconds", "cpu_seconds", "peak_mb", "load"),
)

# Columns of runs.csv that older runs lack, and those that come only with the user's own methods.
_OPTIONAL = (
    *("seconds_by_process", "precompute_by_process", "timed_with", "code", "kept", "scanned"),
    *(*columns.OWN_COLUMNS, *columns.VARIANT_COLUMNS, *columns.COMPARISON_COLUMNS),
    "reference_kind",
)


class Reading(NamedTuple):
    """One way to settle what the thesis leaves open in its first pruning condition."""

    name: str
    description: str
    d1: str  # the method with the first condition alone
    d12: str  # the method with both

    def __str__(self) -> str:
        return self.name


@dataclass(frozen=True)
class Study:
    """The methods compared on one problem."""

    name: str  # as in the config, and in the column `study`
    problem: str
    algorithm: str  # what captions call the thesis's method
    in_thesis: bool  # whether the thesis has figures to set beside ours
    baseline: str
    conditions: tuple[str, str]  # the printed names of the two pruning conditions
    second_alone: str  # the method with the second condition alone
    others: tuple[str, ...]  # methods that are only timed as a whole
    models: tuple[str, ...]  # methods run by SCIP
    readings: tuple[Reading, ...]  # the first leads in tables, figures and verdicts

    @property
    def variants(self) -> dict[str, str]:
        """The baseline and its pruned forms under the leading reading, with their printed names."""
        (first, second), reading = self.conditions, self.readings[0]
        return {
            self.baseline: "unpruned",
            reading.d1: first,
            self.second_alone: second,
            reading.d12: f"{first}+{second}",
        }

    @property
    def all_variants(self) -> dict[str, str]:
        """The same under every reading."""
        first, second = self.conditions
        names = self.variants
        for reading in self.readings:
            names |= {reading.d1: first, reading.d12: f"{first}+{second}"}
        return names

    def as_run(self, runs: pd.DataFrame) -> Self:
        """The same study, led by the first of the readings that these runs have most of."""
        ran = set(runs["method"])
        whole = [each for each in self.readings if each.d1 in ran]
        # The two conditions together fit two readings. They go by the one with the plainer name.
        partly = sorted((r for r in self.readings if r.d12 in ran), key=lambda r: len(r.name))
        leading, *_ = *sorted(whole, key=lambda r: r.d12 not in ran), *partly, self.readings[0]
        return replace(self, readings=(leading, *(r for r in self.readings if r != leading)))


PATHS = Study(
    name="paths",
    problem="path",
    algorithm="label setting",
    in_thesis=True,
    baseline="label",
    conditions=("D1", "D2"),
    second_alone="label-d2",
    others=("auto",),
    models=("ilp", "conic"),
    # In the order of their fit to Table 4.3. Which one the author meant is unknown.
    readings=(
        Reading(
            "late-inside",
            "A path becomes the incumbent when its turn comes to be expanded. "
            "Labels whose bound is outside the reference are left to D2.",
            "label-d1-late-inside",
            "label-d12-late",
        ),
        Reading(
            "late",
            "A path becomes the incumbent when its turn comes to be expanded. "
            "D1 drops labels whose bound is outside the reference.",
            "label-d1-late",
            "label-d12-late",
        ),
        Reading(
            "early-inside",
            "A path becomes the incumbent as soon as it is found. "
            "Labels whose bound is outside the reference are left to D2.",
            "label-d1-inside",
            "label-d12",
        ),
        Reading(
            "early",
            "A path becomes the incumbent as soon as it is found. "
            "D1 drops labels whose bound is outside the reference.",
            "label-d1",
            "label-d12",
        ),
    ),
)
TREES = Study(
    name="trees",
    problem="tree",
    algorithm="branch and bound",
    in_thesis=False,
    baseline="branch",
    conditions=("E1", "E2"),
    second_alone="branch-e2",
    others=("auto",),
    models=("ilp", "conic"),
    readings=(
        Reading(
            "everywhere",
            "E1 drops search nodes whose bound is outside the reference.",
            "branch-e1",
            "branch-e12",
        ),
        Reading(
            "inside",
            "Search nodes whose bound is outside the reference are left to E2.",
            "branch-e1-inside",
            "branch-e12",
        ),
    ),
)
STUDY_OF = {study.problem: study for study in (PATHS, TREES)}


class InstanceSet(NamedTuple):
    """A named set. Graphs from files may differ in size; `n` and `m` are then the largest."""

    name: str
    type: str
    n: int
    m: int
    correlation: float | None = None  # if given, only the part of the set that has it
    d: int = 2  # the most costs that its graphs have

    def rows(self, frame: pd.DataFrame) -> pd.DataFrame:
        return with_correlation(select(frame, set=self.name), self.correlation)

    @property
    def shape(self) -> tuple[str, int, int]:
        """What identifies a set of the thesis, whatever the config calls it."""
        return self.type if self.d == 2 else f"{self.type} with {self.d} costs", self.n, self.m


def load(path: str | Path) -> pd.DataFrame:
    """Read a CSV file. Values, bounds, costs and references stay text: they can pass 64 bits."""
    frame = pd.read_csv(path, dtype=str, keep_default_na=False, encoding="utf-8")
    if "total_seconds" in frame:
        frame = frame.assign(**{column: "" for column in _OPTIONAL if column not in frame})
        frame = frame.assign(kept=frame["kept"] == "True", exact=frame["exact"] != "False")
        frame["task"] = frame["task"].replace("", "optimum")
        # They answer another question, and so must not mix with the study's other runs.
        frame.loc[frame["reference_kind"] == "far", "study"] += _AT_FAR
    for column in frame.columns:
        if column in _USER_TEXT:
            frame[column] = frame[column].map(from_text)
        elif column in _OF_THE_FRONT and (frame[column] == "").any():
            frame[column] = floats(frame[column])
        elif column in _INTEGERS + _OF_THE_FRONT:
            frame[column] = frame[column].astype("int64")
        elif column in _FLOATS:
            frame[column] = floats(frame[column])
    if "d" not in frame:
        frame["d"] = 2
    # With all text in one block, pandas selects rows several times faster.
    text = frame.select_dtypes(exclude=["number", "bool"])
    return frame.astype(dict.fromkeys(text, object)).copy()


def source_of(name: str, runs_csv: str | Path) -> Path:
    """The file that a table or a figure is made from: `runs.csv`, or one beside it."""
    return (
        Path(runs_csv).with_name("representations.csv")
        if "scalarizations" in name
        else Path(runs_csv)
    )


def floats(cells: "pd.Series[str]") -> "pd.Series[float]":
    """Text as numbers, with NaN for empty cells."""
    return cells.replace("", "nan").astype(float)


def select(frame: pd.DataFrame, **wanted: str | int) -> pd.DataFrame:
    """The rows in which each named column has the given value."""
    matches = np.ones(len(frame), bool)
    for column, value in wanted.items():
        matches &= frame[column].to_numpy() == value
    return frame if matches.all() else frame.take(np.flatnonzero(matches))


def by_reference(runs: pd.DataFrame, study: Study) -> dict[str, pd.DataFrame]:
    """The study's runs that admit the whole front, at the near reference and at the far one."""
    names = {"near": study.name, "far": study.name + _AT_FAR}
    return {kind: select(runs, study=name, share=FULL_SHARE) for kind, name in names.items()}


def instance_sets(frame: pd.DataFrame) -> list[InstanceSet]:
    """The sets, in order of first appearance, which is the config's."""
    cells = (frame[name].tolist() for name in ("set", "type", "n", "m", "d"))
    sets: dict[str, InstanceSet] = {}
    for name, kind, n, m, d in zip(*cells, strict=True):
        if (old := sets.get(name)) is None:
            sets[name] = InstanceSet(name, kind, n, m, d=d)
        elif n > old.n or m > old.m or d > old.d:
            sets[name] = old._replace(n=max(n, old.n), m=max(m, old.m), d=max(d, old.d))
    return [*sets.values()]


def split_sets(frame: pd.DataFrame) -> list[InstanceSet]:
    """The sets, each divided by correlation if all its instances have one."""
    if frame["correlation"].isna().all():
        return instance_sets(frame)
    parts = []
    for whole in instance_sets(frame):
        rows = whole.rows(frame)
        for correlation in correlations(rows):
            (part,) = instance_sets(with_correlation(rows, correlation))
            parts.append(part._replace(correlation=correlation))
    return parts


def correlations(frame: pd.DataFrame) -> list[float | None]:
    """Those present, rising. If any row has none there is only None, which stands for all."""
    values = frame["correlation"]
    return [None] if values.isna().any() else [*sorted(map(float, values.unique()))]


def with_correlation(frame: pd.DataFrame, correlation: float | None) -> pd.DataFrame:
    return frame if correlation is None else frame[frame["correlation"] == correlation]


def shares(frame: pd.DataFrame) -> list[int]:
    """The shares present, loosest first."""
    return sorted(map(int, frame["share"].unique()), reverse=True)


def optima(frame: pd.DataFrame) -> pd.DataFrame:
    """The thesis has no task but this."""
    return select(frame, task="optimum") if "task" in frame else frame


def finished(runs: pd.DataFrame) -> pd.DataFrame:
    """The runs that solved their instance. A heuristic's never do."""
    is_finished = np.isin(runs["status"].to_numpy(), FINISHED)
    if "exact" in runs:
        is_finished &= runs["exact"].to_numpy()
    return runs if is_finished.all() else runs[is_finished]


def answered(runs: pd.DataFrame) -> pd.DataFrame:
    """The finished runs, and a heuristic's valid answers; only their times measure a method."""
    status, share, ratio = (
        runs[n].to_numpy() for n in ("status", "share_of_optimum", "hypervolume_ratio")
    )
    has_missed = (status == "infeasible") & ((share == 0) | (ratio == 0))
    is_answer = np.isin(status, (*FINISHED, "feasible")) & ~has_missed
    return runs if is_answer.all() else runs[is_answer]


def has_scanned(runs: pd.DataFrame) -> bool:
    """Whether label setting counted the labels scanned. Earlier releases did not."""
    return bool(runs.loc[runs["method"].isin(PATHS.all_variants), "scanned"].notna().all())


def times(runs: pd.DataFrame, column: str = "seconds") -> "pd.Series[float]":
    """The times of one method's finished runs at one share, indexed by instance."""
    runs = finished(runs)
    return pd.Series(runs[column].to_numpy(), pd.Index(runs["instance"]), name=column)


def signed(value: float) -> str:
    """A correlation as text, with a true minus sign."""
    return f"{value:zg}".replace("-", "−")
