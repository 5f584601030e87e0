"""Reference points that admit a given share of each front.

An instance that brings its reference has that at the share 100, and None at the others.
"""

from collections.abc import Sequence
from operator import le
from pathlib import Path
from typing import TypeAlias

from hvgraph.study.running.records import FAR, Row, read_record

Front: TypeAlias = Sequence[Sequence[int]]


def choose_references(fronts: Path, *, share: int, position: float) -> list[Row]:
    """`share` is in percent, or 0 for the far reference. `position` runs from 0 to 1."""
    return [_row(front, share, position) for front in read_record(fronts).rows]


def reference_point(front: Front, count: int, position: float) -> tuple[int, ...]:
    """A point that admits `count` points of a sorted front, and as few others as it can.

    It lies one unit beyond the worst of them in each cost, unless that would admit another.
    """
    choose = _consecutive if len(front[0]) == 2 else _nearest_the_ideal
    reference = [max(costs) for costs in zip(*choose(front, count, position), strict=True)]
    admitted = _admitted(front, reference)
    for cost in range(len(reference)):
        reference[cost] += 1
        if _admitted(front, reference) > admitted:
            reference[cost] -= 1
    return tuple(reference)


def _consecutive(front: Front, count: int, position: float) -> Front:
    first = int((len(front) - count) * position)
    return front[first : first + count]


def _nearest_the_ideal(front: Front, count: int, position: float) -> Front:
    """The points that a box meets first as it grows from the ideal point."""
    ranges = [(min(costs), max(costs) - min(costs) or 1) for costs in zip(*front, strict=True)]
    weights = [1 - position, *[position] * (len(ranges) - 1)]

    def distances(point: Sequence[int]) -> list[float]:
        costs = zip(point, ranges, weights, strict=True)
        return sorted((w * (cost - least) / span for cost, (least, span), w in costs), reverse=True)

    return sorted(front, key=distances)[:count]


def _admitted(front: Front, reference: Sequence[int]) -> int:
    return sum(all(map(le, point, reference)) for point in front)


def _row(front: Row, share: int, position: float) -> Row:
    points = front["points"]
    if share == FAR:
        reference = front["far"]
    elif "reference" in front:
        reference = front["reference"] if share == 100 else None
    elif points:
        reference = reference_point(points, max(share * len(points) // 100, 1), position)
    else:
        reference = (0,) * front.get("d", 2)
    return {
        "instance": front["instance"],
        "share": share,
        "reference": reference,
        "feasible": reference and _admitted(points, reference),
    }
