"""Which ways each row of a table runs: by a column of directions, and by pgRouting's twins."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from hvgraph.io.options import Options, option
from hvgraph.io.tables.cells import Column, shortened
from hvgraph.io.tables.column_names import (
    columns_named,
    find_column,
    in_words,
    listing,
    reverse_twins,
)
from hvgraph.io.tables.costs import settled
from hvgraph.io.tables.layout import EdgeTable
from hvgraph.io.tables.notation import is_infinite, is_negative, truth
from hvgraph.model.units import Integers

Mask: TypeAlias = NDArray[np.bool_]

_AS_WRITTEN, _REVERSED, _BOTH = 1, -1, 0
# As typesetters and accountants write a negative number.
_ODD_NEGATIVE = re.compile(r"(?:[−–]|- ) *[\d.,]+|\([\d.,]+\)|[\d.,]+ *-")
_GEPHI = {"directed": _AS_WRITTEN, "undirected": _BOTH, "mutual": _BOTH}


class Arcs(NamedTuple):
    """A table's rows as arcs: each from tail to head, and then `reverse_rows` the other way."""

    costs: list[Column]
    reverse_rows: Integers
    directed: bool
    columns: list[int]
    """The column of directions, and the twins of the costs."""
    closing: list[int]
    """Other twins, which only say which directions are open."""
    rule: str
    """Which ways the rows run, as a sentence."""
    notes: list[str]


def direction_column(table: EdgeTable, sample: list[list[str]], options: Options) -> int | None:
    """The column that the user named, or else GMNS's `directed`, or else Gephi's `Type`."""
    if options.one_way is not None:
        return find_column(table.text, table.names, options.one_way)
    found = columns_named(table.names, "directed") or [
        k
        for k in columns_named(table.names, "type")
        if {"directed", "undirected"}.intersection(map(str.lower, sample[k]))
    ]
    if len(found) > 1 and options.directed is None:
        raise table.text.error(
            f"several columns give the direction: {listing(table.names, found)}. "
            f"Choose one with {option('one_way')}."
        )
    return found[0] if found else None


def read_arcs(
    table: EdgeTable, costs: Sequence[int], direction: int | None, options: Options
) -> Arcs:
    """Follow the column of directions and the `reverse_` twins, as far as the options leave open.

    Any pair of twins closes directions. Only those of the costs, and pgRouting's own, open them.
    """
    names, chosen = table.names, set(costs)
    pairs = {k: twin for k, twin in reverse_twins(names).items() if not {k, twin} <= chosen}
    pgrouting = columns_named(names, "cost")
    twins = {k: pairs[k] for k in (*costs, *pgrouting) if k in pairs and pairs[k] not in chosen}
    used = [twins[k] for k in costs if k in twins]

    notes: list[str] = []
    if direction is not None and options.directed is None:
        ways = _read_ways(table.column(direction), options.one_way is not None, notes)
        forward, backward = ways != _REVERSED, ways != _AS_WRITTEN
        rule = f"Directions come from {in_words(names, [direction])}."
        used.append(direction)
    else:
        two_way = bool(twins) if options.directed is None else not options.directed
        forward, backward = np.full(table.size, True), np.full(table.size, two_way)
        rule = "Rows run both ways." if two_way else "Rows are one-way."
        if not two_way and options.directed is None:
            rule = f"Rows are one-way, unless {option('one_way')} names a column of directions."

    closing = []
    for k, twin in pairs.items():
        # Once costs may be negative, the sign closes a direction in pgRouting's own columns only.
        by_sign = k in pgrouting or not options.allow_negative
        columns = table.column(k), table.column(twin)
        decides = k in twins
        for column, is_open in zip(columns, (forward, backward), strict=True):
            closed = _closed_rows(column, is_open, by_sign, k in twins, options.missing)
            is_open[closed] = False
            decides |= bool(closed)
        if decides and k not in chosen:
            closing += [k, twin]
        if options.allow_negative and any(map(_has_negative, columns)):
            notes.append(_sign_note(listing(names, [k, twin]), by_sign))

    columns_ahead = [table.column(k).with_cell(~forward, "inf") for k in costs]
    if not twins and forward.all() and (backward.all() or not backward.any()):
        directed = not backward.any() if options.directed is None else bool(options.directed)
        return Arcs(columns_ahead, np.empty(0, np.int64), directed, used, closing, rule, notes)
    reverse_rows = np.flatnonzero(backward)
    both_ways = [
        column.followed_by(table.column(twins.get(k, k))[reverse_rows])
        for k, column in zip(costs, columns_ahead, strict=True)
    ]
    directed = options.directed in (None, True)
    return Arcs(both_ways, reverse_rows, directed, used, closing, rule, notes)


def _read_ways(column: Column, is_named: bool, notes: list[str]) -> NDArray[np.int8]:
    """Which way each row runs. A column that the user named may follow anyone's convention."""
    cells = column.cells()
    ways = {cell: _way(cell, is_named) for cell in dict.fromkeys(cells)}
    if "" in ways and not is_named:
        ways[""] = _AS_WRITTEN
        notes.append(
            f"Rows where {column.name!r} is blank, such as "
            f"{column.place(cells.index(''))}, were read as one-way."
        )
    for cell in (cell for cell, way in ways.items() if way is None):
        cause = (
            "is no direction. Write 1, yes or true for one-way, -1 for one-way from head to "
            "tail, and 0, no or false for both ways."
            if is_named
            else "is neither true nor false, nor Directed or Undirected. "
            f"Correct it, or give all rows one direction with {option('directed')}."
        )
        shown = repr(shortened(cell)) if cell else "a blank"
        raise column.error(cells.index(cell), f"{shown} {cause}")
    return np.fromiter(map(ways.__getitem__, cells), dtype=np.int8, count=len(cells))


def _way(cell: str, is_named: bool) -> int | None:
    if is_named and re.fullmatch(r"-1(?:[.,]0+)?", cell):
        return _REVERSED
    if is_named and cell in ("F", "T"):  # in many road maps, "from" and "to"
        return None
    if (is_one_way := truth(cell)) is not None:
        return _AS_WRITTEN if is_one_way else _BOTH
    return _GEPHI.get(cell.lower())


def _closed_rows(
    column: Column, is_open: Mask, by_sign: bool, is_cost: bool, missing: str | None
) -> list[int]:
    """The open rows where a twin says that there is no way. Only a cost must be a number."""

    def closes(row: int, cell: str) -> bool:
        if by_sign and is_negative(cell):
            return True
        if by_sign and _ODD_NEGATIVE.fullmatch(cell):
            raise column.error(
                row, f"{shortened(cell)!r} is not a number. To close a direction, write -1."
            )
        if is_cost and not any(map(str.isdigit, cell)):
            return settled(column, row, cell, missing) == "inf"
        return is_infinite(cell)

    return [row for row, cell in _unusual_cells(column, is_open) if closes(row, cell)]


def _unusual_cells(column: Column, among: Mask | bool = True) -> Iterator[tuple[int, str]]:
    """The cells that do not both start and end with a digit, with their rows."""
    rims = column.data[column.starts], column.data[column.ends - 1]
    first, last = ((byte < ord("0")) | (byte > ord("9")) for byte in rims)
    rows = np.flatnonzero((first | last) & among)
    return zip(rows.tolist(), column[rows].cells(), strict=True)


def _has_negative(column: Column) -> bool:
    return any(is_negative(cell) for _, cell in _unusual_cells(column))


def _sign_note(pair: str, closes: bool) -> str:
    """Say which of its two meanings a minus sign was given."""
    meaning = (
        "closed directions, as in pgRouting. To read them as costs, rename both columns."
        if closes
        else "costs, and not as closed directions. To close a direction, write inf."
    )
    return f"Negative values in {pair} were read as {meaning}"
