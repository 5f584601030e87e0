"""k trade-offs: each is the largest box that fits in what those before it leave uncovered.

The uncovered region is the union of the boxes below its corners, its local upper bounds. So each
step takes the best of the corners' hypervolume optima, and splits the corners above that point.
"""

import heapq
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from hvgraph.model.indicator import hypervolume
from hvgraph.model.units import Exact
from hvgraph.solvers.budget import LimitReached
from hvgraph.solvers.objective import Objective
from hvgraph.solvers.outcome import Candidate, Outcome
from hvgraph.solvers.search.goals import LargestVolume
from hvgraph.solvers.search.hull import Hull
from hvgraph.solvers.search.optimum import Walk

_BYTES_A_CORNER = 2000
_PLANES_FOR_A_FIRST_BOUND = 60


def largest_boxes(hull: Hull, whole: Objective, k: int) -> Outcome:
    """Up to k solutions, in the order in which they are chosen."""
    corners = _Corners(hull, LargestVolume(hull.ideal, whole.box, whole.limits))
    chosen: list[Candidate] = []
    try:
        while len(chosen) < k and (best := corners.best()) is not None:
            chosen.append(best)
            hull.budget.stats["points"] = len(chosen)
            if len(chosen) < k:
                corners.cover(best)
    except LimitReached as limit:
        bound = whole.graph.unscaled_volume(hypervolume([hull.ideal], whole.limits))
        held = whole.best(hull.points.values())
        return Outcome(chosen or ([] if held is None else [held]), limit.status, bound)
    return Outcome(chosen)


@dataclass(order=True)
class _Corner:
    loss: Exact
    """A bound while the corner is open, and then its optimum's."""
    is_open: bool
    goal: LargestVolume = field(compare=False)
    walk: Walk | None = field(default=None, compare=False)
    stages: Iterator[None] | None = field(default=None, compare=False)


class _Corners:
    """The corners by their bound. One is worked on only for as long as it comes out on top."""

    def __init__(self, hull: Hull, whole: LargestVolume) -> None:
        self._hull = hull
        self._heap = [_Corner(whole.loss(hull.ideal), True, whole)]
        self._heap *= hull.admits_any(whole.most)

    def best(self) -> Candidate | None:
        while self._heap:
            corner = self._heap[0]
            if not corner.is_open and corner.walk is not None:
                return corner.walk.incumbent
            self._hull.budget.check()
            has_points = self._advance(corner)
            heapq.heappop(self._heap)
            if has_points:
                heapq.heappush(self._heap, corner)
        return None

    def cover(self, point: Candidate) -> None:
        """Replace each corner above the point by one for each cost in which it may be bettered."""
        above = [corner for corner in self._heap if corner.goal.admits(point.costs)]
        self._heap = [corner for corner in self._heap if not corner.goal.admits(point.costs)]
        self._hull.budget.reserve(
            _BYTES_A_CORNER * (len(self._heap) + len(above) * len(point.costs))
        )
        for cost, limit in enumerate(point.costs):
            if limit > self._hull.ideal[cost]:
                self._heap += self._needed(
                    [self._lowered(each, cost, limit) for each in above], cost
                )
        heapq.heapify(self._heap)

    def _lowered(self, corner: _Corner, cost: int, limit: int) -> _Corner:
        most, reference = [*corner.goal.most], [*corner.goal.reference]
        most[cost], reference[cost] = limit - 1, limit
        goal = LargestVolume(self._hull.ideal, tuple(most), reference)
        return _Corner(max(corner.loss, goal.loss(goal.ideal)), True, goal)

    def _needed(self, new: list[_Corner], cost: int) -> list[_Corner]:
        """Those within no other. Only one with the same limit on this cost can hold one."""
        level = [each for each in self._heap if each.goal.most[cost] == new[0].goal.most[cost]]
        limits = np.array([each.goal.most for each in (*new, *level)])
        kept = np.ones(len(limits), bool)
        for place in range(len(new)):
            self._hull.budget.check()
            kept[place] = False
            kept[place] = not (limits[kept] >= limits[place]).all(axis=1).any()
        return [each for each, keep in zip(new, kept, strict=False) if keep]

    def _advance(self, corner: _Corner) -> bool:
        """Take a corner through one more stage. Tell whether it may still hold a point."""
        if corner.walk is None:
            corner.walk = Walk(self._hull, corner.goal)
            corner.loss = max(corner.loss, corner.walk.least_loss(_PLANES_FOR_A_FIRST_BOUND))
            return True
        if corner.stages is None:
            corner.stages = corner.walk.stages()
            self._hull.budget.count(solves=1)
        for _ in corner.stages:
            corner.loss = max(corner.loss, corner.walk.least_loss(1))
            return True
        corner.is_open, corner.loss = False, corner.walk.loss or 0
        return corner.walk.incumbent is not None
