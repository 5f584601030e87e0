"""The oracle's questions for two costs, where an exploration can hold its front as a staircase."""

from abc import abstractmethod
from copy import copy
from typing import Self

import numpy as np

from hvgraph.model.units import Integers, Point
from hvgraph.solvers.budget import SLICE, Budget
from hvgraph.solvers.kernels import NONE, Records
from hvgraph.solvers.outcome import Candidate
from hvgraph.solvers.search import oracle
from hvgraph.solvers.search.two_costs.archive import Archive, Window, new_archive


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
        points = self.archive.points[: self.archive.size[0]]
        return self._candidates(points[points["handle"] != NONE])

    def _candidates(self, points: Records) -> list[Candidate]:
        return [Candidate((x, y), self.edges(handle)) for x, y, handle in points.tolist()]

    def sample(self, weights: Point, most: int, count: int) -> list[Candidate]:
        """Up to `count` archived solutions, evenly spread, of those that weigh at most `most`."""
        points = self.archive.points[: self.archive.size[0]]
        weight = weights[0] * points["x"] + weights[1] * points["y"]
        points = points[(weight <= most) & (points["handle"] != NONE)]
        if len(points) > count:
            strip = (points["x"][-1] - points["x"][0]) // count + 1
            points = points[np.unique((points["x"] - points["x"][0]) // strip, True)[1]]
        return self._candidates(points)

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
    thickening = 3
    nadir: Point
    """No efficient point costs more."""

    @abstractmethod
    def staircase(self, window: Window, known: list[Point]) -> Exploration: ...

    def explore(self, window: oracle.Window) -> oracle.WindowSearch:
        return _BetweenTheExtremes(self, window)

    def between(self, left: Candidate, right: Candidate) -> "Relaxation":
        """The relaxation to explore for every point between the ends of an edge of the hull."""
        return self

    def needs_layers(self, window: Window) -> bool:
        """Whether to explore thin layers first, so that what they find narrows the thick ones."""
        return self.first_layer > 1


class _BetweenTheExtremes(oracle.WindowSearch):
    def __init__(self, relaxation: Relaxation, window: oracle.Window) -> None:
        self._weights, self._nadir = relaxation.weights, relaxation.nadir
        self._exploration = relaxation.staircase(self._inside(window), [])

    def advance(self, window: oracle.Window, work: int) -> bool:
        return self._exploration.advance(self._inside(window), work)

    def news(self) -> list[tuple[Point, int]]:
        return self._exploration.news()

    def edges(self, handle: int) -> Integers:
        return self._exploration.edges(handle)

    def _inside(self, window: oracle.Window) -> Window:
        (a, b), (x, y), (most_x, most_y) = self._weights, self._nadir, window.most
        x, y = min(x - 1, most_x), min(y - 1, most_y)
        return Window(a, b, x, y, min(window.w, a * x + b * y))


class Oracle(oracle.Oracle[Relaxation]):
    """Its `least_of_each` gives the lexicographic optima."""

    first_step_limit: int = 0
    """The steps that exploring `by_first_cost` is worth."""
    offers_unproven = False
    """Whether a stopped front also holds the solutions met that are not yet proven efficient."""

    def by_first_cost(self) -> Relaxation | None:
        """The relaxation with the weights (1, 0), if it is solved already and worth exploring."""
        return None

    def twin(self, budget: Budget) -> Self:
        """For a search that runs at the same time. The two share only what neither changes."""
        twin = copy(self)
        twin.budget = budget
        return twin
