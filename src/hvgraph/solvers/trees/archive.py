"""Mutually nondominated trees, with any number of costs.

Their points form a k-d tree, in which each keeps the box around itself and all below it. A tree's
handle is its row. Rows are only ever added, and those that become dominated are marked.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hvgraph.model.graph import Graph
from hvgraph.model.units import MAX_COSTS, Integers
from hvgraph.solvers.budget import Budget
from hvgraph.solvers.kernels import NONE, Records, inline, kernel, record
from hvgraph.solvers.outcome import Candidate, listed

# `low` leads to the points with less of the cost `split`, and `high` to the others.
_LINKS = record(low="i4", high="i4", split="i4", is_alive="b1")
_STATE = record(size="i8", root="i8", steps="i8", alive="i8")
COSTS, _LEAST, _MOST = range(3)
_FIRST_ROWS = MAX_COSTS  # so that the extremes fit whatever the limits
_BYTES_A_TREE, _BYTES_AN_EDGE = 600, 8  # once they are handed over


class Rows(NamedTuple):
    trees: NDArray[np.int32]
    points: Integers
    """For each tree its costs, and then the two corners of its box."""
    links: Records
    pending: NDArray[np.int32]
    """The stack of a walk down the k-d tree."""
    state: Records
    """`steps` counts the work of all who use the archive, so that they can stop in time."""


class Archive:
    def __init__(self, graph: Graph, budget: Budget) -> None:
        self._budget = budget
        self.rows = Rows(
            np.empty((_FIRST_ROWS, graph.n - 1), np.int32),
            np.empty((_FIRST_ROWS, 3, graph.d), np.int64),
            np.empty(_FIRST_ROWS, _LINKS),
            np.empty(_FIRST_ROWS, np.int32),
            np.array([(0, NONE, 0, 0)], _STATE),
        )

    def __len__(self) -> int:
        """The number of handles given out."""
        return int(self.rows.state.item()[0])

    @property
    def steps(self) -> int:
        return int(self.rows.state.item()[2])

    @property
    def count(self) -> int:
        """The number of trees that are not dominated."""
        return int(self.rows.state.item()[3])

    def alive(self, since: int = 0) -> Integers:
        is_alive = self.rows.links["is_alive"][since : len(self)]
        return np.asarray(since + np.flatnonzero(is_alive))

    def costs(self, handles: Integers) -> Integers:
        return np.asarray(self.rows.points[handles, COSTS])

    def candidates(self) -> list[Candidate]:
        handles = self.alive()
        points = zip(*self.costs(handles).T.tolist(), strict=True)
        return listed(map(Candidate, points, self.rows.trees[handles].astype(np.int64)))

    def offer(self, candidate: Candidate) -> None:
        if len(self) == len(self.rows.trees):
            self.grow()
        _offer(self.rows, np.array(candidate.costs), candidate.edges)

    def grow(self) -> None:
        trees, points, links, pending, state = self.rows
        self._budget.reserve(2 * self.count * (_BYTES_A_TREE + _BYTES_AN_EDGE * trees.shape[1]))
        self.rows = Rows._make([*self._budget.doubled(trees, points, links, pending), state])
        # Points come in runs of neighbours. In random order they make a shallower k-d tree.
        _relink(self.rows, np.random.default_rng(0).permutation(self.alive()))


@inline
def is_full(rows: Rows) -> bool:
    return bool(rows.state[0].size == len(rows.trees))


@inline
def at_most(one: Integers, other: Integers) -> bool:
    # No early exit: a wrongly predicted branch costs more than the remaining comparisons.
    holds = True
    for cost in range(len(one)):
        holds &= one[cost] <= other[cost]
    return holds


@inline
def dominator(rows: Rows, costs: Integers) -> int:
    """A tree that is at least as good in every cost, or NONE."""
    points, pending, state = rows.points, rows.pending, rows.state[0]
    pending[0], waiting = state.root, int(state.root != NONE)
    while waiting:
        waiting -= 1
        state.steps += 1
        row = pending[waiting]
        if at_most(points[row, _LEAST], costs):
            if at_most(points[row, COSTS], costs):
                return int(row)
            links = rows.links[row]
            if links.low != NONE:
                pending[waiting], waiting = links.low, waiting + 1
            if links.high != NONE and points[row, COSTS, links.split] <= costs[links.split]:
                pending[waiting], waiting = links.high, waiting + 1
    return NONE


@inline
def add(rows: Rows, costs: Integers) -> int:
    """Take in a point that has no dominator. The caller fills `trees` at the returned handle."""
    _mark_dominated(rows, costs)
    new = rows.state[0].size
    rows.state[0].size += 1
    rows.state[0].alive += 1
    rows.state[0].steps += rows.trees.shape[1]
    for cost in range(len(costs)):
        rows.points[new, COSTS, cost] = costs[cost]
    _link(rows, new)
    return int(new)


@inline
def _mark_dominated(rows: Rows, costs: Integers) -> None:
    points, pending, state = rows.points, rows.pending, rows.state[0]
    pending[0], waiting = state.root, int(state.root != NONE)
    while waiting:
        waiting -= 1
        state.steps += 1
        row = pending[waiting]
        if at_most(costs, points[row, _MOST]):
            links = rows.links[row]
            if links.is_alive and at_most(costs, points[row, COSTS]):
                links.is_alive, state.alive = False, state.alive - 1
            for child in (links.low, links.high):
                if child != NONE:
                    pending[waiting], waiting = child, waiting + 1


@inline
def _link(rows: Rows, new: int) -> None:
    points, costs, own = rows.points, rows.points[new, COSTS], rows.links[new]
    own.low, own.high, own.split, own.is_alive = NONE, NONE, 0, True
    for cost in range(len(costs)):
        points[new, _LEAST, cost] = points[new, _MOST, cost] = costs[cost]
    if rows.state[0].root == NONE:
        rows.state[0].root = new
    row = rows.state[0].root
    while row != new:
        for cost in range(len(costs)):
            points[row, _LEAST, cost] = min(points[row, _LEAST, cost], costs[cost])
            points[row, _MOST, cost] = max(points[row, _MOST, cost], costs[cost])
        links = rows.links[row]
        own.split = links.split + 1 if links.split + 1 < len(costs) else 0
        if costs[links.split] < points[row, COSTS, links.split]:
            row = links.low = new if links.low == NONE else links.low
        else:
            row = links.high = new if links.high == NONE else links.high


@kernel
def _relink(rows: Rows, handles: Integers) -> None:
    rows.state[0].root = NONE
    for handle in handles:
        _link(rows, handle)


@kernel
def _offer(rows: Rows, costs: Integers, edges: Integers) -> None:
    if dominator(rows, costs) == NONE:
        tree = rows.trees[add(rows, costs)]
        for place in range(len(edges)):
            tree[place] = edges[place]
