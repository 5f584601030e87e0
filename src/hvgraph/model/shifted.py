"""A graph with negative costs, as solvers see it: every solution is dearer by the same amount."""

from operator import add
from typing import Self

import numpy as np

from hvgraph.model.graph import Graph
from hvgraph.model.units import Exact, Integers, Point


class ShiftedGraph(Graph):
    """Some arcs of a graph, with `units` of zero or more. Only solvers ever hold one.

    A solution's true costs are the sum of its units, plus `offset`.
    """

    def __init__(
        self, graph: Graph, arcs: Integers, tails: Integers, heads: Integers, units: Integers
    ) -> None:
        vars(self).update(vars(graph))
        self.tail_index, self.head_index, self.units = tails, heads, units
        for array in (tails, heads, units):
            array.setflags(write=False)
        self.rows = graph.rows_of(arcs)
        self.has_negative_costs = False
        self._true_units = graph.units[arcs]
        self._gains: Point = tuple((-np.minimum(graph.units, 0).sum(axis=0)).tolist())
        self._unmoved: Self | None = None

    def with_offset(self, offset: Point) -> Self:
        """The same arcs for one query. No array is copied."""
        moved = object.__new__(type(self))
        vars(moved).update(vars(self), offset=offset, _unmoved=self.shared)
        return moved

    @property
    def shared(self) -> Self:
        return self._unmoved or self

    def unscaled(self, point: tuple[Exact, ...]) -> tuple[Exact, ...]:
        return super().unscaled(tuple(map(add, point, self.offset)))

    def magnitude(self, cost: int, total: Exact, arcs: Integers | None = None) -> Exact:
        if arcs is None:
            return total + self.offset[cost] + 2 * self._gains[cost]
        return int(np.abs(self._true_units[arcs, cost]).sum())
