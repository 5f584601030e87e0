"""A scalarization as solvers see it: on a graph's integer units, and always to be minimised."""

import math
from collections.abc import Iterable
from fractions import Fraction
from typing import Any, TypeVar

from hvgraph.model.graph import Graph
from hvgraph.model.indicator import hypervolume
from hvgraph.model.scalarizations import Scalarization
from hvgraph.model.units import Exact, Point, simplest

# Two costs, and whatever leads to the solution that has them.
Located = TypeVar("Located", bound=tuple[int, int, Any])


class Objective:
    def __init__(self, scalarization: Scalarization, graph: Graph, ideal: Point = (0, 0)) -> None:
        self.graph = graph
        self._inner, self._value_scale = scalarization._in_units(graph.scale, ideal)
        self._sign = -1 if scalarization._maximised else 1
        self.peak, self.normal = self._inner._peak, self._inner._normal
        x_limit, y_limit = (
            total if limit is None else limit
            for limit, total in zip(self._inner._limits, graph.totals, strict=True)
        )
        self.limits: tuple[Exact, Exact] = (x_limit, y_limit)
        """For a hypervolume, the reference point."""
        x_total, y_total = graph.totals
        self.box: Point = (_clipped(x_limit, x_total), _clipped(y_limit, y_total))
        """The same limits for whole costs, cut to what a kernel can hold."""

    def loss(self, x: Exact, y: Exact) -> Exact:
        return self._sign * self._inner._value(x, y)

    def value(self, x: int, y: int) -> Exact:
        """The scalarization's value, in the user's units."""
        return self.bound(self.loss(x, y))

    def bound(self, loss: Exact) -> Exact:
        """The best value, in the user's units, of a solution with at least this loss."""
        if isinstance(self.loss(0, 0), int):  # then every solution's loss is whole
            loss = math.ceil(loss)
        return simplest(Fraction(self._sign * loss, self._value_scale))

    def value_of_set(self, points: Iterable[tuple[int, int, Any]]) -> Exact:
        """For a hypervolume, that of several points together, in the user's units."""
        area = hypervolume(((x, y) for x, y, _ in points), self.limits)
        return self.graph.unscaled_area(area)

    def rank(self, x: int, y: int) -> tuple[Exact, int, int]:
        """Orders points by loss, and puts each before those that it dominates."""
        return self.loss(x, y), x, y

    def admits(self, x: Exact, y: Exact) -> bool:
        return x <= self.box[0] and y <= self.box[1]

    def best(self, points: Iterable[Located]) -> Located | None:
        """The admitted point of least rank."""
        admitted = [point for point in points if self.admits(point[0], point[1])]
        return min(admitted, key=lambda point: self.rank(point[0], point[1]), default=None)


def _clipped(limit: Exact, total: int) -> int:
    return max(-1, min(math.floor(limit), total))
