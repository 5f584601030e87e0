"""Paths for the hull search: Dijkstra's algorithm relaxes, and a label search explores."""

from typing import Self

from hvgraph.model.problems import ShortestPath
from hvgraph.model.units import Point
from hvgraph.solvers.budget import Budget
from hvgraph.solvers.kernels import INFINITY
from hvgraph.solvers.outcome import Candidate
from hvgraph.solvers.paths.dijkstra import PathTree
from hvgraph.solvers.paths.network import network_of
from hvgraph.solvers.paths.plane.boa import Guides, LabelSearch, Workspace
from hvgraph.solvers.search.plane.archive import Window
from hvgraph.solvers.search.plane.oracle import Oracle, Relaxation

# Enough for the whole front of a typical query on a city's roads.
_FIRST_PATIENCE = 80_000
# Below this many steps, the cost of a relaxation is in Python rather than in the graph.
_LEAST_PATIENCE = 10_000


class PathOracle(Oracle):
    def __init__(self, problem: ShortestPath, budget: Budget) -> None:
        self.network, self.budget = network_of(problem.graph), budget
        self.source, self.target = self.network.endpoints(problem)
        self.patience = max(2 * len(self.network.forward.arcs), _LEAST_PATIENCE)
        self.first_patience = _FIRST_PATIENCE
        self.workspace = Workspace(self.network, self.source, budget)
        self._at_hand: Relaxation | None = None

    def extremes(self) -> tuple[Candidate, Candidate] | None:
        self.by_x = self._tree((1, 0))
        if self.by_x.distance(self.source) == INFINITY:
            return None
        self.by_y = self._tree((0, 1))
        by_x, by_y = _PathRelaxation(self, self.by_x), _PathRelaxation(self, self.by_y)
        left, right = by_x.optimum, by_y.optimum
        # No efficient path costs more than these, so the trees need reach no farther.
        self.by_x.grow(right.x)
        self.by_y.keep_within(self.by_x)
        self.by_y.grow(left.y)
        # Either path may be tied in its own cost with one that is better in the other.
        if left.y > right.y:
            left = by_x.best_within(left.x, left.y - 1) or left
        if right.x > left.x:
            right = by_y.best_within(right.x - 1, right.y) or right
        self._at_hand = by_x
        return left, right

    def relax(self, weights: Point) -> Relaxation:
        return _PathRelaxation(self, self._tree(weights))

    def at_hand(self) -> Relaxation | None:
        return self._at_hand

    def for_thread(self, budget: Budget) -> Self:
        twin = super().for_thread(budget)
        twin.workspace = Workspace(self.network, self.source, budget)
        return twin

    def _tree(self, weights: Point) -> PathTree:
        tree = PathTree(self.network, self.target, weights, self.budget)
        tree.grow(until=self.source)
        return tree


class _PathRelaxation(Relaxation):
    def __init__(self, oracle: PathOracle, tree: PathTree) -> None:
        self._workspace = oracle.workspace
        self._guides = Guides(oracle.by_x, oracle.by_y, tree)
        self.weights, self.optimum = tree.weights, tree.path(oracle.source)

    def explore(self, window: Window, known: list[Point]) -> LabelSearch:
        self._guides.weighted.grow(window.w)
        return LabelSearch(self._workspace, self._guides, window, known)

    def best_within(self, x: int, y: int) -> Candidate | None:
        """The one efficient path in a box that is flat against this relaxation's floor."""
        a, b = self.weights
        window = Window(a, b, x, y, self.floor)
        return next(iter(self.explore(window, []).finish(window)), None)
