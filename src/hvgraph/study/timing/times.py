"""A run's times, as the rounds gather them and as its row holds them."""

from statistics import geometric_mean

from hvgraph.study.running.records import Row
from hvgraph.study.timing.attempt import Attempt
from hvgraph.study.timing.rounds import Typical

# The column of each time, and that of its value in each process.
_COLUMNS = (
    ("seconds", "seconds_by_process"),
    ("precompute_seconds", "precompute_by_process"),
    ("call_seconds", "call_by_process"),
    ("reported_seconds", "reported_by_process"),
    ("cpu_seconds", None),
)


def times_of(attempt: Attempt) -> list[float]:
    seconds, cpu_seconds, _ = attempt.usage
    phases = attempt.phases or (seconds, 0.0)
    return [*phases, seconds, attempt.measures.get("seconds", 0.0), cpu_seconds]


def time_fields(first: Attempt, processes: list[Typical], load: float) -> Row:
    row: Row = {"repeats": sum(each.repeats for each in processes), "load": round(load, 2)}
    by_column = zip(*(each.times for each in processes), strict=True)
    for (column, by_process), times in zip(_COLUMNS, by_column, strict=True):
        row[column] = _rounded(geometric_mean(times)) if min(times) > 0 else 0.0
        if by_process:
            row[by_process] = [*map(_rounded, times)]
    if "seconds" not in first.measures:
        del row["reported_seconds"], row["reported_by_process"]
    return row | {
        "total_seconds": _rounded(row["seconds"] + row["precompute_seconds"]),
        "cpu_seconds": row["cpu_seconds"] or None,
        "peak_mb": round(first.usage.peak_mb, 1) or None,
    }


def _rounded(seconds: float) -> float:
    return float(f"{seconds:.5g}")
