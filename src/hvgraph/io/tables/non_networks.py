"""Tables that come with a network and are not one. Read as edges, they would give an answer."""

import re
from collections.abc import Sequence

from hvgraph.io.options import option
from hvgraph.io.tables.column_names import listing, simplified
from hvgraph.io.tables.notation import is_number
from hvgraph.io.text import Text

_ZONE = "(?:zone|taz)(?:id|no)?"
_DEMAND = f"(?:o|orig|origin|from){_ZONE}", f"(?:d|dest|destination|to){_ZONE}"
_COORDINATES = "xcoord|(?:stop)?(?:lon|lng|longitude)", "ycoord|(?:stop)?(?:lat|latitude)"


def zone_columns(names: Sequence[str]) -> list[int]:
    """The origin and destination zones of a demand table, if this is one."""
    return _pair(names, _DEMAND)


def check_is_network(text: Text, names: Sequence[str]) -> None:
    """Refuse a table of demand or of nodes. For tables that name no ends of edges."""
    if found := zone_columns(names):
        kind = "the demand between zones"
    elif found := _pair(names, _COORDINATES):
        kind = "nodes and their coordinates"
    else:
        return
    raise text.error(
        f"this table is not a network: it lists {kind} ({listing(names, found)}). Give the table "
        f"of links. If its rows are edges after all, name their ends with {option('endpoints')}."
    )


def check_is_no_matrix(text: Text, top: list[list[str]]) -> None:
    """Refuse a table whose first rows have the same names across and down."""
    if len(top) < 4 or len(top[0]) < 4 or is_number(top[0][0]):
        return
    across, down = top[0][1:], [cells[0] for cells in top[1:]]
    if across[: len(down)] == down and all(down):
        raise text.error(
            "this table is not a network but a matrix, with the same names across and down. "
            "Write a row for each edge: its two nodes, and then its costs. "
            f"If the first row is an edge after all, say so with {option('header')}."
        )


def _pair(names: Sequence[str], patterns: tuple[str, str]) -> list[int]:
    first, second = (
        [k for k, name in enumerate(names) if re.fullmatch(pattern, simplified(name))]
        for pattern in patterns
    )
    return first + second if first and second else []
