"""Finds the efficient points above a supporting line, in ever thicker layers."""

import math
from typing import Protocol

from hvgraph.model.result import Status
from hvgraph.model.units import Point
from hvgraph.solvers.budget import SLICE, Budget, LimitReached
from hvgraph.solvers.search.two_costs.archive import Window, heaviest_opening, new_archive
from hvgraph.solvers.search.two_costs.oracle import Exploration, Relaxation

_FIRST_SLICE = 5_000


class Region(Protocol):
    """Where efficient points are sought."""

    def window(self, weights: Point) -> Window: ...

    def known(self) -> list[Point]:
        """Nondominated points that need not be found again, in order of x."""

    def begin(self, exploration: Exploration) -> None: ...

    def conclude(self, exploration: Exploration, floor: int) -> None:
        """Take in a finished exploration: nothing unknown weighs less than `floor`."""


def explore_layers(
    relaxation: Relaxation, region: Region, budget: Budget, step_limit: float = math.inf
) -> bool:
    """Tell whether the region was settled within `step_limit` steps."""
    with budget.phase("search"):
        try:
            return _Layers(relaxation, region, budget, step_limit).explore_all()
        except LimitReached as limit:
            if limit.status == Status.MEMORY_LIMIT and step_limit < math.inf:
                return False  # a narrower box may yet fit
            raise


class _Layers:
    """Explores from the relaxation's floor up to a ceiling, which rises until nothing is open."""

    def __init__(
        self, relaxation: Relaxation, region: Region, budget: Budget, step_limit: float
    ) -> None:
        self._relaxation, self._region, self._budget = relaxation, region, budget
        self._step_limit, self._spent = step_limit, 0
        self._floor = relaxation.floor
        self._window = region.window(relaxation.weights)

    def explore_all(self) -> bool:
        base, top = self._relaxation.floor, self._top()
        needs_layers = self._relaxation.needs_layers(self._window)
        thickness = (top - base) // (self._relaxation.first_layer if needs_layers else 1)
        while top >= self._floor:
            ceiling = min(top, base + thickness)
            # A thin layer that takes long shows early that the whole box is too wide.
            allowed = self._step_limit * math.sqrt((ceiling - base + 1) / (top - base + 1))
            if not self._explore(ceiling, allowed):
                return False
            if ceiling == top:
                break
            self._budget.check()
            top, thickness = self._top(), self._relaxation.thickening * thickness + 1
        return True

    def _top(self) -> int:
        return heaviest_opening(new_archive(self._region.known()), self._window)

    def _explore(self, ceiling: int, allowed: float) -> bool:
        region = self._region
        exploration = self._relaxation.staircase(self._below(ceiling), region.known())
        region.begin(exploration)
        work = _FIRST_SLICE
        while self._spent < allowed:
            if exploration.advance(self._below(ceiling), work):
                self._floor = ceiling + 1
                region.conclude(exploration, self._floor)
                return True
            self._budget.check()
            self._spent += work
            work = math.ceil(min(2 * work, SLICE, allowed - self._spent))
        return False

    def _below(self, ceiling: int) -> Window:
        return self._window._replace(w=min(self._window.w, ceiling))
