"""The columns of the CSV files that the cross-check writes. Newer ones come after the older."""

from collections.abc import Sequence

_DESCRIPTION = ("study", "problem", "set", "type", "n", "m", "correlation", "instance")
INSTANCE_COLUMNS = (*_DESCRIPTION, "share", "ef", "feasible", "reference_1", "reference_2")
CHECK_COLUMNS = ("front_seconds", "sums_checked")
CHOICE_COLUMNS = (
    *(*_DESCRIPTION, "ef", "k", "scalarization", "status"),
    *("points", "unsupported", "share_of_best", "seconds", "cpu", "host"),
)
RUN_COLUMNS = (
    *INSTANCE_COLUMNS,
    *("method", "status", "value", "bound", "cost_1", "cost_2"),
    *("seconds", "precompute_seconds", "total_seconds", "repeats", "cutoff"),
    *("created", "expanded", "pruned", "cpu", "host"),
    *("seconds_by_process", "precompute_by_process", "timed_with", "code", "kept", "scanned"),
)
OWN_COLUMNS = ("own", "exact", "reported_seconds", "share_of_optimum", "fault", "output")
"""These come only with the user's own methods, as do the next."""
VARIANT_COLUMNS = ("variant_of", "reported_by_process")
COMPARISON_COLUMNS = (
    *("task", "seed", "points", "hypervolume_ratio", "epsilon", "igd_plus"),
    *("clock", "call_seconds", "call_by_process", "cpu_seconds", "peak_mb", "load"),
)


def widened(columns: Sequence[str], d: int) -> list[str]:
    """Add the columns that d costs need. They come last, so that the others keep their places."""
    names = [name for name in ("reference", "cost") if f"{name}_2" in columns]
    more = [f"{name}_{place}" for name in names for place in range(3, d + 1)]
    return [*columns, "d", *more] if d > 2 else [*columns]
