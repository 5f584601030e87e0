"""k trade-offs: each is the largest box that fits in what those before it leave uncovered.

The uncovered region is the union of the boxes below its corners, its local upper bounds. So each
step takes the best of the corners' hypervolume optima, and splits the corners above that point.
With two costs, this is the dichotomic scheme of Paquete, Schulze, Stiglmayr and Lourenço.
"""

import heapq
import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from operator import le

import numpy as np

from hvgraph.model.indicator import hypervolume
from hvgraph.model.result import Status
from hvgraph.model.units import Exact
from hvgraph.solvers.budget import SLICE, LimitReached
from hvgraph.solvers.objective import Objective
from hvgraph.solvers.outcome import PERHAPS_DOMINATED, Candidate, Outcome, relative_gap
from hvgraph.solvers.search.goals import LargestVolume
from hvgraph.solvers.search.hull import Hull
from hvgraph.solvers.search.optimum import Walk

_BYTES_A_CORNER = 2000
_PLANES_FOR_A_FIRST_BOUND = 60
# With two costs, corners share relaxations, and one may wait between solving and exploring.
_RELAXATIONS_KEPT = 16
# A corner that takes this part of the time limit at once is hard. The rest then go first, briefly.
_HARD = 1 / 5
_TRUNCATED_STEPS = SLICE // 10


def largest_boxes(hull: Hull, whole: Objective, k: int, gap: Exact) -> Outcome:
    """Up to k solutions, in the order in which they are chosen."""
    if len(hull.ideal) == 2:
        hull.capacity = _RELAXATIONS_KEPT
    budget, greedy = hull.budget, _Greedy(hull, whole, gap)
    truncated = greedy
    try:
        try:
            greedy.choose(k, seconds_a_stage=_HARD * budget.time_limit)
        except LimitReached as limit:
            truncated = greedy.truncated()
            with suppress(LimitReached):
                truncated.choose(k)
            if limit.status == Status.MEMORY_LIMIT:
                raise
            greedy.choose(k)
    except LimitReached as limit:
        held = whole.best(hull.points.values())
        chosen = _undominated(truncated.chosen) or ([] if held is None else [held])
        if len(greedy.chosen) >= len(chosen):
            return Outcome(greedy.chosen, limit.status, greedy.bound(k))
        proven = truncated.gap if len(truncated.chosen) == len(chosen) == k else None
        return Outcome(chosen, limit.status, greedy.bound(k), PERHAPS_DOMINATED, proven)
    return Outcome(greedy.chosen, Status.WITHIN_GAP if greedy.gap else None, gap=greedy.gap)


def _undominated(chosen: list[Candidate]) -> list[Candidate]:
    """A point that was chosen by a truncated search may be dominated by a later one."""
    return [
        each
        for place, each in enumerate(chosen, 1)
        if not any(all(map(le, later.costs, each.costs)) for later in chosen[place:])
    ]


@dataclass(order=True)
class _Corner:
    loss: Exact
    """A bound, which the search of the corner tightens."""
    is_open: bool
    goal: LargestVolume = field(compare=False)
    walk: Walk | None = field(default=None, compare=False)
    stages: Iterator[None] | None = field(default=None, compare=False)


class _Greedy:
    """The corners by their bound. One is worked on only for as long as it comes out on top."""

    def __init__(self, hull: Hull, whole: Objective, gap: Exact, steps: float = math.inf) -> None:
        self._hull, self._whole, self._allowed, self._steps = hull, whole, gap, steps
        self.chosen: list[Candidate] = []
        self.gap: Exact | None = 0
        """The largest of the steps' gaps."""
        goal = LargestVolume(hull.ideal, whole.box, whole.limits)
        self._heap = [_Corner(goal.loss(hull.ideal), True, goal)] * hull.admits_any(goal.most)

    def truncated(self) -> "_Greedy":
        """A copy that takes what a short search of each corner finds."""
        copy = _Greedy(self._hull, self._whole, self._allowed, _TRUNCATED_STEPS)
        copy.chosen, copy.gap = [*self.chosen], self.gap
        copy._heap = [_Corner(each.loss, True, each.goal) for each in self._heap]
        heapq.heapify(copy._heap)
        for corner in self._heap:
            if corner.walk and (found := corner.walk.incumbent):
                self._hull.points.setdefault(found.costs, found)
        return copy

    def choose(self, k: int, seconds_a_stage: float = math.inf) -> None:
        budget = self._hull.budget
        while self._heap and len(self.chosen) < k:
            corner = self._heap[0]
            if corner.is_open:
                budget.check()
                with budget.at_most(seconds_a_stage):
                    has_points = self._advance(corner)
                heapq.heappop(self._heap)
                if has_points:
                    heapq.heappush(self._heap, corner)
                continue
            assert corner.walk and corner.walk.incumbent and corner.walk.loss is not None
            gap = relative_gap(corner.walk.loss, corner.goal.rounded_up(corner.loss))
            if len(self.chosen) < k - 1:
                self._cover(corner.walk.incumbent)
            self.chosen.append(corner.walk.incumbent)
            self.gap = None if gap is None or self.gap is None else max(self.gap, gap)
            budget.stats["points"] = len(self.chosen)
            budget.show_gap(self.gap)

    def bound(self, k: int) -> Exact:
        """On the hypervolume of any k points."""
        whole = self._whole
        most = hypervolume([self._hull.ideal], whole.limits)
        if len(whole.limits) == 2 and self._heap:
            # No point adds more than the best corner allows, so no k add more than k times that.
            so_far = hypervolume((each.costs for each in self.chosen), whole.limits)
            most = min(most, so_far - k * math.floor(self._heap[0].loss))
        return whole.graph.unscaled_volume(most)

    def _cover(self, point: Candidate) -> None:
        """Replace each corner above the point by one for each cost in which it may be bettered."""
        above: list[_Corner] = []
        rest: list[_Corner] = []
        for corner in self._heap:
            (above if corner.goal.admits(point.costs) else rest).append(corner)
        self._hull.budget.reserve(_BYTES_A_CORNER * (len(rest) + len(above) * len(point.costs)))
        for cost, limit in enumerate(point.costs):
            if limit > self._hull.ideal[cost]:
                new = [self._lowered(each, cost, limit) for each in above]
                rest += self._needed(new, [c for c in rest if c.goal.most[cost] == limit - 1])
        heapq.heapify(rest)
        self._heap = rest

    def _lowered(self, corner: _Corner, cost: int, limit: int) -> _Corner:
        most, reference = [*corner.goal.most], [*corner.goal.reference]
        most[cost], reference[cost] = limit - 1, limit
        goal = LargestVolume(self._hull.ideal, tuple(most), reference)
        return _Corner(max(corner.loss, goal.loss(goal.ideal)), True, goal)

    def _needed(self, new: list[_Corner], level: list[_Corner]) -> list[_Corner]:
        """Those within no other. Only one with the same limit on the lowered cost can hold one."""
        if len(new) + len(level) == 1:
            return new
        limits = np.array([each.goal.most for each in (*new, *level)])
        kept = np.ones(len(limits), bool)
        for place in range(len(new)):
            self._hull.budget.check()
            kept[place] = False
            kept[place] = not (limits[kept] >= limits[place]).all(axis=1).any()
        return [each for each, keep in zip(new, kept, strict=False) if keep]

    def _advance(self, corner: _Corner) -> bool:
        """Take a corner through one more stage. Tell whether it may still hold a point."""
        hull, is_truncated = self._hull, self._steps < math.inf
        if (walk := corner.walk) is None:
            known = hull.points.values() if is_truncated else hull.points_near(corner.goal)
            walk = corner.walk = Walk(hull, corner.goal, known, self._allowed)
            corner.loss = max(corner.loss, walk.least_loss(_PLANES_FOR_A_FIRST_BOUND))
            return True
        # A limit ends the stages. They are then begun again, from what the walk has proven.
        stages, corner.stages = corner.stages, None
        if stages is None:
            stages = walk.stages(self._steps)
            hull.budget.count(solves=1)
        for _ in stages:
            corner.loss, corner.stages = max(corner.loss, walk.least_loss(1)), stages
            return True
        corner.loss = max(corner.loss, walk.least_loss(1))
        if not is_truncated:
            walk.make_efficient()
        elif walk.incumbent is None and not walk.has_ended:
            self.gap = None
        corner.is_open = False
        return walk.incumbent is not None
