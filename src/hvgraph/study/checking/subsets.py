"""Yardsticks for a choice of points, from a known front that is sorted by first cost."""

from collections import deque
from collections.abc import Sequence

from hvgraph.model.units import Point


def best_hypervolumes(front: Sequence[Point], reference: Point, most: int) -> list[int]:
    """The greatest hypervolume of 1, 2, … `most` points, by dynamic programming.

    If a point follows one of height h, it adds u·(h − y), where u = r1 − x. That is a line in u
    for each predecessor, so the best is on their upper envelope, and each k takes linear time.
    """
    r1, r2 = reference
    ending_at, best = [0] * len(front), []
    for step in range(min(most, len(front))):
        envelope = deque([(r2, 0)])
        for index, (x, y) in enumerate(front):
            u, with_fewer = r1 - x, ending_at[index]
            while len(envelope) > 1 and _height(envelope[1], u) >= _height(envelope[0], u):
                envelope.popleft()
            ending_at[index] = _height(envelope[0], u) - u * y
            if step:
                while len(envelope) > 1 and _turn(envelope[-2], envelope[-1], (y, with_fewer)) <= 0:
                    envelope.pop()
                envelope.append((y, with_fewer))
        best.append(max(ending_at))
    return best


def supported(front: Sequence[Point]) -> set[Point]:
    """The points that some weighted sum can find: those on the lower convex hull."""
    hull: list[Point] = []
    for point in front:
        while len(hull) > 1 and _turn(hull[-2], hull[-1], point) < 0:
            hull.pop()
        hull.append(point)
    return set(hull)


def _height(line: Point, u: int) -> int:
    slope, intercept = line
    return slope * u + intercept


def _turn(a: Point, b: Point, c: Point) -> int:
    """Positive for a turn to the left."""
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
