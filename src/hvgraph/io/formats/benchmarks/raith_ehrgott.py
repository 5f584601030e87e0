"""Raith–Ehrgott road maps: `sp min n m`, `source 1`, `target -1`, then `u v` and costs."""

import re

from hvgraph.io.formats.benchmarks.numbered import (
    cost_columns,
    node_positions,
    read_arcs,
    read_size,
)
from hvgraph.io.graph_file import GraphFile
from hvgraph.io.options import Options
from hvgraph.io.tables.rows import split_words
from hvgraph.io.text import Text

_START = re.compile(rb"(?:\s*+[c#].*+)*+\s*+sp[ \t]+min\s", re.I)


def recognises(text: Text) -> bool:
    """Whether the file starts with `sp min`."""
    return bool(_START.match(text.data))


def read(text: Text, options: Options) -> GraphFile:
    """Read the graph, and the file's own source and target."""
    rows = split_words(text, comments=b"cC#")
    if not recognises(text) or rows.widths[0] != 4:
        line = int(rows.lines[0]) if len(rows) else None
        raise text.error("a Raith–Ehrgott file must start with `sp min NODES ARCS`", line)
    size = read_size(text, int(rows.lines[0]), *rows.cells(0)[2:])

    query, arcs = rows[1:3], rows[3:]
    supplies = query.column(1, "supply").cells()
    if sorted(supplies) != ["-1", "1"] or any(query.widths != 2):
        raise rows.error(0, "the lines `SOURCE 1` and `TARGET -1` must follow this one")
    ends = node_positions(query.column(0, "node"), size, first_node=1) + 1
    node_with = dict(zip(supplies, ends.tolist(), strict=True))

    graph = read_arcs(arcs, size, first_node=1).graph(cost_columns(arcs, options), options)
    return GraphFile(graph, source=node_with["1"], target=node_with["-1"])
