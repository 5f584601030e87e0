"""What is known of the convex hull of a problem's points: some of them, and planes below all."""

import math
from abc import ABC, abstractmethod
from collections import OrderedDict
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import islice
from operator import le

import numpy as np

from hvgraph.model.units import MAX_TOTAL, Point
from hvgraph.solvers.budget import SLICE, Budget
from hvgraph.solvers.outcome import Candidate, Outcome
from hvgraph.solvers.search.goals import Goal
from hvgraph.solvers.search.oracle import ManyCostOracle, Oracle, Relaxation, weighed

# Weights from floats are rounded so that the least is about this. Larger ones slow the queues.
_LEAST_WEIGHT = 2**10
_NEGLIGIBLE = 1e-9

# A layer is thin if it is this many times thinner than an edge of average weight.
_THIN = 8


class Hull(ABC):
    capacity = 4
    """How many relaxations are kept. Each is as large as the graph; older ones are solved again."""

    def __init__(self, oracle: Oracle[Relaxation], totals: Point, budget: Budget) -> None:
        self.oracle, self.budget, self.totals = oracle, budget, totals
        self._kept: OrderedDict[Point, Relaxation] = OrderedDict()
        # Whatever the limits, there is then a solution to return and a bound to state.
        with budget.unlimited(), budget.phase("extremes"):
            self._least = least = oracle.least_of_each()
        self.ideal: Point = tuple(each.costs[cost] for cost, each in enumerate(least))
        self.points: dict[Point, Candidate] = {each.costs: each for each in least}
        self.efficient: set[Point] = set()
        """The costs of some solutions that are known to be efficient."""
        self.floors: dict[Point, int] = {}
        """The least weighted sum, for each of the weights tried."""

    def admits_any(self, most: Point) -> bool:
        return bool(self.points) and all(map(le, self.ideal, most))

    def nearly_touches(self, gain: int, thickness: int) -> bool:
        """Whether a layer is worth exploring, now that the last tilt has gained only so much."""
        return 4 * gain <= thickness

    def is_worth_a_try(self, relaxation: Relaxation, gain: int, thickness: int) -> bool:
        """Whether to explore a layer for a limited number of steps, before the next tilt."""
        is_thin = _THIN * len(relaxation.optimum.edges) * thickness <= relaxation.floor
        return is_thin or self.nearly_touches(gain, thickness)

    def relax(self, weights: Point) -> Relaxation:
        if weights not in self._kept:
            if len(self._kept) >= self.capacity:
                self._kept.popitem(last=False)
            relaxation = self._kept[weights] = self.oracle.relax_in_budget(weights)
            self._add(relaxation)
        self._kept.move_to_end(weights)
        return self._kept[weights]

    def _add(self, relaxation: Relaxation) -> None:
        self.points.setdefault(relaxation.optimum.costs, relaxation.optimum)
        self.floors[relaxation.weights] = relaxation.floor
        if all(relaxation.weights):
            self.efficient.add(relaxation.optimum.costs)

    @abstractmethod
    def extremes(self) -> list[Candidate]:
        """The lexicographic optima, one for each cost."""

    @abstractmethod
    def tilt(self, goal: Goal) -> tuple[Point, int]:
        """The slope of the known points' hull at the goal's peak, and their least weighted sum."""

    @abstractmethod
    def shortcuts(self, goal: Goal) -> Iterator[tuple[Relaxation, int]]:
        """Relaxations that may settle a goal without tilting, and the steps each is worth."""

    @abstractmethod
    def points_near(self, goal: Goal) -> Iterable[Candidate]:
        """The known points that may be best for a goal."""

    @abstractmethod
    def planes_near(self, goal: Goal, most: int) -> Iterable[Point]:
        """The weights of up to so many planes that are likely to bound a goal well."""

    @abstractmethod
    def front(self, most: Point, jobs: int, shares_oracle: bool) -> Outcome:
        """At least the points up to `most`. With `shares_oracle`, others search meanwhile."""


class ManyCostHull(Hull):
    """For three and more costs. Weights are chosen in floats: any give a valid bound."""

    oracle: ManyCostOracle

    def extremes(self) -> list[Candidate]:
        with self.budget.unlimited(), self.budget.phase("extremes"):
            found = [self.oracle.lexicographic(first) for first in range(len(self.ideal))]
        self.points |= {each.costs: each for each in found}
        self.efficient |= {each.costs for each in found}
        return found

    def tilt(self, goal: Goal) -> tuple[Point, int]:
        points = np.array([*self.points])
        above_ideal = np.asarray(points - self.ideal, float)
        direction = goal.direction(above_ideal)
        effect = direction * np.maximum(above_ideal.max(axis=0), 1)
        direction = np.where(effect > _NEGLIGIBLE * effect.max(), direction, 0)
        scale = _LEAST_WEIGHT / direction[direction > 0].min()
        weights = self._fitted(
            [max(round(w * scale), goal.least_weight) for w in direction.tolist()]
        )
        return weights, int((points @ weights).min())

    def shortcuts(self, goal: Goal) -> Iterator[tuple[Relaxation, int]]:
        if goal.tight:
            yield self.relax(goal.tight), max(self.oracle.step_limit, SLICE)
        if goal.normal:
            yield self.relax(self._fitted(goal.normal)), self.oracle.step_limit

    def points_near(self, goal: Goal) -> Iterable[Candidate]:
        return self.points.values()

    def planes_near(self, goal: Goal, most: int) -> Iterable[Point]:
        return islice(reversed(self.floors), most)

    def front(self, most: Point, jobs: int, shares_oracle: bool) -> Outcome:
        return self.oracle.front(most)

    def _fitted(self, weights: Sequence[int]) -> Point:
        """Weights in the same ratio, rounded down if sums could overflow."""
        divisor = math.gcd(*weights)
        whole = tuple(weight // divisor for weight in weights)
        # A cost that is always 0 must not let its own weight overflow.
        total = weighed(whole, tuple(max(each, 1) for each in self.totals))
        if total <= MAX_TOTAL:
            return whole
        smaller = tuple(math.floor(weight * Fraction(MAX_TOTAL, total)) for weight in whole)
        heaviest = whole.index(max(whole))
        return smaller if any(smaller) else tuple(int(k == heaviest) for k in range(len(whole)))
