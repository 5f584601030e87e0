"""The hypervolume indicator: the volume that a set of points dominates within a reference."""

import math
from bisect import bisect
from collections.abc import Iterable, Sequence
from fractions import Fraction
from operator import ge, sub
from typing import NamedTuple, TypeAlias

from hvgraph.model.units import Exact, Point, simplest

Box: TypeAlias = tuple[Exact, ...]
"""The sides of the box between a point and the reference."""

# The time grows exponentially with the number of costs. So many points take about a second.
_MOST_POINTS_IN_FLOATS = {3: 10**9, 4: 60_000, 5: 10_000, 6: 800, 7: 220, 8: 100}
_MOST_POINTS_EXACTLY = {3: 300, 4: 200, 5: 120, 6: 100, 7: 60, 8: 50, 9: 40, 10: 32, 11: 28, 12: 25}
_MOST_POINTS_BEYOND = 20
_EXACT_FLOATS = 2**50  # with room for the sums on the way


class Volume(NamedTuple):
    amount: Exact | None
    """None if it would take too long to compute."""
    is_exact: bool = True


def hypervolume(points: Iterable[Sequence[Exact]], reference: Sequence[Exact]) -> Exact:
    """In exact arithmetic, however long that takes. With two costs it never takes long."""
    if len(reference) > 2:
        return _union(_boxes(points, reference))
    area: Exact = 0
    ceiling = reference[1]
    for x, y in sorted(map(tuple, points)):
        if x < reference[0] and y < ceiling:
            area += (reference[0] - x) * (ceiling - y)
            ceiling = y
    return area


def measure(points: Sequence[Point], reference: Sequence[Exact]) -> Volume:
    """The hypervolume: exact where that is quick, else in floats, else not at all."""
    d = len(reference)
    if d == 2 or len(points) < 2:
        return Volume(hypervolume(points, reference))
    ideal = map(min, zip(*points, strict=True))
    sides = [max(side, 0) for side in map(sub, reference, ideal)]
    if not all(sides):
        return Volume(0)
    fits = all(limit.denominator == 1 for limit in reference) and math.prod(sides) < _EXACT_FLOATS
    in_floats = len(points) <= _MOST_POINTS_IN_FLOATS.get(d, 0)
    if len(points) <= _MOST_POINTS_EXACTLY.get(d, _MOST_POINTS_BEYOND) and not (fits and in_floats):
        return Volume(hypervolume(points, reference))
    return Volume(_in_floats(points, reference, sides), fits) if in_floats else Volume(None, False)


def contributions(points: Sequence[Point], reference: Sequence[Exact]) -> list[Volume]:
    """What each of some nondominated points adds to the hypervolume of those before it."""
    if len(reference) == 2:
        return [*map(Volume, _added_areas(points, reference))]
    added = []
    for place, point in enumerate(points):
        shared = measure([tuple(map(max, point, other)) for other in points[:place]], reference)
        own = hypervolume([point], reference)
        added.append(shared._replace(amount=None if shared.amount is None else own - shared.amount))
    return added


def _added_areas(points: Iterable[Point], reference: Sequence[Exact]) -> Iterable[Exact]:
    earlier: list[Point] = []
    for x, y in points:
        place = bisect(earlier, (x, y))
        right = earlier[place][0] if place < len(earlier) else reference[0]
        above = earlier[place - 1][1] if place else reference[1]
        yield max(right - x, 0) * max(above - y, 0)
        earlier.insert(place, (x, y))


def _in_floats(points: Sequence[Point], reference: Sequence[Exact], sides: list[Exact]) -> Exact:
    import moocore
    import numpy as np

    # Powers of two keep the product within a float's range, and round nothing.
    scales = [2 ** math.ceil(side).bit_length() for side in sides]
    costs = np.array(points)
    above_ideal = (costs - costs.min(axis=0)) * np.array([1 / scale for scale in scales])
    limits = [float(Fraction(side, scale)) for side, scale in zip(sides, scales, strict=True)]
    share = moocore.hypervolume(above_ideal, ref=limits)
    return simplest(Fraction(share) * math.prod(scales))


def _boxes(points: Iterable[Sequence[Exact]], reference: Sequence[Exact]) -> list[Box]:
    boxes = (tuple(map(sub, reference, point)) for point in points)
    return [box for box in boxes if min(box) > 0]


def _union(boxes: Iterable[Box]) -> Exact:
    """While, Bradstreet and Barone's recursion: each box adds what those before it leave over."""
    volume: Exact = 0
    earlier: list[Box] = []
    for box in sorted(set(boxes), reverse=True):
        # The earlier boxes are at least as long in the first side, so only the others matter.
        rest = box[1:]
        if not any(all(map(ge, other, rest)) for other in earlier):
            shared = _union(tuple(map(min, other, rest)) for other in earlier) if earlier else 0
            volume += box[0] * (math.prod(rest) - shared)
            earlier.append(rest)
    return volume
