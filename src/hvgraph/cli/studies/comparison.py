"""A comparison of two runs, in words."""

from collections.abc import Iterator

from hvgraph.study.running.records import Row

_LISTED = 10
_STATISTICS = {"mean": "mean of ratios", "geomean": "geometric mean"}


def describe(comparison: Row) -> Iterator[str]:
    yield f"A: {comparison['a']}"
    yield f"B: {comparison['b']}"
    if settings := comparison["settings_that_differ"]:
        yield f"Their configs differ in: {', '.join(settings)}."
    if "seed" in settings:
        yield "With another seed, instances of the same name are different graphs."
    yield ""
    yield from _agreement("Answers", comparison["answers"])
    yield from _agreement("Counts", comparison["counts"])
    left = comparison["not_compared"]
    if any(left.values()):
        heuristic = f"{left['heuristic']:,} of heuristics, " if "heuristic" in left else ""
        failed = f"{left['failed']:,} failed, " if "failed" in left else ""
        yield (
            f"Runs not compared: {left['stopped']:,} stopped by a limit, {failed}{heuristic}"
            f"{left['only_a']:,} only in A, {left['only_b']:,} only in B."
        )
    for table, speedups in comparison["speedups"].items():
        yield ""
        yield from _speedups(table.replace("table_", "Table ").replace("_", "."), speedups)
    yield ""
    yield from _agreement("Verdicts", comparison["verdicts"])


def _agreement(title: str, part: Row) -> Iterator[str]:
    compared, differences = part["compared"], part["differences"]
    if differences:
        yield f"{title} differ in {len(differences):,} of {compared:,}:"
    else:
        yield f"{title} agree in all {compared:,}." if compared else f"{title}: none in common."
    for each in differences[:_LISTED]:
        values = (f"{name} {a} in A, {each['b'][name]} in B" for name, a in each["a"].items())
        yield f"  {each['of']}: {'; '.join(values)}"
    if len(differences) > _LISTED:
        yield f"  and {len(differences) - _LISTED:,} more, which --json lists"


def _speedups(table: str, speedups: Row) -> Iterator[str]:
    if not speedups["compared"]:
        yield f"{table}: no speedups in common."
        return
    yield f"{table}, speedups compared: {speedups['compared']}"
    for key, name in _STATISTICS.items():
        moves, worst = speedups[key], speedups[key]["worst"]
        yield (
            f"  {name}: {moves['within_10_percent']} within 10%, "
            f"{moves['within_30_percent']} within 30%; at worst {worst['moved']:.0%} "
            f"({worst['of']}: {worst['a']:.3g} in A, {worst['b']:.3g} in B)"
        )
