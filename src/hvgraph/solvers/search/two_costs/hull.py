"""The hull of two costs. It is a chain, so the part near a peak is found by bisection.

Weights are the exact normals of its edges. So the goals of `represent` share their relaxations,
and solutions that tie along an edge lie exactly on its floor.
"""

from bisect import bisect_left, insort
from collections.abc import Iterable, Iterator

from hvgraph.model.units import Point
from hvgraph.solvers.budget import Budget
from hvgraph.solvers.outcome import Candidate, Outcome
from hvgraph.solvers.search.goals import Goal
from hvgraph.solvers.search.hull import Hull
from hvgraph.solvers.search.oracle import Relaxation, weighed
from hvgraph.solvers.search.two_costs.chord import Chord, fitted
from hvgraph.solvers.search.two_costs.front import whole_front
from hvgraph.solvers.search.two_costs.oracle import Oracle


class TwoCostHull(Hull):
    oracle: Oracle

    def __init__(self, oracle: Oracle, totals: Point, budget: Budget) -> None:
        super().__init__(oracle, totals, budget)
        self.efficient |= self.points.keys()
        self._chain = sorted(self.points)
        self._found_by: dict[Point, Point] = {}
        self._by_x = oracle.by_first_cost() if self.points else None
        """To be explored before any tilting, until that has once proved too slow."""

    def _add(self, relaxation: Relaxation) -> None:
        super()._add(relaxation)
        point = relaxation.optimum.costs
        if point not in self._found_by and point not in (self._chain[0], self._chain[-1]):
            insort(self._chain, point)
        self._found_by[point] = relaxation.weights

    def nearly_touches(self, gain: int, thickness: int) -> bool:
        # Each bisection gains about a quarter as much as the one before.
        return gain <= 3 * thickness

    def is_worth_a_try(self, relaxation: Relaxation, gain: int, thickness: int) -> bool:
        return True  # a try takes no longer than a tilt, and most succeed

    def extremes(self) -> list[Candidate]:
        return self._least

    def tilt(self, goal: Goal) -> tuple[Point, int]:
        left, right = self._edge_at_peak(goal)
        normal = _normal(left, right)
        if not goal.leans_right(left, normal):  # the peak is a vertex
            normal = goal.slope(left) or normal
        weights = fitted(*normal, self.totals)
        return weights, min(weighed(weights, left), weighed(weights, right))

    def shortcuts(self, goal: Goal) -> Iterator[tuple[Relaxation, int]]:
        if goal.normal and all(goal.normal):
            a, b = goal.normal
            yield self.relax(fitted(a, b, self.totals)), self.oracle.step_limit
        if self._by_x:
            yield self._by_x, self.oracle.first_step_limit
            self._by_x = None

    def points_near(self, goal: Goal) -> Iterable[Candidate]:
        return [self.points[each] for each in self._edge_at_peak(goal)]

    def planes_near(self, goal: Goal, most: int) -> Iterable[Point]:
        left, right = self._edge_at_peak(goal)
        if (own := fitted(*_normal(left, right), self.totals)) in self.floors:
            return [own]
        return {self._found_by[end] for end in (left, right) if end in self._found_by}

    def front(self, most: Point, jobs: int, shares_oracle: bool) -> Outcome:
        oracle = self.oracle.twin(self.budget) if shares_oracle else self.oracle
        left, right = self._least
        return whole_front(oracle, Chord(left, right, self.totals), most, jobs)

    def _edge_at_peak(self, goal: Goal) -> tuple[Point, Point]:
        """The first edge whose right end is not left of the peak, or else the last."""
        chain = self._chain

        def is_past(place: int) -> bool:
            return not goal.leans_right(chain[place + 1], _normal(*chain[place : place + 2]))

        place = bisect_left(range(len(chain) - 2), True, key=is_past)
        return chain[place], chain[min(place + 1, len(chain) - 1)]


def _normal(left: Point, right: Point) -> tuple[int, int]:
    return max(left[1] - right[1], 1), max(right[0] - left[0], 1)
