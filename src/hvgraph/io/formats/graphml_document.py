"""Parse GraphML into nodes, edges and their attributes, including what yEd draws on them."""

from typing import NamedTuple, NoReturn
from xml.parsers import expat

from hvgraph.io.options import option
from hvgraph.io.tables.cells import Column, shortened
from hvgraph.io.tables.notation import is_infinite, is_number
from hvgraph.io.text import Text

DRAWN_LABEL = "yEd label"
_LABEL_TAGS = ("NodeLabel", "EdgeLabel", "Label.Text")


class _Element(NamedTuple):
    tag: str
    attributes: dict[str, str]
    characters: list[str]


class Edge(NamedTuple):
    source: str
    target: str
    id: str | None
    directed: bool
    line: int


class Document:
    """The nodes, edges and attributes of a file, gathered in one pass."""

    def __init__(self, text: Text, is_whole: bool = True) -> None:
        self.text = text
        self.nodes: dict[str, dict[str, str]] = {}
        """The attributes of each node, by its id."""
        self.groups: set[str] = set()
        """The ids of yEd's boxes around other nodes."""
        self.odd_arrows: list[Edge] = []
        """The edges that yEd draws with anything but one arrow, at the target."""
        self.edges: list[Edge] = []
        # NetworkX writes a key for each type that an attribute takes, so keys may share a name.
        self.name_of_key: dict[str, str] = {}
        self.values: dict[str, dict[int, str]] = {}
        self.defaults: dict[str, str] = {}

        self._name_of_node_key: dict[str, str] = {}
        self._open: list[_Element] = []
        self._data_depth: int | None = None
        self._directed_by_default: bool | None = None
        self._parse(is_whole)

    def column(self, name: str, may_lack: bool) -> Column:
        """An attribute's value on every edge. If edges `may_lack` it, their cells are empty."""
        values, default = self.values.get(name, {}), self.defaults.get(name)
        cells = []
        for row, edge in enumerate(self.edges):
            if (cell := values.get(row, default)) is None and not may_lack:
                cause = f"this edge has no {name}. Say what that means with {option('missing')}."
                raise self.text.error(cause, edge.line)
            cells.append(cell or "")
        return Column.of(self.text, name, cells, [edge.line for edge in self.edges])

    def has_numbers(self, name: str) -> bool:
        """Whether an attribute is ever a number. OSMnx declares all as strings, so values tell."""
        values = [self.defaults.get(name, ""), *self.values.get(name, {}).values()]
        return any(is_number(value) or is_infinite(value) for value in values)

    def _parse(self, is_whole: bool) -> None:
        content = self.text.data.lstrip()  # XML allows nothing before its declaration
        self._skipped_lines = self.text.line_at(len(self.text.data) - len(content)) - 1
        self._parser = parser = expat.ParserCreate("utf-8")
        parser.buffer_text = True
        parser.StartElementHandler = self._start
        parser.EndElementHandler = self._end
        parser.CharacterDataHandler = lambda text: self._open[-1].characters.append(text)
        parser.StartDoctypeDeclHandler = self._doctype
        try:
            parser.Parse(content, is_whole)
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
        parent = self._open[-1].tag if self._open else None
        self._open.append(_Element(tag, attributes, []))
        if self._data_depth is not None:  # the content of <data> is not GraphML, whatever its tags
            return
        try:
            if tag in ("data", "default"):
                self._data_depth = len(self._open) - 1
            elif tag == "edge" and parent == "graph":
                self._add_edge(attributes)
            elif tag == "node" and parent == "graph":
                self.nodes.setdefault(attributes["id"], {})
                if "yfiles.foldertype" in attributes:
                    self.groups.add(attributes["id"])
            elif tag == "key":
                self._add_key(attributes)
            elif tag == "graph":
                self._add_graph(attributes)
            elif tag == "hyperedge":
                self._refuse("an edge must have two ends, and this is a hyperedge")
        except KeyError as missing:
            self._refuse(f"<{tag}> lacks its attribute {missing}")

    def _add_key(self, attributes: dict[str, str]) -> None:
        key, owner = attributes["id"], attributes.get("for", "all")
        is_drawing = attributes.get("yfiles.type", "").endswith("graphics")
        name = DRAWN_LABEL if is_drawing else attributes.get("attr.name", key)
        if owner in ("edge", "all"):
            self.name_of_key[key] = name
        if owner in ("node", "all"):
            self._name_of_node_key[key] = name

    def _add_graph(self, attributes: dict[str, str]) -> None:
        if self._directed_by_default is None:
            self._directed_by_default = attributes.get("edgedefault") == "directed"
        elif self._open[-2].attributes.get("id") not in self.groups:
            self._refuse("a second graph starts here, and a file may hold only one")

    def _add_edge(self, attributes: dict[str, str]) -> None:
        stated = attributes.get("directed")
        directed = bool(self._directed_by_default) if stated is None else stated in ("true", "1")
        source, target = attributes["source"], attributes["target"]
        self.edges.append(Edge(source, target, attributes.get("id"), directed, self._line))

    def _end(self, _: str) -> None:
        tag, attributes, characters = self._open.pop()
        if self._data_depth is None:
            return
        owner, value = self._open[self._data_depth - 1], "".join(characters).strip()
        if len(self._open) > self._data_depth:
            self._end_drawing(owner, tag, attributes, value)
            return
        self._data_depth = None
        key = attributes.get("key", "")
        if (owner.tag, tag) == ("edge", "data"):
            if (name := self.name_of_key.get(key)) is None:
                self._refuse(f"no <key> for edges has the id {shortened(key)!r}")
            if value or name != DRAWN_LABEL:
                self.values.setdefault(name, {})[len(self.edges) - 1] = value
        elif owner.tag == "node" and value and (name := self._name_of_node_key.get(key)):
            self._attributes_of(owner)[name] = value
        elif owner.tag == "key" and (name := self.name_of_key.get(owner.attributes["id"])):
            self.defaults[name] = value

    def _end_drawing(
        self, owner: _Element, tag: str, attributes: dict[str, str], value: str
    ) -> None:
        """Keep the first label that has text, and notice arrows."""
        label = value if tag in _LABEL_TAGS else attributes.get("Text") if tag == "Label" else None
        if owner.tag == "node" and label:
            self._attributes_of(owner).setdefault(DRAWN_LABEL, " ".join(label.split()))
        elif owner.tag == "edge" and label:
            self.values.setdefault(DRAWN_LABEL, {}).setdefault(len(self.edges) - 1, label)
        elif owner.tag == "edge" and tag == "Arrows":
            heads = [attributes.get(end, "none") != "none" for end in ("source", "target")]
            if heads != [False, True]:
                self.odd_arrows += self.edges[-1:]

    def _attributes_of(self, node: _Element) -> dict[str, str]:
        return self.nodes.get(node.attributes.get("id", ""), {})
