"""Shortest paths to the target under a weighted sum of any number of costs."""

import numpy as np

from hvgraph.model.units import Integers, Point
from hvgraph.solvers.budget import SLICE, Budget
from hvgraph.solvers.kernels import (
    DONE,
    INFINITY,
    NONE,
    PAUSED,
    Records,
    inline,
    kernel,
    leading_zeros,
    prefetch,
    record,
)
from hvgraph.solvers.paths.dijkstra import NODE, start_tree
from hvgraph.solvers.paths.network import ManyCostStar
from hvgraph.solvers.paths.queue import Queue, is_empty, new_queue, pop, push

_TERM = record(cost="u4", weight="i8")


class ManyCostTree:
    """Dijkstra's algorithm backward from the target, run only as far as it is needed.

    Distances up to `radius` are final. All others exceed it.
    """

    def __init__(
        self,
        backward: ManyCostStar,
        target: int,
        weights: Point,
        budget: Budget,
        nodes: Records | None = None,
    ) -> None:
        self.target, self.weights, self.radius = target, weights, -1
        self.terms = np.array([term for term in enumerate(weights) if term[1]], _TERM)
        self.nodes = np.empty(len(backward.first) - 1, NODE) if nodes is None else nodes
        self._star, self._budget = backward, budget
        self._queue = new_queue(len(backward.arcs) + 1)
        start_tree(self.nodes, self._queue, target)

    def grow(self, radius: int = INFINITY - 1, until: int = NONE) -> None:
        """Settle all nodes within `radius` of the target, or no farther than the node `until`."""
        if radius <= self.radius:
            return
        while (
            _grow(self._star, self.nodes, self._queue, self.terms, radius, until, SLICE) == PAUSED
        ):
            self._budget.check()
        self.radius = radius if until == NONE else min(radius, self.distance(until))

    def distance(self, node: int) -> int:
        return int(self.nodes.item(node)[0])

    def edges(self, node: int) -> Integers:
        """The way from a settled node to the target."""
        edges = np.empty(len(self.nodes), np.int64)
        return edges[: _follow(self.nodes, node, edges)].copy()


def only(cost: int, d: int) -> Point:
    """The weights that count just one cost."""
    return tuple(int(each == cost) for each in range(d))


@inline
def length(star: ManyCostStar, arc: int, terms: Records) -> int:
    """An arc's weighted sum."""
    total = 0
    for term in terms:
        total += term.weight * star.costs[np.uint64(arc), term.cost]
    return total


@inline
def prefetch_arcs(star: ManyCostStar, node: int) -> None:
    """Start loading the first four arcs. A cache line holds eight costs."""
    first, d = star.first[node], star.costs.shape[1]
    prefetch(star.arcs, first)
    for offset in range(0, 4 * d + 7, 8):
        prefetch(star.costs, first * d + offset)


@kernel
def _follow(nodes: Records, node: int, edges: Integers) -> int:
    count = 0
    while nodes[node].next != node:
        edges[count], node = nodes[node].edge, nodes[node].next
        count += 1
    return count


@kernel
def _grow(
    star: ManyCostStar,
    nodes: Records,
    queue: Queue,
    terms: Records,
    radius: int,
    until: int,
    work: int,
) -> int:
    # Nodes whose distances differ by less than any arc cannot improve each other, so a key may
    # leave out the low bits.
    shortest = 0
    for term in terms:
        shortest += term.weight * star.least[term.cost]
    shift = 63 - leading_zeros(shortest | 1)
    while not is_empty(queue):
        if work <= 0:
            return PAUSED
        key, node = pop(queue)
        distance = nodes[node].distance
        if key > distance >> shift:
            continue
        if key > radius >> shift:
            push(queue, key, node)
            break
        if node == until:
            radius = min(radius, distance)
        first, last = star.first[node], star.first[node + 1]
        work -= 1 + last - first
        for index in range(first, last):
            arc = star.arcs[index]
            farther, neighbour = distance + length(star, index, terms), nodes[arc.head]
            if farther < neighbour.distance:
                if farther >> shift < neighbour.distance >> shift:
                    push(queue, farther >> shift, arc.head)
                    prefetch_arcs(star, arc.head)
                neighbour.distance, neighbour.next, neighbour.edge = farther, node, arc.edge
    return DONE
