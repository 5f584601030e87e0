"""The hull's facet above which a corner lies least, by column generation.

Floats only choose the weights here. Any weights give a valid plane.
"""

import math
from collections.abc import Callable
from typing import Generic, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

from hvgraph.model.units import MAX_TOTAL, Integers, Point
from hvgraph.solvers.search.game import nearest_facet
from hvgraph.solvers.search.oracle import Plane, weighed

Floats: TypeAlias = NDArray[np.float64]
Found = TypeVar("Found", bound=Plane)

# A multiple of 1 to 16, so that a facet whose normal is small whole numbers is met exactly.
_LEAST_WEIGHT = 720_720
_SAMPLES_AT_ONCE, _MOST_SAMPLES_A_COST = 10, 100
_MOST_ROUNDS = 100
# A plane will do once a better one could thin the layer by no more than this factor's inverse.
_NEARLY_TOUCHING = 8
_TINY = 1e-11


class Facets(Generic[Found]):
    def __init__(self, extremes: Integers, totals: Point, relax: Callable[[Point], Found]) -> None:
        self._ideal, self._totals, self._relax = extremes.min(axis=0), totals, relax
        self._points = (extremes - self._ideal).astype(float)
        self._known = {*map(tuple, extremes.tolist())}
        self.spread: Floats = np.maximum(self._points.max(axis=0), 1)

    def sample(self) -> None:
        """Meet vertices all over the hull, until few directions give a new one."""
        rng, d = np.random.default_rng(0), len(self.spread)
        for _ in range(_MOST_SAMPLES_A_COST * d // _SAMPLES_AT_ONCE):
            before = len(self._points)
            for direction in rng.dirichlet(np.ones(d), _SAMPLES_AT_ONCE):
                self._along(direction)
            if 2 * (len(self._points) - before) < _SAMPLES_AT_ONCE:
                return

    def _along(self, direction: Floats) -> Found:
        """The plane with these weights for the costs, each measured in its spread."""
        relaxation = self._relax(self._whole(direction))
        if (costs := relaxation.optimum.costs) not in self._known:
            self._known.add(costs)
            self._points = np.concatenate((self._points, [costs - self._ideal]))
        return relaxation

    def under(self, corner: Integers) -> Found:
        above, most = corner - self._ideal, tuple(corner.tolist())
        for _ in range(_MOST_ROUNDS):
            known = self._points
            relaxation = self._along(nearest_facet(known, above, self.spread))
            weights, floor = relaxation.weights, relaxation.floor
            slack = weighed(weights, most) - floor
            if slack < 0 or len(self._points) == len(known):
                break
            lightest, new = known @ weights, self._points[-1] @ weights
            if _NEARLY_TOUCHING * (lightest.min() - new) <= slack:
                break
        return relaxation

    def may_reach(self, corner: Integers) -> bool:
        """False if a plane shows that no tree lies below the corner."""
        plane = self.under(corner)
        return weighed(plane.weights, tuple(corner.tolist())) >= plane.floor

    def _whole(self, direction: Floats) -> Point:
        """Whole weights in about this direction, under which no sum overflows."""
        shares = [
            share / spread if share > _TINY else 0.0
            for share, spread in zip(direction.tolist(), self.spread.tolist(), strict=True)
        ]
        least = min(filter(None, shares), default=1)
        weights = [round(share / least * _LEAST_WEIGHT) for share in shares]
        divisor = math.gcd(*weights) or 1
        total = weighed(tuple(weights), tuple(max(each, 1) for each in self._totals))
        if total > divisor * MAX_TOTAL:
            return tuple(weight * MAX_TOTAL // total for weight in weights)
        return tuple(weight // divisor for weight in weights)
