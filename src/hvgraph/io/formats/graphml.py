"""GraphML, as NetworkX, OSMnx, igraph and yEd write it. Edge attributes are the columns."""

import re
from collections import Counter
from collections.abc import Hashable
from dataclasses import replace

import numpy as np

from hvgraph.io.formats.graphml_document import DRAWN_LABEL, Document
from hvgraph.io.formats.notes import add_notes
from hvgraph.io.graph_file import GraphFile
from hvgraph.io.options import Options, option
from hvgraph.io.tables.chosen_costs import Cost, as_costs, columns_of, find_costs, read_chosen
from hvgraph.io.tables.column_names import certain_costs, is_identifier, only_costs
from hvgraph.io.tables.reading_notes import doubtful_cost_notes
from hvgraph.io.text import Text
from hvgraph.model.graph import Graph
from hvgraph.model.units import Integers

_START = re.compile(rb"\s*+<(?:\?xml|!--|!DOCTYPE|(?:\w+:)?graphml)")
_GRAPH = re.compile(rb"<(?:\w+:)?graph(?:\s[^>]*+)?>")
_EDGE = re.compile(rb"<(?:\w+:)?edge\s")
_GENERATED_ID = re.compile(r"n\d+(?:::n\d+)*")
_NAMING_ATTRIBUTES = ("name", "label", DRAWN_LABEL)


def recognises(text: Text) -> bool:
    """Whether the file is XML."""
    return bool(_START.match(text.data))


def read(text: Text, options: Options) -> GraphFile:
    """Read the file's one graph."""
    document = Document(text)
    if not document.edges:
        raise text.error("the graph has no edges")
    may_lack = options.missing is not None
    attributes = _attributes(document)
    chosen = _choose_costs(document, attributes, options)
    columns = {k: document.column(attributes[k], may_lack) for k in columns_of(chosen)}
    costs = read_chosen(chosen, columns, options)
    positions = _node_positions(document)
    names, naming_note = _node_names(document, list(positions))
    graph = Graph._from_positions(
        np.array(names, dtype=object),
        *_endpoints(document, positions),
        costs.columns,
        costs.names,
        directed=_is_directed(document) if options.directed is None else options.directed,
    )
    graph.edge_keys = _edge_keys(document)
    if names != list(positions):
        graph._index.positions.update(positions)  # a node is still found by its id
    add_notes(graph, naming_note, *costs.notes)
    if options.costs is None:
        add_notes(graph, *doubtful_cost_notes(graph.cost_names, range(graph.d)))
    if graph.directed and options.directed is None:
        add_notes(graph, _arrows_note(document))
    return GraphFile(graph)


def cost_names(text: Text, size: int, options: Options) -> list[str]:
    """The costs that the first `size` bytes of edges show. The nodes before them are skipped."""
    graph, edge = _GRAPH.search(text.data), _EDGE.search(text.data)
    if not (graph and edge):
        return []
    start = text.data[: graph.end()] + text.data[edge.start() : edge.start() + size]
    document = Document(replace(text, data=start), is_whole=False)
    attributes = _attributes(document)
    chosen = _choose_costs(document, attributes, options)
    return certain_costs(attributes, [cost.name for cost in chosen])


def _attributes(document: Document) -> list[str]:
    # NetworkX declares keys in reverse, so the order on the edges is the one that the user knows.
    return list(dict.fromkeys([*document.values, *document.name_of_key.values()]))


def _node_positions(document: Document) -> dict[str, int]:
    """Number the ids. A group is only a box in the drawing, unless an edge ends at it."""
    boxes = document.groups.difference(*((edge.source, edge.target) for edge in document.edges))
    return {id: k for k, id in enumerate(id for id in document.nodes if id not in boxes)}


def _node_names(document: Document, ids: list[str]) -> tuple[list[str], str | None]:
    """igraph and yEd make up the ids n0, n1, ..., and keep the user's names in an attribute."""
    present = {name for id in ids for name in document.nodes[id]}
    attribute = next((name for name in _NAMING_ATTRIBUTES if name in present), None)
    if attribute is None or not all(map(_GENERATED_ID.fullmatch, ids)):
        return ids, None
    wanted = {id: document.nodes[id].get(attribute) for id in ids}
    if any(name in document.nodes and name != id for id, name in wanted.items()):
        return ids, f"Nodes go by their ids, because the {attribute} of one is the id of another."
    uses = Counter(wanted.values())
    names = [name if name and uses[name] == 1 else id for id, name in wanted.items()]
    unnamed = [id for id, name in zip(ids, names, strict=True) if name != wanted[id]]
    if not unnamed:
        return names, None
    return names, (
        f"Nodes go by their {attribute}, or by their id where that is absent or repeated: "
        f"{len(unnamed):,} of {len(ids):,}, such as {unnamed[0]}."
    )


def _arrows_note(document: Document) -> str | None:
    """yEd calls every graph directed, however it is drawn."""
    if not document.odd_arrows:
        return None
    return (
        "Every edge was read as one-way, from its source to its target. The arrows show otherwise "
        f"on {len(document.odd_arrows):,} of them, first on line {document.odd_arrows[0].line}. "
        f"If all run both ways, use {option('directed')}."
    )


def _choose_costs(document: Document, names: list[str], options: Options) -> list[Cost]:
    if options.costs is not None:
        return find_costs(document.text, names, options.costs)
    candidates = [
        k for k, name in enumerate(names) if document.has_numbers(name) and not is_identifier(name)
    ]
    if len(candidates) > 2:  # a label often repeats an attribute
        candidates = [k for k in candidates if names[k] != DRAWN_LABEL]
    return as_costs(names, only_costs(document.text, names, candidates))


def _endpoints(document: Document, positions: dict[str, int]) -> tuple[Integers, Integers]:
    ends = []
    for edge in document.edges:
        try:
            ends += [positions[edge.source], positions[edge.target]]
        except KeyError as missing:
            raise document.text.error(f"no <node> has the id {missing}", edge.line) from None
    index = np.array(ends, dtype=np.int64)
    return index[0::2], index[1::2]


def _is_directed(document: Document) -> bool:
    directed = document.edges[0].directed
    for edge in document.edges:
        if edge.directed != directed:
            raise document.text.error(
                f"directed and undirected edges are mixed. Choose with {option('directed')}.",
                edge.line,
            )
    return directed


def _edge_keys(document: Document) -> list[Hashable] | None:
    """Name edges as NetworkX does: by their id, or else their attribute `key`."""
    stored = document.values.get("key", {})
    keys = [edge.id or stored.get(row) for row, edge in enumerate(document.edges)]
    if not any(keys):
        return None
    return [
        (edge.source, edge.target, _as_key(key)) if key else (edge.source, edge.target)
        for edge, key in zip(document.edges, keys, strict=True)
    ]


def _as_key(key: str) -> int | str:
    return int(key) if re.fullmatch("0|-?[1-9][0-9]{0,18}", key) else key
