"""Checks a front of trees that nobody has published, against SciPy's minimum spanning trees.

With two costs, a weighted sum normal to each edge of the front's convex hull proves that hull
right. It cannot see a missing point above the hull. With more costs, the weights are random.
"""

from collections.abc import Sequence

import numpy as np

from hvgraph.errors import CheckError
from hvgraph.model.graph import Graph
from hvgraph.model.units import MAX_TOTAL, Integers, Point
from hvgraph.study.checking.subsets import supported

_RANDOM_SUMS = 200


def check_weighted_sums(graph: Graph, front: Sequence[Point], name: str) -> int:
    """Raise CheckError unless the front has the least of each sum. Return how many there were."""
    all_weights, points = _weights(front), np.array(front)
    for weights in all_weights:
        exact = np.array(weights, object if max(weights) * sum(graph.totals) > MAX_TOTAL else int)
        ours, theirs = (points @ exact).min(), _least_sum(graph, graph.units @ exact)
        if ours != theirs:
            raise CheckError(
                f"{name}: with the weights {weights}, the front's least sum is {ours}, "
                f"but SciPy's tree has {theirs}"
            )
    return len(all_weights)


def _weights(front: Sequence[Point]) -> list[Point]:
    d = len(front[0])
    if d == 2:
        steps = np.diff(sorted(supported(front)), axis=0)
        others = np.abs(steps[:, ::-1])
    else:
        others = np.random.default_rng(0).integers(1, 1000, (_RANDOM_SUMS, d))
    table = np.vstack([np.eye(d, dtype=int), others])
    lowest_terms = table // np.gcd.reduce(table, axis=1, keepdims=True)
    return sorted(set(map(tuple, lowest_terms.tolist())))


def _least_sum(graph: Graph, lengths: Integers) -> int:
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import minimum_spanning_tree

    # SciPy adds up parallel edges, ignores zeros and rounds to floats. So it is given ranks.
    order = np.argsort(lengths)
    pairs, ranks = np.unique(
        (graph.tail_index * graph.n + graph.head_index)[order], return_index=True
    )
    tails, heads = (ends.astype(np.int32) for ends in np.divmod(pairs, graph.n))
    tree = minimum_spanning_tree(csr_array((ranks + 1.0, (tails, heads)), (graph.n, graph.n)))
    return int(lengths[order[tree.data.astype(int) - 1]].sum())
