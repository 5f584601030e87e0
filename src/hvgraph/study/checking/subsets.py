"""Yardsticks for a choice of points, from a known front that is sorted by first cost."""

import heapq
from collections import deque
from collections.abc import Iterable, Sequence
from itertools import accumulate

import numpy as np

from hvgraph.errors import CheckError
from hvgraph.model.indicator import hypervolume
from hvgraph.model.units import Exact, Point

_HULL_TOLERANCE = 1e-9  # of the front's range


def yardsticks(front: Sequence[Point], reference: Point, most: int) -> Sequence[Exact]:
    """For 1, 2, … `most` points. Beyond two costs the best choice is NP-hard, so it is greedy."""
    choose = best_hypervolumes if len(reference) == 2 else greedy_hypervolumes
    return choose(front, reference, most)


def unsupported(points: Iterable[Point], front: Sequence[Point]) -> set[Point]:
    """Those of the points that no weighted sum can find."""
    if len(front[0]) == 2:
        return set(points) - supported(front)
    return {point for point in points if _height_above_hull(point, front) > _HULL_TOLERANCE}


def greedy_hypervolumes(front: Sequence[Point], reference: Point, most: int) -> list[Exact]:
    """The hypervolume of 1, 2, … `most` points, of which each adds the most to those before it."""
    chosen: list[Point] = []
    gains: list[Exact] = []
    # A point's gain only falls, so one that is up to date and still leads is the best.
    queue = sorted((-hypervolume([point], reference), 0, point) for point in front)
    while queue and len(chosen) < most:
        loss, as_of, point = heapq.heappop(queue)
        if as_of == len(chosen):
            chosen.append(point)
            gains.append(-loss)
        else:
            shared = hypervolume([tuple(map(max, point, other)) for other in chosen], reference)
            heapq.heappush(queue, (shared - hypervolume([point], reference), len(chosen), point))
    return [*accumulate(gains)]


def best_hypervolumes(front: Sequence[Point], reference: Point, most: int) -> list[int]:
    """The greatest hypervolume of 1, 2, … `most` points with two costs, by dynamic programming.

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
    """With two costs, the points that some weighted sum can find: the lower convex hull."""
    hull: list[Point] = []
    for point in front:
        while len(hull) > 1 and _turn(hull[-2], hull[-1], point) < 0:
            hull.pop()
        hull.append(point)
    return set(hull)


def _height_above_hull(point: Point, front: Sequence[Point]) -> float:
    """The least t for which some weights put no point of the front more than t below this one."""
    from scipy.optimize import linprog

    costs, d = np.array(front), len(point)
    below = (np.array(point) - costs) / np.maximum(np.ptp(costs, axis=0), 1)
    found = linprog(
        c=np.r_[np.zeros(d), 1],
        A_ub=np.c_[below, -np.ones(len(front))],
        b_ub=np.zeros(len(front)),
        A_eq=[np.r_[np.ones(d), 0]],
        b_eq=[1],
    )
    if found.fun is None:
        raise CheckError(f"cannot tell whether {point} is supported: {found.message}")
    return float(found.fun)


def _height(line: Point, u: int) -> int:
    slope, intercept = line
    return slope * u + intercept


def _turn(a: Point, b: Point, c: Point) -> int:
    """Positive for a turn to the left."""
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
