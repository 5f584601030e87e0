"""Minimum spanning trees under one number for each edge."""

import numpy as np

from hvgraph.model.graph import Graph
from hvgraph.model.units import Integers
from hvgraph.solvers.outcome import Candidate, priced
from hvgraph.solvers.trees.forest import kruskal, new_forest

# A dense graph's minimum spanning tree is mostly among this many lightest edges a node.
_LIGHTEST_A_NODE = 5


def minimum_tree(graph: Graph, cost: Integers, *tie_breaks: Integers) -> Candidate:
    """Kruskal's algorithm, which sorts only as many edges as it turns out to need.

    The edges come lightest first. If the graph is disconnected, they are too few.
    """
    count = _LIGHTEST_A_NODE * graph.n
    while True:
        most = np.partition(cost, count)[count] if count < len(cost) else None
        order = lightest(cost, most, *tie_breaks)
        tree = np.empty(graph.n - 1, np.int64)
        size = kruskal(new_forest(graph.n), graph.tail_index, graph.head_index, order, tree)
        if size == len(tree) or count >= len(cost):
            return priced(graph, tree[:size])
        count *= 4


def lightest(cost: Integers, most: int | None, *tie_breaks: Integers) -> Integers:
    """The edges that cost at most so much, in order."""
    edges = np.arange(len(cost)) if most is None else (cost <= most).nonzero()[0]
    if not tie_breaks:
        return edges[cost[edges].argsort()]
    return edges[np.lexsort([key[edges] for key in (*tie_breaks[::-1], cost)])]
