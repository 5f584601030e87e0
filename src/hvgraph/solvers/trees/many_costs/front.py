"""The whole front: local search finds nearly all of it, and branch and bound proves the rest.

What the archive does not dominate lies below its corners. A corner is given the plane under the
hull above which it lies least. The layer of trees between that plane and the corner is searched
once for all the corners within it, and these are then settled.
"""

import math
import random
from operator import le

import numpy as np

from hvgraph.model.graph import Graph
from hvgraph.model.units import MAX_TOTAL, Integers, Point
from hvgraph.solvers.budget import SLICE, Budget, LimitReached
from hvgraph.solvers.outcome import Candidate, Outcome
from hvgraph.solvers.search.oracle import weighed
from hvgraph.solvers.trees.archive import Archive
from hvgraph.solvers.trees.many_costs.corners import Corners
from hvgraph.solvers.trees.many_costs.facets import Facets
from hvgraph.solvers.trees.many_costs.relaxation import Layer, TreeRelaxation, relax_in_passing
from hvgraph.solvers.trees.swaps import LocalSearch, up_to

# The proof finds the few points that so sparse a local search misses.
_STRIDE = 5
# With many costs the corners far outnumber the points. One search of the whole box is then faster.
_CORNERS, _CORNERS_A_POINT = 20_000, 100
_FEW_COSTS = 4
# A thinner layer than takes this many steps is not worth setting up.
_STEPS_A_LAYER = 10_000
_THINNEST, _STEP_IN_THICKNESS = 1e-4, 1.05
_LAYERS_ALLOWED = 10
_FIRST_SLICE = 50_000


def whole_front(graph: Graph, extremes: list[Candidate], most: Point, budget: Budget) -> Outcome:
    """`extremes` has a tree with the least of each cost."""
    search = _FrontSearch(graph, extremes, tuple(map(min, most, graph.totals)), budget)
    try:
        search.run()
    except LimitReached as limit:
        return Outcome(search.archive.candidates(), limit.status)
    return Outcome(search.archive.candidates())


class _FrontSearch:
    def __init__(
        self, graph: Graph, extremes: list[Candidate], most: Point, budget: Budget
    ) -> None:
        self._graph, self._most, self._budget = graph, most, budget
        self.archive = Archive(graph, budget)
        for each in extremes:
            self._offer(each)
        points = np.array([each.costs for each in extremes])
        self._ideal: Point = tuple(points.min(axis=0).tolist())
        self._facets = Facets(points, graph.totals, self._relax)
        self._swaps = LocalSearch(graph, self.archive, budget, _STRIDE)
        self._reach = up_to(graph, most)
        self._is_thorough = False
        self._corners = Corners(np.array([most]), self._ideal, budget)
        self._excluded = 0
        """The corners account for this many of the archive's first trees."""
        self._thickness = _THINNEST
        """The least for a layer, in spreads of the costs."""

    def run(self) -> None:
        choice = random.Random(0)
        with self._budget.phase("hull"):
            self._facets.sample()
        with self._budget.phase("search"):
            self._swaps.run(self._reach)
            if self._search_the_whole_box(self._steps_for_the_box()):
                return
            while self._update_corners():
                if not self._corners:
                    return
                self._settle(choice.choice(self._corners.rows).copy())
            self._search_the_whole_box(math.inf)

    def _update_corners(self) -> bool:
        """Tell whether they are still few enough."""
        if self._excluded == len(self.archive):
            return True
        self._swaps.run(self._reach)
        self._budget.stats["points"] = self.archive.count
        new, allowed = self._since(self._excluded), _CORNERS + _CORNERS_A_POINT * self._excluded
        self._excluded = len(self.archive)
        return self._corners.exclude(new, allowed, _CORNERS_A_POINT)

    def _settle(self, corner: Integers) -> None:
        """Search a corner's layer, or else go back with what would make that easier."""
        relaxation = self._facets.under(corner)
        weights, floor = relaxation.weights, relaxation.floor
        own = weighed(weights, tuple(corner.tolist()))
        if own < floor:
            self._corners.take_up_to(weights, floor - 1)
            return
        worthwhile = floor + int(self._thickness * (self._facets.spread @ weights))
        taken = self._corners.take_up_to(weights, min(max(own, worthwhile), MAX_TOTAL))
        step_limit = _LAYERS_ALLOWED * _STEPS_A_LAYER
        if own >= worthwhile:
            # The remedies for a stalled search are dear, so it must first have cost about as much.
            step_limit = max(step_limit * len(taken), self.archive.steps // _LAYERS_ALLOWED)
        has_ended, steps = self._search(relaxation, taken, step_limit)
        if steps < _STEPS_A_LAYER:
            self._thickness = min(self._thickness * _STEP_IN_THICKNESS, 1)
        elif worthwhile > own:
            self._thickness /= _STEP_IN_THICKNESS if has_ended else 2
        elif steps > step_limit and not has_ended and not self._swap_thoroughly():
            taken = self._settle_singly(taken)
        if not has_ended:
            self._corners.put_back(taken)

    def _swap_thoroughly(self) -> bool:
        """Among tied trees, branching is slow to find a missing point. Tell if trees are new."""
        if not self._is_thorough:
            self._swaps = LocalSearch(self._graph, self.archive, self._budget)
            self._is_thorough = True
        self._swaps.run(self._reach)
        return self._excluded < len(self.archive)

    def _settle_singly(self, corners: Integers) -> Integers:
        """Among tied trees, a corner may be hard but for its own plane. Return those left open."""
        for place, corner in enumerate(corners):
            if not self._search(self._facets.under(corner), corner[None], math.inf)[0]:
                return corners[place:]
        return corners[:0]

    def _search(
        self, relaxation: TreeRelaxation, corners: Integers, step_limit: float
    ) -> tuple[bool, int]:
        """Whether the search ended, and its steps. New trees stop it: they make thinner layers."""
        layer, work = Layer(relaxation, corners, self.archive, self._excluded), _FIRST_SLICE
        while not layer.advance(work):
            self._budget.check()
            if self._excluded < len(self.archive) or layer.steps > step_limit:
                return False, layer.steps
            work = min(2 * work, SLICE)
        return True, layer.steps

    def _steps_for_the_box(self) -> float:
        """Each further cost makes corners dearer, and a search without them likelier to win."""
        further = max(self._graph.d - _FEW_COSTS, 0)
        return 3 * further**2 * max(self.archive.steps, _FIRST_SLICE)

    def _search_the_whole_box(self, step_limit: float) -> bool:
        """Tell whether that ended in so many steps."""
        if not step_limit:
            return False
        corner = np.array(self._most)
        layer = Layer(self._facets.under(corner), corner[None], self.archive, known=0)
        while not layer.advance(int(min(step_limit, SLICE))):
            self._budget.stats["points"] = self.archive.count
            self._budget.check()
            if layer.steps >= step_limit:
                return False
        return True

    def _since(self, handle: int) -> Integers:
        return self.archive.costs(self.archive.alive(handle))

    def _relax(self, weights: Point) -> TreeRelaxation:
        relaxation = relax_in_passing(self._graph, self._budget, weights)
        self._offer(relaxation.optimum)
        return relaxation

    def _offer(self, tree: Candidate) -> None:
        if all(map(le, tree.costs, self._most)):
            self.archive.offer(tree)
