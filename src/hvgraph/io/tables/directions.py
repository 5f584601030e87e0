"""Which ways each row of a table runs, as GMNS and pgRouting say it."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hvgraph.io.options import Options, option
from hvgraph.io.tables.cells import Column, shortened
from hvgraph.io.tables.column_names import columns_named, listing, reverse_twins
from hvgraph.io.tables.costs import settled
from hvgraph.io.tables.layout import EdgeTable
from hvgraph.io.tables.notation import is_negative, truth
from hvgraph.model.units import Integers


class Arcs(NamedTuple):
    """A table's rows as arcs: each from tail to head, and then `reverse_rows` the other way."""

    costs: list[Column]
    reverse_rows: Integers
    directed: bool
    columns: list[int]
    """The columns that gave the directions."""
    notes: list[str]


def read_arcs(table: EdgeTable, costs: Sequence[int], options: Options) -> Arcs:
    """Follow the column `directed` and the `reverse_` twins, as far as the options leave open."""
    twins = _deciding_twins(table.names, costs)
    # Once costs may be negative, the sign closes a direction in pgRouting's own columns only.
    closing = _pgrouting_twins(table.names, costs) if options.allow_negative else twins
    twins = twins | closing
    flag = _flag_column(table) if options.directed is None else None
    used = [*twins, *twins.values()]
    notes: list[str] = []
    two_way = np.full(table.size, bool(twins) and not options.directed)
    if flag is not None:
        two_way, notes = _two_way_rows(table.column(flag))
        used.append(flag)

    forward = [table.column(k) for k in costs]
    if not twins and (two_way.all() or not two_way.any()):
        directed = not two_way.any() if options.directed is None else bool(options.directed)
        return Arcs(forward, np.empty(0, dtype=np.int64), directed, used, notes)

    reverse_rows = np.flatnonzero(two_way)
    for cost, twin in twins.items():
        closes = partial(_closed, missing=options.missing, by_sign=cost in closing)
        closed = closes(table.column(cost))
        forward = [column.with_cell(closed, "inf") for column in forward]
        reverse_rows = reverse_rows[~closes(table.column(twin)[reverse_rows])]
        if not twins.keys() & costs:
            notes.append(
                f"Each row runs the ways in which {listing(table.names, [cost, twin])} are not "
                "negative, at the same costs both ways."
            )
        elif options.allow_negative:
            notes += _sign_notes(table, [cost, twin], cost in closing)
    columns = [
        column.followed_by(table.column(twins.get(k, k))[reverse_rows])
        for k, column in zip(costs, forward, strict=True)
    ]
    return Arcs(columns, reverse_rows, options.directed in (None, True), used, notes)


def _deciding_twins(names: Sequence[str], costs: Sequence[int]) -> dict[int, int]:
    """The twins of the chosen costs, or else pgRouting's own `cost` and `reverse_cost`."""
    twins = {k: twin for k, twin in reverse_twins(names).items() if twin not in costs}
    chosen = {k: twins[k] for k in costs if k in twins}
    return chosen or _pgrouting_twins(names, costs)


def _pgrouting_twins(names: Sequence[str], costs: Sequence[int]) -> dict[int, int]:
    twins = {k: twin for k, twin in reverse_twins(names).items() if twin not in costs}
    return {k: twins[k] for k in columns_named(names, "cost") if k in twins}


def _sign_notes(table: EdgeTable, pair: list[int], closes: bool) -> list[str]:
    """Say which of its two meanings a minus sign was given."""
    if not any(is_negative(cell) for k in pair for cell in table.column(k).cells()):
        return []
    meaning = (
        "closed directions, as in pgRouting. To read them as costs, rename both columns."
        if closes
        else "costs, and not as closed directions. To close a direction, write inf."
    )
    return [f"Negative values in {listing(table.names, pair)} were read as {meaning}"]


def _flag_column(table: EdgeTable) -> int | None:
    found = columns_named(table.names, "directed")
    if len(found) > 1:
        raise table.text.error(
            f"several columns give the direction: {listing(table.names, found)}. Keep one."
        )
    return found[0] if found else None


def _two_way_rows(directed: Column) -> tuple[NDArray[np.bool_], list[str]]:
    cells = directed.cells()
    meanings = {cell: truth(cell) for cell in dict.fromkeys(cells)}
    for cell, meaning in meanings.items():
        if cell and meaning is None:
            raise directed.error(
                cells.index(cell),
                f"{shortened(cell)!r} is neither true nor false. "
                f"Correct it, or give all rows one direction with {option('directed')}.",
            )
    notes = []
    if "" in meanings:
        notes.append(
            f"Rows where {directed.name!r} is blank, such as "
            f"{directed.place(cells.index(''))}, were read as one-way."
        )
    return np.array([meanings[cell] is False for cell in cells]), notes


def _closed(column: Column, missing: str | None, by_sign: bool) -> NDArray[np.bool_]:
    """Where a cost that has a twin says that there is no way."""
    return np.array(
        [
            (by_sign and is_negative(cell))
            or (not any(map(str.isdigit, cell)) and settled(column, row, cell, missing) == "inf")
            for row, cell in enumerate(column.cells())
        ],
        dtype=np.bool_,
    )
