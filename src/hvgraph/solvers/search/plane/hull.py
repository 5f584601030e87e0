"""The lower convex hull of a problem's points, found by bisection and only where asked for."""

import weakref
from collections import OrderedDict
from functools import cached_property
from math import gcd

from hvgraph.model.units import MAX_TOTAL, Point
from hvgraph.solvers.budget import Budget
from hvgraph.solvers.outcome import Candidate
from hvgraph.solvers.search.plane.oracle import Oracle, Relaxation


class Hull:
    capacity = 4
    """How many relaxations are kept. Each is as large as the graph; older ones are solved again."""

    def __init__(self, oracle: Oracle, totals: Point, budget: Budget) -> None:
        self.oracle, self.budget, self._totals = oracle, budget, totals
        self._kept: OrderedDict[Point, Relaxation] = OrderedDict()
        # Whatever the limits, there is then a solution to return and a bound to state.
        with budget.unlimited(), budget.phase("extremes"):
            ends = oracle.extremes()
        # A weak link, so that the arrays are freed when the query ends, not at some later sweep.
        self.root = None if ends is None else Chord(weakref.proxy(self), *ends)
        """From one lexicographic optimum to the other. None if there is no solution."""
        self.at_hand = oracle.at_hand()
        """To be explored before any bisection, until that has once proved too slow."""

    def extremes(self) -> list[Candidate]:
        return [] if self.root is None else [self.root.left, self.root.right]

    def fitted(self, a: int, b: int) -> Point:
        """Positive weights in the same ratio, rounded if sums could overflow.

        Any positive weights give a valid bound, so rounding costs only speed.
        """
        divisor = gcd(a, b)
        a, b = a // divisor, b // divisor
        excess = -(-(a * self._totals[0] + b * self._totals[1]) // MAX_TOTAL)
        return max(a // excess, 1), max(b // excess, 1)

    def relax(self, weights: Point) -> Relaxation:
        if weights not in self._kept:
            if len(self._kept) >= self.capacity:
                self._kept.popitem(last=False)
            self._kept[weights] = self.oracle.relax_in_budget(weights)
        self._kept.move_to_end(weights)
        return self._kept[weights]


class Chord:
    """Two efficient points. All efficient points between them lie in the box that they span."""

    def __init__(self, hull: Hull, left: Candidate, right: Candidate) -> None:
        self.hull, self.left, self.right = hull, left, right
        self.corner: Point = (right.x - 1, left.y - 1)
        """The most that a point between them may cost."""

    @property
    def has_room(self) -> bool:
        return self.corner[0] > self.left.x and self.corner[1] > self.right.y

    @cached_property
    def weights(self) -> Point:
        """Those under which both ends weigh the same."""
        return self.hull.fitted(self.left.y - self.right.y, self.right.x - self.left.x)

    @cached_property
    def lowest(self) -> Candidate:
        """A point of least weight along the chord's normal."""
        return self.hull.relax(self.weights).optimum

    @property
    def is_solved(self) -> bool:
        return "lowest" in vars(self)

    @property
    def floor(self) -> int:
        return self._weight(self.lowest)

    @cached_property
    def halves(self) -> "tuple[Chord, Chord] | None":
        """The chords to and from a point below this one. None if this is an edge of the hull."""
        left, middle, right = self.left, self.lowest, self.right
        if left.x < middle.x < right.x and self.floor < min(map(self._weight, (left, right))):
            return Chord(self.hull, left, middle), Chord(self.hull, middle, right)
        return None

    def _weight(self, point: Candidate) -> int:
        return self.weights[0] * point.x + self.weights[1] * point.y
