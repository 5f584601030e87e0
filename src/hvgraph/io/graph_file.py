"""What every reader returns."""

from dataclasses import dataclass

from hvgraph.model.graph import Graph


@dataclass(frozen=True)
class GraphFile:
    """A graph, with the query and the published front that some benchmark files carry."""

    graph: Graph
    source: int | None = None
    target: int | None = None
    front: list[tuple[int, int]] | None = None
