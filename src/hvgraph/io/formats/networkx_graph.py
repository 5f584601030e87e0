"""Graphs from NetworkX, which is used through its objects and never imported."""

import math
from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import Any, TypeAlias

import numpy as np

from hvgraph.errors import CostError, InputError, suggestion
from hvgraph.io.formats.notes import add_notes
from hvgraph.io.options import HOPS, check_missing
from hvgraph.io.quotient import quotient, splits
from hvgraph.io.tables.notation import is_missing
from hvgraph.model.graph import Graph
from hvgraph.model.units import MAX_COSTS

_Edge: TypeAlias = tuple[Any, ...]  # u, v, a multigraph's key, and the attributes
_ADVICE = 'Say what that means with missing="closed" or missing="zero".'


def from_networkx(
    network: Any,
    /,
    costs: Sequence[Hashable],
    *,
    missing: str | None = None,
    allow_negative: bool = False,
) -> Graph:
    """Copy a Graph, DiGraph, MultiGraph or MultiDiGraph, such as OSMnx makes.

    Edge `i` is `graph.edge_keys[i]` of the original: `(u, v)`, or `(u, v, key)` in a multigraph.
    A path may take the edges of an undirected graph either way. Isolated nodes are kept.

    Args:
        costs: from 2 to 16, each an attribute of the edges, "hops" for 1 on every edge, a quotient
            such as "length/speed", or a function of `(u, v, data)`. `inf` closes an edge.
        missing: what an absent, None or NaN cost means: "closed" or "zero". By default it is
            refused.
        allow_negative: accept costs below zero, as `Graph` does.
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
    names = [_name(cost, place) for place, cost in enumerate(costs, 1)]
    try:
        found = [_column(edges, cost, names[k], missing) for k, cost in enumerate(costs)]
        graph = Graph(
            [key[0] for key in keys],
            [key[1] for key in keys],
            # Cell by cell, so that a list, which OSMnx leaves on merged edges, is one bad value.
            np.column_stack([np.fromiter(cells, dtype=object) for cells, _ in found]),
            nodes=list(network),
            cost_names=names,
            directed=network.is_directed(),
            allow_negative=allow_negative,
        )
    except CostError as error:
        functions = [name for name, cost in zip(names, costs, strict=True) if callable(cost)]
        kind = "function" if error.column in functions else "attribute"
        raise InputError(
            f"edge {keys[error.edge]!r}, {kind} {error.column!r}: {error.cause}"
        ) from None
    graph.edge_keys = keys
    add_notes(graph, *(note for _, note in found))
    return graph


def _column(
    edges: list[_Edge], cost: Any, name: str, missing: str | None
) -> tuple[Iterable[object], str | None]:
    """A cost of every edge, and perhaps a note. An attribute comes before a derived cost."""
    if not edges or _has(edges, cost):
        return (_attribute(edge, cost, missing) for edge in edges), None
    if callable(cost):
        return (_computed(edge, cost, name, missing) for edge in edges), None
    if cost == HOPS:
        return [1] * len(edges), None
    pairs = splits(cost) if isinstance(cost, str) else []
    found = [pair for pair in pairs if all(_has(edges, each) for each in pair)]
    if len(found) > 1:
        raise InputError(f"{cost!r} can be divided in several ways. Give a function instead.")
    if not found:  # a slip, whatever `missing` is
        absent = next(each for each in pairs[0] if not _has(edges, each)) if pairs else cost
        raise InputError(_no_attribute(edges[0], absent))
    dividends, divisors = (np.array([_float(edge, each) for edge in edges]) for each in found[0])
    values, note = quotient(
        dividends, divisors, found[0], missing, lambda edge: f"edge {edges[edge][:-1]!r}"
    )
    return values.tolist(), note


def _name(cost: object, place: int) -> str:
    if not callable(cost):
        return str(cost)
    name = str(getattr(cost, "__name__", ""))
    return name if name.isidentifier() else f"cost {place}"


def _has(edges: list[_Edge], attribute: Hashable) -> bool:
    return any(attribute in edge[-1] for edge in edges)


def _attribute(edge: _Edge, name: Hashable, missing: str | None) -> object:
    if missing is None and name not in edge[-1]:
        raise InputError(f"{_no_attribute(edge, name)} {_ADVICE}")
    return _settled(edge, edge[-1].get(name), "attribute", name, missing)


def _computed(
    edge: _Edge, function: Callable[..., object], name: str, missing: str | None
) -> object:
    try:
        value = function(edge[0], edge[1], edge[-1])
    except Exception as error:  # the user's own, so it keeps its traceback
        error.add_note(f"hvgraph called this function with (u, v, data) of edge {edge[:-1]!r}.")
        raise
    return _settled(edge, value, "function", name, missing)


def _settled(edge: _Edge, value: object, kind: str, name: Hashable, missing: str | None) -> object:
    if isinstance(value, float) and not math.isnan(value):
        # A column of plain floats is scaled far faster than one that has NumPy's among them.
        return float(value)
    if isinstance(value, int | np.bool_):
        return int(value)
    if not is_missing(str(value).strip()):
        return value
    if missing is not None:
        return math.inf if missing == "closed" else 0
    raise InputError(f"edge {edge[:-1]!r}, {kind} {name!r}: {value!r} is not a number. {_ADVICE}")


def _float(edge: _Edge, name: str) -> float:
    """An operand of a quotient: NaN if it is missing."""
    text = str(edge[-1].get(name)).strip()
    try:
        return math.nan if is_missing(text) else float(text)
    except ValueError:
        raise InputError(
            f"edge {edge[:-1]!r}, attribute {name!r}: {text!r} is not a number"
        ) from None


def _no_attribute(edge: _Edge, name: Hashable) -> str:
    present = ", ".join(map(repr, edge[-1])) or "none"
    hint = suggestion(name, edge[-1])
    return f"edge {edge[:-1]!r} has no attribute {name!r}.{hint} It has {present}."
