"""GraphML, as NetworkX and OSMnx write it. Edge attributes play the part of columns."""

import re
from collections.abc import Hashable
from typing import NamedTuple, NoReturn
from xml.parsers import expat

import numpy as np

from hvgraph.io.graph_file import GraphFile
from hvgraph.io.options import Options, option
from hvgraph.io.tables.cells import Column, shortened
from hvgraph.io.tables.column_names import find_columns, is_identifier, only_costs
from hvgraph.io.tables.costs import read_costs
from hvgraph.io.tables.notation import is_number
from hvgraph.io.text import Text
from hvgraph.model.graph import Graph
from hvgraph.model.units import Integers

_START = re.compile(rb"\s*+<(?:\?xml|!--|!DOCTYPE|(?:\w+:)?graphml)")


class _Edge(NamedTuple):
    source: str
    target: str
    id: str | None
    directed: bool
    line: int


def recognises(text: Text) -> bool:
    """Whether the file is XML."""
    return bool(_START.match(text.data))


def read(text: Text, options: Options) -> GraphFile:
    """Read the file's one graph."""
    document = _Document(text)
    if not document.edges:
        raise text.error("the graph has no edges")
    costs = [document.column(name) for name in _cost_names(document, options)]
    graph = Graph._from_positions(
        np.array(list(document.positions), dtype=object),
        *_endpoints(document),
        read_costs(costs, options.decimal),
        [column.name for column in costs],
        directed=_is_directed(document) if options.directed is None else options.directed,
    )
    graph.edge_keys = _edge_keys(document)
    return GraphFile(graph)


class _Document:
    """The nodes, edges and edge attributes of a file, gathered in one pass."""

    def __init__(self, text: Text) -> None:
        self.text = text
        self.positions: dict[str, int] = {}
        self.edges: list[_Edge] = []
        # NetworkX writes a key for each type that an attribute takes, so keys may share a name.
        self.name_of_key: dict[str, str] = {}
        self.values: dict[str, dict[int, str]] = {}
        self.defaults: dict[str, str] = {}

        self._open: list[tuple[str, dict[str, str]]] = []
        self._characters: list[str] = []
        self._directed_by_default: bool | None = None
        self._parse()

    def column(self, name: str) -> Column:
        """An attribute's value on every edge."""
        values, default = self.values.get(name, {}), self.defaults.get(name)
        cells = []
        for row, edge in enumerate(self.edges):
            if (cell := values.get(row, default)) is None:
                raise self.text.error(f"this edge has no {name}", edge.line)
            cells.append(cell)
        return Column.of(self.text, name, cells, [edge.line for edge in self.edges])

    def has_numbers(self, name: str) -> bool:
        """Whether an attribute is ever a number. OSMnx declares all as strings, so values tell."""
        values = self.values.get(name, {}).values()
        return is_number(self.defaults.get(name, "")) or any(map(is_number, values))

    def _parse(self) -> None:
        content = self.text.data.lstrip()  # XML allows nothing before its declaration
        self._skipped_lines = self.text.line_at(len(self.text.data) - len(content)) - 1
        self._parser = parser = expat.ParserCreate("utf-8")
        parser.buffer_text = True
        parser.StartElementHandler = self._start
        parser.EndElementHandler = self._end
        parser.CharacterDataHandler = self._characters.append
        parser.StartDoctypeDeclHandler = self._doctype
        try:
            parser.Parse(content, True)
        except expat.ExpatError as error:
            cause = f"the XML is damaged or cut short ({expat.ErrorString(error.code)})"
            raise self.text.error(cause, error.lineno + self._skipped_lines) from None

    @property
    def _line(self) -> int:
        return self._parser.CurrentLineNumber + self._skipped_lines

    def _refuse(self, cause: str) -> NoReturn:
        raise self.text.error(cause, self._line)

    def _doctype(self, name: str, system: str | None, public: str | None, declares: int) -> None:
        if declares:
            self._refuse("a DOCTYPE that declares entities is refused: they can expand without end")

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        tag = tag.rpartition(":")[2]
        if not self._open and tag != "graphml":
            self._refuse(f"this is XML with the root <{tag}>, and not GraphML")
        parent = self._open[-1][0] if self._open else None
        self._open.append((tag, attributes))
        self._characters.clear()
        try:
            if tag == "edge" and parent == "graph":
                self._add_edge(attributes)
            elif tag == "node" and parent == "graph":
                self.positions.setdefault(attributes["id"], len(self.positions))
            elif tag == "key" and attributes.get("for", "all") in ("edge", "all"):
                self.name_of_key[attributes["id"]] = attributes.get("attr.name", attributes["id"])
            elif tag == "graph":
                if self._directed_by_default is not None:
                    self._refuse("a second graph starts here, and a file may hold only one")
                self._directed_by_default = attributes.get("edgedefault") == "directed"
            elif tag == "hyperedge":
                self._refuse("an edge must have two ends, and this is a hyperedge")
        except KeyError as missing:
            self._refuse(f"<{tag}> lacks its attribute {missing}")

    def _add_edge(self, attributes: dict[str, str]) -> None:
        stated = attributes.get("directed")
        directed = bool(self._directed_by_default) if stated is None else stated in ("true", "1")
        source, target = attributes["source"], attributes["target"]
        self.edges.append(_Edge(source, target, attributes.get("id"), directed, self._line))

    def _end(self, _: str) -> None:
        tag, attributes = self._open.pop()
        if tag not in ("data", "default"):
            return
        parent, parent_attributes = self._open[-1]
        value = "".join(self._characters).strip()
        if (parent, tag) == ("edge", "data"):
            if (name := self.name_of_key.get(key := attributes.get("key", ""))) is None:
                self._refuse(f"no <key> for edges has the id {shortened(key)!r}")
            self.values.setdefault(name, {})[len(self.edges) - 1] = value
        elif parent == "key" and (name := self.name_of_key.get(parent_attributes.get("id", ""))):
            self.defaults[name] = value


def _cost_names(document: _Document, options: Options) -> list[str]:
    # NetworkX declares keys in reverse, so the order on the edges is the one that the user knows.
    names = list(dict.fromkeys([*document.values, *document.name_of_key.values()]))
    if options.costs is not None:
        return [names[k] for k in find_columns(document.text, names, options.costs)]
    candidates = [
        k for k, name in enumerate(names) if document.has_numbers(name) and not is_identifier(name)
    ]
    return [names[k] for k in only_costs(document.text, names, candidates)]


def _endpoints(document: _Document) -> tuple[Integers, Integers]:
    positions, ends = document.positions, []
    for edge in document.edges:
        try:
            ends += [positions[edge.source], positions[edge.target]]
        except KeyError as missing:
            raise document.text.error(f"no <node> has the id {missing}", edge.line) from None
    index = np.array(ends, dtype=np.int64)
    return index[0::2], index[1::2]


def _is_directed(document: _Document) -> bool:
    directed = document.edges[0].directed
    for edge in document.edges:
        if edge.directed != directed:
            raise document.text.error(
                f"directed and undirected edges are mixed. Choose with {option('directed')}.",
                edge.line,
            )
    return directed


def _edge_keys(document: _Document) -> list[Hashable] | None:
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
