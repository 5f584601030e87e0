"""The oracle's questions for two costs, where an exploration can hold its front as a staircase."""

from abc import ABC, abstractmethod
from copy import copy
from typing import Self

import numpy as np

from hvgraph.model.units import Point
from hvgraph.solvers.budget import SLICE, Budget
from hvgraph.solvers.kernels import NONE
from hvgraph.solvers.outcome import Candidate
from hvgraph.solvers.search import oracle
from hvgraph.solvers.search.plane.archive import Archive, Window, new_archive


class Exploration(oracle.Exploration):
    """A resumable search for the nondominated points of a window, apart from those known."""

    def __init__(self, known: list[Point], budget: Budget) -> None:
        self.archive: Archive = new_archive(known)
        self.budget = budget
        self._seen = {NONE}

    @abstractmethod
    def advance(self, window: Window, work: int) -> bool:
        """Do about `work` steps, and tell whether that ended it. The window may only shrink."""

    def news(self) -> list[tuple[Point, int]]:
        new = [point for point in self._archived() if point[2] not in self._seen]
        self._seen.update(handle for _, _, handle in new)
        return [((x, y), handle) for x, y, handle in new]

    def candidates(self) -> list[Candidate]:
        """The archived solutions, apart from those that were known."""
        found = (point for point in self._archived() if point[2] != NONE)
        return [Candidate((x, y), self.edges(handle)) for x, y, handle in found]

    def sample(self, weights: Point, most: int, count: int) -> list[Candidate]:
        """Up to `count` archived solutions, evenly spread, of those that weigh at most `most`."""
        points = self.archive.points[: self.archive.size[0]]
        weight = weights[0] * points["x"] + weights[1] * points["y"]
        points = points[(weight <= most) & (points["handle"] != NONE)]
        if len(points) > count:
            strip = (points["x"][-1] - points["x"][0]) // count + 1
            points = points[np.unique((points["x"] - points["x"][0]) // strip, True)[1]]
        return [Candidate((x, y), self.edges(handle)) for x, y, handle in points.tolist()]

    def _archived(self) -> list[tuple[int, int, int]]:
        return list(self.archive.points[: self.archive.size[0]].tolist())

    def grow_archive(self) -> None:
        (points,) = self.budget.doubled(self.archive.points)
        self.archive = self.archive._replace(points=points)

    def finish(self, window: Window) -> list[Candidate]:
        while not self.advance(window, SLICE):
            self.budget.check()
        return self.candidates()


class Relaxation(oracle.Relaxation):
    @abstractmethod
    def explore(self, window: Window, known: list[Point]) -> Exploration: ...

    def between(self, left: Candidate, right: Candidate) -> "Relaxation":
        """The relaxation to explore for every point between the ends of an edge of the hull."""
        return self

    def needs_layers(self, window: Window) -> bool:
        """Whether to explore thin layers first, so that what they find narrows the thick ones."""
        return all(self.weights)  # a weight of zero leaves no line to hug


class Oracle(ABC):
    budget: Budget
    patience: int = 0
    """The steps of exploration that are worth trying before another relaxation is solved."""
    first_patience: int = 0
    """The same for `at_hand`."""
    offers_unproven = False
    """Whether a stopped front also holds the solutions met that are not yet proven efficient."""

    @abstractmethod
    def extremes(self) -> tuple[Candidate, Candidate] | None:
        """The two lexicographic optima, least first cost first. None if there is no solution."""

    @abstractmethod
    def relax(self, weights: Point) -> Relaxation: ...

    def relax_in_budget(self, weights: Point) -> Relaxation:
        self.budget.check()
        with self.budget.phase("hull"):
            relaxation = self.relax(weights)
        self.budget.count(relaxations=1)
        return relaxation

    def at_hand(self) -> Relaxation | None:
        """A relaxation that `extremes` has solved on its way, if one is worth exploring."""
        return None

    def for_thread(self, budget: Budget) -> Self:
        """A twin for another thread, after `extremes`. The two share only what neither changes."""
        twin = copy(self)
        twin.budget = budget
        return twin
