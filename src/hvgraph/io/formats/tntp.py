"""TNTP networks: `<KEY> value` metadata, a `~` header, then one link a row, ended by `;`."""

import re
from dataclasses import replace

import numpy as np

from hvgraph.io.formats.numbered import Size, find_costs, read_arcs, read_count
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
# Older files spell the default costs in several ways, some with a unit.
_DEFAULT_COSTS = {"length": "length.*", "free_flow_time": "freeflow.*|fftt.*|ff?time.*"}


def recognises(text: Text) -> bool:
    """Whether the file starts with TNTP metadata."""
    return bool(_START.match(text.data[:10_000]))


def read(text: Text, options: Options) -> GraphFile:
    """Read a network. Nodes below the first through node may only start or end a path."""
    rows = split_words(replace(text, data=text.data.replace(b";", b" ")), comments=b"<~#")
    preamble = text.data[: rows.starts[rows.firsts[0]] if len(rows) else None].decode()
    size = Size(
        _metadata(text, preamble, "NUMBER OF NODES", "nodes", MAX_NODES),
        _metadata(text, preamble, "NUMBER OF LINKS", "links", MAX_EDGES),
    )
    first_through = _metadata(text, preamble, "FIRST THRU NODE", "nodes", size.nodes + 1, 1)
    arcs = read_arcs(rows, size, first_node=1)

    names = _column_names(preamble, rows)
    if options.costs is None and not set(_DEFAULT_COSTS) <= set(names):
        raise text.error(
            "the usual costs, length and free_flow_time, are not both here. "
            f"The columns are: {listing(names)}. Choose two with {option('costs')}."
        )
    chosen = find_costs(text, names, options.costs or list(_DEFAULT_COSTS))
    costs = [rows.column(k, names[k]) for k in chosen]
    return GraphFile(arcs.graph(costs, options, terminal_only=np.arange(first_through - 1)))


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
    for header in reversed(re.findall(r"^[ \t]*~([^;\n]*)", preamble, re.M)):
        for separator in (r"\t", r"\s\s+", r"\s"):
            names = [name.strip() for name in re.split(separator, header) if name.strip()]
            if len(names) == width and (separator == r"\t" or "length" in header.lower()):
                return [_standard_name(name) for name in names]
    return [*_STANDARD_COLUMNS, *map(str, range(len(_STANDARD_COLUMNS) + 1, width + 1))][:width]


def _standard_name(name: str) -> str:
    for standard, spellings in _DEFAULT_COSTS.items():
        if re.fullmatch(spellings, simplified(name)):
            return standard
    return name
