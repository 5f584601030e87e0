"""Lists all the paths of a window, each as a shortest path with some detours (after Eppstein).

A detour is an arc off the shortest-path tree, and a path is its parent with one more, further on.
So a path takes one step rather than a label at each of its nodes. Nothing is pruned by dominance,
which suits a thin window with many costs: hardly a path in it dominates another.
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
from hvgraph.solvers.paths.many_costs.dijkstra import ManyCostTree, length
from hvgraph.solvers.paths.network import ManyCostStar
from hvgraph.solvers.search.oracle import Window, WindowSearch

# `excess` is the weight that a detour adds. `later` is the next detour on the way to the target,
# and `least` is the least excess from this one on.
_DETOUR = record(tail="i8", excess="i8", later="i8", least="i8")
_PATH = record(parent="i8", detour="i8", excess="i8")
_STATE = record(made="i8", extended="i8")
_UNSEEN = -2
_FIRST_CAPACITY = 4096
_STEPS_A_LABEL_STEP = 30
MOST_PATHS = 2**21


class TooManyPathsError(Exception):
    """The window has ties or cycles that only dominance can cope with."""


class _Map(NamedTuple):
    star: ManyCostStar
    tree: Records
    terms: Records
    source: int
    target: int
    detours: Records
    """By arc."""
    first: Integers
    """For each node seen so far, the first detour on its way to the target."""
    rest: Integers
    """The costs of that way."""
    scratch: Integers


class _Paths(NamedTuple):
    pool: Records
    costs: Integers
    state: Records


class DetourSearch(WindowSearch):
    """All of the tree's weights must be positive."""

    def __init__(self, star: ManyCostStar, tree: ManyCostTree, source: int, budget: Budget) -> None:
        size, d = len(tree.nodes), len(tree.weights)
        arrays = np.empty(len(star.arcs), _DETOUR), np.full(size, _UNSEEN), np.empty((size, d), int)
        self._map = _Map(
            star, tree.nodes, tree.terms, source, tree.target, *arrays, np.empty(size, int)
        )
        pool, costs = np.empty(_FIRST_CAPACITY, _PATH), np.empty((_FIRST_CAPACITY, d), int)
        self._paths = _Paths(pool, costs, np.zeros(1, _STATE))
        self._tree, self._budget, self._told = tree, budget, 0

    def advance(self, window: Window, work: int) -> bool:
        self._window, ceiling = window, min(window.w, INFINITY - 1)
        self._tree.grow(ceiling)
        slack = max(ceiling - self._tree.distance(self._map.source), -1)
        while (
            signal := _extend(self._paths, self._map, slack, work * _STEPS_A_LABEL_STEP)
        ) == FULL:
            if len(self._paths.pool) >= MOST_PATHS:
                raise TooManyPathsError
            pool, costs = self._budget.doubled(self._paths.pool, self._paths.costs)
            self._paths = self._paths._replace(pool=pool, costs=costs)
        return signal == DONE

    def news(self) -> list[tuple[Point, int]]:
        first, self._told = self._told, self._paths.state.item()[0]
        self._budget.count(paths_listed=self._told - first)
        costs, window = self._paths.costs, self._window
        paths = first + np.flatnonzero((costs[first : self._told] <= window.most).all(axis=1))
        if window.sieve is not None:
            paths = paths[window.sieve(costs[paths])]
        # A path with a cycle is no better than the same without it, which is listed too.
        simple = (path for path in paths.tolist() if self._is_simple(path))
        return [(tuple(costs[path].tolist()), path) for path in simple]

    def edges(self, handle: int) -> Integers:
        return np.array([edge for edge, _ in self._steps(handle)], np.int64)

    def _is_simple(self, path: int) -> bool:
        nodes = [self._map.source, *(head for _, head in self._steps(path))]
        return len(set(nodes)) == len(nodes)

    def _steps(self, path: int) -> list[tuple[int, int]]:
        """Each edge of a path, with the node that it leads to."""
        pool, (star, tree, _, node, target, detours, *_) = self._paths.pool, self._map
        to_take, steps = [], []
        while path:
            path, detour, _ = pool.item(path)
            to_take.append(detour)
        while node != target:
            if to_take and detours.item(to_take[-1])[0] == node:
                node, edge = star.arcs[["head", "edge"]].item(to_take.pop())
            else:
                _, node, edge = tree.item(node)
            steps.append((edge, node))
        return steps


@kernel
def _extend(paths: _Paths, known: _Map, slack: int, work: int) -> int:
    """Give each path in turn all its children. A path whose children do not fit is begun again."""
    pool, costs, state = paths.pool, paths.costs, paths.state[0]
    if state.made == 0:
        _survey(known, known.source, slack)
        pool[0].excess, state.made = 0, 1
        for cost in range(costs.shape[1]):
            costs[0, cost] = known.rest[known.source, cost]
    while state.extended < state.made:
        if work <= 0:
            return PAUSED
        parent, child = state.extended, state.made
        node = np.int64(known.star.arcs[pool[parent].detour].head) if parent else known.source
        arc, spare = known.first[node], slack - pool[parent].excess
        while arc != NONE and known.detours[arc].least <= spare:
            detour, head = known.detours[arc], np.int64(known.star.arcs[arc].head)
            if detour.excess <= spare:
                if child == len(pool):
                    return FULL
                _survey(known, head, slack)
                pool[child].parent, pool[child].detour = parent, arc
                pool[child].excess = pool[parent].excess + detour.excess
                for cost in range(costs.shape[1]):
                    change = known.rest[head, cost] - known.rest[detour.tail, cost]
                    costs[child, cost] = costs[parent, cost] + change + known.star.costs[arc, cost]
                child, work = child + 1, work - 2 * costs.shape[1]
            arc, work = detour.later, work - 1
        state.extended, state.made = parent + 1, child
    return DONE


@inline
def _survey(known: _Map, node: int | np.int64, slack: int) -> None:
    """Note the costs and the detours of a node's way to the target, from the far end back."""
    count = 0
    while known.first[node] == _UNSEEN and node != known.target:
        known.scratch[count], node, count = node, np.int64(known.tree[node].next), count + 1
    if known.first[node] == _UNSEEN:
        known.first[node], known.rest[node, :] = NONE, 0
    for place in range(count - 1, -1, -1):
        _survey_node(known, known.scratch[place], slack)


@inline
def _survey_node(known: _Map, node: int, slack: int) -> None:
    star, own = known.star, known.tree[node]
    later = known.first[own.next]
    for arc in range(np.int64(star.first[node]), np.int64(star.first[node + 1])):
        head = star.arcs[arc].head
        excess = length(star, arc, known.terms) + known.tree[head].distance - own.distance
        if head == own.next and star.arcs[arc].edge == own.edge:
            for cost in range(known.rest.shape[1]):
                known.rest[node, cost] = known.rest[head, cost] + star.costs[arc, cost]
        elif excess <= slack:
            detour = known.detours[arc]
            detour.tail, detour.excess, detour.later = node, excess, later
            detour.least = excess if later == NONE else min(excess, known.detours[later].least)
            later = arc
    known.first[node] = later
