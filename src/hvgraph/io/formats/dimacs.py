"""DIMACS: `c` comments, `p sp n m`, then `a u v w` in each of two files, or `a u v w1 w2`."""

import re

import numpy as np

from hvgraph.io.formats.numbered import (
    Arcs,
    check_size,
    cost_columns,
    node_numbers,
    read_arcs,
    read_size,
)
from hvgraph.io.graph_file import GraphFile
from hvgraph.io.options import Options, option
from hvgraph.io.tables.rows import Rows, split_words
from hvgraph.io.text import Text

_START = re.compile(rb"(?:\s*+[c#].*+)*+\s*+p[ \t]+(?:sp\s|\w+ +\d+ +\d+\s+a \d+ \d+ \d)", re.I)


def recognises(text: Text) -> bool:
    """Whether a problem line follows the comments. Some solvers put another word for `sp`."""
    return bool(_START.match(text.data))


def read(text: Text, options: Options) -> GraphFile:
    """Read one file with both costs."""
    rows, arcs = _read_arcs(text)
    if len(rows) and rows.widths[0] == 3:
        raise rows.error(0, "arcs have one cost here. Give a second DIMACS file with the other.")
    return GraphFile(arcs.graph(cost_columns(rows, options), options))


def read_pair(first: Text, second: Text, options: Options) -> GraphFile:
    """Read two files with the same arcs, and one cost in each."""
    if options.costs is not None:
        raise first.error(f"each file of a pair has one cost, so leave out {option('costs')}")
    (rows, arcs), (other_rows, other) = _read_arcs(first), _read_arcs(second)
    for each in (rows, other_rows):
        if len(each) and each.widths[0] != 3:
            raise each.error(0, "in a pair of files, each arc must be `a tail head cost`")
    if (len(arcs.nodes), len(rows)) != (len(other.nodes), len(other_rows)):
        raise second.error(
            f"the files of a pair must have the same arcs, but this has {len(other.nodes):,} nodes "
            f"and {len(other_rows):,} arcs, and {first.name} has {len(arcs.nodes):,} "
            f"and {len(rows):,}"
        )
    differ = arcs.nodes[arcs.tail_index] != other.nodes[other.tail_index]
    differ |= arcs.nodes[arcs.head_index] != other.nodes[other.head_index]
    for row in np.flatnonzero(differ)[:1].tolist():
        raise other_rows.error(
            row,
            "the files of a pair must have the same arcs in the same order, but this arc is "
            f"{_ends(other_rows, row)}, and line {rows.lines[row]} of {first.name} has "
            f"{_ends(rows, row)}",
        )
    costs = [rows.column(2, "cost 1"), other_rows.column(2, "cost 2")]
    return GraphFile(arcs.graph(costs, options))


def _read_arcs(text: Text) -> tuple[Rows, Arcs]:
    rows = split_words(text, comments=b"cC#")
    header = rows.cells(0) if len(rows) else []
    if len(header) != 4 or header[0].lower() != "p":
        line = int(rows.lines[0]) if len(rows) else None
        raise text.error("a DIMACS file must start with `p sp NODES ARCS`", line)
    size = read_size(text, int(rows.lines[0]), *header[2:])

    rows = rows[1:]
    tags = rows.column(0, "tag")
    is_arc = rows.start_with(b"aA") & (tags.ends - tags.starts == 1)
    for row in np.flatnonzero(~is_arc)[:1].tolist():
        raise rows.error(row, "expected an arc (`a ...`) or a comment (`c ...`)")
    rows = rows.without_first_cell()
    check_size(rows, size)
    if node_numbers(rows).all():
        return rows, read_arcs(rows, size, first_node=1)
    note = (
        f"{text.name} has a node 0, so its nodes were read as 0 to {size.nodes - 1}. "
        "DIMACS usually numbers them from 1."
    )
    return rows, read_arcs(rows, size, first_node=0)._replace(note=note)


def _ends(rows: Rows, row: int) -> str:
    return " -> ".join(rows.cells(row)[:2])
