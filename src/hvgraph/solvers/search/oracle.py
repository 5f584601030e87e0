"""What the search asks of a problem. Paths and trees differ only in how they answer."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from operator import mul
from typing import Generic, NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from hvgraph.model.units import Integers, Point
from hvgraph.solvers.budget import Budget
from hvgraph.solvers.outcome import Candidate, Outcome


class Window(NamedTuple):
    """Where a search looks: each cost at most `most`, and the weighted sum at most `w`."""

    most: Point
    w: int
    sieve: Callable[[Integers], NDArray[np.bool_]] | None = None
    """Marks the rows of costs, all within `most`, that may be of use. A search need not ask."""


class Exploration(ABC):
    """A resumable search of a window.

    Once it has ended, each solution in the last window is weakly dominated by one of its news, or
    by a solution that `least_of_each` gave.
    """

    @abstractmethod
    def news(self) -> list[tuple[Point, int]]:
        """The costs and a handle of each solution met since the last call."""

    @abstractmethod
    def edges(self, handle: int) -> Integers:
        """The solution behind a handle from the latest news."""


class WindowSearch(Exploration):
    @abstractmethod
    def advance(self, window: Window, work: int) -> bool:
        """Do about `work` steps, and tell whether that ended it. The window may only shrink."""


class Plane:
    """A weighted sum of the costs, and a solution with the least of it."""

    weights: Point
    optimum: Candidate

    @property
    def floor(self) -> int:
        """The least weighted sum: no solution lies below this plane."""
        return weighed(self.weights, self.optimum.costs)


class Relaxation(Plane, ABC):
    """The problem under one weighted sum of its costs."""

    # What a thin layer finds often rules out the rest, and the work grows steeply with thickness.
    first_layer = 64
    """A window is explored in growing layers. The first is this many times thinner than it."""
    thickening = 2

    @abstractmethod
    def explore(self, window: Window) -> WindowSearch:
        """Valid until the oracle's next exploration begins."""


Relaxed = TypeVar("Relaxed", bound=Relaxation, covariant=True)


class Oracle(ABC, Generic[Relaxed]):
    budget: Budget
    step_limit: int = 0
    """The steps of exploration that are worth trying before another relaxation is solved."""

    @abstractmethod
    def least_of_each(self) -> list[Candidate]:
        """For each cost a solution with the least of it, or none at all. This is asked first."""

    @abstractmethod
    def relax(self, weights: Point) -> Relaxed:
        """Weights are zero or more, and keep the weighted total of all edges within 2^60."""

    def relax_in_budget(self, weights: Point) -> Relaxed:
        self.budget.check()
        with self.budget.phase("hull"):
            relaxation = self.relax(weights)
        self.budget.count(relaxations=1)
        return relaxation


class ManyCostOracle(Oracle[Relaxation]):
    """For three and more costs. `two_costs.oracle` has what two costs need."""

    @abstractmethod
    def lexicographic(self, first: int) -> Candidate:
        """The least in one cost, with ties broken by the others in cyclic order."""

    @abstractmethod
    def front(self, most: Point) -> Outcome:
        """A solution for each nondominated point up to `most`, or what is held at a limit."""


def weighed(weights: Point, costs: Point) -> int:
    total: int = sum(map(mul, weights, costs))
    return total
