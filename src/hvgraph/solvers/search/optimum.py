"""The optimum: tilt a plane under the hull until it touches at the goal's peak, and search above.

Points better than the incumbent lie in a thin layer over that plane, so few solutions are met.
"""

import math
from collections import deque
from collections.abc import Generator, Iterable, Iterator
from fractions import Fraction

from hvgraph.model.result import Status
from hvgraph.model.units import Exact, Point
from hvgraph.solvers.budget import SLICE, LimitReached
from hvgraph.solvers.objective import Objective
from hvgraph.solvers.outcome import Candidate, Outcome, relative_gap
from hvgraph.solvers.search.goals import Goal, LeastSum, goal_of
from hvgraph.solvers.search.hull import Hull
from hvgraph.solvers.search.oracle import Relaxation, Window, WindowSearch, weighed

_MOST_TILTS = 200
_FIRST_SLICE = 5_000
_NOWHERE = Window((), -1)


def optimum_in(hull: Hull, objective: Objective, gap: Exact) -> Outcome:
    goal, budget, stopped = goal_of(objective, hull.ideal), hull.budget, None
    walk = Walk(hull, goal, hull.points_near(goal), gap, objective.loss_of_zero)

    def show_gap() -> None:
        if walk.incumbent is not None:
            bound = objective.bound(walk.least_loss(planes=1))
            budget.show_gap(relative_gap(objective.value(walk.incumbent.costs), bound))

    try:
        with budget.meanwhile(show_gap if budget.is_watched else None):
            deque(walk.stages(), 0)
            if not gap:
                walk.make_efficient()
    except LimitReached as limit:
        stopped = limit.status
        if not hull.floors:
            # One relaxation is a small overrun, and makes both solution and bound far better.
            with budget.unlimited():
                walk.offer(hull.relax(hull.tilt(goal)[0]).optimum)
    found = [] if walk.incumbent is None else [walk.incumbent]
    if not (stopped or (gap and found)):
        return Outcome(found)
    bound = objective.bound(walk.least_loss(_MOST_TILTS if stopped else 1))
    if not stopped and bound == objective.value(found[0].costs) and walk.is_efficient:
        return Outcome(found)
    return Outcome(found, stopped or Status.WITHIN_GAP, bound)


class Walk:
    """The search for one goal's optimum.

    It ends once no point can have a loss below the incumbent's by more than `gap` times the
    incumbent's distance from `origin`, the loss of the value 0.
    """

    def __init__(
        self, hull: Hull, goal: Goal, known: Iterable[Candidate], gap: Exact = 0, origin: Exact = 0
    ) -> None:
        self._hull, self._goal, self._gap, self._origin = hull, goal, gap, origin
        self.incumbent: Candidate | None = None
        self.loss: Exact | None = None
        self.has_ended = False
        self._least_loss = goal.loss(goal.ideal)
        self._floors: dict[Point, int] = {}
        """No point better than the incumbent weighs less. These rise above the hull's own."""
        self._last: Relaxation | None = None
        for candidate in known:
            self.offer(candidate)

    @property
    def is_efficient(self) -> bool:
        """Whether the incumbent is known to be, once the walk has ended."""
        if self.incumbent is None or self.loss is None:
            return True
        costs = self.incumbent.costs
        is_best = self._goal.rounded_up(self._least_loss) >= self.loss
        return costs in self._hull.efficient or (is_best and self._goal.is_efficient(costs))

    def stages(self, most_steps: float = math.inf) -> Iterator[None]:
        """Search to the end, or for `most_steps` at the peak. Pause after each tilt."""
        self.has_ended = yield from self._tilt_and_settle(most_steps)
        if self.has_ended and self.loss is not None:
            self._least_loss = max(self._least_loss, self._enough(self.loss))

    def make_efficient(self) -> None:
        """Of the points that are no worse in any cost, one with the least sum is efficient."""
        if self.incumbent is None or self.is_efficient:
            return
        hull, best = self._hull, self.incumbent.costs
        hull.points.setdefault(best, self.incumbent)
        goal = LeastSum(hull.ideal, best, (1,) * len(best))
        improving = Walk(hull, goal, [self.incumbent, *hull.points_near(goal)])
        if not (
            self._last and improving._try(self._last, max(hull.oracle.step_limit, _FIRST_SLICE))
        ):
            deque(improving.stages(), 0)
        if improving.incumbent is not None:
            self.incumbent, self.loss = (
                improving.incumbent,
                self._goal.loss(improving.incumbent.costs),
            )
            hull.efficient.add(improving.incumbent.costs)

    def least_loss(self, planes: int) -> Exact:
        """No point has less loss, as its own searches and so many of the hull's planes prove."""
        if self._least_loss == self.loss:
            return self._least_loss
        hull = self._hull
        floors = {each: hull.floors[each] for each in hull.planes_near(self._goal, planes)}
        bounds = (self._goal.least_loss(*plane) for plane in (floors | self._floors).items())
        least = max([self._least_loss, *bounds])
        self._least_loss = least if self.loss is None else min(least, self.loss)
        return self._least_loss

    def offer(self, candidate: Candidate) -> None:
        if self._goal.admits(candidate.costs):
            loss = self._goal.loss(candidate.costs)
            if self.loss is None or loss < self.loss:
                self.incumbent, self.loss = candidate, loss

    def _enough(self, loss: Exact) -> Exact:
        return loss - self._gap * abs(Fraction(loss - self._origin)) if self._gap else loss

    def _tilt_and_settle(self, most_steps: float) -> Generator[None, None, bool]:
        hull, goal, step_limit = self._hull, self._goal, self._hull.oracle.step_limit
        if not hull.admits_any(goal.most) or self._aim((1,) * len(goal.most))[1] < 0:
            return True
        if any(self._try(*shortcut) for shortcut in hull.shortcuts(goal)):
            return True
        for _ in range(_MOST_TILTS):
            weights, lightest_known = hull.tilt(goal)
            if weights in hull.floors and self._is_settled(weights):
                return True
            relaxation = hull.relax(weights)
            self.offer(relaxation.optimum)
            yield
            floor = relaxation.floor
            thickness, gain = self._aim(weights)[1] - floor, lightest_known - floor
            if gain <= 0 or thickness < 0:
                break
            if step_limit and hull.is_worth_a_try(relaxation, gain, thickness):
                if self._try(relaxation, min(step_limit, most_steps)):
                    return True
                step_limit += step_limit // 2
        return self._try(relaxation, most_steps)

    def _is_settled(self, weights: Point) -> bool:
        """Another goal may have found this plane, whose relaxation need not be solved again."""
        for known in self._hull.points_near(self._goal):
            self.offer(known)
        return self._aim(weights)[1] < self._floors.get(weights, self._hull.floors[weights])

    def _try(self, relaxation: Relaxation, step_limit: float) -> bool:
        """Tell whether exploring ended the walk within so many steps."""
        self._last = relaxation
        self.offer(relaxation.optimum)
        try:
            with self._hull.budget.phase("search"):
                for work in self.explore(relaxation):
                    if step_limit <= 0:
                        return False
                    step_limit -= work
        except LimitReached as limit:
            if limit.status == Status.MEMORY_LIMIT and step_limit < math.inf:
                return False  # a thinner layer may yet fit
            raise
        return True

    def explore(self, relaxation: Relaxation) -> Iterator[int]:
        """Search ever thicker layers until none is left. Before each slice, yield its steps."""
        weights, base = relaxation.weights, relaxation.floor
        floor, (window, top) = self._floors.get(weights, base), self._aim(weights)
        thickness = max((top - base) // relaxation.first_layer, 2 * (floor - base))
        while top >= floor:
            ceiling, work = min(top, base + thickness), _FIRST_SLICE
            yield work // 2
            exploration = relaxation.explore(window._replace(w=ceiling))
            while True:
                self._hull.budget.check()
                has_ended = exploration.advance(window._replace(w=ceiling), work)
                if self._take_news(exploration, relaxation):
                    window, top = self._aim(weights)
                if has_ended or top < floor:
                    break
                ceiling, work = min(ceiling, top), min(2 * work, SLICE)
                yield work
            if has_ended:
                floor = self._floors[weights] = ceiling + 1
            thickness = relaxation.thickening * thickness + 1

    def _aim(self, weights: Point) -> tuple[Window, int]:
        """Where the better points are, and the most that one which is beyond the gap can weigh."""
        window = self._window(weights, self.loss)
        if not self._gap or self.loss is None:
            return window, window.w
        return window, min(window.w, self._window(weights, self._enough(self.loss)).w)

    def _window(self, weights: Point, loss: Exact | None) -> Window:
        window, floor = self._goal.window(weights, loss), self._hull.floors.get(weights)
        if window is not None and floor is not None and loss is not None:
            window = self._goal.narrowed(window, weights, floor, loss)
        return window if window and self._hull.admits_any(window.most) else _NOWHERE

    def _take_news(self, exploration: WindowSearch, relaxation: Relaxation) -> bool:
        """Tell whether one of the newest points is the new incumbent."""
        goal = self._goal
        news = [
            (goal.loss(costs), costs, at) for costs, at in exploration.news() if goal.admits(costs)
        ]
        if not news or (self.loss is not None and min(news)[0] >= self.loss):
            return False
        self.loss, costs, handle = min(news)
        self.incumbent = Candidate(costs, exploration.edges(handle))
        if all(relaxation.weights) and weighed(relaxation.weights, costs) == relaxation.floor:
            self._hull.efficient.add(costs)
        return True
