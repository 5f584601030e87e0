"""The trees under one weighted sum: the lightest, and a search of those that weigh little more."""

from functools import cached_property, partial

import numpy as np

from hvgraph.model.graph import Graph
from hvgraph.model.units import Integers, Point
from hvgraph.solvers.budget import Budget
from hvgraph.solvers.search.oracle import Plane, Relaxation, Window, WindowSearch, weighed
from hvgraph.solvers.trees.archive import Archive
from hvgraph.solvers.trees.many_costs.branching import Branching
from hvgraph.solvers.trees.many_costs.core import core_of
from hvgraph.solvers.trees.many_costs.corners import Corners
from hvgraph.solvers.trees.many_costs.facets import Facets
from hvgraph.solvers.trees.minimum import lightest, minimum_tree
from hvgraph.solvers.trees.swaps import LocalSearch, Reach

_BYTES_AN_EDGE, _BYTES_A_COST = 200, 24
# A search takes new trees into its corners after this many steps, and while the corners are few.
_STEPS_TO_A_REFRESH = 30_000
_MOST_NEW_CORNERS, _CORNERS_A_POINT = 2000, 30
# Among tied trees, swaps find points much sooner than branching. They join in after this long.
_STEPS_TO_SWAPS = 100_000
# For each corner: a few times what it takes to find its own plane.
_STEPS_TO_A_SCREENING = 30_000


class TreeRelaxation(Relaxation):
    def __init__(self, graph: Graph, weights: Point, budget: Budget) -> None:
        self.graph, self.weights, self.budget = graph, weights, budget
        self.weight = graph.units @ np.array(weights)
        self.optimum = minimum_tree(graph, self.weight)

    def explore(self, window: Window) -> WindowSearch:
        return _TreeSearch(self, window)


def relax_in_passing(graph: Graph, budget: Budget, weights: Point) -> TreeRelaxation:
    """One that the search did not ask for, and so has not counted."""
    budget.check()
    budget.count(relaxations=1)
    return TreeRelaxation(graph, weights, budget)


class _Lifted(Plane):
    """A relaxation in which another's weight is one more cost, so that its ceiling counts too."""

    def __init__(self, other: TreeRelaxation, weights: Point) -> None:
        *own, last = self.weights = weights
        mixed = tuple(each + last * weight for each, weight in zip(own, other.weights, strict=True))
        tree = relax_in_passing(other.graph, other.budget, mixed).optimum
        self.optimum = tree._replace(costs=_with_weight(other.weights, tree.costs))


def _with_weight(weights: Point, costs: Point) -> Point:
    return (*costs, weighed(weights, costs))


class Layer:
    """A search that adds to an archive the trees below some corners, up to a ceiling on weight.

    The archive's first `known` trees dominate nothing below the corners.
    """

    def __init__(
        self,
        relaxation: TreeRelaxation,
        corners: Integers,
        archive: Archive,
        known: int,
        ceiling: int = 2**62,
    ) -> None:
        graph, weight, budget = relaxation.graph, relaxation.weight, relaxation.budget
        self._archive, self._known, self._budget = archive, known, budget
        self._weights, self._floor = np.array(relaxation.weights), relaxation.floor
        self._corners, self._ceiling = corners, ceiling
        self._most_corners, self._next_refresh = (
            len(corners) + _MOST_NEW_CORNERS,
            _STEPS_TO_A_REFRESH,
        )

        limits = self._limits()
        slack = max(int(limits[:, -1].max()) - self._floor, 0)
        # Whatever its cycle, a heavier edge than this costs more than the slack.
        edges = lightest(weight, weight[relaxation.optimum.edges].max(initial=0) + slack)
        budget.reserve((_BYTES_AN_EDGE + _BYTES_A_COST * graph.d) * len(edges))
        core = core_of(graph, edges, weight, slack)
        self.free_edges = core.original
        self._branching = Branching(core, archive, budget)
        self._branching.aim(limits, known)

    def __len__(self) -> int:
        return len(self._corners)

    @property
    def steps(self) -> int:
        return self._branching.steps

    def advance(self, work: int) -> bool:
        """Do about `work` steps, and tell whether that ended it."""
        if self._known < len(self._archive) and self.steps >= self._next_refresh:
            self._refresh()
        return self._branching.advance(work)

    def shrink(self, most: Integers, ceiling: int) -> None:
        self._corners, self._ceiling = np.minimum(self._corners, most), ceiling
        self._branching.aim(self._limits(), self._known)

    def screen(self, facets: Facets[_Lifted]) -> None:
        """Drop the corners below the hull. Among tied trees, bounds on costs cannot refute them."""
        self._corners = self._corners[np.array([*map(facets.may_reach, self._limits())], bool)]
        self._branching.aim(self._limits(), self._known)

    def _refresh(self) -> None:
        """Cut the new trees out of the corners, or else many trees with their costs are listed."""
        corners = Corners(self._corners, (0,) * len(self._weights), self._budget)
        new = self._archive.costs(self._archive.alive(self._known))
        is_complete = corners.exclude(new, self._most_corners, _CORNERS_A_POINT)
        # Those that weigh less than the floor hold no tree.
        heavy = corners.take_up_to(tuple(-self._weights), -self._floor)
        if not is_complete or len(heavy) > self._most_corners:
            self._next_refresh = 4 * self.steps
            return
        self._corners = heavy
        self._known, self._next_refresh = len(self._archive), self.steps + _STEPS_TO_A_REFRESH
        self._branching.aim(self._limits(), self._known)

    def _limits(self) -> Integers:
        """For each corner, the most of each cost and then of the weight."""
        weight = np.minimum(self._corners @ self._weights, self._ceiling)[:, None]
        return np.concatenate((self._corners, weight), axis=1)


class _TreeSearch(WindowSearch):
    def __init__(self, relaxation: TreeRelaxation, window: Window) -> None:
        self._relaxation, self._window, self._told = relaxation, window, 0
        self._screened = 0
        self._archive = Archive(relaxation.graph, relaxation.budget)
        corner, ceiling = self._clipped(window)
        self._layer = Layer(relaxation, corner, self._archive, 0, ceiling)

    def advance(self, window: Window, work: int) -> bool:
        if (window.most, window.w) != (self._window.most, self._window.w):
            self._window = window
            self._layer.shrink(*self._clipped(window))
        layer, corners = self._layer, len(self._layer)
        if layer.steps - self._screened > _STEPS_TO_A_SCREENING * corners > 0:
            layer.screen(self._facets)
            # If it helped little, the next must wait until the search is twice as old.
            self._screened = layer.steps * (1 if 2 * len(layer) <= corners else 2)
        if layer.steps > _STEPS_TO_SWAPS:
            (most,), ceiling = self._clipped(window)
            weights = np.array(self._relaxation.weights)
            if not self._swaps.advance(Reach(most, weights, ceiling, layer.free_edges), work):
                work //= 4
        return layer.advance(work)

    def news(self) -> list[tuple[Point, int]]:
        if self._told == len(self._archive):
            return []
        handles, self._told = self._archive.alive(self._told), len(self._archive)
        points = map(tuple, self._archive.costs(handles).tolist())
        return [*zip(points, handles.tolist(), strict=True)]

    def edges(self, handle: int) -> Integers:
        return np.asarray(self._archive.rows.trees[handle], np.int64)

    @cached_property
    def _swaps(self) -> LocalSearch:
        return LocalSearch(self._relaxation.graph, self._archive, self._relaxation.budget)

    @cached_property
    def _facets(self) -> Facets[_Lifted]:
        own, graph = self._relaxation, self._relaxation.graph
        extremes = [minimum_tree(graph, column) for column in graph.units.T] + [own.optimum]
        points = np.array([_with_weight(own.weights, each.costs) for each in extremes])
        # A cost that is always 0 must not let its own weight overflow.
        totals = tuple(max(each, 1) for each in graph.totals)
        return Facets(points, _with_weight(own.weights, totals), partial(_Lifted, own))

    def _clipped(self, window: Window) -> tuple[Integers, int]:
        """The window's corner and ceiling, in numbers that cannot overflow."""
        totals = self._relaxation.graph.totals
        most = tuple(max(min(pair), -1) for pair in zip(window.most, totals, strict=True))
        return np.array([most]), max(min(window.w, weighed(self._relaxation.weights, most)), -1)
