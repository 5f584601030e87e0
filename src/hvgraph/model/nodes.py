"""From the names of nodes to their positions."""

from collections.abc import Hashable, Iterable, Mapping
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hvgraph.errors import InputError, listed, suggestion
from hvgraph.model.units import Integers

_SUGGEST_AMONG = 20_000


class NodeIndex:
    def __init__(self, nodes: NDArray[Any]) -> None:
        self.nodes, self.n = nodes, len(nodes)

    def position(self, node: Hashable) -> int:
        try:
            hash(node)
        except TypeError:
            raise InputError(f"a node's name must be hashable, and {node!r} is not") from None
        for name in (node, *_respellings(node)):
            if self.nodes.dtype.kind != "i":
                if name in self.positions:
                    return self.positions[name]
            elif isinstance(name, int | float | np.integer):
                # Numbered nodes are mostly in order, and many queries must not each scan them all.
                guess = int(self.nodes.searchsorted(name))
                if guess < self.n and self.nodes.item(guess) == name:
                    return guess
                for position in np.flatnonzero(self.nodes == name):
                    return int(position)
        if self.nodes.dtype.kind == "i" and self.n:
            hint = f" Its nodes are numbered from {self.nodes.min()} to {self.nodes.max()}."
        else:
            hint = suggestion(node, self.nodes[:_SUGGEST_AMONG].tolist())
        raise InputError(f"the graph has no node {node!r}.{hint}")

    @cached_property
    def positions(self) -> dict[Hashable, int]:
        return {name: position for position, name in enumerate(self.nodes.tolist())}


def _respellings(node: Hashable) -> list[Hashable]:
    if isinstance(node, int | np.integer):
        return [str(node)]
    if isinstance(node, str) and node.removeprefix("-").isdecimal() and str(int(node)) == node:
        return [int(node)]
    return []


def _names(nodes: Iterable[Hashable], what: str = "nodes") -> NDArray[Any]:
    """Integers stay in a fast array. Anything else, tuples included, is kept as it is."""
    if np.ma.is_masked(nodes):
        raise InputError(f"a node's name is missing: it is masked in {what}")
    if what != "nodes" and (isinstance(nodes, Mapping) or hasattr(nodes, "columns")):
        raise InputError(f"{what} must be a list of nodes, not a {type(nodes).__name__}")
    array = np.asarray(nodes if hasattr(nodes, "dtype") else ())
    if array.dtype.kind in "iu" and array.ndim == 1 and array.max(initial=0) < 2**63:
        return array.astype(np.int64)
    names = (
        nodes.tolist()
        if isinstance(nodes, np.ndarray) and nodes.ndim
        else listed(nodes, what, text=True, any_order=what == "nodes")
    )
    if all(type(name) is int and abs(name) < 2**63 for name in names):
        return np.array(names, dtype=np.int64)
    return np.fromiter(names, dtype=object, count=len(names))


def numbered(
    tail_names: Iterable[Hashable], head_names: Iterable[Hashable], nodes: Iterable[Hashable] | None
) -> tuple[NDArray[Any], Integers, Integers]:
    """The names of the nodes, and the positions among them of each edge's tail and head."""
    tails, heads = _names(tail_names, "tails"), _names(head_names, "heads")
    if len(tails) != len(heads):
        raise InputError(f"there are {len(tails)} tails but {len(heads)} heads")
    ends = np.column_stack([tails, heads]).ravel()
    if nodes is None and ends.dtype.kind == "i":
        names, index = np.unique(ends, return_inverse=True)
        return names, index[0::2], index[1::2]

    try:
        known = dict.fromkeys(ends.tolist() if nodes is None else _names(nodes).tolist())
        positions = {name: position for position, name in enumerate(known)}
        index = np.array([positions[name] for name in ends.tolist()], dtype=np.int64)
    except KeyError as error:
        raise InputError(f"an edge ends at {error.args[0]!r}, which is not among nodes") from None
    except TypeError as error:
        raise InputError(f"node names must be hashable ({error})") from None
    if any(name is None or (isinstance(name, float) and np.isnan(name)) for name in known):
        raise InputError("a node's name is missing (None or NaN)")
    return _names(known), index[0::2], index[1::2]
