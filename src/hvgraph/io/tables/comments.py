"""Tell the rows that `#` makes comments from the edges whose first node starts with it."""

import numpy as np

from hvgraph.io.tables.notation import is_number
from hvgraph.io.tables.rows import Rows


def without_comments(rows: Rows) -> tuple[Rows, list[str]]:
    """Drop rows that start with `#`, but not an edge such as `#1,#2`. Note those in doubt."""
    keep = ~rows.start_with(b"#")
    marked = {row: rows.cells(row) for row in np.flatnonzero(~keep).tolist()}
    edges = [row for row, cells in marked.items() if not is_comment(cells)]
    keep[edges] = True
    doubtful = {row: cells for row, cells in marked.items() if not keep[row] and may_be_edge(cells)}
    if not edges and not doubtful:
        return rows[keep], []

    keep[[row for row, cells in doubtful.items() if cells[1].startswith("#")]] = True
    names = _cells_after_first(rows[keep])
    if edges and not any(name.startswith("#") for name in names):
        raise rows.error(
            edges[0],
            "this row may be a comment or an edge. Put a space after the # of a comment, "
            "or quotes around a name.",
        )
    names.update(rows[keep].column(0, "").cells())
    keep[[row for row, cells in doubtful.items() if cells[0] in names]] = True
    # An edge that was commented out starts with a known node, once the mark is gone.
    nodes = {cell for k in (0, 1) for cell in rows[keep].column(k, "").cells()}
    unexplained = [
        row
        for row, cells in doubtful.items()
        if not keep[row] and cells[0].lstrip("# ") not in nodes
    ]
    notes = [
        f"Line {rows.lines[row]} was skipped as a comment. "
        f"If {marked[row][0]!r} is a name, put it in quotes."
        for row in unexplained[:1]
    ]
    return rows[keep], notes


def is_comment(cells: list[str]) -> bool:
    """Whether a row, seen alone, reads as a comment."""
    return cells[0].startswith("#") and (cells[0][1:2] in ("", " ", "#") or filled(cells) < 3)


def is_edge(cells: list[str]) -> bool:
    """Whether a row has enough cells and numbers for an edge."""
    return filled(cells) >= 4 and sum(map(is_number, cells)) >= 2


def may_be_edge(cells: list[str]) -> bool:
    """Whether a row would be an edge, if a `#` at its start were part of a name."""
    return bool(cells[0].strip("#")) and filled(cells) >= 3 and any(map(is_number, cells[1:]))


def filled(cells: list[str]) -> int:
    """The number of cells that are not blank."""
    return sum(map(bool, cells))


def _cells_after_first(rows: Rows) -> set[str]:
    columns = range(1, rows.widths.max(initial=0))
    return {cell for k in columns for cell in rows[rows.widths > k].column(k, "").cells()}
