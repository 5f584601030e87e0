"""How two finished runs differ. The result is what `hvgraph compare --json` prints."""

from collections import Counter
from collections.abc import Iterator, Sequence
from decimal import Decimal, InvalidOperation
from statistics import fmean, geometric_mean
from typing import Any, TypeAlias

import pandas as pd

from hvgraph.model.units import MAX_COSTS
from hvgraph.study.analysis.claims import judge
from hvgraph.study.analysis.frames import (
    FINISHED,
    FULL_SHARE,
    PATHS,
    TREES,
    InstanceSet,
    Study,
    has_scanned,
    select,
    split_sets,
    times,
)
from hvgraph.study.checking.own_answers import FEASIBLE, WRONG
from hvgraph.study.finished.run import KEYS, Run
from hvgraph.study.running.records import COUNTS, Row
from hvgraph.study.timing.attempt import ERROR

Pairs: TypeAlias = dict[str, tuple[Row, Row]]

_TABLES = {"table_4_3": PATHS, "table_5_3": TREES}
_STATISTICS = {"mean": fmean, "geomean": geometric_mean}
_NAMES = {
    "runs.csv": "{1}, {3} at {2}% ({0})",
    "instances.csv": "{1} at {2}% ({0})",
    "representations.csv": "{1}, {2} points by {3} ({0})",
}
_REFERENCES = [f"reference_{place}" for place in range(1, MAX_COSTS + 1)]
# A solution's costs are no part of the answer: two solutions may tie in value.
_ANSWERS = {
    "runs.csv": ("status", "value", "points"),
    "instances.csv": ("n", "m", "d", "ef", "feasible", *_REFERENCES),
    "representations.csv": ("status", "points", "unsupported", "share_of_best"),
}


def compare_runs(a: Run, b: Run) -> Row:
    a, b = _with_common_counts(a, b)
    rows = {file: (_rows(a, file), _rows(b, file)) for file in KEYS}
    common = {file: _paired(*both) for file, both in rows.items()}
    finished = {file: _finished(pairs) for file, pairs in common.items()}
    counted = {
        name: pair
        for name, pair in finished["runs.csv"].items()
        if all(row["method"] not in PATHS.models and row["created"] is not None for row in pair)
    }
    one, other = a.origin.config, b.origin.config
    left_out = Counter(filter(None, map(_why_left_out, common["runs.csv"].values())))
    runs_a, runs_b = rows["runs.csv"]
    return {
        "a": str(a.path),
        "b": str(b.path),
        "settings_that_differ": [
            key for key in one | other if key != "name" and one.get(key) != other.get(key)
        ],
        "answers": _agreement(*((finished[file], names) for file, names in _ANSWERS.items())),
        "counts": _agreement((counted, COUNTS)),
        "not_compared": {
            "stopped": 0,
            **left_out,
            "only_a": len(runs_a.keys() - runs_b.keys()),
            "only_b": len(runs_b.keys() - runs_a.keys()),
        },
        "speedups": {table: _speedups(a, b, study) for table, study in _TABLES.items()},
        "verdicts": _agreement((_paired(_verdicts(a), _verdicts(b)), ["verdict"])),
    }


def _with_common_counts(*runs: Run) -> list[Run]:
    """If one run lacks the labels scanned, neither is compared or judged on them."""
    frames = [run.frames["runs.csv"] for run in runs]
    if all(has_scanned(frame) for frame in frames):
        return list(runs)
    return [
        run._replace(frames=run.frames | {"runs.csv": frame.assign(scanned=float("nan"))})
        for run, frame in zip(runs, frames, strict=True)
    ]


def _rows(run: Run, file: str) -> dict[str, Row]:
    frame = run.frames[file].astype(object)
    rows: list[Any] = frame.where(frame.notna(), None).to_dict("records")
    # A run has only the columns that its instances need.
    blanks = dict.fromkeys(_REFERENCES, "")
    return {_name(file, row): blanks | row for row in rows}


def _name(file: str, row: Row) -> str:
    seed = f", seed {row['seed']}" if row.get("seed") else ""
    return _NAMES[file].format(*(row[key] for key in KEYS[file])) + seed


def _paired(a: dict[str, Row], b: dict[str, Row]) -> Pairs:
    return {name: (row, b[name]) for name, row in a.items() if name in b}


def _finished(pairs: Pairs) -> Pairs:
    return {name: pair for name, pair in pairs.items() if not _why_left_out(pair)}


def _why_left_out(pair: tuple[Row, Row]) -> str | None:
    statuses = {row["status"] for row in pair if "status" in row}
    if ERROR in statuses:
        return "failed"
    if statuses - {*FINISHED, FEASIBLE, WRONG}:
        return "stopped"
    # A heuristic may answer otherwise each time, as long as it is not wrong.
    is_heuristic = any(str(row.get("exact")) == "False" for row in pair)
    return "heuristic" if is_heuristic and WRONG not in statuses else None


def _agreement(*parts: tuple[Pairs, Sequence[str]]) -> Row:
    differences = [
        {"of": name, "a": {key: a[key] for key in keys}, "b": {key: b[key] for key in keys}}
        for pairs, columns in parts
        for name, (a, b) in pairs.items()
        if (keys := [key for key in columns if not _is_same(a[key], b[key])])
    ]
    compared = sum(len(pairs) for pairs, _ in parts)
    return {"agree": not differences, "compared": compared, "differences": differences}


def _is_same(a: object, b: object) -> bool:
    try:
        return a == b or Decimal(str(a)) == Decimal(str(b))
    except InvalidOperation:
        return False


def _verdicts(run: Run) -> dict[str, Row]:
    """Judged anew, so that both runs meet the same rules."""
    judgements = judge(run.frames["runs.csv"], run.frames["instances.csv"])
    return {f"{j.claim.key}, {j.view.measure}": {"verdict": j.verdict} for j in judgements}


def _speedups(a: Run, b: Run, study: Study) -> Row:
    cells = dict(_ratios(a, b, study))
    summary: Row = {"compared": len(cells)}
    for key, average in _STATISTICS.items():
        moves = [_move(name, average(x), average(y)) for name, (x, y) in cells.items()]
        summary[key] = {
            "within_10_percent": sum(move["moved"] <= 0.1 for move in moves),
            "within_30_percent": sum(move["moved"] <= 0.3 for move in moves),
            "worst": max(moves, key=lambda move: move["moved"], default=None),
            "all": moves,
        }
    return summary


def _move(name: str, a: float, b: float) -> Row:
    return {"of": name, "a": a, "b": b, "moved": max(a, b) / min(a, b) - 1}


def _ratios(a: Run, b: Run, study: Study) -> Iterator[tuple[str, list[list[float]]]]:
    """For each set and variant, both runs' speedups on the instances that both finished."""
    both = [select(run.frames["runs.csv"], study=study.name, share=FULL_SHARE) for run in (a, b)]
    variants = study.as_run(both[0][both[0]["method"].isin(both[1]["method"])]).variants
    for group in split_sets(both[0]):
        rows = [group.rows(runs) for runs in both]
        for method, printed in variants.items():
            if method != study.baseline:
                gains = [_times(runs, study.baseline) / _times(runs, method) for runs in rows]
                common = pd.concat(gains, axis=1, keys=["a", "b"]).dropna()
                if len(common):
                    yield f"{_title(group)}, {printed}", [list(common["a"]), list(common["b"])]


def _times(runs: pd.DataFrame, method: str) -> "pd.Series[float]":
    seconds = times(select(runs, method=method))
    return seconds[seconds > 0]


def _title(group: InstanceSet) -> str:
    correlation = group.correlation
    return group.name if correlation is None else f"{group.name}, correlation {correlation:g}"
