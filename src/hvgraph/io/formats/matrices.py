"""Graphs from adjacency matrices, dense or sparse, as `scipy.sparse.csgraph` holds them."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from hvgraph.errors import CostError, InputError, check_flag, listed
from hvgraph.io.formats.notes import add_notes
from hvgraph.model.cost_table import named
from hvgraph.model.graph import MAX_NODES, Graph
from hvgraph.model.units import Integers, scale_column


class _Entries(NamedTuple):
    """What one matrix says of some pairs of nodes. Of any other pair it says 0."""

    pairs: Integers
    """Each as row × n + column, rising."""
    values: NDArray[Any]

    def at(self, pairs: Integers) -> tuple[NDArray[Any], NDArray[np.bool_]]:
        """The values there, and whether each is an entry."""
        if not len(self.pairs):
            return np.zeros(len(pairs), self.values.dtype), np.zeros(len(pairs), bool)
        nearest = self.pairs.searchsorted(pairs).clip(max=len(self.pairs) - 1)
        values, is_entry = self.values[nearest], self.pairs[nearest] == pairs
        values[~is_entry] = 0
        return values, is_entry


def from_matrices(
    *matrices: Any,
    directed: bool = True,
    cost_names: Sequence[str] | None = None,
    allow_negative: bool = False,
) -> Graph:
    """Copy a square NumPy or SciPy sparse matrix for each cost. The nodes are 0 to n − 1.

    Entry [i, j] is the cost of the edge from i to j. That edge exists if any matrix has it: as a
    value other than 0, or as a stored or unmasked 0. A note says if the patterns differ.
    `inf`, NaN or a mask in any matrix closes the edge.
    Edges are numbered row by row, and `graph.tails` and `graph.heads` give their ends.

    Args:
        directed: if false, a path may take each edge either way, and a matrix needs only one of
            [i, j] and [j, i]. If the two differ in any matrix, they are parallel edges.
        cost_names: what messages and plots call the costs.
        allow_negative: accept costs below zero, as `Graph` does.
    """
    check_flag("directed", directed)
    check_flag("allow_negative", allow_negative)
    given = None if cost_names is None else listed(cost_names, "cost_names", text=True)
    names = named(given, len(matrices))
    read = [_read(matrix, name) for matrix, name in zip(matrices, names, strict=True)]
    n = read[0][0]
    for name, (size, _) in zip(names, read, strict=True):
        if size != n:
            raise InputError(
                f"the matrix of {name} has {size} rows, and that of {names[0]} has {n}"
            )
    entries = [each for _, each in read]
    if not directed:
        parallel = np.concatenate([_parallel(each, n) for each in entries])
        entries = [_mirrored(each, n, parallel) for each in entries]

    pairs = np.unique(np.concatenate([each.pairs[each.values != np.inf] for each in entries]))
    if not directed:
        mirrors = _mirror(pairs, n)
        differs = np.any([each.at(pairs)[0] != each.at(mirrors)[0] for each in entries], axis=0)
        pairs = pairs[(pairs <= mirrors) | differs]
    columns, patterns = zip(*(each.at(pairs) for each in entries), strict=True)
    tails, heads = np.divmod(pairs, max(n, 1))
    try:
        scaled = [scale_column(*each, allow_negative) for each in zip(columns, names, strict=True)]
    except CostError as error:
        entry = f"[{tails[error.edge]}, {heads[error.edge]}]"
        raise InputError(f"the matrix of {error.column}, entry {entry}: {error.cause}") from None
    graph = Graph._from_positions(np.arange(n), tails, heads, scaled, names, directed=directed)
    is_open = np.all([column != np.inf for column in columns], axis=0)
    add_notes(graph, _patterns_note(names, [has[is_open] for has in patterns]))
    return graph


def _read(matrix: Any, name: str) -> tuple[int, _Entries]:
    """The number of nodes, and the entries, with `inf` for all that close an edge."""
    if hasattr(matrix, "iloc"):
        raise InputError(
            f"the matrix of {name} is a data frame, whose labels would be lost. "
            "Give its .to_numpy(), or a frame with a row for each edge to from_pandas."
        )
    try:
        if isinstance(matrix, list | tuple) and any(map(np.ma.isMA, matrix)):
            matrix = np.ma.array(matrix)
        elif not hasattr(matrix, "tocsr"):
            matrix = np.asanyarray(matrix)
    except ValueError:
        raise InputError(f"the rows of the matrix of {name} differ in length") from None
    if matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1]:
        raise InputError(f"the matrix of {name} must be square, and has the shape {matrix.shape}")
    if matrix.dtype.kind not in "biuf":
        raise InputError(f"the matrix of {name} must hold numbers, not {matrix.dtype}")
    if (n := matrix.shape[0]) > MAX_NODES:
        raise InputError(f"a graph may have {MAX_NODES:,} nodes at most")
    if hasattr(matrix, "tocsr"):
        matrix = matrix.tocsr(copy=True)
        matrix.sum_duplicates()
        rows = np.repeat(np.arange(n), np.diff(matrix.indptr))
        pairs, values = rows * n + matrix.indices, matrix.data
    elif np.ma.isMA(matrix):
        pairs, values = np.arange(n * n), np.asarray(matrix.data)
        if values.dtype.kind in "iu" and np.abs(matrix.compressed()).max(initial=0) > 2**53:
            values = values.astype(object)  # floats would drop digits
        values = np.where(matrix.mask, np.inf, values).ravel()
    else:
        flat = np.asarray(matrix).ravel()
        values = flat[pairs := np.flatnonzero(flat)]
    if values.dtype.kind == "f":
        values[np.isnan(values)] = np.inf
    return n, _Entries(pairs, values)


def _mirror(pairs: Integers, n: int) -> Integers:
    return pairs % max(n, 1) * n + pairs // max(n, 1)


def _parallel(entries: _Entries, n: int) -> Integers:
    """The pairs where [i, j] and [j, i] are both open, at different costs."""
    opposite, is_entry = entries.at(_mirror(entries.pairs, n))
    are_open = np.maximum(entries.values, opposite) != np.inf
    return entries.pairs[np.flatnonzero(is_entry & are_open & (entries.values != opposite))]


def _mirrored(entries: _Entries, n: int, parallel: Integers) -> _Entries:
    """With [j, i] as [i, j] wherever only the latter is given, unless they are two edges."""
    single = ~np.isin(entries.pairs, parallel)
    both = np.r_[entries.pairs, _mirror(entries.pairs[single], n)]
    pairs, first = np.unique(both, return_index=True)
    return _Entries(pairs, np.r_[entries.values, entries.values[single]][first])


def _patterns_note(names: Sequence[str], patterns: list[NDArray[np.bool_]]) -> str | None:
    zeros = [
        f"{name} is 0 on {np.count_nonzero(~has):,} of the {len(has):,} edges"
        for name, has in zip(names, patterns, strict=True)
        if not has.all()
    ]
    if not zeros:
        return None
    return (
        f"The matrices have different patterns. An edge exists wherever any has one, so "
        f"{', and '.join(zeros)}. To close an edge, write inf."
    )
