"""A small set of solutions that covers the front, found from weighted sums and few windows.

A solution s covers every point p with s ≤ (1 + gap)·p. What is still uncovered lies below some
corners, its local upper bounds. A corner is dropped once a plane or a search shows that no point
lies below it, and is split once a solution covers it.
"""

from collections.abc import Iterator
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from hvgraph.model.units import Exact, Integers, Point
from hvgraph.solvers.outcome import Candidate, footprint
from hvgraph.solvers.search.goals import NearCorner
from hvgraph.solvers.search.hull import Hull
from hvgraph.solvers.search.optimum import Walk
from hvgraph.solvers.search.oracle import weighed

# More new corners than this are not compared in pairs. One within another only wastes time.
_MOST_COMPARED = 1000
_COPIES = 4  # of the corners, while they are split


class Cover:
    def __init__(self, hull: Hull, most: Point, gap: Exact, only_efficient: bool = False) -> None:
        """With `only_efficient` no window is searched, so some corners may be left."""
        self._hull, self._most, self._only_efficient = hull, most, only_efficient
        self._factor = 1 + Fraction(gap)
        self.chosen: list[Candidate] = []
        self._corners: Integers = np.array([most])
        self._empty: Integers = np.empty((0, len(most)), np.int64)
        """The corners below which a search found nothing."""
        self._weights: Integers = np.eye(len(most), dtype=np.int64)
        self._floors: Integers = np.array(hull.ideal)
        self._known: list[Candidate] = []
        self._costs: Integers = np.empty((0, len(most)), np.int64)
        self._points_seen = self._bytes = 0

    @property
    def is_complete(self) -> bool:
        return not len(self._corners)

    def steps(self) -> Iterator[object]:
        """Work with short pauses. If a limit ends this, it can be begun again."""
        hull = self._hull
        while len(self._update()):
            hull.budget.check()
            corner: Point = tuple(self._corners[0].tolist())
            if found := self._nearest(corner):
                self._choose(found)
                yield None
                continue
            widened = self._scaled(corner, (1 + self._factor) / 2)
            goal = NearCorner(
                hull.ideal, tuple(map(min, widened, self._most)), corner, self._only_efficient
            )
            weights, lightest_known = hull.tilt(goal)
            is_new = weights not in hull.floors  # rounded weights may come again, and gain nothing
            relaxation = hull.relax(weights)
            yield None
            gain, thickness = (
                lightest_known - relaxation.floor,
                weighed(weights, corner) - relaxation.floor,
            )
            gain *= is_new
            if thickness < 0 or not hull.nearly_touches(gain, thickness):
                continue
            self._update()
            if self._nearest(corner):
                continue
            if self._only_efficient:
                if gain > 0:
                    continue
                return
            walk = Walk(hull, goal, [])
            yield from walk.explore(relaxation)
            if walk.incumbent is not None:
                self._choose(walk.incumbent)
            else:
                self._empty = np.r_[self._empty, [corner]]
                self._corners = self._corners[(self._corners > corner).any(axis=1)]

    def _update(self) -> Integers:
        """Take in the hull's new points and planes. Return the corners that are left."""
        hull, d = self._hull, len(self._most)
        if len(hull.points) > self._points_seen:
            new = [*hull.points.values()][self._points_seen :]
            self._points_seen = len(hull.points)
            usable = [
                each
                for each in new
                if all(map(int.__le__, each.costs, self._most))
                and (each.costs in hull.efficient or not self._only_efficient)
            ]
            self._known += usable
            self._costs = np.r_[
                self._costs, np.array([e.costs for e in usable], np.int64).reshape(-1, d)
            ]
        if (seen := len(self._floors) - d) < len(hull.floors):
            weights, floors = map(np.array, zip(*[*hull.floors.items()][seen:], strict=True))
            self._corners = self._corners[(self._corners @ weights.T >= floors).all(axis=1)]
            self._weights, self._floors = np.r_[self._weights, weights], np.r_[self._floors, floors]
        return self._corners

    def _nearest(self, corner: Point) -> Candidate | None:
        """Of the known solutions that cover a corner, the one that covers furthest below it."""
        reach = tuple(map(min, self._scaled(corner, self._factor), self._most))
        covering = np.flatnonzero((self._costs <= reach).all(axis=1))
        if not len(covering):
            return None
        ratios = self._costs[covering] / np.maximum(corner, 1)
        return self._known[int(covering[ratios.max(axis=1).argmin()])]

    def _choose(self, found: Candidate) -> None:
        over, under = self._factor.as_integer_ratio()
        least = np.array([-(-cost * under // over) for cost in found.costs])
        is_above, d = (self._corners >= least).all(axis=1), len(least)
        above = self._corners[is_above]
        size = self._bytes + footprint([found])
        self._hull.budget.reserve(size + _COPIES * (self._corners.nbytes + d * above.nbytes))
        new = np.where(np.eye(d, dtype=bool), least - 1, above[:, None]).reshape(-1, d)
        new = new[(new @ self._weights.T >= self._floors).all(axis=1)]
        if len(new) <= _MOST_COMPARED:
            # Of two that are equal, the first stays.
            within = _within(new, new)
            new = new[~(within & (~within.T | np.tri(len(new), k=-1, dtype=bool))).any(axis=1)]
            new = new[~_within(new, self._empty[-_MOST_COMPARED:]).any(axis=1)]
        self._corners, self._bytes = np.concatenate((self._corners[~is_above], new)), size
        self.chosen.append(found)

    @staticmethod
    def _scaled(corner: Point, factor: Fraction) -> Point:
        over, under = factor.as_integer_ratio()
        return tuple(limit * over // under for limit in corner)


def _within(corners: Integers, others: Integers) -> NDArray[np.bool_]:
    """A row for each corner, with whether it lies within each of the others."""
    return np.asarray((corners[:, None] <= others).all(axis=2))
