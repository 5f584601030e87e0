"""A scalarization as solvers see it: on a graph's integer units, and always to be minimised."""

import math
from collections.abc import Iterable
from typing import Any, TypeVar

from hvgraph.graph import Graph
from hvgraph.scalarizations import Scalarization
from hvgraph.units import Exact, Point

# Two costs, and whatever leads to the solution that has them.
Located = TypeVar("Located", bound=tuple[int, int, Any])


class Objective:
    def __init__(self, scalarization: Scalarization, graph: Graph) -> None:
        self.scalarization = scalarization
        self.graph = graph
        self.sign = -1 if scalarization._maximised else 1
        x_limit, y_limit = (
            total if limit is None else limit * scale
            for limit, scale, total in zip(
                scalarization._limits, graph.scale, graph.totals, strict=True
            )
        )
        self.limits: tuple[Exact, Exact] = (x_limit, y_limit)
        """For a hypervolume, the reference point."""
        x_total, y_total = graph.totals
        self.box: Point = (_clipped(x_limit, x_total), _clipped(y_limit, y_total))
        """The same limits for whole costs, cut to what a kernel can hold."""

    def value(self, x: Exact, y: Exact) -> Exact:
        """The scalarization's value, in the user's units."""
        return self.scalarization._value(*self.graph.unscaled((x, y)))

    def loss(self, x: Exact, y: Exact) -> Exact:
        return self.sign * self.value(x, y)

    def admits(self, x: Exact, y: Exact) -> bool:
        return x <= self.box[0] and y <= self.box[1]

    def best(self, points: Iterable[Located]) -> Located | None:
        """The admitted point of least loss. Ties go to one that no other dominates."""
        admitted = [point for point in points if self.admits(point[0], point[1])]
        return min(admitted, key=lambda p: (self.loss(p[0], p[1]), p[0], p[1]), default=None)


def _clipped(limit: Exact, total: int) -> int:
    return max(-1, min(math.floor(limit), total))
