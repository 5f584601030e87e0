"""The optimum: walk the hull toward the scalarization's peak, then close the gap there."""

import math
from collections.abc import Iterator

from hvgraph.model.units import Exact, Point
from hvgraph.solvers.budget import LimitReached
from hvgraph.solvers.objective import Objective
from hvgraph.solvers.outcome import Candidate, Outcome
from hvgraph.solvers.search.plane.archive import Window
from hvgraph.solvers.search.plane.bounds import Region, improving_window, least_loss
from hvgraph.solvers.search.plane.gap import close_gap, settle_at_hand
from hvgraph.solvers.search.plane.hull import Chord, Hull
from hvgraph.solvers.search.plane.oracle import Exploration


def optimum(hull: Hull, objective: Objective) -> Outcome:
    root = hull.root
    if root is None:
        return Outcome([])
    search, stopped = Walk(root, objective), None
    try:
        search.finish()
    except LimitReached as limit:
        stopped = limit.status
        if root.has_room and not root.is_solved:
            # One relaxation is a small overrun, and makes both solution and bound far better.
            with hull.budget.unlimited():
                search.step()
    found = [] if search.incumbent is None else [search.incumbent]
    least = search.least_loss() if stopped else None
    return Outcome(found, stopped, None if least is None else objective.bound(least))


class Walk:
    """The search for one objective's optimum.

    Invariant: no point is better than the incumbent, unless it lies between the chord's ends.
    """

    def __init__(self, root: Chord, objective: Objective) -> None:
        self.incumbent: Candidate | None = None
        self._objective, self._hull, self._chord = objective, root.hull, root
        self._efficient = False
        self._line: tuple[Point, int] = (1, 1), 0
        self._rank: tuple[Exact, Point] | None = None
        self._offer(root.left)
        self._offer(root.right)
        self.follow()

    def follow(self) -> None:
        """Go down the part of the hull that is solved already."""
        while self._chord.is_solved:
            self._line = self._chord.weights, self._chord.floor
            self._offer(self._chord.lowest)
            if self._chord.halves is None:
                return
            self._chord = self._toward_peak(self._chord.halves)

    def step(self) -> bool:
        """Solve the chord, and move to the half with the peak. False at an edge of the hull."""
        halves = self._chord.halves
        self.follow()
        return halves is not None

    def finish(self) -> None:
        for _ in self.stages():
            pass

    def stages(self) -> Iterator[None]:
        """Search to the end, with a pause after each bisection, when the bound has tightened."""
        hull, patience = self._hull, self._hull.oracle.patience
        if self._objective.normal and self._chord.has_room:
            relaxation = hull.relax(hull.fitted(*self._objective.normal))
            self._offer(relaxation.optimum)
            if close_gap(relaxation, self, hull.budget, patience):
                return
        if settle_at_hand(hull, self):
            return
        while self._chord.has_room or self._may_be_dominated():
            self.follow()  # another walk may have bisected the chord meanwhile
            chord = self._chord
            steps = patience if self.step() else math.inf
            yield
            if steps and close_gap(hull.relax(chord.weights), self, hull.budget, steps):
                return

    def least_loss(self) -> Exact | None:
        """What is proven so far: no point has less loss. None if there is no point."""
        losses = [least_loss(self._objective, self._region(*self._line))]
        losses.append(None if self._rank is None else self._rank[0])
        return min((loss for loss in losses if loss is not None), default=None)

    def _toward_peak(self, halves: tuple[Chord, Chord]) -> Chord:
        a, b = self._chord.weights
        peak = self._objective.peak(a, b, self._chord.floor)
        return halves[1] if peak > self._chord.lowest.x else halves[0]

    def _offer(self, candidate: Candidate, efficient: bool = True) -> None:
        if self._objective.admits(candidate.costs):
            rank = self._objective.rank(candidate.costs)
            if self._rank is None or rank < self._rank or (efficient and rank[0] == self._rank[0]):
                self.incumbent, self._rank, self._efficient = candidate, rank, efficient

    def _may_be_dominated(self) -> bool:
        return self.incumbent is not None and not self._efficient

    def _region(self, weights: Point, floor: int) -> Region:
        chord, box = self._chord, self._objective.box
        high = min(chord.corner[0], box[0]), min(chord.corner[1], box[1])
        return Region((chord.left.x + 1, chord.right.y + 1), high, weights, floor)

    # The walk as a Goal.

    def window(self, weights: Point, floor: int) -> Window:
        (a, b), region = weights, self._region(weights, floor)
        x, y = region.high
        window = Window(a, b, x, y, a * x + b * y)
        if self._rank is not None and all(weights):
            better = improving_window(self._objective, region, self._rank[0])
            window = better or Window(a, b, -1, -1, -1)
        if self.incumbent is not None and self._may_be_dominated():
            # A tie is worth finding if it dominates the incumbent.
            x, y = self.incumbent.costs
            return Window(*map(max, window, Window(a, b, x, y, a * x + b * y - 1)))
        return window

    def known(self) -> list[Point]:
        return [] if self.incumbent is None else [self.incumbent.costs]

    def glance(self, exploration: Exploration) -> bool:
        best = self._objective.best(exploration.news())
        if best is None or (self._rank and self._objective.rank(best[0]) >= self._rank):
            return False
        self._offer(Candidate(best[0], exploration.edges(best[1])), efficient=False)
        return True

    def conclude(self, exploration: Exploration, weights: Point, floor: int) -> None:
        if all(weights):
            self._line = weights, floor
