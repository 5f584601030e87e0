"""Turn columns of text into exact costs, by the fastest way that loses no digit."""

from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hvgraph.errors import CostError, InputError
from hvgraph.io.notation import decimal_mark, in_plain_notation
from hvgraph.io.rows import Column, shortened
from hvgraph.units import MAX_DECIMALS, MAX_TOTAL, CostColumn, scale_column

_SAFE_DIGITS = 15  # a float holds any decimal of this many
_SAFE_INTEGERS = 2**53


def read_costs(
    columns: Sequence[Column], decimal: str | None, *, point_is_usual: bool = True
) -> list[CostColumn]:
    """Scale each column. Unless `point_is_usual`, a file must show that 1.234 is not 1234."""
    integers = [column.digits() for column in columns]
    written = {k: (c, c.cells()) for k, c in enumerate(columns) if integers[k] is None}
    mark = decimal or decimal_mark(list(written.values()), point_is_usual)
    return [
        _scale_cells(column, in_plain_notation(*written[k], mark))
        if values is None
        else _scale(column, values)
        for k, (column, values) in enumerate(zip(columns, integers, strict=True))
    ]


def _scale_cells(column: Column, cells: list[str]) -> CostColumn:
    try:
        floats = np.fromiter(map(float, cells), dtype=np.float64, count=len(cells))
    except ValueError:
        floats = np.array([_float_or_nan(cell) for cell in cells])
    for row in np.flatnonzero(~(np.isfinite(floats) & (floats >= 0)))[:1].tolist():
        _scale(column, np.array([cells[row]], dtype=object), first_row=row)
        raise column.error(row, f"{shortened(cells[row])!r} is not a number")
    if floats.max(initial=0) > MAX_TOTAL:
        return _scale(column, floats[floats.argmax(), None])  # refused before a sum can overflow

    # Floats are fast. They serve if they hold every cell, or if the column must be rounded anyway.
    total = Fraction(floats.sum())
    sizes = np.fromiter(map(len, cells), dtype=np.int64, count=len(cells))
    floats_are_exact = True
    for row in np.flatnonzero((sizes > _SAFE_DIGITS) | (floats > _SAFE_INTEGERS)).tolist():
        written, nearest = _decimal(column, row, cells[row]), floats[row]
        if nearest > _SAFE_INTEGERS or written != Decimal(f"{nearest:.{_SAFE_DIGITS}g}"):
            floats_are_exact = False
            if total * 10 ** _decimal_places(written) > 2 * MAX_TOTAL:
                return _scale(column, floats)._replace(rounded=True)
    return _scale(column, floats if floats_are_exact else np.array(cells, dtype=object))


def _scale(column: Column, values: NDArray[Any], first_row: int = 0) -> CostColumn:
    try:
        return scale_column(values, column.name)
    except CostError as error:
        raise column.error(first_row + error.edge, shortened(error.cause, 120)) from None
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
