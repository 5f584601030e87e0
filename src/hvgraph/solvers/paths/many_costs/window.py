"""The label search of a window: A* in the order of the weighted sum.

The bound on that sum is exact, so labels come up by how far above the floor they must end. One is
dropped if a bound puts it outside the window, or if its node has had one that is no worse. A path
with a cycle is such a label, or reaches the target after the same path without it.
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
from hvgraph.solvers.paths.many_costs.bounds import Bounds
from hvgraph.solvers.paths.many_costs.dijkstra import ManyCostTree, length
from hvgraph.solvers.paths.many_costs.expanded import LABEL, add, is_covered
from hvgraph.solvers.paths.network import ManyCostStar
from hvgraph.solvers.paths.queue import Queue, clear, is_empty, new_queue, pop, push
from hvgraph.solvers.search.oracle import Window, WindowSearch

_STATE = record(created="i8", expanded="i8", caught="i8", credit="i8", arrived="i8")
_FIRST_CAPACITY = 4096
# Where hardly a label is dominated, looking costs more than it saves. So comparisons are paid
# from a credit, which each label that they catch tops up.
_FIRST_CREDIT, _CREDIT_A_CATCH = 50_000, 500
_NO_LIMIT = INFINITY + INFINITY // 2


class _Labels(NamedTuple):
    pool: Records
    costs: Integers
    roots: Integers
    """For each node, the first label expanded there."""
    state: Records
    queue: Queue


class _Guides(NamedTuple):
    by_cost: Records
    weighted: Records
    terms: Records
    most: Integers
    least_weight: int
    target: int


class Workspace:
    """The memory that a query's searches use in turn, so that beginning one costs nothing."""

    def __init__(self, forward: ManyCostStar, bounds: Bounds, budget: Budget) -> None:
        self.forward, self.bounds, self.budget = forward, bounds, budget
        self.may_list = True
        d, size = bounds.nodes.shape
        self.path = np.empty(size, np.int64)
        self.labels = _Labels(
            np.empty(_FIRST_CAPACITY, LABEL),
            np.empty((_FIRST_CAPACITY, d), np.int64),
            np.full(size, NONE),
            np.zeros(1, _STATE),
            new_queue(_FIRST_CAPACITY),
        )

    def grow(self) -> None:
        labels = self.labels
        pool, costs, entries = self.budget.doubled(labels.pool, labels.costs, labels.queue.entries)
        queue = labels.queue._replace(entries=entries)
        self.labels = labels._replace(pool=pool, costs=costs, queue=queue)


class LabelSearch(WindowSearch):
    """Valid until the next search begins in the same workspace."""

    def __init__(self, workspace: Workspace, tree: ManyCostTree) -> None:
        self._workspace, self._tree, self._newest_told = workspace, tree, NONE
        self._floor = tree.distance(workspace.bounds.source)
        self._most: Point = ()
        _start(workspace.labels, workspace.bounds.source)

    def advance(self, window: Window, work: int) -> bool:
        workspace, ceiling = self._workspace, min(window.w, INFINITY - 1)
        if window.most != self._most:
            self._aim(window.most, ceiling)
        created, expanded, *_ = workspace.labels.state.item()
        try:
            fixed = workspace.forward, self._guides, max(ceiling - self._floor, -1), work
            while (signal := _expand(workspace.labels, *fixed)) == FULL:
                workspace.grow()
        finally:
            now = workspace.labels.state.item()
            workspace.budget.count(
                labels_created=now[0] - created, labels_expanded=now[1] - expanded
            )
        return signal == DONE

    def news(self) -> list[tuple[Point, int]]:
        labels, news = self._workspace.labels, []
        label = newest = labels.state.item()[-1]
        while label != self._newest_told:
            news.append((tuple(labels.costs[label].tolist()), label))
            label = labels.pool.item(label)[-1]
        self._newest_told = newest
        return news

    def edges(self, handle: int) -> Integers:
        path = self._workspace.path
        return path[_recover(self._workspace.labels.pool, handle, path) :].copy()

    def _aim(self, most: Point, ceiling: int) -> None:
        """Grow the trees so far that any node beyond them is outside the window."""
        bounds, tree, limits = self._workspace.bounds, self._tree, []
        tree.grow(ceiling)
        for own, limit, total, weight in zip(
            bounds.trees, most, bounds.totals, tree.weights, strict=True
        ):
            if limit < total:
                own.grow(min(limit, ceiling // weight) if weight else limit)
            limits.append(max(limit, -1) if limit < total else _NO_LIMIT)
        scalars = min(tree.weights), tree.target
        self._guides = _Guides(bounds.nodes, tree.nodes, tree.terms, np.array(limits), *scalars)
        self._most = most


@kernel
def _start(labels: _Labels, source: int) -> None:
    for index in range(labels.state[0].created):
        labels.roots[labels.pool[index].node] = NONE
    labels.state[0].created = labels.state[0].expanded = labels.state[0].caught = 0
    labels.state[0].arrived, labels.state[0].credit = NONE, _FIRST_CREDIT
    clear(labels.queue)
    labels.costs[0, :] = 0
    _create(labels, 0, source, NONE, 0)


@kernel
def _expand(labels: _Labels, star: ManyCostStar, guides: _Guides, slack: int, work: int) -> int:
    """A label's key is how far its least weighted sum lies above the floor: at most `slack`."""
    state, costs = labels.state[0], labels.costs
    while not is_empty(labels.queue):
        if work <= 0:
            return PAUSED
        key, parent = pop(labels.queue)
        if key > slack:
            break
        node = labels.pool[parent].node
        first, last = star.first[node], star.first[node + 1]
        if state.created + last - first > len(labels.pool):
            push(labels.queue, key, parent)
            return FULL
        is_thorough = state.credit > 0 or guides.least_weight == 0
        lighter = key - guides.least_weight if is_thorough else -1
        beaten, compared = is_covered(labels.pool, costs, labels.roots, parent, lighter)
        state.credit += 1 + (_CREDIT_A_CATCH * beaten - compared) * is_thorough
        state.caught += beaten
        work -= 2 + compared // 2
        if beaten or not _may_fit(costs, parent, node, guides):
            continue
        add(labels.pool, costs, labels.roots, parent)
        state.expanded += 1
        if node == guides.target:
            labels.pool[parent].older, state.arrived = state.arrived, parent
            continue

        work -= last - first
        weight_so_far = key - guides.weighted[node].distance
        for index in range(first, last):
            arc, child = star.arcs[index], state.created
            key = weight_so_far + length(star, index, guides.terms)
            key += guides.weighted[arc.head].distance
            if key <= slack:
                for cost in range(costs.shape[1]):
                    costs[child, cost] = costs[parent, cost] + star.costs[index, cost]
                if _may_fit(costs, child, arc.head, guides):
                    _create(labels, key, arc.head, parent, arc.edge)
    return DONE


@inline
def _may_fit(costs: Integers, label: int, node: int, guides: _Guides) -> bool:
    for cost in range(costs.shape[1]):
        if costs[label, cost] + guides.by_cost[cost, node].distance > guides.most[cost]:
            return False
    return True


@inline
def _create(labels: _Labels, key: int, node: int, parent: int, edge: int) -> None:
    """Queue the next label of the pool, whose costs are written already."""
    index = labels.state[0].created
    label = labels.pool[index]
    label.node, label.edge, label.parent, label.key = node, edge, parent, key
    labels.state[0].created += 1
    push(labels.queue, key, index)


@kernel
def _recover(pool: Records, label: int, path: Integers) -> int:
    """Write a label's edges at the end of `path`, and return where they begin."""
    place = len(path)
    while pool[label].parent != NONE:
        place -= 1
        path[place], label = pool[label].edge, pool[label].parent
    return place
