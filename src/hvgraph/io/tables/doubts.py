"""Notes on columns that may mean something other than what they were read as."""

import re
from collections.abc import Sequence

import numpy as np

from hvgraph.io.options import option
from hvgraph.io.tables.column_names import (
    columns_named,
    is_direction_flag,
    is_numbered_cost,
    listing,
    reverse_twins,
    simplified,
    travel_time_hint,
    words,
)
from hvgraph.io.tables.directions import Arcs
from hvgraph.io.tables.layout import EdgeTable
from hvgraph.io.tables.notation import truth
from hvgraph.model.units import Integers

_MORE_IS_BETTER = re.compile(
    r".*(?:speed|capacit|capacidad|velocit|velocidad|vitesse|geschwindigkeit|kapazitat|bandwidth).*"
    r"|cap|kph|kmh|mph"
)
_DIRECTION_WORD = re.compile(r"reverse\w*|rev|rcost|backwards?|bwd|ba|direction|dir|oneway")


def benefit_notes(names: Sequence[str], costs: Sequence[int]) -> list[str]:
    """Point out each speed or capacity among costs that the user did not choose."""
    return [
        f"{names[k]!r} was taken as a cost, so less of it counts as better. "
        f"If that is wrong, choose the costs with {option('costs')}."
        f"{travel_time_hint(names, costs)}"
        for k in costs
        if any(map(_MORE_IS_BETTER.fullmatch, words(names[k])))
    ]


def unused_cost_notes(names: Sequence[str], used: Sequence[int]) -> list[str]:
    """Point out a column such as `c3` that was passed over for having no numbers."""
    return [
        f"{name!r} has no numbers, so it was not taken as a cost."
        for k, name in enumerate(names)
        if k not in used and is_numbered_cost(name)
    ]


def direction_notes(table: EdgeTable, arcs: Arcs, tails: Integers, heads: Integers) -> list[str]:
    """Point out the columns that look like a direction, and were not read as one."""
    names = table.names
    explained = set(arcs.columns)
    if arcs.columns:  # GMNS's dir_flag tells how a link's shape is drawn
        explained.update(columns_named(names, "dirflag"))
    if explained & (twins := set(reverse_twins(names).values())):
        explained |= twins
    if _lists_each_direction(table, tails, heads):
        explained.update(columns_named(names, "oneway"), columns_named(names, "reversed"))
    unread = [k for k, name in enumerate(names) if k not in explained and _is_about_direction(name)]
    if not unread:
        return []
    reading = (
        f"Directions come from {listing(names, arcs.columns)}."
        if arcs.columns
        else "Each row runs from its first node to its second only. For two-way rows, add a "
        f"column 'directed' that is false on them, or set {option('directed')} for all."
    )
    return [f"Not read as a direction, though it may be one: {listing(names, unread)}. {reading}"]


def _is_about_direction(name: str) -> bool:
    parts = [*words(name), simplified(name)]
    return is_direction_flag(name) or any(map(_DIRECTION_WORD.fullmatch, parts))


def _lists_each_direction(table: EdgeTable, tails: Integers, heads: Integers) -> bool:
    """Whether each row that is not `oneway` has its opposite row, as OSMnx writes them."""
    found = columns_named(table.names, "oneway")
    if not found:
        return False
    cells = table.column(found[0]).cells()
    meanings = {cell: truth(cell) for cell in set(cells)}
    if None in meanings.values():
        return False
    two_way = np.array([not meanings[cell] for cell in cells])
    n = max(tails.max(), heads.max()) + 1
    return bool(np.isin((heads * n + tails)[two_way], tails * n + heads).all())
