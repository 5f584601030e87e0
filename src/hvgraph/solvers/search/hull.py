"""What is known of the convex hull of a problem's points: some of them, and planes below all."""

import math
from collections import OrderedDict
from collections.abc import Sequence
from fractions import Fraction
from operator import le

import numpy as np
from numpy.typing import NDArray

from hvgraph.model.units import MAX_TOTAL, Point
from hvgraph.solvers.budget import Budget
from hvgraph.solvers.outcome import Candidate
from hvgraph.solvers.search.oracle import Oracle, SpaceRelaxation, weighed

# Weights from floats are rounded so that the least is about this. Larger ones slow the queues.
_LEAST_WEIGHT = 2**10
_NEGLIGIBLE = 1e-9


class Hull:
    capacity = 4
    """How many relaxations are kept. Each is as large as the graph; older ones are solved again."""

    def __init__(self, oracle: Oracle, totals: Point, budget: Budget) -> None:
        self.oracle, self.budget, self._totals = oracle, budget, totals
        self._kept: OrderedDict[Point, SpaceRelaxation] = OrderedDict()
        # Whatever the limits, there is then a solution to return and a bound to state.
        with budget.unlimited(), budget.phase("extremes"):
            least = oracle.least_of_each()
        self.ideal: Point = tuple(each.costs[cost] for cost, each in enumerate(least))
        self.points: dict[Point, Candidate] = {each.costs: each for each in least}
        self.floors: dict[Point, int] = {}
        """The least weighted sum, for each of the weights tried."""

    def admits_any(self, most: Point) -> bool:
        return bool(self.points) and all(map(le, self.ideal, most))

    def extremes(self) -> list[Candidate]:
        """The lexicographic optima, one for each cost."""
        with self.budget.unlimited(), self.budget.phase("extremes"):
            found = [self.oracle.lexicographic(first) for first in range(len(self.ideal))]
        self.points |= {each.costs: each for each in found}
        return found

    def above_ideal(self) -> NDArray[np.float64]:
        """A row for each point."""
        return np.asarray(np.subtract([*self.points], self.ideal), float)

    def rounded(self, direction: NDArray[np.float64]) -> Point:
        """Whole weights in about this direction. Any give a valid bound, so rounding is safe."""
        effect = direction * np.maximum(self.above_ideal().max(axis=0), 1)
        direction = np.where(effect > _NEGLIGIBLE * effect.max(), direction, 0)
        scale = _LEAST_WEIGHT / direction[direction > 0].min()
        return self.fitted([round(each * scale) for each in direction.tolist()])

    def fitted(self, weights: Sequence[int]) -> Point:
        """Weights in the same ratio, rounded down if sums could overflow."""
        divisor = math.gcd(*weights)
        whole = tuple(weight // divisor for weight in weights)
        # A cost that is always 0 must not let its own weight overflow.
        total = weighed(whole, tuple(max(each, 1) for each in self._totals))
        if total <= MAX_TOTAL:
            return whole
        smaller = tuple(math.floor(weight * Fraction(MAX_TOTAL, total)) for weight in whole)
        heaviest = whole.index(max(whole))
        return smaller if any(smaller) else tuple(int(k == heaviest) for k in range(len(whole)))

    def relax(self, weights: Point) -> SpaceRelaxation:
        if weights not in self._kept:
            self.budget.check()
            if len(self._kept) >= self.capacity:
                self._kept.popitem(last=False)
            with self.budget.phase("hull"):
                relaxation = self._kept[weights] = self.oracle.relax(weights)
            self.budget.count(relaxations=1)
            self.points.setdefault(relaxation.optimum.costs, relaxation.optimum)
            self.floors[weights] = relaxation.floor
        self._kept.move_to_end(weights)
        return self._kept[weights]
