"""Paths for the general search: Dijkstra's algorithm relaxes, and a label search explores."""

from functools import cache, partial
from operator import le

from hvgraph.model.problems import ShortestPath
from hvgraph.model.units import Integers, Point
from hvgraph.solvers.budget import Budget, LimitReached
from hvgraph.solvers.kernels import INFINITY
from hvgraph.solvers.outcome import ONLY_EFFICIENT, Candidate, Outcome, listed, priced
from hvgraph.solvers.paths.many_costs.bounds import Bounds
from hvgraph.solvers.paths.many_costs.detours import DetourSearch, TooManyPathsError
from hvgraph.solvers.paths.many_costs.dijkstra import ManyCostTree
from hvgraph.solvers.paths.many_costs.front import FrontSearch
from hvgraph.solvers.paths.many_costs.lexicographic import break_ties
from hvgraph.solvers.paths.many_costs.window import LabelSearch, Workspace
from hvgraph.solvers.paths.network import network_of
from hvgraph.solvers.search.oracle import ManyCostOracle, Relaxation, Window, WindowSearch
from hvgraph.solvers.search.spread import supported

# Below this many steps, the cost of a relaxation is in Python rather than in the graph.
_LEAST_STEP_LIMIT = 20_000
_LABELS_TO_JUDGE_BY = 2000
_LEAST_SECONDS_FOR_SUMS = 0.01


class ManyCostPathOracle(ManyCostOracle):
    def __init__(self, problem: ShortestPath, budget: Budget) -> None:
        self._graph, self.budget = problem.graph, budget
        self._network = network = network_of(problem.graph)
        self._source, self._target = ends = network.endpoints(problem)
        self._bounds = Bounds(network, *ends, problem.graph.totals, budget)
        self._workspace = Workspace(network.many_cost_forward, self._bounds, budget)
        self.step_limit = max(len(network.many_cost_forward.arcs), _LEAST_STEP_LIMIT)

    def least_of_each(self) -> list[Candidate]:
        for tree in self._bounds.trees:
            tree.grow(until=self._source)
            if tree.distance(self._source) == INFINITY:
                return []
        return [priced(self._graph, tree.edges(self._source)) for tree in self._bounds.trees]

    def lexicographic(self, first: int) -> Candidate:
        graph, forward, tree = (
            self._graph,
            self._network.many_cost_forward,
            self._bounds.trees[first],
        )
        others = [*range(first + 1, graph.d), *range(first)]
        edges = break_ties(forward, tree, self._source, others, graph.units, self.budget)
        return priced(graph, edges)

    def relax(self, weights: Point) -> Relaxation:
        tree = next((each for each in self._bounds.trees if each.weights == weights), None)
        if tree is None:
            tree = ManyCostTree(
                self._network.many_cost_backward, self._target, weights, self.budget
            )
            tree.grow(until=self._source)
        optimum = priced(self._graph, tree.edges(self._source))
        return _PathRelaxation(self._workspace, tree, optimum)

    def front(self, most: Point) -> Outcome:
        """The search sweeps the front from one end. In case it is stopped, sums cover the rest."""
        search = FrontSearch(self._network, self._bounds, self.budget)
        spread = cache(partial(self._spread, most))
        try:
            with self.budget.phase("search"):
                search.run(most, at_half_time=spread)
        except LimitReached as limit:
            held = {each.costs: each for each in (*spread(), *search.efficient())}
            return Outcome([*held.values()], limit.status, note=ONLY_EFFICIENT if held else None)
        return Outcome(listed(search.efficient()))

    def _spread(self, most: Point) -> list[Candidate]:
        """The lexicographic optima, and what sums find in half as long as the search has taken."""
        budget = self.budget
        with budget.unlimited():
            extremes = [self.lexicographic(first) for first in range(len(most))]
        with budget.at_most(max(budget.elapsed() / 2, _LEAST_SECONDS_FOR_SUMS)):
            between = supported(self.relax, extremes, self._graph.totals, most, budget)
        return [*(each for each in extremes if all(map(le, each.costs, most))), *between]


class _PathRelaxation(Relaxation):
    def __init__(self, workspace: Workspace, tree: ManyCostTree, optimum: Candidate) -> None:
        self.weights, self.optimum = tree.weights, optimum
        self._workspace, self._tree = workspace, tree

    def explore(self, window: Window) -> WindowSearch:
        workspace = self._workspace
        _, expanded, caught, *_ = workspace.labels.state.item()
        # If the last label search met less than one dominated label along a path, list the paths.
        is_idle = expanded >= _LABELS_TO_JUDGE_BY and caught * len(self.optimum.edges) <= expanded
        if is_idle and workspace.may_list and min(self.weights) > 0:
            return _Listing(workspace, self._tree)
        return LabelSearch(workspace, self._tree)


class _Listing(WindowSearch):
    """Lists a window's paths, and turns to labels if they are too many."""

    def __init__(self, workspace: Workspace, tree: ManyCostTree) -> None:
        self._workspace, self._tree = workspace, tree
        self._search: WindowSearch = DetourSearch(
            workspace.forward, tree, workspace.bounds.source, workspace.budget
        )

    def advance(self, window: Window, work: int) -> bool:
        try:
            return self._search.advance(window, work)
        except TooManyPathsError:
            self._workspace.may_list, self._search = False, LabelSearch(self._workspace, self._tree)
            return False

    def news(self) -> list[tuple[Point, int]]:
        return self._search.news()

    def edges(self, handle: int) -> Integers:
        return self._search.edges(handle)
