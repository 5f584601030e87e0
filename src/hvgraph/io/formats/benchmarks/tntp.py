"""TNTP networks: `<KEY> value` metadata, a `~` header, then one link a row, ended by `;`."""

import re
from dataclasses import replace

import numpy as np

from hvgraph.io.formats.benchmarks.numbered import (
    Arcs,
    Size,
    check_size,
    costs_in,
    named_costs,
    read_arcs,
    read_count,
    uncounted_arcs,
)
from hvgraph.io.graph_file import GraphFile
from hvgraph.io.options import Options, option
from hvgraph.io.tables.column_names import listing, simplified
from hvgraph.io.tables.rows import Rows, split_words
from hvgraph.io.text import Text
from hvgraph.model.graph import MAX_EDGES, MAX_NODES

_START = re.compile(rb"(?:\s*+[~#<].*+)*?\s*+<(?:NUMBER OF|FIRST THRU) ", re.I)
_STANDARD_COLUMNS = (
    *("init_node", "term_node", "capacity", "length", "free_flow_time"),
    *("b", "power", "speed", "toll", "link_type"),
)
_MAX_NODE_NUMBER = 2**53
_EMPTY_CELL = b'""'
# Older files spell the default costs in several ways, some with a unit.
DEFAULT_COSTS = {"length": "length.*", "free_flow_time": "freeflow.*|fftt.*|ff?time.*"}


def recognises(text: Text) -> bool:
    """Whether the file starts with TNTP metadata."""
    return bool(_START.match(text.data[:10_000]))


def read(text: Text, options: Options) -> GraphFile:
    """Read a network. Nodes below the first through node may only start or end a path."""
    rows = _split(text)
    preamble = text.data[: rows.starts[rows.firsts[0]] if len(rows) else None].decode()
    size = Size(
        _metadata(text, preamble, "NUMBER OF NODES", "nodes", MAX_NODES),
        _metadata(text, preamble, "NUMBER OF LINKS", "links", MAX_EDGES),
    )
    rows = _with_empty_cells(text, rows, preamble)
    arcs = _read_links(rows, size)
    last_node = int(arcs.nodes.max(initial=0))
    limit = min(last_node + 1, _MAX_NODE_NUMBER)
    first_through = _metadata(text, preamble, "FIRST THRU NODE", "nodes", limit, default=0)

    names = _column_names(preamble, rows)
    if options.costs is None and not set(DEFAULT_COSTS) <= set(names):
        raise text.error(
            "the usual costs, length and free_flow_time, are not both here. "
            f"The columns are: {listing(names)}. Choose the costs with {option('costs')}."
        )
    chosen = named_costs(text, names, options.costs or list(DEFAULT_COSTS))
    costs = costs_in(rows, names, chosen, options)
    zones = np.flatnonzero(arcs.nodes < first_through)
    return GraphFile(arcs.graph(costs, options, terminal_only=zones))


def _split(text: Text) -> Rows:
    return split_words(replace(text, data=text.data.replace(b";", b" ")), comments=b"<~#")


def _with_empty_cells(text: Text, rows: Rows, preamble: str) -> Rows:
    """Tabs may also be padding, so two in a row are an empty cell only if the row is short."""
    if not len(rows):
        return rows
    lines = text.data.split(b"\n")
    width = _full_width(rows, preamble, lines[rows.lines[0] - 1])
    filled = False
    for row in np.flatnonzero(rows.widths < width).tolist():
        line = rows.lines[row] - 1
        cells = _tab_cells(lines[line])
        if len(cells) == width and sum(map(bool, cells)) == rows.widths[row]:
            lines[line] = b"\t".join(cell or _EMPTY_CELL for cell in cells)
            filled = True
        elif b"\t\t" in b"\t".join(cells):
            raise rows.error(
                row,
                f"this link has {rows.widths[row]} values for {width} columns, "
                "and its tabs do not show which are empty",
            )
    return _split(replace(text, data=b"\n".join(lines))) if filled else rows


def _full_width(rows: Rows, preamble: str, first_link: bytes) -> int:
    """How many cells a link has, even if a column is empty throughout."""
    widest, cells = int(rows.widths.max()), len(_tab_cells(first_link))
    named = [len(_names_in(header, r"\t")) for header in _headers(preamble)]
    if widest in named:
        return widest
    return max(widest, cells) if cells in (*named, len(_STANDARD_COLUMNS)) else widest


def _tab_cells(line: bytes) -> list[bytes]:
    content = line.partition(b";")[0].lstrip().rstrip(b" ").removesuffix(b"\t")
    return [cell.strip() for cell in content.split(b"\t")]


def _read_links(rows: Rows, size: Size) -> Arcs:
    """Nodes are 1 to the declared count, or else any numbers, of which no more may occur."""
    check_size(rows, size)
    arcs = uncounted_arcs(rows)
    if len(rows) and arcs.nodes[0] >= 0 and len(arcs.nodes) <= size.nodes:
        first, last = arcs.nodes[[0, -1]].tolist()
        if first == 0 or last > size.nodes:
            return arcs._replace(
                note=f"{rows.text.name} declares {size.nodes:,} nodes, but numbers them from "
                f"{first} to {last}. The nodes are the {len(arcs.nodes):,} that its links name."
            )
    return read_arcs(rows, size, first_node=1)


def _metadata(
    text: Text, preamble: str, key: str, things: str, limit: int, default: int | None = None
) -> int:
    if found := re.search(rf"^[ \t]*<{key}>[ \t]*([^\s~]*)", preamble, re.I | re.M):
        line = preamble.count("\n", 0, found.start()) + 1
        return read_count(text, line, found[1], things, limit)
    if default is None:
        raise text.error(f"<{key}> is missing. A TNTP network (`_net.tntp`) is needed.")
    return default


def _column_names(preamble: str, rows: Rows) -> list[str]:
    """The names in the last `~` line that has one for each column, or else the standard ones."""
    width = int(rows.widths[0]) if len(rows) else len(_STANDARD_COLUMNS)
    for header in reversed(_headers(preamble)):
        for separator in (r"\t", r"\s\s+", r"\s"):
            names = _names_in(header, separator)
            if len(names) == width and (separator == r"\t" or "length" in header.lower()):
                return [_standard_name(name) for name in names]
    return [*_STANDARD_COLUMNS, *map(str, range(len(_STANDARD_COLUMNS) + 1, width + 1))][:width]


def _headers(preamble: str) -> list[str]:
    return re.findall(r"^[ \t]*~([^;\n]*)", preamble, re.M)


def _names_in(header: str, separator: str) -> list[str]:
    return [name.strip() for name in re.split(separator, header) if name.strip()]


def _standard_name(name: str) -> str:
    for standard, spellings in DEFAULT_COSTS.items():
        if re.fullmatch(spellings, simplified(name)):
            return standard
    return name
