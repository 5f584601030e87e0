"""The whole front: local search finds nearly all of it, and branch and bound proves the rest.

What the archive does not dominate lies below its corners. A corner is given the plane under the
hull above which it lies least. The layer of trees between that plane and the corner is searched
once for all the corners within it, and these are then settled.
"""

import random

import numpy as np

from hvgraph.model.graph import Graph
from hvgraph.model.units import Integers, Point
from hvgraph.solvers.budget import SLICE, Budget, LimitReached
from hvgraph.solvers.outcome import Candidate, Outcome
from hvgraph.solvers.search.oracle import weighed
from hvgraph.solvers.trees.archive import Archive
from hvgraph.solvers.trees.space.corners import Corners
from hvgraph.solvers.trees.space.facets import Facets
from hvgraph.solvers.trees.space.relaxation import Layer, TreeRelaxation
from hvgraph.solvers.trees.swaps import LocalSearch

_SEEDS_A_COST = 10
_BYTES_AN_EDGE, _BYTES_A_TREE = 50, 600  # as Python objects in the result
# With many costs the corners far outnumber the points. One search of the whole box is then faster.
_CORNERS, _CORNERS_A_POINT = 20_000, 100
# A thinner layer than takes this many nodes is not worth setting up.
_NODES_A_LAYER = 500
_THINNEST = 1e-5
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
        self._swaps = LocalSearch(graph, self.archive, most, budget)
        self._corners = Corners(np.array([most]), self._ideal, budget)
        self._excluded = 0
        """The corners account for this many of the archive's first trees."""
        self._thickness = _THINNEST
        """The least for a layer, in spreads of the costs."""

    def run(self) -> None:
        d, choice = self._graph.d, random.Random(0)
        with self._budget.phase("hull"):
            for direction in np.random.default_rng(0).dirichlet(np.ones(d), _SEEDS_A_COST * d):
                self._facets.along(direction)
        with self._budget.phase("search"):
            while self._update_corners():
                if not self._corners:
                    return
                self._settle(choice.choice(self._corners.rows).copy())
            self._search_the_whole_box()

    def _update_corners(self) -> bool:
        """Tell whether they are still few enough."""
        if self._excluded == len(self.archive):
            return True
        self._swaps.run()
        new, allowed = self._since(self._excluded), _CORNERS + _CORNERS_A_POINT * self._excluded
        self._excluded = len(self.archive)
        return self._corners.exclude(new, allowed, _CORNERS_A_POINT)

    def _settle(self, corner: Integers) -> None:
        """Remove a corner and others in its layer, or else find a tree below it."""
        relaxation = self._facets.under(corner)
        weights, floor = relaxation.weights, relaxation.floor
        own = weighed(weights, tuple(corner.tolist()))
        worthwhile = floor + int(self._thickness * (self._facets.spread @ weights))
        ceiling = min(max(own, worthwhile), weighed(weights, self._most))
        if own < floor:
            self._corners.take_up_to(weights, floor - 1)
            return
        taken = self._corners.take_up_to(weights, ceiling)
        layer = Layer(relaxation, taken, self.archive, self._excluded)
        work = _FIRST_SLICE
        while not layer.advance(work):
            self._budget.check()
            work = min(2 * work, SLICE)
            if self._excluded < len(self.archive):
                self._swaps.run()
                # Its parts have thinner layers, under other planes.
                if (self._since(self._excluded) <= corner).all(axis=1).any():
                    self._corners.put_back(taken)
                    return
            if ceiling > own and layer.expanded > 10 * _NODES_A_LAYER:
                self._corners.put_back(taken)
                self._thickness /= 2
                return
        if ceiling > own and layer.expanded > _NODES_A_LAYER:
            self._thickness /= 1.05
        elif layer.expanded < _NODES_A_LAYER:
            self._thickness = min(1.05 * self._thickness, 1)

    def _search_the_whole_box(self) -> None:
        corner = np.array(self._most)
        layer = Layer(self._facets.under(corner), corner[None], self.archive, known=0)
        while not layer.advance(SLICE):
            self._budget.check()
            self._swaps.run()

    def _since(self, handle: int) -> Integers:
        return self.archive.costs(self.archive.alive(handle))

    def _relax(self, weights: Point) -> TreeRelaxation:
        self._budget.check()
        self._budget.count(relaxations=1)
        relaxation = TreeRelaxation(self._graph, weights, self._budget)
        self._offer(relaxation.optimum)
        return relaxation

    def _offer(self, tree: Candidate) -> None:
        if all(map(int.__le__, tree.costs, self._most)):
            self.archive.offer(tree)
