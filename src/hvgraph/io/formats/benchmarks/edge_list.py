"""Counted edge lists: `n`, `n m` or neither, then `u v` and costs, then perhaps a front."""

import re

import numpy as np

from hvgraph.io.formats.benchmarks.numbered import (
    chosen_costs,
    column_names,
    cost_columns,
    read_arcs,
    read_count,
    read_size,
    uncounted_arcs,
)
from hvgraph.io.graph_file import GraphFile
from hvgraph.io.options import Options
from hvgraph.io.tables.rows import Rows, split_words
from hvgraph.io.text import Text
from hvgraph.model.graph import MAX_EDGES
from hvgraph.model.units import Point

_COMMENTS = rb"(?:\s*+#.*+)*+\s*+"
_COUNTED = re.compile(
    _COMMENTS + rb"\d++(?:[ \t]++\d++)?[ \t]*+\n" + _COMMENTS + rb"(?:-?\d++[ \t]++-?\d|\Z)"
)
_UNCOUNTED = re.compile(rb"\s*+\d++(?:[ \t]++\d++){3}[ \t]*+\n[\d\s]*+\Z")
_PADDED_NUMBER = re.compile(rb"0(?<!\d0)\d")


def recognises(text: Text) -> bool:
    """Whether a count comes first, or all is integers. With `007`, nodes are a table's names."""
    if _COUNTED.match(text.data):
        return True
    return bool(_UNCOUNTED.match(text.data)) and not _PADDED_NUMBER.search(text.data)


def read(text: Text, options: Options) -> GraphFile:
    """Read the graph, and the front if one follows."""
    rows = split_words(text, comments=b"#")
    if not len(rows):
        raise text.error("the file has only comments")
    size = None
    if rows.widths[0] <= 2:
        size, rows = read_size(text, int(rows.lines[0]), *rows.cells(0)), rows[1:]

    points = None
    for end in np.flatnonzero(rows.widths == 1)[:1].tolist():
        if rows.cells(end) == ["0"]:
            rows, points = rows[:end], _front_rows(rows[end:])

    arcs = uncounted_arcs(rows) if size is None else read_arcs(rows, size, first_node=0)
    graph = arcs.graph(cost_columns(rows, options), options)
    if points is None:
        return GraphFile(graph)
    names = column_names(int(rows.widths[0]) if len(rows) else 4)
    chosen = chosen_costs(text, names, options)
    order = [cost.columns[0] - 2 for cost in chosen if len(cost.columns) == 1]
    # The front of all the costs is not that of some, or of more.
    has_all = len(order) == len(chosen) and sorted(order) == list(range(len(names) - 2))
    return GraphFile(graph, front=_read_points(points, order) if has_all else None)


def _front_rows(rows: Rows) -> Rows:
    """The points that follow a line `0` and the front's size."""
    if len(rows) < 2 or rows.widths[1] != 1:
        raise rows.error(0, "the size of the front must follow this 0; is the file cut short?")
    promised = read_count(rows.text, int(rows.lines[1]), rows.cells(1)[0], "points", MAX_EDGES)
    points = rows[2:]
    if len(points) != promised:
        cut = "the file is cut short: " if len(points) < promised else ""
        raise rows.error(1, f"{cut}the front has {promised:,} points, and {len(points):,} follow")
    return points


def _read_points(points: Rows, order: list[int]) -> list[Point]:
    for row in np.flatnonzero(points.widths != len(order))[:1].tolist():
        raise points.error(
            row, f"a point of the front needs {len(order)} values, not {points.widths[row]}"
        )
    columns = (points.column(k, f"cost {k + 1}").whole_numbers().tolist() for k in order)
    return list(zip(*columns, strict=True))
