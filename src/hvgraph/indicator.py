"""The hypervolume indicator of a set of points, in exact arithmetic."""

from collections.abc import Iterable

from hvgraph.units import Exact


def hypervolume(points: Iterable[tuple[Exact, Exact]], reference: tuple[Exact, Exact]) -> Exact:
    """The area that the points dominate within the reference. Floats would round it."""
    area: Exact = 0
    ceiling = reference[1]
    for x, y in sorted(points):
        if x < reference[0] and y < ceiling:
            area += (reference[0] - x) * (ceiling - y)
            ceiling = y
    return area
