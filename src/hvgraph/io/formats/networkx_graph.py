"""Graphs from NetworkX, which is used through its objects and never imported."""

from collections.abc import Hashable, Mapping, Sequence
from typing import Any

import numpy as np

from hvgraph.errors import CostError, InputError, suggestion
from hvgraph.model.graph import Graph


def from_networkx(network: Any, /, costs: Sequence[Hashable]) -> Graph:
    """Copy a Graph, DiGraph, MultiGraph or MultiDiGraph, such as OSMnx makes.

    Edge `i` is `graph.edge_keys[i]` of the original: `(u, v)`, or `(u, v, key)` in a multigraph.
    A path may take the edges of an undirected graph either way.

    Args:
        costs: the names of two attributes that every edge has.
    """
    if not hasattr(network, "is_multigraph"):
        raise InputError(f"expected a NetworkX graph, not {type(network).__name__}")
    if isinstance(costs, str) or not isinstance(costs, Sequence) or len(costs) != 2:
        raise InputError(
            f"hvgraph handles two objectives, so costs must name two edge attributes, not {costs!r}"
        )

    edges = list(
        network.edges(keys=True, data=True) if network.is_multigraph() else network.edges(data=True)
    )
    keys = [edge[:-1] for edge in edges]
    cells = (_cost(edge[:-1], edge[-1], name) for edge in edges for name in costs)
    try:
        graph = Graph(
            [key[0] for key in keys],
            [key[1] for key in keys],
            # Cell by cell, so that a list, which OSMnx leaves on merged edges, is one bad value.
            np.fromiter(cells, dtype=object).reshape(-1, 2),
            nodes=list(network),
            cost_names=[str(name) for name in costs],
            directed=network.is_directed(),
        )
    except CostError as error:
        raise InputError(
            f"edge {keys[error.edge]!r}, attribute {error.column!r}: {error.cause}"
        ) from None
    graph.edge_keys = keys
    return graph


def _cost(edge: Hashable, attributes: Mapping[Hashable, object], name: Hashable) -> object:
    if name not in attributes:
        present = ", ".join(map(repr, attributes)) or "none"
        raise InputError(
            f"edge {edge!r} has no attribute {name!r}.{suggestion(name, attributes)} "
            f"It has {present}."
        )
    value = attributes[name]
    # A column of plain floats is scaled far faster than one that has NumPy's among them.
    return float(value) if isinstance(value, float) else value
