"""DIMACS: `c` comments, `p sp n m`, `a u v w1 w2...`, or `a u v w` in a file for each cost."""

import re
from collections.abc import Sequence

import numpy as np

from hvgraph.io.formats.benchmarks.numbered import (
    Arcs,
    check_size,
    chosen_costs,
    column_names,
    cost_columns,
    node_numbers,
    read_arcs,
    read_size,
    untagged,
)
from hvgraph.io.graph_file import GraphFile
from hvgraph.io.options import HOPS, Options, costs_option
from hvgraph.io.tables.chosen_costs import columns_of, read_chosen
from hvgraph.io.tables.rows import Rows, split_words
from hvgraph.io.text import Text

_START = re.compile(rb"(?:\s*+[c#].*+)*+\s*+p[ \t]+(?:sp\s|\w+ +\d+ +\d+\s+a \d+ \d+ \d)", re.I)


def recognises(text: Text) -> bool:
    """Whether a problem line follows the comments. Some solvers put another word for `sp`."""
    return bool(_START.match(text.data))


def read(text: Text, options: Options) -> GraphFile:
    """Read one file with all the costs."""
    rows, arcs = _read_arcs(text)
    if len(rows) and rows.widths[0] == 3 and options.costs is None:
        raise rows.error(
            0,
            "arcs have one cost here. Give a second DIMACS file with another, "
            f"or count edges as the second cost: {costs_option(['3', HOPS])}",
        )
    return GraphFile(arcs.graph(cost_columns(rows, options), options))


def read_several(texts: Sequence[Text], options: Options) -> GraphFile:
    """Read files with the same arcs, and one cost in each. They are columns 3, 4 and so on."""
    chosen = chosen_costs(texts[0], column_names(2 + len(texts)), options)
    rows, arcs = _read_one_cost(texts[0])
    costs = [rows.column(2, "cost 1")]
    for place, text in enumerate(texts[1:], 2):
        other_rows, other = _read_one_cost(text)
        _check_same_arcs(rows, arcs, other_rows, other)
        costs.append(other_rows.column(2, f"cost {place}"))
    columns = {k: costs[k - 2] for k in columns_of(chosen)}
    return GraphFile(arcs.graph(read_chosen(chosen, columns, options), options))


def _read_one_cost(text: Text) -> tuple[Rows, Arcs]:
    rows, arcs = _read_arcs(text)
    if len(rows) and rows.widths[0] != 3:
        raise rows.error(0, "with a file for each cost, each arc must be `a tail head cost`")
    return rows, arcs


def _check_same_arcs(rows: Rows, arcs: Arcs, other_rows: Rows, other: Arcs) -> None:
    first = rows.text.name
    if (len(arcs.nodes), len(rows)) != (len(other.nodes), len(other_rows)):
        raise other_rows.text.error(
            f"the files must have the same arcs, but this has {len(other.nodes):,} nodes and "
            f"{len(other_rows):,} arcs, and {first} has {len(arcs.nodes):,} and {len(rows):,}"
        )
    differ = arcs.nodes[arcs.tail_index] != other.nodes[other.tail_index]
    differ |= arcs.nodes[arcs.head_index] != other.nodes[other.head_index]
    for row in np.flatnonzero(differ)[:1].tolist():
        raise other_rows.error(
            row,
            "the files must have the same arcs in the same order, but this arc is "
            f"{_ends(other_rows, row)}, and line {rows.lines[row]} of {first} has "
            f"{_ends(rows, row)}",
        )


def _read_arcs(text: Text) -> tuple[Rows, Arcs]:
    rows = split_words(text, comments=b"cC#")
    header = rows.cells(0) if len(rows) else []
    if len(header) != 4 or header[0].lower() != "p":
        line = int(rows.lines[0]) if len(rows) else None
        raise text.error("a DIMACS file must start with `p sp NODES ARCS`", line)
    size = read_size(text, int(rows.lines[0]), *header[2:])

    rows = untagged(rows[1:], "a", "an arc")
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
