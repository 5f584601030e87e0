"""Exact numbers: costs become whole multiples of a power of ten, and turn back for the user."""

import math
from datetime import timedelta
from decimal import Decimal
from fractions import Fraction
from numbers import Integral, Rational
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from hvgraph.errors import CostError, InputError

Exact: TypeAlias = int | Fraction
Number: TypeAlias = int | float
Point: TypeAlias = tuple[int, ...]
Integers: TypeAlias = NDArray[np.int64]

MAX_COSTS = 16
# A column's total, without signs. Kernels add a few such totals, and must stay within 64 bits.
MAX_TOTAL = 2**60
# A float holds any decimal of 15 digits. Rounded columns total less than this, so that a
# solution's costs survive the trip through a float, and weighted sums still have room.
FLOAT_DIGITS = 10**15
MAX_DECIMALS = 100
# Rounding may move a cost by this share of itself, or of a small cost of its column.
_MOST_BLUR = 1e-7
_SMALL_QUANTILE = 0.1
_RESIDUE = 1e-12  # what floats leave of a difference that should be 0
MAX_EXPONENT = 400
_SECONDS: dict[str, Exact] = {"W": 604_800, "D": 86_400, "h": 3600, "m": 60, "s": 1} | {
    unit: Fraction(1, 1000**power) for power, unit in enumerate(("ms", "us", "ns", "ps"), 1)
}
NEGATIVE_ADVICE = "If that is meant, set the allow_negative option (allow_negative=True)."


class CostColumn(NamedTuple):
    """One objective's costs, as `units` × 10^-`decimals`."""

    units: Integers
    decimals: int
    rounded: bool = False
    closed: NDArray[np.bool_] | None = None
    """The edges whose cost is infinite, if there are any. Their units are 0."""
    long: bool = False
    """Whether a cost has decimals and more than 15 digits, as one computed in floats does."""
    epsilon: float = 0
    """The precision of a narrow type such as float32, if a cost has more digits than that holds."""

    @property
    def computed(self) -> bool:
        return self.rounded or self.long or bool(self.epsilon)


def exact(number: object) -> Exact:
    """Read a number as it is written: the float 0.1 is one tenth. A duration is in seconds."""
    if isinstance(number, timedelta | np.timedelta64):
        return _seconds(number)
    if isinstance(number, int | Integral):
        return int(number)
    if isinstance(number, Rational):
        return simplest(Fraction(number))
    text = str(number).strip()
    if number is np.ma.masked:
        raise InputError("the value is masked")
    if number is None or not text:
        raise InputError("the value is empty")
    try:
        decimal = Decimal(text)
    except ArithmeticError:
        raise InputError(f"{text!r} is not a number") from None
    if not decimal.is_finite():
        raise InputError(f"{text} is not a finite number")
    if decimal and abs(decimal.adjusted()) > MAX_EXPONENT:
        raise InputError(f"{text} is out of range")
    return simplest(Fraction(decimal))


def _seconds(duration: Any) -> Exact:
    duration = np.timedelta64(getattr(duration, "asm8", duration))  # pandas keeps nanoseconds there
    unit, step = np.datetime_data(duration.dtype)
    if np.isnat(duration) or unit not in _SECONDS:
        raise InputError(f"{duration} is not a number of seconds")
    return simplest(int(duration.astype(np.int64)) * step * _SECONDS[unit])


def simplest(number: Exact) -> Exact:
    """Prefer an int to a whole Fraction, whose arithmetic is far slower."""
    return number.numerator if number.denominator == 1 else number


def plain(number: Exact) -> Number:
    """An int if the number is whole, and the nearest float otherwise."""
    return number.numerator if number.denominator == 1 else float(number)


def is_infinite(number: object) -> bool:
    """Whether a number, or its text, is plus infinity."""
    return str(number).strip().lower().removeprefix("+") in ("inf", "infinity")


def scale_column(values: NDArray[Any], name: str, allow_negative: bool = False) -> CostColumn:
    """Turn one objective's costs into integers: exactly, unless they have too many digits."""
    if values.dtype.kind in "mM":  # or `tolist` would turn some of them into counts of nanoseconds
        values = np.fromiter(values, object, len(values))
    kinds = set(map(type, values)) if values.dtype.kind == "O" else {values.dtype.type}
    column = _scale(values, kinds, name, allow_negative)
    narrow = [kind for kind in (np.float16, np.float32) if kind in kinds]
    return column._replace(epsilon=max((epsilon_of(values, kind) for kind in narrow), default=0))


def epsilon_of(values: NDArray[Any], kind: type[np.floating]) -> float:
    """Zero if all values of this type are whole, or decimals that are short enough to be meant."""
    if values.dtype.kind == "O":
        values = np.array([each for each in values if type(each) is kind])
    distinct = np.unique(values[np.isfinite(values) & (values != np.rint(values))])
    digits = np.finfo(kind).precision
    is_short = all(kind(f"{each:.{digits}g}") == each for each in distinct)
    return 0 if is_short else float(np.finfo(kind).eps)


def _scale(values: NDArray[Any], kinds: set[type], name: str, allow_negative: bool) -> CostColumn:
    if values.dtype.kind == "O" and kinds in ({int}, {float}):
        values = (
            np.array(values.tolist()) if kinds == {float} or max(values) < MAX_TOTAL else values
        )
    if values.dtype.kind in "biuf":
        closed = values == math.inf
    else:
        closed = np.fromiter(map(is_infinite, values), bool, len(values))
    if not closed.any():
        return _scale_finite(values, name, allow_negative)
    values = values.copy()
    values[closed] = 0
    return _scale_finite(values, name, allow_negative)._replace(closed=closed)


def _scale_finite(values: NDArray[Any], name: str, allow_negative: bool) -> CostColumn:
    if values.dtype.kind == "f" and values.dtype != np.float64:
        values = values.astype(str).astype(np.float64)  # a float32 0.1 also means one tenth
    if values.dtype.kind not in "biuf":
        return _scale_objects(values, name, allow_negative)

    for edge in np.flatnonzero(~(np.isfinite(values) & (allow_negative or values >= 0)))[:1]:
        _checked(values[edge], int(edge), name, allow_negative)
    sizes = np.abs(values, dtype=np.float64) if allow_negative else values
    with np.errstate(over="ignore"):
        total = float(sizes.sum(dtype=np.float64))
    _check_total(total, name)
    if values.dtype.kind != "f" or np.array_equal(values, np.rint(values)):
        return CostColumn(values.astype(np.int64), 0)
    return _scale_floats(values, total, name)


def _scale_floats(values: NDArray[np.float64], total: float, name: str) -> CostColumn:
    largest = float(max(values.max(), -values.min()))
    for decimals in range(1, 23):  # up to 10^22, powers of ten are exact floats
        scale = 10.0**decimals
        if largest * scale > FLOAT_DIGITS or total * scale > MAX_TOTAL:
            break
        units = np.rint(values * scale)
        if np.array_equal(units / scale, values):
            return CostColumn(units.astype(np.int64), decimals)
    # Short decimals of very different sizes, such as 1e15 and 0.5, may still fit exactly.
    if all(float(f"{value:.15g}") == value for value in values):
        column = _without_loss(values, total)
        if column is not None:
            return column
    decimals = _rounding_decimals(values, total, name)
    return CostColumn(np.rint(values * 10.0**decimals).astype(np.int64), decimals, rounded=True)


def _scale_objects(values: NDArray[Any], name: str, allow_negative: bool) -> CostColumn:
    numbers = [
        _checked(value, edge, name, allow_negative) for edge, value in enumerate(values.tolist())
    ]
    sizes = [max(number, -number) for number in numbers] if allow_negative else numbers
    total = math.fsum(min(size, 2 * MAX_TOTAL) for size in sizes)
    _check_total(total, name)
    floats = np.array(numbers, dtype=np.float64)
    if all(size == exact(float(size)) and size < FLOAT_DIGITS for size in sizes):
        return _scale_finite(floats, name, allow_negative)
    long = any(map(_is_long, numbers))
    room = _with_room_to_shift(floats, total) if long else total
    if (column := _without_loss(np.array(numbers, dtype=object), room)) is not None:
        return column._replace(long=long)
    decimals = _rounding_decimals(floats, total, name)
    units = [round(number * 10**decimals) for number in numbers]
    return CostColumn(np.array(units, dtype=np.int64), decimals, rounded=True)


def _without_loss(values: NDArray[Any], total: float) -> CostColumn | None:
    distinct, index = np.unique(values, return_inverse=True)
    numbers = [exact(value) for value in distinct.tolist()]
    denominators = {number.denominator for number in numbers}
    for decimals in range(MAX_DECIMALS + 1):
        if total * 10**decimals > MAX_TOTAL:
            break
        if all(10**decimals % denominator == 0 for denominator in denominators):
            units = np.array([int(number * 10**decimals) for number in numbers], dtype=np.int64)
            return CostColumn(units[index], decimals)
    return None


def _with_room_to_shift(values: NDArray[np.float64], total: float) -> float:
    """Spanning trees raise all costs until none is negative, which can make their total larger."""
    least = values.min()
    return total if least >= 0 else max(total, float((values - least).sum()))


def _is_long(number: Exact) -> bool:
    return number.denominator != 1 and number != exact(f"{float(number):.15g}")


def _rounding_decimals(values: NDArray[np.float64], total: float, name: str) -> int:
    """As many decimals as keep the total to 15 digits, and more if fewer would blur the costs."""

    def fitting(most: int, total: float) -> int:
        digits = math.log10(most) - math.log10(max(total, 10.0**-MAX_DECIMALS))
        return min(max(math.floor(digits), 0), MAX_DECIMALS)

    fewest = min(
        fitting(FLOAT_DIGITS, total), fitting(MAX_TOTAL, _with_room_to_shift(values, total))
    )
    sizes = np.abs(values)
    # Distinct costs, so that the stand-ins for a closed road count once however many they are.
    distinct = np.unique(sizes[sizes > _RESIDUE * min(sizes.max(), 1)])
    allowed = _MOST_BLUR * np.maximum(
        distinct, np.quantile(distinct, _SMALL_QUANTILE, method="lower")
    )
    for decimals in range(fewest, fitting(MAX_TOTAL, total) + 1):
        scale = 10.0**decimals
        if (np.abs(np.rint(distinct * scale) / scale - distinct) <= allowed).all():
            return decimals
    edge = int(sizes.argmax())
    cause = f"{values[edge]:g} is so large that the other costs would lose digits"
    raise CostError(edge, name, f"{cause}. To close an edge, write inf")


def _checked(value: object, edge: int, name: str, allow_negative: bool) -> Exact:
    try:
        number = exact(value)
    except InputError as error:
        raise CostError(edge, name, str(error)) from None
    if number < 0 and not allow_negative:
        raise CostError(edge, name, f"{value} is negative. {NEGATIVE_ADVICE}")
    return number


def _check_total(total: Number, name: str) -> None:
    if total > MAX_TOTAL:
        raise InputError(
            f"column {name}: the costs add up to more than the limit of 2^60 (1.15e18). "
            "Use a larger unit, or write inf for an edge that must not be taken."
        )
