"""Shortest paths to the target under a weighted sum of the two costs."""

import numpy as np

from hvgraph.budget import SLICE, Budget
from hvgraph.jit import DONE, INFINITY, NONE, PAUSED, Records, kernel, record, resumable
from hvgraph.paths.network import Network, Star
from hvgraph.paths.queue import Queue, is_empty, new_queue, pop, push
from hvgraph.units import Point

# A node's distance to the target, and the first step of the way there.
NODE = record(distance="i8", next="u4", edge="u4")


class PathTree:
    """Dijkstra's algorithm backward from the target, run only as far as it is needed.

    Distances up to the radius reached are final. All others exceed that radius.
    """

    def __init__(self, network: Network, target: int, weights: Point, budget: Budget) -> None:
        self.weights = weights
        self.nodes = np.empty(network.size, NODE)
        self._star, self._budget = network.backward, budget
        self._queue = new_queue(len(self._star.arcs) + 1)
        self._radius = -1
        _plant(self.nodes, self._queue, target)

    def grow(self, radius: int = INFINITY - 1, until: int = NONE) -> None:
        """Settle all nodes within `radius` of the target, or no farther than the node `until`."""
        if radius <= self._radius:
            return
        arguments = (self._star, self.nodes, self._queue, *self.weights, radius, until, SLICE)
        while _grow(*arguments) == PAUSED:
            self._budget.check()
        self._radius = radius if until == NONE else min(radius, self.distance(until))

    def distance(self, node: int) -> int:
        return int(self.nodes[node]["distance"])


@kernel
def _plant(nodes: Records, queue: Queue, target: int) -> None:
    for index in range(len(nodes)):
        nodes[index].distance = INFINITY
    nodes[target].distance, nodes[target].next = 0, target
    push(queue, 0, target)


@resumable
def _grow(
    star: Star, nodes: Records, queue: Queue, a: int, b: int, radius: int, until: int, work: int
) -> int:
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
        first, last = star.first[node], star.first[node + 1]
        work -= 1 + last - first
        for index in range(first, last):
            arc = star.arcs[index]
            farther, neighbour = distance + a * arc.x + b * arc.y, nodes[arc.head]
            if farther < neighbour.distance:
                neighbour.distance, neighbour.next, neighbour.edge = farther, node, arc.edge
                push(queue, farther, arc.head)
    return DONE
