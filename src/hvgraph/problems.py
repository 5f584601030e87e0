"""What is to be found in a graph."""

from collections.abc import Hashable
from typing import TypeAlias

import numpy as np

from hvgraph.errors import InputError
from hvgraph.graph import Graph
from hvgraph.result import Candidate
from hvgraph.units import Integers


class ShortestPath:
    """The paths from `source` to `target`, named as the graph's input names them."""

    kind = "path"

    def __init__(self, graph: Graph, source: Hashable, target: Hashable) -> None:
        self.graph = _checked(graph)
        self.source, self.target = source, target
        self.start, self.end = graph.position(source), graph.position(target)

    def nodes_along(self, edges: Integers) -> list[Hashable]:
        """The nodes of a path, from the source."""
        graph = self.graph
        reached = graph.head_index[edges]
        if not graph.directed:
            # Either end of an edge is the other, xor both.
            reached = self.start ^ np.bitwise_xor.accumulate(reached ^ graph.tail_index[edges])
        return [graph.nodes.item(self.start), *graph.nodes[reached].tolist()]

    def why_unsolvable(self) -> str:
        return f"No path leads from {self.source!r} to {self.target!r}."

    def __repr__(self) -> str:
        return f"ShortestPath({self.graph!r}, {self.source!r}, {self.target!r})"


Problem: TypeAlias = ShortestPath


def priced(graph: Graph, edges: Integers) -> Candidate:
    """The solution made of these edges, with its costs added up in integers."""
    x, y = graph.units[edges].sum(axis=0).tolist()
    return Candidate(x, y, edges)


def _checked(graph: Graph) -> Graph:
    if not isinstance(graph, Graph):
        raise InputError(
            f"expected an hvgraph.Graph, not {type(graph).__name__}; "
            "make one with Graph, read_graph or from_networkx"
        )
    return graph
