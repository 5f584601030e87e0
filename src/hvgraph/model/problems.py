"""What is to be found in a graph."""

from collections.abc import Hashable
from typing import TypeAlias

import numpy as np

from hvgraph.errors import InputError
from hvgraph.model.graph import Graph
from hvgraph.model.units import Integers


class ShortestPath:
    """The paths from `source` to `target`, named as the graph's input names them."""

    kind = "path"

    def __init__(self, graph: Graph, source: Hashable, target: Hashable) -> None:
        self.graph = _checked(graph)
        self.source, self.target = source, target
        self.start, self.end = graph.position(source), graph.position(target)

    def _written(self, edges: Integers) -> tuple[list[int], list[Hashable]]:
        """A solution's edges and nodes, as the user gets them."""
        graph = self.graph
        reached = graph.head_index[edges]
        if not graph.directed:
            # Either end of an edge is the other, xor both.
            reached = self.start ^ np.bitwise_xor.accumulate(reached ^ graph.tail_index[edges])
        nodes = [graph.nodes.item(self.start), *graph.nodes[reached].tolist()]
        return graph.rows_of(edges).tolist(), nodes

    def _why_unsolvable(self) -> str:
        return f"No path leads from {self.source!r} to {self.target!r}."

    def __repr__(self) -> str:
        return f"ShortestPath({self.graph!r}, {self.source!r}, {self.target!r})"


class SpanningTree:
    """The spanning trees of a graph, whose edges are taken as undirected."""

    kind = "tree"

    def __init__(self, graph: Graph) -> None:
        self.graph = _checked(graph)
        if graph.n == 0:
            raise InputError("the graph has no nodes")

    def _written(self, edges: Integers) -> tuple[list[int], None]:
        return np.sort(self.graph.rows_of(np.asarray(edges))).tolist(), None

    def _why_unsolvable(self) -> str:
        from scipy.sparse import coo_array, csgraph

        graph = self.graph
        ends = graph.tail_index, graph.head_index
        links = coo_array((np.ones(len(graph.units)), ends), (graph.n,) * 2)
        count, component = csgraph.connected_components(links, directed=False)
        one, other = graph.nodes[[0, int(np.argmax(component != component[0]))]].tolist()
        return (
            f"The graph is disconnected, so it has no spanning tree: it has {count:,} components, "
            f"and nothing joins {one!r} to {other!r}."
        )

    def __repr__(self) -> str:
        return f"SpanningTree({self.graph!r})"


Problem: TypeAlias = ShortestPath | SpanningTree


def _checked(graph: Graph) -> Graph:
    if not isinstance(graph, Graph):
        package = type(graph).__module__.partition(".")[0]
        given = f"{package}.{type(graph).__name__}".removeprefix("builtins.")
        raise InputError(
            f"expected an hvgraph.Graph, not {given}; "
            "make one with Graph, read_graph, from_networkx or from_pandas"
        )
    return graph
