"""Ways to rank solutions by one number.

Each is monotone and has convex level sets, and that is all the search needs to know of it:
its `value`, the `limits` within which it applies, and its `peak` along a line.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from fractions import Fraction
from typing import Any, ClassVar, Self

from hvgraph.errors import InputError
from hvgraph.units import Exact, Point, exact, plain


class Scalarization(ABC):
    """The base of all scalarizations. Arguments and values are exact."""

    _maximised: ClassVar[bool] = False
    _limits: tuple[Exact | None, Exact | None] = (None, None)
    """The most that each cost may be."""

    @abstractmethod
    def _in_units(self, scale: Point) -> tuple[Self, Exact]:
        """The same for costs that are `scale` times larger, and how much larger its values are."""

    @abstractmethod
    def _value(self, x: Exact, y: Exact) -> Exact:
        """The value of a point within the limits."""

    @abstractmethod
    def _peak(self, a: Exact, b: Exact, total: Exact) -> Exact:
        """The x of a best point on the line a·x + b·y = total, for positive a and b."""


class Hypervolume(Scalarization):
    """Maximise (r1 − f1)(r2 − f2) among the solutions that cost no more than `reference`."""

    _maximised = True

    def __init__(self, reference: Iterable[Any]) -> None:
        r1, r2 = _pair(reference, "the reference point")
        self.reference = self._limits = (_number(r1, "the reference"), _number(r2, "the reference"))

    def _in_units(self, scale: Point) -> tuple[Self, Exact]:
        (r1, r2), (per_x, per_y) = self.reference, scale
        return type(self)((r1 * per_x, r2 * per_y)), per_x * per_y

    def _value(self, x: Exact, y: Exact) -> Exact:
        return (self.reference[0] - x) * (self.reference[1] - y)

    def _peak(self, a: Exact, b: Exact, total: Exact) -> Exact:
        # With a·u + b·v fixed, the product u·v is largest where the two terms are equal.
        r1, r2 = self.reference
        return r1 - Fraction(a * r1 + b * r2 - total, 2 * a)

    def __repr__(self) -> str:
        return f"Hypervolume({tuple(map(plain, self.reference))})"


def _pair(values: Iterable[Any], what: str) -> tuple[Any, Any]:
    if isinstance(values, str | bytes) or not isinstance(values, Iterable):
        raise InputError(f"{what} must be a pair of numbers, not {values!r}")
    entries = list(values)
    if len(entries) != 2:
        raise InputError(f"hvgraph handles two objectives, and {what} has {len(entries)}")
    return entries[0], entries[1]


def _number(value: object, what: str) -> Exact:
    try:
        return exact(value)
    except InputError as error:
        raise InputError(f"{what}: {error}") from None
