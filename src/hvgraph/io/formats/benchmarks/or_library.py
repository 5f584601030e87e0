"""OR-Library's resource-constrained shortest paths (rcsp), in which line ends mean nothing.

`n m K`, K lower limits, K upper limits, K amounts for each node, and then for each arc `u v cost`
and K amounts. The path runs from node 1 to node n.
"""

import math
import re
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from hvgraph.errors import InputError
from hvgraph.io.formats.benchmarks.numbered import (
    Size,
    chosen_costs,
    node_positions,
    read_count,
    read_size,
)
from hvgraph.io.formats.notes import add_notes
from hvgraph.io.graph_file import GraphFile
from hvgraph.io.options import Options, option
from hvgraph.io.tables.cells import Column, shortened
from hvgraph.io.tables.chosen_costs import columns_of
from hvgraph.io.tables.costs import read_costs
from hvgraph.io.tables.layout import MAX_COLUMNS
from hvgraph.io.tables.notation import is_infinite
from hvgraph.io.tables.rows import split_words
from hvgraph.io.text import Text
from hvgraph.model.graph import Graph
from hvgraph.model.units import MAX_TOTAL, CostColumn, Exact, Integers, exact

_START = re.compile(rb"(?:\s*+#.*+)*+\s*+(\d{1,18})\s++(\d{1,18})\s++(\d{1,18})\s++[-+]?\d")
_NODES_COUNT = (
    "Each node's amounts were added to the arcs that enter it, and node 1's to those that leave "
    "it. A path from any other node does not count its first node."
)


class _Sections(NamedTuple):
    """The numbers of a file after its first three."""

    size: Size
    resources: int
    lower: Column
    upper: Column
    nodes: Column
    arcs: Column

    def arc_column(self, index: int, name: str) -> Column:
        return replace(self.arcs[index :: 3 + self.resources], name=name)

    def node_column(self, resource: int, name: str) -> Column:
        return replace(self.nodes[resource :: self.resources], name=name)


def recognises(text: Text) -> bool:
    """Whether the numbers are as many as the first three promise, or start in the usual lines."""
    if not (start := _START.match(text.data)):
        return False
    n, m, resources = map(int, start.groups())
    rows = split_words(text, comments=b"#")
    widths = rows.widths
    fits = int(widths.sum()) == _length(n, m, resources)
    if len(widths) > 1 and widths.min() == widths.max():  # a table may fit by chance
        return fits and widths[0] < 4
    starts_as_usual = widths[:3].tolist() == [3, resources, resources]
    return fits or (starts_as_usual and set(rows.cells(1)) == {"0"})


def read(text: Text, options: Options) -> GraphFile:
    """Read the graph with its ends and limits. The costs are `cost`, `resource 1` and so on."""
    file = _split(text)
    _check_no_lower_limits(file.lower)
    names = ["tail", "head", *_cost_names(file.resources)]
    costs = chosen_costs(text, names, options)
    if any(len(cost.columns) == 2 for cost in costs):
        raise text.error("an OR-Library file has amounts on nodes too, so it takes no quotient")
    chosen = columns_of(costs)
    tails, heads = (node_positions(file.arc_column(k, names[k]), file.size, 1) for k in (0, 1))

    # A resource's amounts on arcs and on nodes are scaled as one column, so that they can be added.
    columns = [file.arc_column(k, names[k]) for k in chosen]
    columns = [
        column.followed_by(file.node_column(k - 3, names[k])) if k > 2 else column
        for k, column in zip(chosen, columns, strict=True)
    ]
    scaled = read_costs(
        columns, options.decimal, missing=options.missing, allow_negative=options.allow_negative
    )
    nodes_count = any(_has_amounts_from(len(tails), each) for each in scaled)
    if nodes_count and options.directed not in (None, True):
        raise text.error(
            f"amounts on nodes can only be counted on one-way arcs; leave out {option('directed')}"
        )
    on_arcs: dict[tuple[int, ...], CostColumn] = {
        (k,): _on_arcs(text, each, tails, heads) for k, each in zip(chosen, scaled, strict=True)
    }
    hops = CostColumn(np.ones(len(tails), dtype=np.int64), 0)
    graph = Graph._from_positions(
        np.arange(1, file.size.nodes + 1, dtype=np.int64),
        tails,
        heads,
        [on_arcs.get(cost.columns, hops) for cost in costs],
        [cost.name for cost in costs],
        directed=options.directed in (None, True),
    )
    add_notes(graph, _NODES_COUNT if nodes_count else None, _left_out_note(names, chosen))
    stated: dict[tuple[int, ...], Exact | float | None] = {
        (k,): None if k == 2 else _limit(file.upper, k - 3) for k in chosen
    }
    limits = tuple(stated.get(cost.columns, math.inf) for cost in costs)
    return GraphFile(graph, 1, graph.n, limits=limits if limits.count(None) == 1 else None)


def cost_names(start: Text) -> list[str]:
    """The costs that the start of a file promises."""
    counts = _START.match(start.data)
    return _cost_names(int(counts[3])) if counts and int(counts[3]) < MAX_COLUMNS else []


def _cost_names(resources: int) -> list[str]:
    return ["cost", *(f"resource {k + 1}" for k in range(resources))]


def _length(n: int, m: int, resources: int) -> int:
    return 3 + (2 + n) * resources + m * (3 + resources)


def _split(text: Text) -> _Sections:
    words = split_words(text, comments=b"#").in_one_column("value")
    if len(words) < 3:
        raise text.error("an OR-Library file must start with `NODES ARCS RESOURCES`")
    line, counts = int(words.lines[0]), words[:3].cells()
    size = read_size(text, line, *counts[:2])
    n, m = size.nodes, size.arcs or 0
    resources = read_count(text, line, counts[2], "resources", MAX_COLUMNS)
    if n < 2 or resources < 1:
        raise text.error("an OR-Library file needs two nodes and one resource at least", line)
    if len(words) != (length := _length(n, m, resources)):
        raise text.error(
            f"{'the file is cut short: ' if len(words) < length else ''}in OR-Library's format, "
            f"`{' '.join(counts)}` (nodes, arcs, resources) promises {length:,} numbers, "
            f"and there are {len(words):,}",
            int(words.lines[min(length, len(words) - 1)]),
        )
    upper, nodes, arcs = 3 + resources, 3 + 2 * resources, 3 + (2 + n) * resources
    parts = words[3:upper], words[upper:nodes], words[nodes:arcs], words[arcs:]
    return _Sections(size, resources, *parts)


def _limit(limits: Column, resource: int) -> Exact | float:
    [cell] = limits[resource : resource + 1].cells()
    try:
        return math.inf if is_infinite(cell) else exact(cell)
    except InputError as error:
        cause = f"a limit of resource {resource + 1}: {shortened(str(error), 120)}"
        raise limits.text.error(cause, int(limits.lines[resource])) from None


def _check_no_lower_limits(lower: Column) -> None:
    for resource, cell in enumerate(lower.cells()):
        if _limit(lower, resource) > 0:
            raise lower.text.error(
                f"resource {resource + 1} has the lower limit {shortened(cell)}. hvgraph handles "
                "upper limits only, so lower limits must be 0.",
                int(lower.lines[resource]),
            )


def _has_amounts_from(start: int, column: CostColumn) -> bool:
    is_closed = column.closed is not None and column.closed[start:].any()
    return bool(is_closed or column.units[start:].any())


def _on_arcs(text: Text, column: CostColumn, tails: Integers, heads: Integers) -> CostColumn:
    """Move the amounts of the nodes, which follow those of the arcs, onto the arcs."""
    m = len(tails)
    if len(column.units) == m:
        return column
    arcs, nodes = column.units[:m], column.units[m:]
    units = arcs + np.where(heads == 0, 0, nodes[heads]) + np.where(tails == 0, nodes[0], 0)
    if np.abs(units).sum(dtype=np.float64) > MAX_TOTAL:
        raise text.error("with its nodes' amounts, a resource adds up to more than 2^60 (1.15e18)")
    if (closed := column.closed) is not None:
        closed = closed[:m] | closed[m:][tails] | closed[m:][heads]
        units[closed] = 0
    return column._replace(units=units, closed=closed)


def _left_out_note(names: list[str], chosen: list[int]) -> str | None:
    left_out = ", ".join(name for k, name in enumerate(names) if k > 2 and k not in chosen)
    return f"Not among the costs, and so without a limit: {left_out}." if left_out else None
