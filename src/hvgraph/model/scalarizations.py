"""Ways to rank solutions by one number.

Each is monotone and has convex level sets, and the search needs little more to know of it: its
value at a point, the limits within which it applies, and where on a line it is best.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterable
from fractions import Fraction
from typing import Any, ClassVar, Self

from hvgraph.errors import InputError, listed
from hvgraph.model.units import Exact, Point, exact, plain


class Scalarization(ABC):
    """The base of all scalarizations. Arguments and values are exact."""

    _maximised: ClassVar[bool] = False
    _limits: tuple[Exact | None, Exact | None] = (None, None)
    """The most that each cost may be."""
    _normal: Point | None = None
    """Weights under which the least weighted sum is known to be best, if there are any."""

    @abstractmethod
    def _in_units(self, scale: Point, ideal: Point) -> tuple[Self, Exact]:
        """The same for costs that are `scale` times larger, and how much larger its values are."""

    @abstractmethod
    def _value(self, x: Exact, y: Exact) -> Exact:
        """The value of a point within the limits."""

    @abstractmethod
    def _peak(self, a: int, b: int, total: int) -> Exact:
        """The x of a best point on the line a·x + b·y = total, for positive a and b."""

    def _written(self, numbers: Iterable[Exact | None]) -> str:
        return f"{type(self).__name__}({tuple(n if n is None else plain(n) for n in numbers)})"


class Hypervolume(Scalarization):
    """Maximise (r1 − f1)(r2 − f2) among the solutions that cost no more than `reference`."""

    _maximised = True

    def __init__(self, reference: Iterable[Any]) -> None:
        self.reference = self._limits = _numbers(reference, "the reference")

    def _in_units(self, scale: Point, ideal: Point) -> tuple[Self, Exact]:
        (r1, r2), (per_x, per_y) = self.reference, scale
        return type(self)((r1 * per_x, r2 * per_y)), per_x * per_y

    def _value(self, x: Exact, y: Exact) -> Exact:
        return max(self.reference[0] - x, 0) * max(self.reference[1] - y, 0)

    def _peak(self, a: int, b: int, total: int) -> Exact:
        # With a·u + b·v fixed, the product u·v is largest where the two terms are equal.
        r1, r2 = self.reference
        return r1 - Fraction(a * r1 + b * r2 - total, 2 * a)

    def __repr__(self) -> str:
        return self._written(self.reference)


class _Weighted(Scalarization):
    _ideal: Point = (0, 0)

    def __init__(self, weights: Iterable[Any]) -> None:
        self.weights = _numbers(weights, "the weights")
        if min(self.weights) < 0 or not any(self.weights):
            raise InputError(f"{self}: the weights must be zero or more, and not both zero")

    def _in_units(self, scale: Point, ideal: Point) -> tuple[Self, Exact]:
        w1, w2 = Fraction(self.weights[0], scale[0]), Fraction(self.weights[1], scale[1])
        whole = math.lcm(w1.denominator, w2.denominator)
        inner = type(self)((w1 * whole, w2 * whole))
        inner._ideal = ideal
        return inner, whole

    def __repr__(self) -> str:
        return self._written(self.weights)


class WeightedSum(_Weighted):
    """Minimise w1·f1 + w2·f2."""

    def __init__(self, weights: Iterable[Any]) -> None:
        super().__init__(weights)
        if all(self.weights):
            self._normal = Fraction(*self.weights).as_integer_ratio()

    def _value(self, x: Exact, y: Exact) -> Exact:
        return self.weights[0] * x + self.weights[1] * y

    def _peak(self, a: int, b: int, total: int) -> Exact:
        return 0 if self.weights[0] * b > self.weights[1] * a else Fraction(total, a)


class Chebyshev(_Weighted):
    """Minimise the larger of w1·(f1 − z1) and w2·(f2 − z2), where z is the ideal point."""

    def _value(self, x: Exact, y: Exact) -> Exact:
        (w1, w2), (z1, z2) = self.weights, self._ideal
        return max(w1 * (x - z1), w2 * (y - z2))

    def _peak(self, a: int, b: int, total: int) -> Exact:
        (w1, w2), (z1, z2) = self.weights, self._ideal
        return z1 + Fraction(w2 * (total - a * z1 - b * z2), b * w1 + a * w2)


class EpsilonConstraint(Scalarization):
    """Minimise the cost whose limit is None, with the other at most its limit."""

    def __init__(self, limits: Iterable[Any]) -> None:
        first, second = (
            None if each is None else _number(each, "the limit")
            for each in _pair(limits, "the limits")
        )
        if (first is None) == (second is None):
            raise InputError("the limits must be one number, and None for the cost to minimise")
        self.limits = self._limits = first, second
        self._minimised = self.limits.index(None)

    def _in_units(self, scale: Point, ideal: Point) -> tuple[Self, Exact]:
        limits = (limit and limit * per for limit, per in zip(self.limits, scale, strict=True))
        return type(self)(limits), scale[self._minimised]

    def _value(self, x: Exact, y: Exact) -> Exact:
        return (x, y)[self._minimised]

    def _peak(self, a: int, b: int, total: int) -> Exact:
        x_limit, y_limit = self.limits
        return x_limit or 0 if y_limit is None else Fraction(total - b * y_limit, a)

    def __repr__(self) -> str:
        return self._written(self.limits)


def _pair(values: Iterable[Any], what: str) -> list[Any]:
    entries = listed(values, what)
    if len(entries) != 2:
        raise InputError(
            f"hvgraph handles two objectives, so {what} must be 2 numbers, not {len(entries)}"
        )
    return entries


def _numbers(values: Iterable[Any], what: str) -> tuple[Exact, Exact]:
    first, second = (_number(each, what) for each in _pair(values, what))
    return first, second


def _number(value: object, what: str) -> Exact:
    try:
        return exact(value)
    except InputError as error:
        raise InputError(f"{what}: {error}") from None
