"""The label search of `auto`: biobjective A* (BOA*) within a window.

Labels are expanded in the lexicographic order of their lower bounds, so a label is dominated
exactly when its node has had one with no greater y. Each is pruned by the three-way bound, and
completed to a solution along the weighted shortest-path tree.
"""

from typing import NamedTuple

import numpy as np

from hvgraph.model.units import Integers, Point
from hvgraph.solvers.budget import Budget
from hvgraph.solvers.kernels import (
    DONE,
    FULL,
    INFINITY,
    NONE,
    PAUSED,
    Records,
    inline,
    kernel,
    record,
)
from hvgraph.solvers.paths.dijkstra import PathTree
from hvgraph.solvers.paths.network import Network, Star, prefetch_arcs
from hvgraph.solvers.paths.queue import Queue, clear, is_empty, new_queue, pop, push
from hvgraph.solvers.search.two_costs.archive import Archive, Window, is_full, is_open, offer
from hvgraph.solvers.search.two_costs.oracle import Exploration

_LABEL = record(x="i8", y="i8", node="u4", edge="u4", parent="i8")
_STATE = record(created="i8", expanded="i8", work="i8")
_FIRST_CAPACITY = 32_768
_KEY_BITS = 62


class Guides(NamedTuple):
    """Shortest paths to the target by each cost, and by their weighted sum."""

    by_x: PathTree
    by_y: PathTree
    weighted: PathTree


class _Bounds(NamedTuple):
    by_x: Records
    by_y: Records
    weighted: Records
    completions: Integers
    """The costs from each node along the weighted tree, filled in as they are needed."""
    units: Integers


class _Order(NamedTuple):
    """Packs lower bounds into one key. If both do not fit, ties in x break by y's first bits."""

    least_x: int
    least_y: int
    y_bits: int
    y_shift: int


class _Labels(NamedTuple):
    pool: Records
    least_y: Integers
    state: Records
    queue: Queue


class Workspace:
    """The memory that a query's searches use in turn: fresh pages cost more than small searches."""

    def __init__(self, network: Network, source: int, budget: Budget) -> None:
        self.network, self.source, self.budget = network, source, budget
        self.path = np.empty(network.size, np.int64)
        capacity = min(_FIRST_CAPACITY, 4 * network.size)
        self.labels = _Labels(
            np.empty(capacity, _LABEL),
            np.empty(network.size, np.int64),
            np.zeros(1, _STATE),
            new_queue(capacity),
        )

    def grow(self) -> None:
        pool, entries = self.budget.doubled(self.labels.pool, self.labels.queue.entries)
        self.labels = self.labels._replace(
            pool=pool, queue=self.labels.queue._replace(entries=entries)
        )


class LabelSearch(Exploration):
    """Valid until the next search begins in the same workspace."""

    def __init__(
        self, workspace: Workspace, guides: Guides, window: Window, known: list[Point]
    ) -> None:
        super().__init__(known, workspace.budget)
        self._workspace = workspace
        trees = guides.by_x.nodes, guides.by_y.nodes, guides.weighted.nodes
        self._bounds = _Bounds(*trees, guides.weighted.completions, workspace.network.units)

        x, y = guides.by_x.distance(workspace.source), guides.by_y.distance(workspace.source)
        y_span = max(window.y - y, 0).bit_length()
        y_bits = min(y_span, _KEY_BITS - max(window.x - x, 0).bit_length())
        self._order = _Order(x, y, y_bits, y_span - y_bits)
        _start(workspace.labels, workspace.source)

    def advance(self, window: Window, work: int) -> bool:
        workspace = self._workspace
        created, expanded, _ = workspace.labels.state.item()
        # Kept across a pause for room, so that the workspace's size never changes a result.
        workspace.labels.state["work"] = work
        try:
            fixed = workspace.network.forward, self._bounds, self._order, window
            while (signal := _expand(workspace.labels, self.archive, *fixed)) == FULL:
                if self.archive.size[0] == len(self.archive.points):
                    self.grow_archive()
                else:
                    workspace.grow()
        finally:
            now = workspace.labels.state.item()
            self.budget.count(labels_created=now[0] - created, labels_expanded=now[1] - expanded)
        return signal == DONE

    def edges(self, handle: int) -> Integers:
        path = self._workspace.path
        return path[: _recover(self._workspace.labels, self._bounds.weighted, handle, path)].copy()


@kernel
def _start(labels: _Labels, source: int) -> None:
    labels.least_y[:] = INFINITY
    labels.state[0].created = labels.state[0].expanded = 0
    clear(labels.queue)
    _create(labels, 0, source, 0, 0, NONE, 0)


@kernel
def _expand(
    labels: _Labels,
    archive: Archive,
    star: Star,
    bounds: _Bounds,
    order: _Order,
    window: Window,
) -> int:
    work = labels.state[0].work
    while not is_empty(labels.queue):
        if work <= 0:
            return PAUSED
        work -= 2
        key, parent = pop(labels.queue)
        label = labels.pool[parent]
        node = label.node
        if label.y >= labels.least_y[node]:
            continue
        least_x, least_y = (
            label.x + bounds.by_x[node].distance,
            label.y + bounds.by_y[node].distance,
        )
        least_w = window.a * label.x + window.b * label.y + bounds.weighted[node].distance
        if not is_open(archive, window, least_x, least_y, least_w):
            continue

        first, last = star.first[node], star.first[node + 1]
        if is_full(archive, 1) or labels.state[0].created + last - first > len(labels.pool):
            push(labels.queue, key, parent)
            labels.state[0].work = work + 2
            return FULL
        work -= last - first
        labels.least_y[node] = label.y
        labels.state[0].expanded += 1

        rest_x, rest_y = _completion(bounds, node)
        offer(archive, window, label.x + rest_x, label.y + rest_y, parent)
        if label.x + rest_x == least_x and label.y + rest_y == least_y:
            continue  # no other completion can be better in either cost

        for index in range(first, last):
            arc = star.arcs[index]
            head, x, y = arc.head, label.x + arc.x, label.y + arc.y
            if y >= labels.least_y[head]:
                continue
            least_x, least_y = x + bounds.by_x[head].distance, y + bounds.by_y[head].distance
            if least_x > window.x or least_y > window.y:
                continue
            if window.a * x + window.b * y + bounds.weighted[head].distance <= window.w:
                _create(labels, _key(order, least_x, least_y), head, x, y, parent, arc.edge)
                prefetch_arcs(star, head)
    return DONE


@inline
def _key(order: _Order, x: int, y: int) -> int:
    return ((x - order.least_x) << order.y_bits) | ((y - order.least_y) >> order.y_shift)


@inline
def _create(labels: _Labels, key: int, node: int, x: int, y: int, parent: int, edge: int) -> None:
    index = labels.state[0].created
    label = labels.pool[index]
    label.x, label.y, label.node, label.edge, label.parent = x, y, node, edge, parent
    labels.state[0].created += 1
    push(labels.queue, key, index)


@inline
def _completion(bounds: _Bounds, start: int) -> tuple[int, int]:
    """The costs from a node to the target along the weighted tree."""
    tree, known, units = bounds.weighted, bounds.completions, bounds.units
    x, y, node = 0, 0, start
    while known[node, 0] == NONE:
        x, y, node = x + units[tree[node].edge, 0], y + units[tree[node].edge, 1], tree[node].next
    x, y, node = x + known[node, 0], y + known[node, 1], start
    while known[node, 0] == NONE:
        known[node, 0], known[node, 1] = x, y
        x, y, node = x - units[tree[node].edge, 0], y - units[tree[node].edge, 1], tree[node].next
    return known[start, 0], known[start, 1]


@kernel
def _recover(labels: _Labels, tree: Records, label: int, path: Integers) -> int:
    """Write a label's path and its completion, and return their length.

    The two never cross: the label at the crossing would have offered as good a point before.
    """
    length, index = 0, label
    while labels.pool[index].parent != NONE:
        length, index = length + 1, labels.pool[index].parent
    index = label
    for place in range(length - 1, -1, -1):
        path[place], index = labels.pool[index].edge, labels.pool[index].parent
    node = labels.pool[label].node
    while tree[node].next != node:
        path[length], node = tree[node].edge, tree[node].next
        length += 1
    return length
