"""Numbers as readers see them, and the notes that explain them. NaN is an empty cell."""

import math

from hvgraph.study.analysis.frames import Study, signed
from hvgraph.study.report.tables.records import LIMITS
from hvgraph.study.report.tables.table import Line, Record

MILLISECONDS = 1000

THESIS_TIME_NOTE = (
    "The thesis's times come from other code, instances and hardware. It rounds them to 100 ms, "
    "so its zero shows as < 50."
)
STOPPED_NOTE = (
    "Runs stopped by a limit are counted, not averaged. Means cover only finished runs, and "
    "speedups only the instances on which both runs finished."
)


def title(study: Study, number: str, subject: str) -> str:
    """Only a table that the thesis has bears its number."""
    return f"Table {number}: {subject}" if study.in_thesis else subject


def counterpart_note(study: Study, original: str) -> dict[str, bool]:
    note = (
        f"The thesis has no experiments on {study.problem}s. This table is modelled on its "
        f"{original}, for paths. Correlation is that between the two costs of an edge."
    )
    return {note: not study.in_thesis}


def count_note(counted: str) -> str:
    """What the labels of a table are, by their column in runs.csv."""
    if counted == "scanned":
        return "Labels scanned is the number of temporary labels, summed over all iterations."
    return "This run did not count the labels scanned, so labels expanded stand in for them."


def set_cells(record: Record) -> Line:
    correlation = record["correlation"]
    known = correlation is not None and not math.isnan(correlation)
    return {"Set": record["set"], "Correlation": signed(correlation) if known else ""}


def significant(value: float) -> str:
    """Three significant digits, without an exponent."""
    if math.isnan(value):
        return ""
    if value in (0, math.inf):
        return "∞" if value else "0"
    rounded = f"{value:.2e}"
    decimals = max(2 - int(rounded.partition("e")[2]), 0)
    return f"{float(rounded):,.{decimals}f}"


def count(mean: float) -> str:
    return "" if math.isnan(mean) else f"{mean:,.0f}"


def percentage(share: float) -> str:
    """Only the whole shows as 100%."""
    if math.isnan(share):
        return ""
    return f"{min(share, 0.9999) if share < 1 else share:.2%}"


def plus_minus(mean: str, sd: str) -> str:
    return f"{mean} ± {sd}" if mean and sd else mean


def milliseconds(seconds: float) -> str:
    return significant(seconds * MILLISECONDS)


def duration(record: Record, name: str) -> str:
    """A mean time with its standard deviation, in milliseconds."""
    return plus_minus(*(milliseconds(record[f"{name}_{part}"]) for part in ("mean", "sd")))


def geomean(record: Record, name: str) -> str:
    """A geometric mean speedup with its interval."""
    return bracketed(*(record[f"{name}_{part}"] for part in ("geomean", "low", "high")))


def bracketed(estimate: float, low: float, high: float) -> str:
    """An estimate, and its interval if it has one."""
    interval = "" if math.isnan(low) else f" [{significant(low)}, {significant(high)}]"
    return significant(estimate) + interval


def thesis_mean(record: Record) -> str:
    """Its mean time, in milliseconds as ours are."""
    seconds = record["thesis_seconds_mean"]
    return count(seconds * MILLISECONDS) if seconds else "< 50"


def thesis_speedup(record: Record) -> str:
    return "" if math.isnan(record["thesis_speedup"]) else str(record["thesis_speedup"])


def unfinished(record: Record) -> str:
    """What keeps a row's mean from covering its whole set, such as "2 cut off, 1 not run"."""
    counts = {column.replace("_", " "): record[column] for column in LIMITS.values()}
    counts["unsolved"] = record["runs"] - record["solved"] - sum(counts.values())
    counts["not run"] = record["instances"] - record["runs"]
    return ", ".join(f"{runs} {reason}" for reason, runs in counts.items() if runs > 0)
