"""Trees for the hull search: Kruskal's algorithm relaxes, and fixing and branching explore."""

import numpy as np

from hvgraph.model.problems import SpanningTree
from hvgraph.model.units import Integers, Point
from hvgraph.solvers.budget import Budget
from hvgraph.solvers.outcome import Candidate, priced
from hvgraph.solvers.search.plane.archive import Window
from hvgraph.solvers.search.plane.oracle import Oracle, Relaxation
from hvgraph.solvers.trees.forest import kruskal, new_forest
from hvgraph.solvers.trees.plane.branching import TreeSearch
from hvgraph.solvers.trees.plane.fixing import new_subproblem, reduce_to_slack

# A dense graph's minimum spanning tree is mostly among this many lightest edges a node.
_LIGHTEST_A_NODE = 5
_BYTES_AN_EDGE = 250


class TreeOracle(Oracle):
    def __init__(self, problem: SpanningTree, budget: Budget) -> None:
        self.graph, self.budget = problem.graph, budget
        self.x, self.y = np.ascontiguousarray(self.graph.units.T)

    def extremes(self) -> tuple[Candidate, Candidate] | None:
        left = self.minimum_tree(self.x, self.y)
        if len(left.edges) < self.graph.n - 1:
            return None
        return left, self.minimum_tree(self.y, self.x)

    def relax(self, weights: Point) -> Relaxation:
        return _TreeRelaxation(self, weights)

    def minimum_tree(self, cost: Integers, tie_break: Integers | None = None) -> Candidate:
        """Kruskal's algorithm, which sorts only as many edges as it turns out to need."""
        graph, count = self.graph, _LIGHTEST_A_NODE * self.graph.n
        while True:
            most = np.partition(cost, count)[count] if count < len(cost) else None
            order = _lightest(cost, most, tie_break)
            tree = np.empty(graph.n - 1, np.int64)
            size = kruskal(new_forest(graph.n), graph.tail_index, graph.head_index, order, tree)
            if size == len(tree) or count >= len(cost):
                return priced(graph, tree[:size])
            count *= 4


class _TreeRelaxation(Relaxation):
    def __init__(self, oracle: TreeOracle, weights: Point) -> None:
        self._oracle, self.weights = oracle, weights
        self._weight = weights[0] * oracle.x + weights[1] * oracle.y
        self.optimum = oracle.minimum_tree(self._weight)

    def explore(self, window: Window, known: list[Point]) -> TreeSearch:
        graph, budget, weight = self._oracle.graph, self._oracle.budget, self._weight
        slack = window.w - self.floor
        # Whatever its cycle, a heavier edge than this costs more than the slack.
        edges = _lightest(weight, weight[self.optimum.edges[-1]] + slack, self._oracle.x)
        budget.reserve(_BYTES_AN_EDGE * len(edges))
        ends = graph.tail_index[edges], graph.head_index[edges]
        whole = new_subproblem(graph.n, *ends, graph.units[edges], weight[edges])
        reduce_to_slack(whole, slack)

        # What is still free makes a small graph on the contracted nodes, numbered afresh.
        x, y, w, fixed_in, count, _ = whole.sums.item()
        fixed, free = edges[whole.tree[:fixed_in]], edges[whole.free[:count]]
        number, contracted = np.cumsum(whole.forest.parent < 0) - 1, whole.edges[whole.free[:count]]
        ends = number[contracted["u"]], number[contracted["v"]]
        core = new_subproblem(graph.n - fixed_in, *ends, graph.units[free], weight[free], (x, y, w))
        return TreeSearch(core, free, fixed, known, budget)


def _lightest(cost: Integers, most: int | None, tie_break: Integers | None) -> Integers:
    """The edges that cost at most so much, in order."""
    edges = np.arange(len(cost)) if most is None else np.flatnonzero(cost <= most)
    if tie_break is None:
        return edges[np.argsort(cost[edges])]
    return edges[np.lexsort((tie_break[edges], cost[edges]))]
