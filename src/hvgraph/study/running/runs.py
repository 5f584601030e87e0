"""The row that records one run of one method."""

from hvgraph.model.result import Result
from hvgraph.study.running.machine import machine
from hvgraph.study.running.records import Row, Settings


def run_row(
    instance: str, share: int, settings: Settings, result: Result, **measured: object
) -> Row:
    best = result.solutions[0] if result.solutions else None
    return {
        "instance": instance,
        "method": settings["method"],
        "share": share,
        "status": result.status,
        "value": result.value,
        "bound": result.bound,
        "costs": best and best.costs,
        "edges": best and best.edges,
        "notes": result.notes,
        "cutoff": settings["cutoff"],
        **measured,
        **machine(),
    }
