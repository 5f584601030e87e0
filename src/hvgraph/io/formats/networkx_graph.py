"""Graphs from NetworkX, which is used through its objects and never imported."""

import math
from collections.abc import Hashable, Mapping, Sequence
from typing import Any

import numpy as np

from hvgraph.errors import CostError, InputError, suggestion
from hvgraph.io.options import check_missing
from hvgraph.io.tables.notation import is_missing
from hvgraph.model.graph import Graph
from hvgraph.model.units import MAX_COSTS

_ADVICE = 'Say what that means with missing="closed" or missing="zero".'


def from_networkx(
    network: Any, /, costs: Sequence[Hashable], *, missing: str | None = None
) -> Graph:
    """Copy a Graph, DiGraph, MultiGraph or MultiDiGraph, such as OSMnx makes.

    Edge `i` is `graph.edge_keys[i]` of the original: `(u, v)`, or `(u, v, key)` in a multigraph.
    A path may take the edges of an undirected graph either way.

    Args:
        costs: the names of 2 to 16 attributes of the edges. A cost of `inf` closes its edge.
        missing: what an absent, None or NaN cost means: "closed" or "zero". By default it is
            refused.
    """
    if isinstance(network, type) or not hasattr(network, "is_multigraph"):
        raise InputError(f"expected a NetworkX graph, not {type(network).__name__}")
    is_list = isinstance(costs, Sequence) and not isinstance(costs, str | bytes)
    if not is_list or not 2 <= len(costs) <= MAX_COSTS:
        raise InputError(f"costs must name from 2 to {MAX_COSTS} edge attributes, not {costs!r}")
    try:
        hash(tuple(costs))
    except TypeError:
        raise InputError(f"costs must be names of edge attributes, not {costs!r}") from None
    check_missing(missing)

    edges = list(
        network.edges(keys=True, data=True) if network.is_multigraph() else network.edges(data=True)
    )
    keys = [edge[:-1] for edge in edges]
    cells = (_cost(edge[:-1], edge[-1], name, missing) for edge in edges for name in costs)
    for name in costs:
        if edges and not any(name in edge[-1] for edge in edges):  # a slip, whatever `missing` is
            raise InputError(_no_attribute(keys[0], edges[0][-1], name))
    try:
        graph = Graph(
            [key[0] for key in keys],
            [key[1] for key in keys],
            # Cell by cell, so that a list, which OSMnx leaves on merged edges, is one bad value.
            np.fromiter(cells, dtype=object).reshape(-1, len(costs)),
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


def _cost(
    edge: Hashable, attributes: Mapping[Hashable, object], name: Hashable, missing: str | None
) -> object:
    value = attributes.get(name)
    if isinstance(value, float) and not math.isnan(value):
        # A column of plain floats is scaled far faster than one that has NumPy's among them.
        return float(value)
    if isinstance(value, int) or not is_missing(str(value).strip()):
        return value
    if missing is not None:
        return math.inf if missing == "closed" else 0
    if name not in attributes:
        raise InputError(f"{_no_attribute(edge, attributes, name)} {_ADVICE}")
    raise InputError(f"edge {edge!r}, attribute {name!r}: {value!r} is not a number. {_ADVICE}")


def _no_attribute(edge: Hashable, attributes: Mapping[Hashable, object], name: Hashable) -> str:
    present = ", ".join(map(repr, attributes)) or "none"
    hint = suggestion(name, attributes)
    return f"edge {edge!r} has no attribute {name!r}.{hint} It has {present}."
