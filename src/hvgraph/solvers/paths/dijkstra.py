"""Shortest paths to the target under a weighted sum of the two costs."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from hvgraph.model.units import Integers, Point
from hvgraph.solvers.budget import SLICE, Budget
from hvgraph.solvers.kernels import DONE, INFINITY, NONE, PAUSED, Records, kernel, record
from hvgraph.solvers.outcome import Candidate
from hvgraph.solvers.paths.network import Network, Star, prefetch_arcs
from hvgraph.solvers.paths.queue import Queue, is_empty, new_queue, pop, push

# A node's distance to the target, and the first step of the way there.
NODE = record(distance="i8", next="u4", edge="u4")


class _Fence(NamedTuple):
    """Paths go on only through nodes within `radius` in this other tree."""

    nodes: Records
    radius: int


class PathTree:
    """Dijkstra's algorithm backward from the target, run only as far as it is needed.

    Distances up to the radius reached are final. All others exceed that radius.
    """

    def __init__(self, network: Network, target: int, weights: Point, budget: Budget) -> None:
        self.weights = weights
        self.nodes = np.empty(network.size, NODE)
        self._star, self._budget = network.backward, budget
        self._target, self._units = target, network.units
        self._queue = new_queue(len(self._star.arcs) + 1)
        self._radius = -1
        self._fence = _Fence(self.nodes, INFINITY)
        start_tree(self.nodes, self._queue, target)

    def grow(self, radius: int = INFINITY - 1, until: int = NONE) -> None:
        """Settle all nodes within `radius` of the target, or no farther than the node `until`."""
        if radius <= self._radius:
            return
        arguments = (self._star, self.nodes, self._queue, self._fence, self.weights, radius, until)
        while _grow(*arguments, SLICE) == PAUSED:
            self._budget.check()
        self._radius = radius if until == NONE else min(radius, self.distance(until))

    def keep_within(self, other: "PathTree") -> None:
        """From now on, leave out the paths through nodes that the other tree has not reached."""
        self._fence = _Fence(other.nodes, other._radius)

    def distance(self, node: int) -> int:
        return int(self.nodes.item(node)[0])

    def path(self, node: int) -> Candidate:
        """The way from a settled node to the target."""
        edges = np.empty(len(self.nodes), np.int64)
        x, y, length = _follow(self.nodes, self._units, node, edges)
        return Candidate((x, y), edges[:length].copy())

    @cached_property
    def completions(self) -> Integers:
        """A place to remember both costs of each node's way, which start as NONE."""
        costs = np.full((len(self.nodes), 2), NONE)
        costs[self._target] = 0
        return costs


@kernel
def _follow(nodes: Records, units: Integers, node: int, edges: Integers) -> tuple[int, int, int]:
    x, y, length = 0, 0, 0
    while nodes[node].next != node:
        edge = edges[length] = nodes[node].edge
        x, y, length, node = x + units[edge, 0], y + units[edge, 1], length + 1, nodes[node].next
    return x, y, length


@kernel
def start_tree(nodes: Records, queue: Queue, target: int) -> None:
    for index in range(len(nodes)):
        nodes[index].distance = INFINITY
    nodes[target].distance, nodes[target].next = 0, target
    push(queue, 0, target)


@kernel
def _grow(
    star: Star,
    nodes: Records,
    queue: Queue,
    fence: _Fence,
    weights: Point,
    radius: int,
    until: int,
    work: int,
) -> int:
    a, b = weights
    while not is_empty(queue):
        if work <= 0:
            return PAUSED
        distance, node = pop(queue)
        if distance > nodes[node].distance:
            continue
        if distance > radius:
            push(queue, distance, node)
            break
        if node == until:
            radius = distance
        if fence.nodes[node].distance > fence.radius:
            continue
        first, last = star.first[node], star.first[node + 1]
        work -= 1 + last - first
        for index in range(first, last):
            arc = star.arcs[index]
            farther, neighbour = distance + a * arc.x + b * arc.y, nodes[arc.head]
            if farther < neighbour.distance:
                neighbour.distance, neighbour.next, neighbour.edge = farther, node, arc.edge
                push(queue, farther, arc.head)
                prefetch_arcs(star, arc.head)
    return DONE
