"""A scalarization as solvers see it: on a graph's integer units, and always to be minimised."""

import math
from collections.abc import Iterable

from hvgraph.graph import Graph
from hvgraph.result import Candidate
from hvgraph.scalarizations import Scalarization
from hvgraph.units import Exact, Point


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

    def best(self, candidates: Iterable[Candidate]) -> Candidate | None:
        """The admitted candidate of least loss. Ties go to one that no other dominates."""
        admitted = [each for each in candidates if self.admits(each.x, each.y)]
        return min(admitted, key=lambda c: (self.loss(c.x, c.y), c.x, c.y), default=None)


def _clipped(limit: Exact, total: int) -> int:
    return max(-1, min(math.floor(limit), total))
