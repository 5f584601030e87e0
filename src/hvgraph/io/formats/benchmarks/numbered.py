"""What the benchmark formats share: a declared size, then rows of `tail head cost...`."""

import re
from collections.abc import Sequence
from statistics import mode
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from hvgraph.io.formats.notes import add_notes
from hvgraph.io.options import Columns, Options, option
from hvgraph.io.tables.cells import Column, shortened
from hvgraph.io.tables.chosen_costs import (
    Cost,
    Costs,
    as_costs,
    columns_of,
    find_costs,
    read_chosen,
)
from hvgraph.io.tables.column_names import hops_hint, listing
from hvgraph.io.tables.rows import Rows, split_words
from hvgraph.io.text import Text
from hvgraph.model.graph import MAX_EDGES, MAX_NODES, Graph
from hvgraph.model.units import MAX_COSTS, Integers

# Nodes without edges take memory but no room in the file, so their number needs its own limit.
MAX_ISOLATED_NODES = 1_000_000


class Arcs(NamedTuple):
    """Node numbers, and the position in `nodes` of each arc's ends."""

    nodes: Integers
    tail_index: Integers
    head_index: Integers
    note: str | None = None
    """How the numbering departs from the format."""

    def graph(
        self,
        costs: Costs,
        options: Options,
        terminal_only: ArrayLike = (),
        directed: bool = True,
    ) -> Graph:
        """The graph of these arcs, which is as `directed` says unless the options overrule it."""
        graph = Graph._from_positions(
            self.nodes,
            self.tail_index,
            self.head_index,
            costs.columns,
            costs.names,
            directed=directed if options.directed is None else bool(options.directed),
            terminal_only=terminal_only,
        )
        add_notes(graph, self.note, *costs.notes)
        return graph


class Size(NamedTuple):
    """What a header declares."""

    nodes: int
    arcs: int | None


def read_size(text: Text, line: int, nodes: str, arcs: str | None = None) -> Size:
    """Read a header's two numbers, and refuse absurd ones."""
    return Size(
        read_count(text, line, nodes, "nodes", MAX_NODES),
        None if arcs is None else read_count(text, line, arcs, "arcs", MAX_EDGES),
    )


def read_count(text: Text, line: int, word: str, things: str, limit: int) -> int:
    """Read how many `things` a file claims to hold."""
    if not re.fullmatch("[0-9]+", word):
        raise text.error(f"{shortened(word)!r} is not a number of {things}", line)
    if float(word) > limit:
        raise text.error(
            f"the file claims {shortened(word)} {things}, and the limit is {limit:,}", line
        )
    return int(float(word))


def untagged(rows: Rows, tag: str, thing: str) -> Rows:
    """The rows without their first cell, which must be the letter `tag`."""
    tags = rows.column(0, "tag")
    is_tagged = rows.start_with(f"{tag}{tag.upper()}".encode()) & (tags.ends - tags.starts == 1)
    for row in np.flatnonzero(~is_tagged)[:1].tolist():
        raise rows.error(row, f"expected {thing} (`{tag} ...`) or a comment (`c ...`)")
    return rows.without_first_cell()


def read_arcs(rows: Rows, size: Size, first_node: int) -> Arcs:
    """Check the rows against the declared size, and read their first two cells as nodes."""
    check_size(rows, size)
    tails = node_positions(rows.column(0, "tail"), size, first_node)
    heads = node_positions(rows.column(1, "head"), size, first_node)
    return Arcs(np.arange(first_node, first_node + size.nodes, dtype=np.int64), tails, heads)


def uncounted_arcs(rows: Rows) -> Arcs:
    """Read the first two cells as nodes. The nodes are the numbers that occur."""
    check_equal_widths(rows)
    nodes, index = np.unique(node_numbers(rows), return_inverse=True)
    return Arcs(nodes, index[: len(rows)], index[len(rows) :])


def node_numbers(rows: Rows) -> Integers:
    """Every arc's tail, then every arc's head."""
    ends = rows.column(0, "tail"), rows.column(1, "head")
    return np.concatenate([column.whole_numbers() for column in ends])


def check_size(rows: Rows, size: Size) -> None:
    """The rows must be as many as declared, and whole."""
    if size.arcs is not None and len(rows) < size.arcs:
        raise rows.text.error(
            f"the file is cut short: the header promises {size.arcs:,} arcs "
            f"and {len(rows):,} follow",
            rows.text.data.count(b"\n"),
        )
    if size.arcs is not None and len(rows) > size.arcs:
        raise rows.error(
            size.arcs, f"the header promises {size.arcs:,} arcs, but {len(rows):,} follow"
        )
    if size.nodes > 2 * len(rows) + MAX_ISOLATED_NODES:
        raise rows.text.error(
            f"the header claims {size.nodes:,} nodes for only {len(rows):,} arcs. "
            f"The limit is two nodes an arc, and {MAX_ISOLATED_NODES:,} more."
        )
    check_equal_widths(rows)


def node_positions(column: Column, size: Size, first_node: int) -> Integers:
    """Read node numbers, which must lie in the declared range."""
    positions = column.whole_numbers() - first_node
    for row in np.flatnonzero((positions < 0) | (positions >= size.nodes))[:1].tolist():
        raise column.error(
            row,
            f"node {positions[row] + first_node} is out of range: the header declares "
            f"{size.nodes:,} nodes, numbered from {first_node}",
        )
    return positions


def check_equal_widths(rows: Rows) -> None:
    """Every arc must have as many values as most have."""
    usual = mode(rows.widths[:1000].tolist()) if len(rows) else 0
    for row in np.flatnonzero(rows.widths != usual)[:1].tolist():
        width = rows.widths[row]
        cut = "the file is cut short: " if row == len(rows) - 1 and width < usual else ""
        raise rows.error(row, f"{cut}other arcs have {usual} values, and this line has {width}")


def cost_columns(rows: Rows, options: Options, d: int = 2) -> Costs:
    """The costs, in a format whose columns have no names. A file without arcs has `d`."""
    width = int(rows.widths[0]) if len(rows) else 2 + max(d, 2)
    names = column_names(width)
    if width < (4 if options.costs is None else 3):
        cause = f"an arc needs two nodes and two costs, and has only {width} values."
        raise rows.error(0, cause + (hops_hint(names, 2) if width == 3 else ""))
    return costs_in(rows, names, chosen_costs(rows.text, names, options), options)


def costs_in(rows: Rows, names: Sequence[str], chosen: Sequence[Cost], options: Options) -> Costs:
    """Read the chosen costs from the rows of arcs."""
    return read_chosen(chosen, {k: rows.column(k, names[k]) for k in columns_of(chosen)}, options)


def cost_names(start: Text, tagged: bool) -> list[str]:
    """The costs that the first arcs of a long file show. A `tagged` arc starts with a letter."""
    widths = split_words(start, comments=b"cC#").widths[:100].tolist()
    return column_names(mode(widths) - tagged)[2:] if len(widths) == 100 else []


def column_names(width: int) -> list[str]:
    """What columns without names are called."""
    return ["tail", "head", *(f"cost {k}" for k in range(1, width - 1))]


def chosen_costs(text: Text, names: Sequence[str], options: Options) -> list[Cost]:
    """The costs that the user chose, or else all columns that follow the two of nodes."""
    if options.costs is not None:
        return named_costs(text, names, options.costs)
    if len(names) - 2 > MAX_COSTS:
        raise text.error(
            f"the arcs have {len(names) - 2:,} costs, and the limit is {MAX_COSTS}. "
            f"Choose among them with {option('costs')}; the first is column 3."
        )
    return as_costs(names, range(2, len(names)))


def named_costs(text: Text, names: Sequence[str], wanted: Columns) -> list[Cost]:
    """The costs that the user chose, which cannot be made of the two columns of nodes."""
    chosen = find_costs(text, names, wanted)
    if min(columns_of(chosen)) < 2:
        raise text.error(
            f"columns 1 and 2 are nodes, not costs. The columns are: {listing(names)}."
        )
    return chosen
