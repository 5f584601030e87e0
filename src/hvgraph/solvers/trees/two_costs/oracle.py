"""Trees for the hull search: Kruskal's algorithm relaxes, and fixing and branching explore."""

import numpy as np

from hvgraph.model.problems import SpanningTree
from hvgraph.model.units import Point
from hvgraph.solvers.budget import Budget
from hvgraph.solvers.outcome import Candidate
from hvgraph.solvers.search.oracle import weighed
from hvgraph.solvers.search.two_costs.archive import Window
from hvgraph.solvers.search.two_costs.oracle import Oracle, Relaxation
from hvgraph.solvers.trees.minimum import lightest, minimum_tree
from hvgraph.solvers.trees.two_costs.core import Core, core_of
from hvgraph.solvers.trees.two_costs.search import TreeSearch
from hvgraph.solvers.trees.two_costs.seeds import Seeds

_BYTES_AN_EDGE = 250
# A smaller graph seldom repays the compiling.
_FEWEST_NODES_TO_SEED = 20
# Efficient points hug the hull, so seeds are sought only in the lowest 1/8 of a box's weights.
_SEEDED_PART = 8


class TreeOracle(Oracle):
    offers_unproven = True

    def __init__(self, problem: SpanningTree, budget: Budget) -> None:
        self.graph, self.budget = problem.graph, budget
        self.x, self.y = np.ascontiguousarray(self.graph.units.T)

    def least_of_each(self) -> list[Candidate]:
        left = minimum_tree(self.graph, self.x, self.y)
        if len(left.edges) < self.graph.n - 1:
            return []
        right = minimum_tree(self.graph, self.y, self.x)
        self.nadir = right.x, left.y
        return [left, right]

    def relax(self, weights: Point) -> Relaxation:
        return _TreeRelaxation(self, weights)


class _TreeRelaxation(Relaxation):
    def __init__(self, oracle: TreeOracle, weights: Point) -> None:
        self._oracle, self.weights, self.nadir = oracle, weights, oracle.nadir
        self._weight = weights[0] * oracle.x + weights[1] * oracle.y
        self.optimum = minimum_tree(oracle.graph, self._weight)
        self.seeds: Seeds | None = None
        self._ends: tuple[Candidate, Candidate] | None = None

    def between(self, left: Candidate, right: Candidate) -> Relaxation:
        # Weights that were rounded may leave the ends above the floor.
        if weighed(self.weights, left.costs) == self.floor == weighed(self.weights, right.costs):
            self._ends = left, right
        return self

    def needs_layers(self, window: Window) -> bool:
        return super().needs_layers(window) and not self._seeds_come_first(window)

    def staircase(self, window: Window, known: list[Point]) -> TreeSearch:
        return TreeSearch(self, window, known, self._oracle.budget, self._seeds_come_first(window))

    def core(self, ceiling: int) -> Core:
        oracle, weight, slack = self._oracle, self._weight, max(ceiling - self.floor, 0)
        # Whatever its cycle, a heavier edge than this costs more than the slack.
        edges = lightest(weight, weight[self.optimum.edges[-1]] + slack, oracle.x)
        oracle.budget.reserve(_BYTES_AN_EDGE * len(edges))
        return core_of(oracle.graph, edges, weight, slack)

    def seeded(self) -> Seeds:
        if self.seeds is None:
            oracle, weight = self._oracle, self._weight
            left, right = self._ends or (
                minimum_tree(oracle.graph, weight, cost) for cost in (oracle.x, oracle.y)
            )
            core = self.core(self.floor + self.weights[0] * (right.x - left.x) // _SEEDED_PART)
            self.seeds = Seeds(core, left, right, self.weights, oracle.budget)
        return self.seeds

    def _seeds_come_first(self, window: Window) -> bool:
        """Whether the window wants all that the seeds would find."""
        if self._ends is None or self._oracle.graph.n < _FEWEST_NODES_TO_SEED:
            return False
        return window.x >= self._ends[1].x - 1 and window.y >= self._ends[0].y - 1
