"""Trees for the hull search: Kruskal's algorithm relaxes, and fixing and branching explore."""

import numpy as np

from hvgraph.model.problems import SpanningTree
from hvgraph.model.units import Point
from hvgraph.solvers.budget import Budget
from hvgraph.solvers.outcome import Candidate
from hvgraph.solvers.search.plane.archive import Window
from hvgraph.solvers.search.plane.oracle import Oracle, Relaxation
from hvgraph.solvers.trees.fixing import contracted
from hvgraph.solvers.trees.minimum import lightest, minimum_tree
from hvgraph.solvers.trees.plane.branching import TreeSearch
from hvgraph.solvers.trees.plane.subproblem import new_subproblem, reduce_to_slack

_BYTES_AN_EDGE = 250


class TreeOracle(Oracle):
    offers_unproven = True

    def __init__(self, problem: SpanningTree, budget: Budget) -> None:
        self.graph, self.budget = problem.graph, budget
        self.x, self.y = np.ascontiguousarray(self.graph.units.T)

    def extremes(self) -> tuple[Candidate, Candidate] | None:
        left = minimum_tree(self.graph, self.x, self.y)
        if len(left.edges) < self.graph.n - 1:
            return None
        return left, minimum_tree(self.graph, self.y, self.x)

    def relax(self, weights: Point) -> Relaxation:
        return _TreeRelaxation(self, weights)


class _TreeRelaxation(Relaxation):
    def __init__(self, oracle: TreeOracle, weights: Point) -> None:
        self._oracle, self.weights = oracle, weights
        self._weight = weights[0] * oracle.x + weights[1] * oracle.y
        self.optimum = minimum_tree(oracle.graph, self._weight)

    def explore(self, window: Window, known: list[Point]) -> TreeSearch:
        graph, budget, weight = self._oracle.graph, self._oracle.budget, self._weight
        slack = window.w - self.floor
        # Whatever its cycle, a heavier edge than this costs more than the slack.
        edges = lightest(weight, weight[self.optimum.edges[-1]] + slack, self._oracle.x)
        budget.reserve(_BYTES_AN_EDGE * len(edges))
        ends = graph.tail_index[edges], graph.head_index[edges]
        whole = new_subproblem(graph.n, *ends, graph.units[edges], weight[edges])
        reduce_to_slack(whole, slack)

        # What is still free makes a small graph on the contracted nodes, numbered afresh.
        x, y, w, fixed_in, count, _ = whole.sums.item()
        fixed, free = edges[whole.tree[:fixed_in]], edges[whole.free[:count]]
        ends = contracted(whole)
        core = new_subproblem(graph.n - fixed_in, *ends, graph.units[free], weight[free], (x, y, w))
        return TreeSearch(core, free, fixed, known, budget)
