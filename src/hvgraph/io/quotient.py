"""One cost divided by another, such as a length by a speed."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from hvgraph.errors import CostError
from hvgraph.io.options import option

_SHORT_DIGITS = 12
_THREE_ROUNDINGS = 2**-51  # of the dividend, the divisor and the division


def quotient(
    dividends: NDArray[np.float64],
    divisors: NDArray[np.float64],
    names: tuple[str, str],
    missing: str | None,
    place: Callable[[int], str],
) -> tuple[NDArray[np.float64], str | None]:
    """Divide edge by edge, where NaN stands for a blank. Also return a note, if one is due.

    An infinite dividend closes its edge. Otherwise a blank, or a divisor that is zero or infinite,
    leaves the quotient without a value, and `missing` says what that means.

    Args:
        place: what messages call an edge, given its position.

    Raises:
        CostError: with the edge and the operand that is at fault.
    """
    name = "/".join(names)
    closed = dividends == np.inf
    for edge in np.flatnonzero((divisors < 0) & ~closed)[:1].tolist():
        raise CostError(edge, names[1], f"{divisors[edge]:g} is negative, and cannot be a divisor")
    lacking = ~closed & (np.isnan(dividends) | ~np.isfinite(divisors) | (divisors == 0))
    is_usual = ~closed & ~lacking
    with np.errstate(over="ignore"):
        values = np.divide(dividends, divisors, out=np.zeros(len(closed)), where=is_usual)
    for edge in np.flatnonzero(np.isinf(values))[:1].tolist():
        raise CostError(edge, name, "the quotient is out of range")
    values = _as_short_decimals(values)
    values[closed] = np.inf
    if not lacking.any():
        return values, None

    edge = int(lacking.argmax())
    operand, value = (0, np.nan) if np.isnan(dividends[edge]) else (1, divisors[edge])
    state = "missing" if np.isnan(value) else "zero" if value == 0 else "infinite"
    if missing is None:
        cause = f"this is {state}, so {name} has no value."
        raise CostError(
            edge, names[operand], f"{cause} Say what that means with {option('missing')}."
        )
    values[lacking] = np.inf if missing == "closed" else 0
    return values, (
        f"Where {name} has no value, {'the edge is closed' if missing == 'closed' else 'it is 0'}: "
        f"{lacking.sum():,} of {len(lacking):,}, such as {place(edge)}, "
        f"whose {names[operand]} is {state}."
    )


def _as_short_decimals(values: NDArray[np.float64]) -> NDArray[np.float64]:
    """Floats make 2.9999999999999996 of 0.3 / 0.1. Undo that, if it leaves the column exact."""
    largest = np.abs(values).max(initial=0)
    for decimals in range(_SHORT_DIGITS + 1):
        if largest > 10 ** (_SHORT_DIGITS - decimals):
            break
        rounded = values.round(decimals)
        if np.allclose(rounded, values, rtol=_THREE_ROUNDINGS, atol=0):
            return rounded
    return values


def splits(name: str) -> list[tuple[str, str]]:
    """Each way to read a name as `dividend/divisor`. Either may hold a slash, as `km/h` does."""
    cuts = (k for k, character in enumerate(name) if character == "/")
    return [pair for k in cuts if all(pair := (name[:k].strip(), name[k + 1 :].strip()))]
