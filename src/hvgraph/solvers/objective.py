"""A scalarization as solvers see it: on a graph's integer units, and always to be minimised."""

import math
from collections.abc import Iterable, Sequence
from fractions import Fraction
from operator import le
from typing import Any, TypeVar

from hvgraph.errors import InputError
from hvgraph.model.graph import Graph
from hvgraph.model.scalarizations import Scalarization
from hvgraph.model.units import Exact, Point, simplest

# Some costs, and whatever leads to the solution that has them.
Located = TypeVar("Located", bound=tuple[Point, Any])


class Objective:
    def __init__(
        self, scalarization: Scalarization, graph: Graph, ideal: Point = (), gap: Exact = 0
    ) -> None:
        self.asked, self.graph, self.ideal, self.gap = scalarization, graph, ideal, gap
        self.inner, self._value_scale = scalarization._in_units(graph.scale, ideal)
        self._value_offset: Exact = 0
        if any(graph.offset):
            self._value_offset = self.inner._value(graph.offset) if self.inner._linear else 0
            pairs = zip(self.inner._limits, graph.offset, strict=True)
            self.inner = self.inner._with_limits(
                [None if limit is None else limit - offset for limit, offset in pairs]
            )
        self._sign = -1 if scalarization._maximised else 1
        self.loss_of_zero = -self._sign * self._value_offset
        self.limits: tuple[Exact, ...] = tuple(
            total if limit is None else limit
            for limit, total in zip(self.inner._limits, graph.totals, strict=True)
        )
        """For a hypervolume, the reference point."""
        self.box: Point = clipped(self.limits, graph)
        """The same limits for whole costs, cut to what a kernel can hold."""

    def loss(self, costs: Sequence[Exact]) -> Exact:
        return self._sign * self.inner._value(costs)

    def value(self, costs: Point) -> Exact:
        """The scalarization's value, in the user's units."""
        return self._in_users_units(self.loss(costs))

    def bound(self, loss: Exact) -> Exact:
        """The best value, in the user's units, of a solution with at least this loss."""
        is_whole = self._sign > 0 or all(limit.denominator == 1 for limit in self.limits)
        return self._in_users_units(math.ceil(loss) if is_whole else loss)

    def _in_users_units(self, loss: Exact) -> Exact:
        value = self._sign * loss + self._value_offset
        return simplest(value if self._value_scale == 1 else Fraction(value, self._value_scale))

    def rank(self, costs: Point) -> tuple[Exact, Point]:
        """Orders points by loss, and puts each before those that it dominates."""
        return self.loss(costs), costs

    def admits(self, costs: Sequence[Exact]) -> bool:
        return all(map(le, costs, self.box))

    def best(self, points: Iterable[Located]) -> Located | None:
        """The admitted point of least rank."""
        admitted = [point for point in points if self.admits(point[0])]
        return min(admitted, key=lambda point: self.rank(point[0]), default=None)


def check_dimensions(what: object, entries: int, graph: Graph) -> None:
    if entries != graph.d:
        raise InputError(
            f"{what} has {entries} entries, and the graph has "
            f"{graph.d} costs: {', '.join(graph.cost_names)}"
        )


def clipped(limits: Iterable[Exact], graph: Graph) -> Point:
    """Whole limits that admit the same solutions, and that a kernel can hold."""
    pairs = zip(limits, graph.totals, strict=True)
    return tuple(max(-1, min(math.floor(limit), total)) for limit, total in pairs)
