"""A graph's arcs in the order in which searches walk them."""

from functools import cached_property
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray

from hvgraph.model.graph import Graph
from hvgraph.model.problems import ShortestPath
from hvgraph.model.units import MAX_TOTAL, Integers
from hvgraph.solvers.kernels import Records, inline, kernel, prefetch, record

ARC = record(head="u4", edge="u4", x="i8", y="i8")
_MANY_COST_ARC = record(head="u4", edge="u4")


class Star(NamedTuple):
    """The arcs that leave node v are arcs[first[v]:first[v + 1]]. They carry two costs."""

    first: NDArray[np.uint32]
    arcs: Records


class ManyCostStar(NamedTuple):
    """A star for any number of costs. Each arc has a row in `costs`."""

    first: NDArray[np.uint32]
    arcs: Records
    costs: Integers
    least: Integers
    """No arc has less of any cost."""


@inline
def prefetch_arcs(star: Star, node: int) -> None:
    """On a large graph, a search spends most of its time waiting for a node's arcs."""
    prefetch(star.arcs, star.first[node])
    prefetch(star.arcs, star.first[node] + 3)


class Network:
    """The arcs that a path may take.

    An undirected edge gives two. A node that is never passed through is split in two: arcs leave
    the node itself and arrive at a twin, so that no solver needs to know of the rule.
    """

    def __init__(self, graph: Graph) -> None:
        self.size = graph.n + len(graph.terminal_only)
        self.units = graph.units
        self._ends = graph.tail_index, graph.head_index
        self._directed = graph.directed
        self._arrival = np.arange(graph.n)
        self._arrival[graph.terminal_only] = np.arange(graph.n, self.size)

    def endpoints(self, problem: ShortestPath) -> tuple[int, int]:
        if problem.start == problem.end:
            return problem.start, problem.end
        return problem.start, int(self._arrival[problem.end])

    def arrivals(self, start: int, ends: Integers) -> Integers:
        """Where the paths from one node to each of these end."""
        return np.where(ends == start, start, self._arrival[ends])

    def arcs(self) -> tuple[Integers, Integers, Integers]:
        """The tail, the head and the graph's edge of each arc."""
        tails, heads = self._ends
        edges = np.arange(len(tails))
        if not self._directed:
            tails, heads, edges = np.r_[tails, heads], np.r_[heads, tails], np.r_[edges, edges]
        return tails.copy(), self._arrival[heads], edges

    @cached_property
    def forward(self) -> Star:
        tails, heads, edges = self.arcs()
        return self._star(tails, heads, edges)

    @cached_property
    def backward(self) -> Star:
        tails, heads, edges = self.arcs()
        return self._star(heads, tails, edges)

    @cached_property
    def many_cost_forward(self) -> ManyCostStar:
        tails, heads, edges = self.arcs()
        return many_cost_star(self.size, tails, heads, edges, self.units)

    @cached_property
    def many_cost_backward(self) -> ManyCostStar:
        tails, heads, edges = self.arcs()
        return many_cost_star(self.size, heads, tails, edges, self.units)

    def _star(self, tails: Integers, heads: Integers, edges: Integers) -> Star:
        first = _first_arcs(self.size, tails)
        star = Star(first, np.empty(len(tails), ARC))
        _place_arcs(star.arcs, first.copy(), tails, heads, edges, self.units)
        return star


def many_cost_star(
    size: int, tails: Integers, heads: Integers, edges: Integers, units: Integers
) -> ManyCostStar:
    order = np.argsort(tails, kind="stable")
    arcs = np.empty(len(tails), _MANY_COST_ARC)
    arcs["head"], arcs["edge"] = heads[order], edges[order]
    costs = units.take(edges[order], axis=0)
    least = costs.min(axis=0, initial=MAX_TOTAL if len(costs) else 0)
    return ManyCostStar(_first_arcs(size, tails), arcs, costs, least)


def _first_arcs(size: int, tails: Integers) -> NDArray[np.uint32]:
    first = np.zeros(size + 1, dtype=np.uint32)
    first[1:] = np.bincount(tails, minlength=size).cumsum()
    return first


_networks: WeakKeyDictionary[Graph, Network] = WeakKeyDictionary()


def network_of(graph: Graph) -> Network:
    """The graph's network, built once for all queries on it."""
    if (graph := graph.shared) not in _networks:
        _networks[graph] = Network(graph)
    return _networks[graph]


@kernel
def _place_arcs(
    arcs: Records,
    free: NDArray[np.uint32],
    tails: Integers,
    heads: Integers,
    edges: Integers,
    units: Integers,
) -> None:
    for index in range(len(tails)):
        arc, edge = arcs[free[tails[index]]], edges[index]
        arc.head, arc.edge, arc.x, arc.y = heads[index], edge, units[edge, 0], units[edge, 1]
        free[tails[index]] += 1
