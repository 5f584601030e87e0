"""Each scalarization as the search needs it: which weights to try, and where to look with them.

Kernels see only a window, which is computed exactly here. So they are the same for every goal.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from fractions import Fraction
from functools import partial
from operator import le, mul, sub

import numpy as np
from numpy.typing import NDArray

from hvgraph.model.scalarizations import Chebyshev, EpsilonConstraint, Hypervolume, WeightedSum
from hvgraph.model.units import Exact, Integers, Point
from hvgraph.solvers.objective import Objective
from hvgraph.solvers.search.game import nearest_facet
from hvgraph.solvers.search.oracle import Window, weighed
from hvgraph.solvers.search.peak import Floats, largest_box, least_worst, prices_of_limits

_FAR = 10**100
_INSIDE = 1e-9
_HAIR_BITS = 16


class Goal(ABC):
    """The least loss among the points from `ideal` up to `most`."""

    normal: Point | None = None
    """The weights to try first, if any suggest themselves."""
    least_weight = 0
    is_whole = True
    """Whether every solution's loss is a whole number."""

    def __init__(self, ideal: Point, most: Point) -> None:
        self.ideal, self.most = ideal, most

    @property
    def tight(self) -> Point | None:
        """The weights of a cost whose limit is within a hair of its least, if there is one."""
        for cost, (least, most) in enumerate(zip(self.ideal, self.most, strict=True)):
            if most - least < least >> _HAIR_BITS:
                return tuple(int(k == cost) for k in range(len(self.most)))
        return None

    def admits(self, costs: Point) -> bool:
        return all(map(le, costs, self.most))

    def rounded_up(self, bound: Exact) -> Exact:
        return math.ceil(bound) if self.is_whole else bound

    def window(self, weights: Point, loss: Exact | None) -> Window | None:
        """What holds every admitted point with less than this loss. None if there can be none."""
        most = self.most if loss is None else self._most_below(loss)
        if not all(map(le, self.ideal, most)):
            return None
        heaviest = weighed(weights, most)
        if loss is not None:
            heaviest = min(heaviest, self._heaviest_below(loss, weights, most))
        return Window(most, heaviest)

    def narrowed(self, window: Window, weights: Point, floor: int, loss: Exact) -> Window:
        """The same window, given that no point weighs less than `floor`."""
        return window

    def least_loss(self, weights: Point, floor: int) -> Exact:
        """A bound for the admitted points that weigh at least `floor`, found by bisection."""
        low, high = math.floor(self.loss(self.ideal)), math.ceil(self.loss(self.most))
        while low < high:
            middle = (low + high) // 2
            window = self.window(weights, middle + 1)
            low, high = (low, middle) if window and window.w >= floor else (middle + 1, high)
        return low

    @abstractmethod
    def loss(self, costs: Point) -> Exact: ...

    @abstractmethod
    def is_efficient(self, best: Point) -> bool:
        """Whether a point is sure to be efficient, given that none has less loss."""

    @abstractmethod
    def direction(self, above_ideal: Floats) -> Floats:
        """The slope of the loss where it is least over the hull of these points."""

    @abstractmethod
    def leans_right(self, point: Point, normal: Point) -> bool:
        """With two costs: whether the peak lies to the right, on the line with this normal."""

    def slope(self, point: Point) -> tuple[int, int] | None:
        """With two costs: the slope of the loss at a point, if it has just one."""
        return None

    @abstractmethod
    def _most_below(self, loss: Exact) -> Point: ...

    def _heaviest_below(self, loss: Exact, weights: Point, most: Point) -> int:
        return weighed(weights, most)


class LargestVolume(Goal):
    def __init__(self, ideal: Point, most: Point, reference: Sequence[Exact]) -> None:
        super().__init__(ideal, most)
        self.reference = tuple(reference)
        self._longest: list[Exact] = [*map(sub, reference, ideal)]
        self.is_whole = all(limit.denominator == 1 for limit in reference)

    def loss(self, costs: Point) -> Exact:
        volume: Exact = math.prod(map(sub, self.reference, costs))
        return -volume

    def is_efficient(self, best: Point) -> bool:
        return self.loss(best) < 0

    def direction(self, above_ideal: Floats) -> Floats:
        longest = np.array([float(min(max(side, 1), _FAR)) for side in self._longest])
        sides = 1 - above_ideal / longest
        volumes = np.maximum(sides, 0).prod(axis=1)
        if volumes.max() > 0:
            shares = np.eye(1, len(sides), int(volumes.argmax()))[0]
        else:
            shares, weights = least_worst(-sides)
            if (shares @ sides).min() < _INSIDE:
                return np.asarray(
                    weights / longest
                )  # toward the reference, until the hull reaches it
        return np.asarray(1 / (np.maximum(largest_box(sides, shares), _INSIDE) * longest))

    def leans_right(self, point: Point, normal: Point) -> bool:
        (width, height), (a, b) = map(sub, self.reference, point), normal
        return bool(a * width > b * height)

    def slope(self, point: Point) -> tuple[int, int] | None:
        width, height = map(math.ceil, map(sub, self.reference, point))
        return (height, width) if min(width, height) > 0 else None

    def narrowed(self, window: Window, weights: Point, floor: int, loss: Exact) -> Window:
        # The weighted sides share `room`. If one is too short, the others cannot make up for it.
        count, over, under = self._split(weights)
        room = math.ceil(sum(map(mul, weights, self.reference)) - floor)
        if count < 2 or not loss or room <= 0:
            return window
        needed = self._to_exceed(loss, (count - 1) ** (count - 1) * under, over)
        too_short, high = 0, room // count
        while too_short < high:
            side = (too_short + high + 1) // 2
            is_short = side * (room - side) ** (count - 1) <= needed
            too_short, high = (side, high) if is_short else (too_short, side - 1)
        limits = (
            min(most, _below(limit * weight - too_short, weight)) if weight else most
            for most, limit, weight in zip(window.most, self.reference, weights, strict=True)
        )
        most = tuple(limits)
        return Window(
            most, min(window.w, weighed(weights, most)), partial(self._may_be_larger, -loss)
        )

    def _may_be_larger(self, volume: Exact, costs: Integers) -> NDArray[np.bool_]:
        """In floats, with a margin. Each side is a sum of two terms ≥ 0, so no digits cancel."""
        beyond = map(Fraction, map(sub, self.reference, self.most), self._longest)
        # A side that is shorter than 1 has no whole unit to spare.
        per_unit = [float(Fraction(1, max(side, 1))) for side in self._longest]
        shares = (self.most - costs) * per_unit + [*map(float, beyond)]
        needed = float(Fraction(volume, math.prod(self._longest)))
        return np.asarray(shares.prod(axis=1) >= (1 - _INSIDE) * needed)

    def least_loss(self, weights: Point, floor: int) -> Exact:
        # For a fixed weighted sum, the sides' product is greatest where the terms are equal.
        count, over, under = self._split(weights)
        room = max(sum(map(mul, weights, self.reference)) - floor, 0)
        most = room**count * over, count**count * under
        return max(
            -(most[0] // most[1]) if self.is_whole else -Fraction(*most), self.loss(self.ideal)
        )

    def _most_below(self, loss: Exact) -> Point:
        whole = math.prod(self._longest)
        if whole <= -loss:
            return (-1,) * len(self.most)
        # Each side must make up for the others, even at their longest.
        return tuple(
            min(most, _below(limit * whole + loss * side, whole))
            for most, limit, side in zip(self.most, self.reference, self._longest, strict=True)
        )

    def _heaviest_below(self, loss: Exact, weights: Point, most: Point) -> int:
        count, over, under = self._split(weights)
        least_room = _root(self._to_exceed(loss, count**count * under, over), count)
        return _below(sum(map(mul, weights, self.reference)) - least_room, 1)

    def _to_exceed(self, loss: Exact, times: int, divided_by: Exact) -> int:
        """The greatest whole number that is below every better volume, once that is scaled."""
        if self.is_whole:
            return _below((math.floor(-loss) + 1) * times, divided_by)
        return -loss * times // divided_by

    def _split(self, weights: Point) -> tuple[int, Exact, int]:
        """How many costs have a weight, and as a quotient the volume when their terms are 1."""
        weighted = [weight for weight in weights if weight]
        others = (side for weight, side in zip(weights, self._longest, strict=True) if not weight)
        return len(weighted), math.prod(others), math.prod(weighted)


class LeastSum(Goal):
    """A weighted sum within limits. With the weight on one cost, it is the ε-constraint."""

    def __init__(self, ideal: Point, most: Point, prices: Point) -> None:
        super().__init__(ideal, most)
        self.normal = self._prices = prices

    def loss(self, costs: Point) -> int:
        return weighed(self._prices, costs)

    def is_efficient(self, best: Point) -> bool:
        return all(
            price or cost == least
            for price, cost, least in zip(self._prices, best, self.ideal, strict=True)
        )

    def direction(self, above_ideal: Floats) -> Floats:
        spread = np.maximum(above_ideal.max(axis=0), 1)
        excess = (above_ideal - np.subtract(self.most, self.ideal)) / spread
        binding = excess.max(axis=0) > 0
        prices = _shares(self._prices)
        if not binding.any():
            return prices
        prices /= max(prices @ spread, _INSIDE)
        direction = np.zeros(len(spread))
        extra = prices_of_limits(above_ideal @ prices, excess[:, binding])
        if extra is None:  # toward the limits, until the hull reaches them
            direction[binding] = least_worst(excess[:, binding])[1]
            return np.asarray(direction / spread)
        direction[binding] = extra
        return np.asarray(prices + direction / spread)

    def leans_right(self, point: Point, normal: Point) -> bool:
        (x, y), (a, b), prices = point, normal, self._prices
        return y > self.most[1] or (x < self.most[0] and prices[1] * a > prices[0] * b)

    def _most_below(self, loss: Exact) -> Point:
        spare = math.ceil(loss) - 1 - self.loss(self.ideal)
        return _capped(self.ideal, self.most, self._prices, spare)

    def _heaviest_below(self, loss: Exact, weights: Point, most: Point) -> int:
        """A fractional knapsack: spend what is spare on the costs heaviest for their price."""
        spare = math.ceil(loss) - 1 - self.loss(self.ideal)
        heaviest, priced = weighed(weights, self.ideal), []
        for weight, price, room in zip(
            weights, self._prices, map(sub, most, self.ideal), strict=True
        ):
            if not price:
                heaviest += weight * room
            elif weight:
                priced.append((Fraction(weight, price), weight, price, room))
        for _, weight, price, room in sorted(priced, reverse=True):
            if price * room >= spare:
                return int(heaviest + weight * spare // price)
            heaviest, spare = heaviest + weight * room, spare - price * room
        return heaviest


class LeastWorst(Goal):
    """Chebyshev's: the largest weighted distance from the ideal point."""

    def __init__(self, ideal: Point, most: Point, prices: Point) -> None:
        super().__init__(ideal, most)
        self._prices = prices

    def loss(self, costs: Point) -> int:
        largest: int = max(map(mul, self._prices, map(sub, costs, self.ideal)))
        return largest

    def is_efficient(self, best: Point) -> bool:
        return False

    def direction(self, above_ideal: Floats) -> Floats:
        prices = _shares(self._prices)
        distances = above_ideal * prices
        weights = least_worst(distances / max(distances.max(), _INSIDE))[1] * prices
        return weights if weights.any() else prices

    def leans_right(self, point: Point, normal: Point) -> bool:
        across, up = map(mul, self._prices, map(sub, point, self.ideal))
        return bool(up > across)

    def _most_below(self, loss: Exact) -> Point:
        return _capped(self.ideal, self.most, self._prices, math.ceil(loss) - 1)


class NearCorner(Goal):
    """Any point up to `most` will do. If there is none, that is proven only up to `corner`."""

    def __init__(self, ideal: Point, most: Point, corner: Point, only_efficient: bool) -> None:
        super().__init__(ideal, most)
        self._corner, self.least_weight = corner, int(only_efficient)

    def loss(self, costs: Point) -> int:
        return 0

    def is_efficient(self, best: Point) -> bool:
        return False

    def window(self, weights: Point, loss: Exact | None) -> Window | None:
        return Window(self.most, weighed(weights, self._corner)) if loss is None else None

    def direction(self, above_ideal: Floats) -> Floats:
        corner = np.array(self._corner, float)
        scale = np.maximum(corner, 1)
        weights = np.maximum(nearest_facet(above_ideal, corner - self.ideal, scale), 0)
        return np.asarray((weights if weights.any() else 1) / scale)

    def leans_right(self, point: Point, normal: Point) -> bool:
        return point[1] * max(self._corner[0], 1) > point[0] * self._corner[1]

    def _most_below(self, loss: Exact) -> Point:
        return self.most


def goal_of(objective: Objective, ideal: Point) -> Goal:
    inner, most = objective.inner, objective.box
    if isinstance(inner, Hypervolume):
        return LargestVolume(ideal, most, objective.limits)
    if isinstance(inner, EpsilonConstraint):
        return LeastSum(ideal, most, tuple(int(k == inner._minimised) for k in range(len(most))))
    assert isinstance(inner, WeightedSum | Chebyshev)
    kind = LeastSum if isinstance(inner, WeightedSum) else LeastWorst
    return kind(ideal, most, tuple(map(int, inner.weights)))


def _capped(ideal: Point, most: Point, prices: Point, spare: int) -> Point:
    """The most of each cost, if its distance from the ideal may cost `spare` at these prices."""
    return tuple(
        min(limit, least + spare // price) if price else limit
        for least, limit, price in zip(ideal, most, prices, strict=True)
    )


def _shares(prices: Point) -> Floats:
    """In floats, however large they are."""
    return np.array([price / max(prices) for price in prices])


def _below(numerator: Exact, denominator: Exact) -> int:
    """The greatest whole number that is less than a quotient."""
    return -(-numerator // denominator) - 1


def _root(number: int, degree: int) -> int:
    """The greatest whole number whose power is at most `number`, by Newton's method from above."""
    if degree == 2:
        return math.isqrt(number)
    root = 1 << -(-number.bit_length() // degree)
    while root**degree > number:
        root = ((degree - 1) * root + number // root ** (degree - 1)) // degree
    return root
