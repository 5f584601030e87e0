"""Trees for the general search: Kruskal's algorithm relaxes, and fixing and branching explore."""

import numpy as np

from hvgraph.model.graph import Graph
from hvgraph.model.units import Point
from hvgraph.solvers.budget import Budget
from hvgraph.solvers.outcome import Candidate, Outcome
from hvgraph.solvers.search.oracle import ManyCostOracle
from hvgraph.solvers.trees.many_costs.relaxation import TreeRelaxation
from hvgraph.solvers.trees.minimum import minimum_tree


class ManyCostTreeOracle(ManyCostOracle):
    def __init__(self, graph: Graph, budget: Budget) -> None:
        self._graph, self.budget = graph, budget
        self._columns = [*np.ascontiguousarray(graph.units.T)]

    def least_of_each(self) -> list[Candidate]:
        least = [minimum_tree(self._graph, column) for column in self._columns]
        return least if len(least[0].edges) == self._graph.n - 1 else []

    def lexicographic(self, first: int) -> Candidate:
        return minimum_tree(self._graph, *self._columns[first:], *self._columns[:first])

    def relax(self, weights: Point) -> TreeRelaxation:
        return TreeRelaxation(self._graph, weights, self.budget)

    def front(self, most: Point) -> Outcome:
        with self.budget.off_the_clock():
            from hvgraph.solvers.trees.many_costs.front import whole_front
        extremes = [self.lexicographic(first) for first in range(self._graph.d)]
        return whole_front(self._graph, extremes, most, self.budget)
