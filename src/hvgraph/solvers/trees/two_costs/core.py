"""The small graph that is left to search, once reduced costs have fixed most edges in or out."""

from typing import NamedTuple, cast

import numpy as np
from numpy.typing import NDArray

from hvgraph.model.graph import Graph
from hvgraph.model.units import Integers
from hvgraph.solvers.trees.fixing import Subproblem, contracted
from hvgraph.solvers.trees.two_costs.subproblem import new_subproblem, reduce_to_slack


class _Completed:
    """Stands for the array of a tree's edges, most of which it shares with its neighbours."""

    __slots__ = ("_fixed", "_free", "_own", "nbytes")

    def __init__(
        self, fixed: Integers, free: Integers, own: NDArray[np.int32], shared: int
    ) -> None:
        self._fixed, self._free, self._own, self.nbytes = fixed, free, own, own.nbytes + shared

    def __len__(self) -> int:
        return len(self._fixed) + len(self._own)

    def __array__(self, dtype: object = None, copy: object = None) -> Integers:
        return np.concatenate((self._fixed, self._free[self._own]))


class Core(NamedTuple):
    problem: Subproblem
    free: Integers
    """The graph's number for each of the problem's edges."""
    fixed: Integers
    """The edges that complete every tree of the problem to one of the graph."""
    slack: int
    """It holds every tree that weighs at most this much more than the lightest."""

    def completed(self, trees: NDArray[np.int32]) -> "list[Integers]":
        """The graph's edges, for each row of the problem's. They are joined only when read."""
        shared = (self.fixed.nbytes + self.free.nbytes) // max(len(trees), 1)
        return [cast(Integers, _Completed(self.fixed, self.free, row, shared)) for row in trees]

    def part_of(self, tree: Integers) -> Integers:
        """The problem's edges in a tree of the graph, which must be light enough for the core."""
        tree = np.sort(tree)
        nearest = tree.take(tree.searchsorted(self.free), mode="clip")
        return np.flatnonzero(nearest == self.free)


def core_of(graph: Graph, edges: Integers, weight: Integers, slack: int) -> Core:
    """The edges come in order of weight, and include all that the slack allows."""
    ends = graph.tail_index[edges], graph.head_index[edges]
    whole = new_subproblem(graph.n, *ends, graph.units.take(edges, axis=0), weight[edges])
    reduce_to_slack(whole, slack)

    x, y, w, fixed_in, count, _ = whole.sums.item()
    fixed, free = edges[whole.tree[:fixed_in]], edges[whole.free[:count]]
    costs, nodes = graph.units.take(free, axis=0), graph.n - fixed_in
    problem = new_subproblem(nodes, *contracted(whole), costs, weight[free], (x, y, w))
    return Core(problem, free, fixed, slack)
