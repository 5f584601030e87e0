"""Made-up runs, in the form in which the workflow writes them."""

import csv
from collections.abc import Sequence
from pathlib import Path
from typing import Any, Self

import numpy as np

from hvgraph.io.spreadsheet import as_text
from hvgraph.study.analysis.published import TABLE_4_1
from hvgraph.study.columns import (
    CHOICE_COLUMNS,
    COMPARISON_COLUMNS,
    INSTANCE_COLUMNS,
    OWN_COLUMNS,
    RUN_COLUMNS,
    widened,
)

Row = dict[str, Any]


class SyntheticRuns:
    """Add a set, then its runs; `write` gives runs.csv and instances.csv."""

    def __init__(self) -> None:
        self.instances: list[Row] = []
        self.runs: list[Row] = []
        self.choices: list[Row] = []

    def add_set(
        self,
        name: str,
        shape: tuple[str, int, int],
        fronts: list[int],
        shares: tuple[int, ...] = (100, 50, 10),
        problem: str = "path",
        study: str | None = None,
        correlations: tuple[float | None, ...] = (None,),
        d: int = 2,
    ) -> Self:
        """Add an instance for each front size. They take the correlations in turn."""
        common = {"problem": problem, "set": name, "type": shape[0], "n": shape[1], "m": shape[2]}
        common |= {"study": study or f"{problem}s", "d": d}
        for index, ef in enumerate(fronts):
            for share in shares:
                feasible = ef and min(ef, max(ef * share // 100, 1))
                own = {"instance": f"{name}-{index}" + f"-d{d}" * (d > 2), "share": share, "ef": ef}
                own["correlation"] = correlations[index % len(correlations)]
                self.instances.append(common | own | {"feasible": feasible})
        return self

    def add_runs(
        self,
        method: str,
        outcomes: list[float | Row | None],
        share: int = 100,
        precompute: float = 0,
        **common: Any,
    ) -> Self:
        """Run on the latest set's first instances: a time, a row's own fields, or None to skip."""
        wanted = self.instances[-1]["set"], self.instances[-1]["d"], share
        members = [row for row in self.instances if (row["set"], row["d"], row["share"]) == wanted]
        for instance, outcome in zip(members, outcomes, strict=False):
            if outcome is None:
                continue
            run = {"method": method, "status": "optimal", "cutoff": 60, "cpu": "CPU", "host": "a"}
            run |= common
            run |= outcome if isinstance(outcome, dict) else {"seconds": outcome}
            if "seconds" in run:
                run["precompute_seconds"] = precompute
                run["total_seconds"] = run["seconds"] + precompute
            self.runs.append(instance | run)
        return self

    def write(self, folder: Path) -> tuple[Path, Path]:
        """Return the paths of runs.csv and instances.csv."""
        d = max((row["d"] for row in self.instances), default=2)
        own = OWN_COLUMNS if any("own" in run for run in self.runs) else ()
        _write(folder / "representations.csv", CHOICE_COLUMNS, self.choices)
        return (
            _write(
                folder / "runs.csv",
                [*widened(RUN_COLUMNS, d), *own, *COMPARISON_COLUMNS],
                self.runs,
            ),
            _write(folder / "instances.csv", widened(INSTANCE_COLUMNS, d), self.instances),
        )


def cut_off(seconds: float = 60, **fields: Any) -> Row:
    """The outcome of a run that hit its cutoff."""
    return {"status": "time_limit", "seconds": seconds, **fields}


def counted(seconds: float) -> Row:
    """The outcome of label setting that is as fast for each label in every run."""
    labels = round(seconds * 1e7) + 1
    return {"seconds": seconds, "created": 3 * labels, "expanded": labels, "scanned": 20 * labels}


def by_process(*seconds: float, job: str = "job", **fields: Any) -> Row:
    """The outcome of a run that several processes timed."""
    return {
        "seconds": float(np.exp(np.log(seconds).mean())),
        "seconds_by_process": " ".join(map(str, seconds)),
        "timed_with": job,
        **fields,
    }


def thesis_like(count: int = 5) -> SyntheticRuns:
    """The nine sets of the thesis with plausible times, and SCIP on complete n = 25."""
    rng = np.random.default_rng(1)
    study = SyntheticRuns()
    for shape in dict.fromkeys(shape for shape, _ in TABLE_4_1):
        kind, n, m = shape
        fronts = 1 + rng.poisson(TABLE_4_1[shape, 100].mean - 1, count)
        study.add_set(f"{kind}-{n}", shape, fronts.tolist())
        for method, gain in {"label": 1, "label-d1": 1.5, "label-d2": 8, "label-d12": 9}.items():
            for share in (100, 50, 10):
                seconds = 2e-9 * m * share * fronts / gain * rng.lognormal(0, 0.3, count)
                precompute = 0 if method == "label" else 1e-7 * m
                study.add_runs(method, [*map(counted, seconds)], share, precompute)
        if (kind, n) == ("complete", 25):
            study.add_runs("ilp", [cut_off(value=80, bound=100)])
            study.add_runs("conic", rng.uniform(0.05, 0.3, count).tolist())
    return study


def _write(path: Path, columns: Sequence[str], rows: list[Row]) -> Path:
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, columns, extrasaction="ignore")
        writer.writeheader()
        for row in rows:
            writer.writerow(
                row
                | {key: as_text(row[key]) for key in ("set", "instance", "method") if key in row}
            )
    return path
