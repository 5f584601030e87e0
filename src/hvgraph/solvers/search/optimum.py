"""The optimum: tilt a plane under the hull until it touches at the goal's peak, and search above.

Points better than the incumbent lie in a thin layer over that plane, so few solutions are met.
"""

import math
from collections.abc import Iterator

from hvgraph.model.units import Exact, Point
from hvgraph.solvers.budget import SLICE, LimitReached
from hvgraph.solvers.objective import Objective
from hvgraph.solvers.outcome import Candidate, Outcome
from hvgraph.solvers.search.goals import Goal, LeastSum, goal_of
from hvgraph.solvers.search.hull import Hull
from hvgraph.solvers.search.oracle import SpaceRelaxation, Window, WindowSearch, weighed

_MOST_TILTS = 200
# A layer is explored once a further tilt would thin it by less than about this factor's inverse.
_NEARLY_TOUCHING = 4
# It is also explored once it is this many times thinner than an edge of average weight.
_THIN = 8
_FIRST_SLICE = 5_000


def optimum_in(hull: Hull, objective: Objective) -> Outcome:
    walk, stopped = Walk(hull, goal_of(objective, hull.ideal)), None
    try:
        for _ in walk.stages():
            pass
    except LimitReached as limit:
        stopped = limit.status
    found = [] if walk.incumbent is None else [walk.incumbent]
    return Outcome(found, stopped, objective.bound(walk.least_loss()) if stopped else None)


class Walk:
    """The search for one goal's optimum."""

    def __init__(self, hull: Hull, goal: Goal) -> None:
        self._hull, self._goal = hull, goal
        self.incumbent: Candidate | None = None
        self.loss: Exact | None = None
        self._floors: dict[Point, int] = {}
        """No point better than the incumbent weighs less. These rise above the hull's own."""
        self._last: SpaceRelaxation | None = None
        for candidate in hull.points.values():
            self._offer(candidate)

    def stages(self) -> Iterator[None]:
        """Search to the end, with a pause whenever the bound has tightened."""
        yield from self._least_loss_stages(None)
        if self.incumbent is not None and not self._goal.is_efficient(self.incumbent.costs):
            # Whatever dominates it ties with it. Of those, one with the least sum is efficient.
            best, hull = self.incumbent.costs, self._hull
            hull.points.setdefault(best, self.incumbent)
            tidy = Walk(hull, LeastSum(hull.ideal, best, (1,) * len(best)))
            for _ in tidy._least_loss_stages(self._last):
                pass
            self.incumbent = tidy.incumbent

    def least_loss(self, planes: int | None = None) -> Exact:
        """What is proven so far, by all the planes or only the newest: no point has less loss."""
        floors = [*(self._hull.floors | self._floors).items()][-(planes or 0) :]
        bounds = (self._goal.least_loss(*plane) for plane in floors)
        least = max(bounds, default=self._goal.loss(self._goal.ideal))
        return least if self.loss is None else min(least, self.loss)

    def _least_loss_stages(self, at_hand: SpaceRelaxation | None) -> Iterator[None]:
        hull, goal, patience = self._hull, self._goal, self._hull.oracle.patience
        if not hull.admits_any(goal.most) or self._window((1,) * len(goal.most)) is None:
            return
        if at_hand and self._settle(at_hand, patience):
            return
        if goal.tight and self._settle(self._relax(goal.tight), max(patience, SLICE)):
            return
        if goal.normal and self._settle(self._relax(hull.fitted(goal.normal)), patience):
            return
        for _ in range(_MOST_TILTS):
            weights = hull.rounded(goal.direction(hull.above_ideal()))
            lightest_known = min(weighed(weights, point) for point in hull.points)
            relaxation = self._relax(weights)
            yield
            window, gain = self._window(weights), lightest_known - relaxation.floor
            if gain <= 0 or window is None or window.w < relaxation.floor:
                break
            gap, edges = window.w - relaxation.floor, len(relaxation.optimum.edges)
            if _NEARLY_TOUCHING * gain <= gap or _THIN * edges * gap <= relaxation.floor:
                if self._settle(relaxation, patience):
                    return
                patience += patience // 2
        self._settle(relaxation, math.inf)

    def _relax(self, weights: Point) -> SpaceRelaxation:
        self._last = self._hull.relax(weights)
        self._offer(self._last.optimum)
        return self._last

    def _window(self, weights: Point) -> Window | None:
        window, floor = self._goal.window(weights, self.loss), self._hull.floors.get(weights)
        if window is None or floor is None or self.loss is None:
            return window
        window = self._goal.narrowed(window, weights, floor, self.loss)
        return window if self._hull.admits_any(window.most) else None

    def _offer(self, candidate: Candidate) -> None:
        if self._goal.admits(candidate.costs):
            loss = self._goal.loss(candidate.costs)
            if self.loss is None or loss < self.loss:
                self.incumbent, self.loss = candidate, loss

    def _settle(self, relaxation: SpaceRelaxation, patience: float) -> bool:
        """Explore ever thicker layers. Tell whether that left no window within `patience` steps."""
        weights, base, budget = relaxation.weights, relaxation.floor, self._hull.budget
        floor, window = self._floors.get(weights, base), self._window(weights)
        if window is None:
            return True
        thickness = max((window.w - base) // self._hull.oracle.first_layer, 2 * (floor - base))
        with budget.phase("search"):
            while window is not None and window.w >= floor:
                ceiling = min(window.w, base + thickness)
                exploration = relaxation.explore(window._replace(w=ceiling))
                work, has_ended = _FIRST_SLICE, False
                while not has_ended and window is not None and window.w >= floor:
                    if patience <= 0:
                        return False
                    budget.check()
                    has_ended = exploration.advance(window._replace(w=min(window.w, ceiling)), work)
                    if self._glance(exploration):
                        window = self._window(weights)
                    patience -= work // 2 if has_ended else work
                    work = min(2 * work, SLICE)
                floor = self._floors[weights] = ceiling + 1
                thickness = 2 * thickness + 1
        return True

    def _glance(self, exploration: WindowSearch) -> bool:
        """Look at the newest points. Tell whether one is the new incumbent."""
        goal = self._goal
        news = [
            (goal.loss(costs), costs, at) for costs, at in exploration.news() if goal.admits(costs)
        ]
        if not news or (self.loss is not None and min(news)[0] >= self.loss):
            return False
        self.loss, costs, handle = min(news)
        self.incumbent = Candidate(costs, exploration.edges(handle))
        return True
