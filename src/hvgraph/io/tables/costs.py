"""Turn columns of text into exact costs, by the fastest way that loses no digit."""

from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hvgraph.errors import CostError, InputError
from hvgraph.io.options import negative_advice, option
from hvgraph.io.tables.cells import FLOAT_SAFE_DIGITS, Column, shortened
from hvgraph.io.tables.notation import decimal_mark, in_plain_notation, is_infinite, is_missing
from hvgraph.model.units import MAX_DECIMALS, MAX_TOTAL, NEGATIVE_ADVICE, CostColumn, scale_column

_SAFE_INTEGERS = 2**53


def read_costs(
    columns: Sequence[Column],
    decimal: str | None,
    *,
    missing: str | None = None,
    allow_negative: bool = False,
    point_is_usual: bool = True,
) -> list[CostColumn]:
    """Scale each column. `inf` closes an edge, and `missing` says what a blank or NaN means.

    Unless `point_is_usual`, a file must show that 1.234 is not 1234.
    """
    integers = [column.digits() for column in columns]
    others = [column for column, values in zip(columns, integers, strict=True) if values is None]
    mark = decimal or decimal_mark(others, point_is_usual)
    return [
        _scale_decimals(column, mark, missing, allow_negative)
        if values is None
        else scaled(column, values)
        for column, values in zip(columns, integers, strict=True)
    ]


def read_floats(column: Column, mark: str) -> NDArray[np.float64]:
    """The nearest float to each cell, and NaN for one that is missing."""
    if (floats := column.short_decimals(mark)) is not None:
        return floats
    cells = in_plain_notation(column, mark)
    floats = np.fromiter(map(_float_or_nan, cells), dtype=np.float64, count=len(cells))
    for row in np.flatnonzero(~np.isfinite(floats)).tolist():
        if is_infinite(cells[row]):
            floats[row] = np.inf
        elif not is_missing(cells[row]):
            fault = "not a number" if np.isnan(floats[row]) else "out of range"
            raise column.error(row, f"{shortened(cells[row])!r} is {fault}")
    return floats


def _scale_decimals(
    column: Column, mark: str, missing: str | None, allow_negative: bool
) -> CostColumn:
    if (floats := column.short_decimals(mark)) is not None:
        return scaled(column, floats)
    cells = in_plain_notation(column, mark)
    floats = _settled_floats(column, cells, missing, allow_negative)
    return _scale_long_decimals(column, cells, floats, allow_negative)


def _settled_floats(
    column: Column, cells: list[str], missing: str | None, allow_negative: bool
) -> NDArray[np.float64]:
    """The cells as floats. Those that are missing or infinite are also respelled in `cells`."""
    try:
        floats = np.fromiter(map(float, cells), dtype=np.float64, count=len(cells))
    except ValueError:
        floats = np.array([_float_or_nan(cell) for cell in cells])
    for row in np.flatnonzero(~(np.isfinite(floats) & (allow_negative or floats >= 0))).tolist():
        cells[row] = settled(column, row, cells[row], missing)
        floats[row] = float(cells[row])
    if (largest := np.abs(floats).max(initial=0, where=np.isfinite(floats))) > MAX_TOTAL:
        scaled(column, np.array([largest]))  # raises, before a sum can overflow
    return floats


def settled(column: Column, row: int, cell: str, missing: str | None) -> str:
    """What stands for a cell that is no ordinary cost."""
    if is_infinite(cell):
        return "inf"
    if not is_missing(cell):
        scaled(column[row:], np.array([cell], dtype=object))  # raises, and knows the cause
        raise column.error(row, f"{shortened(cell)!r} is not a number")
    if missing is None:
        cause = f"{cell!r} is not a number" if cell else "the value is empty"
        raise column.error(row, f"{cause}. Say what that means with {option('missing')}.")
    return "inf" if missing == "closed" else "0"


def _scale_long_decimals(
    column: Column, cells: list[str], floats: NDArray[np.float64], allow_negative: bool
) -> CostColumn:
    """Floats are fast. They serve if they hold every cell, or if rounding is certain anyway."""
    is_open = np.isfinite(floats)
    total = Fraction(np.abs(floats).sum(where=is_open))
    sizes = np.fromiter(map(len, cells), dtype=np.int64, count=len(cells))
    floats_are_exact = True
    is_long = (sizes > FLOAT_SAFE_DIGITS) | (np.abs(floats) > _SAFE_INTEGERS)
    for row in np.flatnonzero(is_long & is_open).tolist():
        written, nearest = _decimal(column, row, cells[row]), floats[row]
        if abs(nearest) > _SAFE_INTEGERS or written != Decimal(f"{nearest:.{FLOAT_SAFE_DIGITS}g}"):
            floats_are_exact = False
            if total * 10 ** _decimal_places(written) > 2 * MAX_TOTAL:
                return scaled(column, floats, allow_negative)._replace(rounded=True)
    return scaled(
        column, floats if floats_are_exact else np.array(cells, dtype=object), allow_negative
    )


def scaled(column: Column, values: NDArray[Any], allow_negative: bool = False) -> CostColumn:
    """The values of a column's cells in whole units. An error names the cell."""
    try:
        return scale_column(values, column.name, allow_negative)._replace(epsilon=column.epsilon)
    except CostError as error:
        cause = error.cause.replace(NEGATIVE_ADVICE, negative_advice())
        raise column.error(error.edge, shortened(cause, 160)) from None
    except InputError as error:
        raise InputError(f"{column.text.name}, {error}") from None


def _decimal(column: Column, row: int, cell: str) -> Decimal:
    try:
        return Decimal(cell)
    except ArithmeticError:
        raise column.error(row, f"{shortened(cell)} is out of range") from None


def _decimal_places(number: Decimal) -> int:
    significant = len(bytes(number.as_tuple().digits).rstrip(b"\0"))
    return min(max(significant - number.adjusted() - 1, 0), 2 * MAX_DECIMALS)


def _float_or_nan(cell: str) -> float:
    try:
        return float(cell)
    except ValueError:
        return np.nan
