"""Paths for the hull search: Dijkstra's algorithm relaxes, and a label search explores."""

from typing import Self

from hvgraph.model.problems import ShortestPath
from hvgraph.model.units import Point
from hvgraph.solvers.budget import Budget
from hvgraph.solvers.kernels import INFINITY
from hvgraph.solvers.outcome import Candidate
from hvgraph.solvers.paths.dijkstra import PathTree
from hvgraph.solvers.paths.network import network_of
from hvgraph.solvers.paths.two_costs.boa import Guides, LabelSearch, Workspace
from hvgraph.solvers.search.two_costs.archive import Window
from hvgraph.solvers.search.two_costs.oracle import Oracle, Relaxation

# Enough for the whole front of a typical query on a city's roads.
_FIRST_STEP_LIMIT = 80_000
# Below this many steps, the cost of a relaxation is in Python rather than in the graph.
_LEAST_STEP_LIMIT = 10_000


class PathOracle(Oracle):
    def __init__(self, problem: ShortestPath, budget: Budget) -> None:
        self.network, self.budget = network_of(problem.graph), budget
        self.source, self.target = self.network.endpoints(problem)
        self.step_limit = max(2 * len(self.network.forward.arcs), _LEAST_STEP_LIMIT)
        self.nadir: Point = ()
        self.first_step_limit = _FIRST_STEP_LIMIT
        self.workspace = Workspace(self.network, self.source, budget)

    def least_of_each(self) -> list[Candidate]:
        self.by_x = self._tree((1, 0))
        if self.by_x.distance(self.source) == INFINITY:
            return []
        self.by_y = self._tree((0, 1))
        left, right = self.by_x.path(self.source), self.by_y.path(self.source)
        by_x, by_y = _PathRelaxation(self, self.by_x, left), _PathRelaxation(self, self.by_y, right)
        # No efficient path costs more than these, so the trees need reach no farther.
        self.by_x.grow(right.x)
        self.by_y.keep_within(self.by_x)
        self.by_y.grow(left.y)
        # Either path may be tied in its own cost with one that is better in the other.
        if left.y > right.y:
            left = by_x.best_within(left.x, left.y - 1) or left
        if right.x > left.x:
            right = by_y.best_within(right.x - 1, right.y) or right
        self.nadir, self._left = (right.x, left.y), left
        return [left, right]

    def relax(self, weights: Point) -> Relaxation:
        tree = self._tree(weights)
        return _PathRelaxation(self, tree, tree.path(self.source))

    def by_first_cost(self) -> Relaxation:
        return _PathRelaxation(self, self.by_x, self._left)

    def twin(self, budget: Budget) -> Self:
        twin = super().twin(budget)
        twin.workspace = Workspace(self.network, self.source, budget)
        return twin

    def _tree(self, weights: Point) -> PathTree:
        tree = PathTree(self.network, self.target, weights, self.budget)
        tree.grow(until=self.source)
        return tree


class _PathRelaxation(Relaxation):
    def __init__(self, oracle: PathOracle, tree: PathTree, optimum: Candidate) -> None:
        self._workspace, self.nadir = oracle.workspace, oracle.nadir
        self._guides = Guides(oracle.by_x, oracle.by_y, tree)
        self.weights, self.optimum = tree.weights, optimum
        if not all(self.weights):
            self.first_layer = 1  # a weight of zero leaves no line to hug

    def staircase(self, window: Window, known: list[Point]) -> LabelSearch:
        self._guides.weighted.grow(window.w)
        return LabelSearch(self._workspace, self._guides, window, known)

    def best_within(self, x: int, y: int) -> Candidate | None:
        """The one efficient path in a box that is flat against this relaxation's floor."""
        a, b = self.weights
        window = Window(a, b, x, y, self.floor)
        return next(iter(self.staircase(window, []).finish(window)), None)
