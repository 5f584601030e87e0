"""The hypervolume indicator of a set of points, in exact arithmetic."""

from bisect import bisect
from collections.abc import Iterable

from hvgraph.model.units import Exact, Point


def hypervolume(points: Iterable[tuple[Exact, Exact]], reference: tuple[Exact, Exact]) -> Exact:
    """The area that the points dominate within the reference. Floats would round it."""
    area: Exact = 0
    ceiling = reference[1]
    for x, y in sorted(points):
        if x < reference[0] and y < ceiling:
            area += (reference[0] - x) * (ceiling - y)
            ceiling = y
    return area


def contributions(points: Iterable[Point], reference: tuple[Exact, Exact]) -> list[Exact]:
    """What each of some nondominated points adds to the hypervolume of those before it."""
    earlier: list[Point] = []
    added = []
    for x, y in points:
        place = bisect(earlier, (x, y))
        right = earlier[place][0] if place < len(earlier) else reference[0]
        above = earlier[place - 1][1] if place else reference[1]
        added.append(max(right - x, 0) * max(above - y, 0))
        earlier.insert(place, (x, y))
    return added
