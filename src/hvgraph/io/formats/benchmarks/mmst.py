"""Spanning tree benchmarks: `mmst n m d` and perhaps more, then `e u v` and d costs."""

import re

from hvgraph.io.formats.benchmarks.numbered import (
    cost_columns,
    read_arcs,
    read_count,
    read_size,
    untagged,
)
from hvgraph.io.graph_file import GraphFile
from hvgraph.io.options import Options
from hvgraph.io.tables.layout import MAX_COLUMNS
from hvgraph.io.tables.rows import split_words
from hvgraph.io.text import Text

_START = re.compile(rb"(?:\s*+[c#].*+)*+\s*+mmst[ \t]++\d.*+(?:\s*+[c#].*+)*+\s*+(?:e\s|\Z)", re.I)


def recognises(text: Text) -> bool:
    """Whether the file starts with `mmst`, and an edge follows."""
    return bool(_START.match(text.data))


def read(text: Text, options: Options) -> GraphFile:
    """Read the graph, whose edges run both ways."""
    rows = split_words(text, comments=b"cC#")
    header = rows.cells(0) if len(rows) else []
    line = int(rows.lines[0]) if len(rows) else None
    if line is None or len(header) < 4 or header[0].lower() != "mmst":
        raise text.error("an mmst file must start with `mmst NODES EDGES COSTS`", line)
    size = read_size(text, line, *header[1:3])
    d = read_count(text, line, header[3], "costs", MAX_COLUMNS)

    rows = untagged(rows[1:], "e", "an edge")
    arcs = read_arcs(rows, size, first_node=0)
    if len(rows) and rows.widths[0] != 2 + d:
        raise rows.error(
            0, f"the header promises {d} costs, and the edges have {rows.widths[0] - 2}"
        )
    return GraphFile(arcs.graph(cost_columns(rows, options, d), options, directed=False))
