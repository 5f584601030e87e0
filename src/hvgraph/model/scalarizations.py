"""Ways to rank solutions by one number.

Each is monotone and has convex level sets. The search needs its value at a point and the limits
within which it applies.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from fractions import Fraction
from operator import mul, sub
from typing import Any, ClassVar, Self

from hvgraph.errors import InputError
from hvgraph.model.by_name import PerCost, per_cost
from hvgraph.model.units import MAX_COSTS, Exact, Point, exact, is_infinite, plain


class Scalarization(ABC):
    """A scalarization or a reference takes a value for each cost. A list has them in order.

    A dict, a Series, a named tuple or a frame of one row is matched by name, as in
    `Hypervolume({"toll": 10, "minutes": 45})`. If none of its names is a cost's, a dict is refused,
    and the others are taken in order, with a note. A set has no order, and is refused.
    """

    _maximised: ClassVar[bool] = False
    _linear: ClassVar[bool] = False
    """Whether the value is linear in the costs, and not measured from some point."""
    _given: PerCost
    _limits: tuple[Exact | None, ...]
    """The most that each cost may be."""

    @abstractmethod
    def __init__(self, values: Iterable[Any], /) -> None: ...

    @abstractmethod
    def _in_units(self, scale: Point, ideal: Point) -> tuple[Self, Exact]:
        """The same for costs that are `scale` times larger, and how much larger its values are."""

    @abstractmethod
    def _value(self, costs: Sequence[Exact]) -> Exact:
        """The value of a point within the limits."""

    def _with_limits(self, limits: Sequence[Exact | None]) -> Self:
        """The same with other values for the limits that it has."""
        return self

    def _written(self, numbers: Iterable[Any]) -> str:
        shown = tuple(plain(each) if isinstance(each, Fraction) else each for each in numbers)
        named = self._given.has_names and dict(zip(self._given.labels or (), shown, strict=True))
        return f"{type(self).__name__}({named or shown})"


class Hypervolume(Scalarization):
    """Maximise (r1 − f1)(r2 − f2)… among the solutions that cost no more than `reference`."""

    _maximised = True

    def __init__(self, reference: Iterable[Any]) -> None:
        self._given = entries(reference, "the reference")
        self.reference = self._limits = _numbers(self._given)

    def _in_units(self, scale: Point, ideal: Point) -> tuple[Self, Exact]:
        if (larger := math.prod(scale)) == 1:
            return self, 1
        return type(self)(map(mul, self.reference, scale)), larger

    def _value(self, costs: Sequence[Exact]) -> Exact:
        volume: Exact = 1
        for side in map(sub, self.reference, costs):
            volume *= side if side >= 0 else 0
        return volume

    def _with_limits(self, limits: Sequence[Exact | None]) -> Self:
        return type(self)(limits)

    def __repr__(self) -> str:
        return self._written(self.reference)


class _Weighted(Scalarization):
    _ideal: Point

    def __init__(self, weights: Iterable[Any]) -> None:
        self._given = entries(weights, "the weights")
        self.weights = _numbers(self._given)
        self._limits = (None,) * len(self.weights)
        if min(self.weights) < 0 or not any(self.weights):
            raise InputError(f"{self}: the weights must be zero or more, and not all zero")

    def _in_units(self, scale: Point, ideal: Point) -> tuple[Self, Exact]:
        weights = [*map(Fraction, self.weights, scale)]
        whole = math.lcm(*(weight.denominator for weight in weights))
        inner = type(self)(weight * whole for weight in weights)
        inner._ideal = ideal
        return inner, whole

    def __repr__(self) -> str:
        return self._written(self.weights)


class WeightedSum(_Weighted):
    """Minimise w1·f1 + w2·f2 + …"""

    _linear = True

    def _value(self, costs: Sequence[Exact]) -> Exact:
        total: Exact = sum(map(mul, self.weights, costs))
        return total


class Chebyshev(_Weighted):
    """Minimise the largest of the wi·(fi − zi), where z is the ideal point."""

    def _value(self, costs: Sequence[Exact]) -> Exact:
        largest: Exact = max(map(mul, self.weights, map(sub, costs, self._ideal)))
        return largest


class EpsilonConstraint(Scalarization):
    """Minimise the cost whose limit is None, with each other at most its limit or `math.inf`."""

    _linear = True

    def __init__(self, limits: Iterable[Any]) -> None:
        self._given = entries(limits, "the limits")
        minimised = [place for place, each in enumerate(self._given.values) if each is None]
        if len(minimised) != 1:
            raise InputError("the limits must be numbers, and one None for the cost to minimise")
        (self._minimised,) = minimised
        self._limits = tuple(
            None if each is None else as_limit(each, "the limit") for each in self._given.values
        )
        self.limits = self._spelled_out(self._limits)

    def _spelled_out(self, limits: Iterable[Exact | None]) -> tuple[Exact | float | None, ...]:
        return tuple(
            math.inf if limit is None and place != self._minimised else limit
            for place, limit in enumerate(limits)
        )

    def _with_limits(self, limits: Sequence[Exact | None]) -> Self:
        return type(self)(self._spelled_out(limits))

    def _in_units(self, scale: Point, ideal: Point) -> tuple[Self, Exact]:
        if max(scale) == 1:
            return self, 1
        limits = [limit and limit * per for limit, per in zip(self._limits, scale, strict=True)]
        return self._with_limits(limits), scale[self._minimised]

    def _value(self, costs: Sequence[Exact]) -> Exact:
        return costs[self._minimised]

    def __repr__(self) -> str:
        return self._written(self.limits)


def entries(values: Any, what: str) -> PerCost:
    given = per_cost(values, what)
    if not 2 <= (count := len(given.values)) <= MAX_COSTS:
        raise InputError(f"{what} must be from 2 to {MAX_COSTS} numbers, not {count}")
    return given


def as_limit(value: object, what: str) -> Exact | None:
    """None for `inf`."""
    return None if is_infinite(value) else _number(value, what)


def _numbers(given: PerCost) -> tuple[Exact, ...]:
    return tuple(_number(each, given.what) for each in given.values)


def _number(value: object, what: str) -> Exact:
    try:
        return exact(value)
    except InputError as error:
        raise InputError(f"{what}: {error}") from None
