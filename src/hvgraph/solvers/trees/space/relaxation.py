"""The trees under one weighted sum: the lightest, and a search of those that weigh little more."""

from functools import cached_property

import numpy as np

from hvgraph.model.graph import Graph
from hvgraph.model.units import Integers, Point
from hvgraph.solvers.budget import Budget
from hvgraph.solvers.search.oracle import SpaceRelaxation, Window, WindowSearch, weighed
from hvgraph.solvers.trees.archive import Archive
from hvgraph.solvers.trees.minimum import lightest, minimum_tree
from hvgraph.solvers.trees.space.branching import Branching
from hvgraph.solvers.trees.space.core import core_of

_BYTES_AN_EDGE, _BYTES_A_SUM = 200, 24

_TILT = 2


class TreeRelaxation(SpaceRelaxation):
    def __init__(self, graph: Graph, weights: Point, budget: Budget) -> None:
        self.graph, self.weights, self.budget = graph, weights, budget
        self._weight = graph.units @ np.array(weights)
        self.optimum = minimum_tree(graph, self._weight)

    def explore(self, window: Window) -> WindowSearch:
        return _TreeSearch(self, window)

    def branching(self, corners: Integers, ceiling: int, archive: Archive, known: int) -> Branching:
        """A search for the trees that are below a corner and weigh at most the ceiling.

        The archive's first `known` trees must dominate nothing below the corners.
        """
        slack, weight = max(ceiling - self.floor, 0), self._weight
        # Whatever its cycle, a heavier edge than this costs more than the slack.
        edges = lightest(weight, weight[self.optimum.edges].max(initial=0) + slack)
        self.budget.reserve((_BYTES_AN_EDGE + _BYTES_A_SUM * len(self._sums)) * len(edges))
        core = core_of(self.graph, edges, weight, slack, self._sums)
        return Branching(core, self.limits(corners, ceiling), archive, known, self.budget)

    def limits(self, corners: Integers, ceiling: int) -> Integers:
        """For each corner, the most of each sum and then of the weight."""
        weight = np.minimum(corners @ np.array(self.weights), ceiling)[:, None]
        return np.concatenate((corners, weight + corners @ self._tilts.T, weight), axis=1)

    @cached_property
    def _tilts(self) -> Integers:
        """The weight plus a little of one cost bounds that cost among the light trees alone."""
        extra = np.array(self.weights) // _TILT
        return np.diag(extra)[extra > 0]

    @cached_property
    def _sums(self) -> Integers:
        costs = np.eye(self.graph.d, dtype=np.int64)
        return np.concatenate((costs, self._tilts + self.weights))


class _TreeSearch(WindowSearch):
    def __init__(self, relaxation: TreeRelaxation, window: Window) -> None:
        self._relaxation, self._window, self._told = relaxation, window, 0
        self._archive = Archive(relaxation.graph, relaxation.budget)
        self._branching = relaxation.branching(*self._clipped(window), self._archive, known=0)

    def advance(self, window: Window, work: int) -> bool:
        if window != self._window:
            self._window = window
            self._branching.limits[:] = self._relaxation.limits(*self._clipped(window))
        return self._branching.advance(work)

    def news(self) -> list[tuple[Point, int]]:
        if self._told == len(self._archive):
            return []
        handles, self._told = self._archive.alive(self._told), len(self._archive)
        points = map(tuple, self._archive.costs(handles).tolist())
        return [*zip(points, handles.tolist(), strict=True)]

    def edges(self, handle: int) -> Integers:
        return np.asarray(self._archive.rows.trees[handle], np.int64)

    def _clipped(self, window: Window) -> tuple[Integers, int]:
        """The window's corner and ceiling, in numbers that cannot overflow."""
        totals = self._relaxation.graph.totals
        most = tuple(max(min(pair), -1) for pair in zip(window.most, totals, strict=True))
        return np.array([most]), max(min(window.w, weighed(self._relaxation.weights, most)), -1)
