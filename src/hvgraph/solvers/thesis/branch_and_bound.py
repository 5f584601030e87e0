"""The thesis's branch and bound (§5.5), with its pruning conditions E1 and E2 (§5.6).

Edges are decided in rising order of min(c, d), each first as mandatory and then as forbidden.
A node is a level, with the edges chosen above it and their costs (x, y).
"""

from typing import NamedTuple

import numpy as np

from hvgraph.model.result import Status
from hvgraph.model.units import Integers, Point
from hvgraph.solvers.budget import SLICE, LimitReached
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
from hvgraph.solvers.objective import Objective
from hvgraph.solvers.outcome import Outcome
from hvgraph.solvers.query import Query
from hvgraph.solvers.search.plane.archive import Archive, Window, is_open
from hvgraph.solvers.thesis.conditions import cannot_fit, cannot_improve
from hvgraph.solvers.thesis.reference import NO_INCUMBENT, Reference, reference_of, volume
from hvgraph.solvers.trees.forest import Forest, join, new_forest, root_of
from hvgraph.solvers.trees.plane.found import Found, TreeExploration, keep, lacks_room

_STATE = record(
    level="i8",
    size="i8",
    x="i8",
    y="i8",
    created="i8",
    expanded="i8",
    pruned="i8",
    incumbent="f8",
    lower_bound="f8",
)


class _Edges(NamedTuple):
    """In the order in which they are decided."""

    tails: Integers
    heads: Integers
    x: Integers
    y: Integers
    by_x: Integers
    by_y: Integers


class _Node(NamedTuple):
    chosen: Integers
    forest: Forest
    trial: Forest
    """A copy to spoil, in testing whether a tree is still possible."""
    joins: Integers
    """For each chosen edge, the root that it moved and that root's size, to undo it by."""
    state: Records


class _Rules(NamedTuple):
    reference: Reference
    window: Window
    """All that is within the reference."""
    biobjective: bool
    e1: bool = False
    e2: bool = False
    inside: bool = False
    """E1 judges only the bounds that lie inside the reference."""


def biobjective_branch(query: Query, most: Point) -> Outcome:
    """A tree for each nondominated point."""
    search = _BranchAndBound(query, None)
    stopped = search.run()
    return Outcome(search.candidates(), stopped)


def branch_and_bound(query: Query, objective: Objective, **conditions: bool) -> Outcome:
    """The tree of greatest hypervolume, with the chosen pruning conditions."""
    search = _BranchAndBound(query, reference_of(objective), **conditions)
    stopped = search.run()
    best = objective.best(search.candidates())
    found = [] if best is None else [best]
    if stopped is None:
        return Outcome(found)
    x, y = (
        np.sort(query.problem.graph.units, axis=0)[: query.problem.graph.n - 1].sum(axis=0).tolist()
    )
    return Outcome(
        found, stopped, objective.value((x, y)) if objective.admits((x, y)) else 0
    )  # (5.11)


class _BranchAndBound(TreeExploration):
    def __init__(self, query: Query, reference: Reference | None, **conditions: bool) -> None:
        graph = query.problem.graph
        super().__init__(graph.n - 1, [], query.budget)
        limits = reference or Reference(*graph.totals)
        window = Window(1, 1, limits.x, limits.y, INFINITY)
        self._rules = _Rules(limits, window, reference is None, **conditions)
        with self.budget.phase("precompute"):
            self._order = np.argsort(graph.units.min(axis=1), kind="stable")
            x, y = np.ascontiguousarray(graph.units[self._order].T)
            ends = graph.tail_index[self._order], graph.head_index[self._order]
            self._edges = _Edges(*ends, x, y, np.argsort(x), np.argsort(y))
        chosen, joins = np.empty(graph.n - 1, np.int64), np.empty((graph.n, 2), np.int64)
        self._node = _Node(
            chosen, new_forest(graph.n), new_forest(graph.n), joins, np.zeros(1, _STATE)
        )

    def run(self) -> Status | None:
        """Search to the end. Return the limit that stopped it, if any."""
        try:
            with self.budget.phase("search"):
                while not self.advance(self._rules.window, SLICE):
                    self._report()
                    self.budget.check()
        except LimitReached as limit:
            return limit.status
        finally:
            self._report()
        return None

    def advance(self, window: Window, work: int) -> bool:
        fixed = self._node, self._edges, self._rules, work
        while (signal := _branch(self.archive, self.found, *fixed)) == FULL:
            self.make_room()
        return signal == DONE

    def edges(self, handle: int) -> Integers:
        return np.asarray(self._order[self.found.trees[handle]])

    def _report(self) -> None:
        for count in ("created", "expanded", "pruned"):
            self.budget.stats[f"nodes_{count}"] = int(self._node.state[0][count])


@kernel
def _branch(
    archive: Archive, found: Found, node: _Node, edges: _Edges, rules: _Rules, work: int
) -> int:
    state = node.state[0]
    if state.created == 0:
        if not _can_span(node, edges):
            return DONE
        state.incumbent, state.lower_bound = NO_INCUMBENT, _first_lower_bound(node, edges, rules)
    while True:
        if work <= 0:
            return PAUSED
        if lacks_room(archive, found):
            return FULL
        work -= len(edges.x)
        state.created += 1

        if not _is_promising(archive, node, rules):
            pass
        elif state.size == len(node.chosen):
            keep(archive, found, rules.window, state.x, state.y, node.chosen)
            state.incumbent = max(state.incumbent, volume(rules.reference, state.x, state.y))
            state.lower_bound = max(state.lower_bound, state.incumbent)
        elif _is_pruned(node, edges, rules):
            state.pruned += 1
        else:
            state.expanded += 1
            _choose_unless_cycle(node, edges)
            continue

        # Forbid the last mandatory edge, or an earlier one if no tree can do without it.
        while True:
            if state.size == 0:
                return DONE
            _forbid_last(node, edges)
            work -= len(edges.x)
            if _can_span(node, edges):
                break


@inline
def _first_lower_bound(node: _Node, edges: _Edges, rules: _Rules) -> float:
    """The volume of the n − 1 dearest costs. It is negative, and prunes nothing, if too dear."""
    x = y = 0
    for place in range(len(edges.x) - len(node.chosen), len(edges.x)):
        x, y = x + edges.x[edges.by_x[place]], y + edges.y[edges.by_y[place]]
    return volume(rules.reference, x, y)


@inline
def _is_promising(archive: Archive, node: _Node, rules: _Rules) -> bool:
    """The tests of §5.5, on the chosen edges alone."""
    state = node.state[0]
    if rules.biobjective:
        return is_open(archive, rules.window, state.x, state.y, 0)
    upper = volume(rules.reference, state.x, state.y) * (1 + rules.reference.margin)
    return upper >= 0 and bool(upper >= state.lower_bound)


@inline
def _is_pruned(node: _Node, edges: _Edges, rules: _Rules) -> bool:
    if not (rules.e1 or rules.e2):
        return False
    state = node.state[0]
    missing = len(node.chosen) - state.size
    lower_x = state.x + _cheapest(edges.x, edges.by_x, state.level, missing)
    lower_y = state.y + _cheapest(edges.y, edges.by_y, state.level, missing)
    if rules.e2 and cannot_fit(rules.reference, lower_x, lower_y):
        return True
    return rules.e1 and cannot_improve(
        rules.reference, lower_x, lower_y, state.incumbent, rules.inside
    )


@inline
def _cheapest(costs: Integers, order: Integers, level: int, count: int) -> int:
    """The sum of the `count` least costs among the undecided edges, as in (5.13)."""
    total = 0
    for edge in order:
        if count == 0:
            break
        if edge >= level:
            total, count = total + costs[edge], count - 1
    return total


@inline
def _choose_unless_cycle(node: _Node, edges: _Edges) -> None:
    state = node.state[0]
    edge = state.level
    u, v = root_of(node.forest, edges.tails[edge]), root_of(node.forest, edges.heads[edge])
    if u != v:
        smaller = max(node.forest.parent[u], node.forest.parent[v])
        node.joins[state.size, 0], node.joins[state.size, 1] = (
            join(node.forest, u, v, edge),
            smaller,
        )
        node.chosen[state.size] = edge
        state.size, state.x, state.y = (
            state.size + 1,
            state.x + edges.x[edge],
            state.y + edges.y[edge],
        )
    state.level += 1


@inline
def _forbid_last(node: _Node, edges: _Edges) -> None:
    state, parent = node.state[0], node.forest.parent
    state.size -= 1
    edge, moved, size = (
        node.chosen[state.size],
        node.joins[state.size, 0],
        node.joins[state.size, 1],
    )
    parent[parent[moved]] -= size
    parent[moved] = size
    state.level, state.x, state.y = edge + 1, state.x - edges.x[edge], state.y - edges.y[edge]


@inline
def _can_span(node: _Node, edges: _Edges) -> bool:
    """Whether the undecided edges can complete the chosen ones to a tree."""
    for index in range(len(node.trial.parent)):
        node.trial.parent[index] = node.forest.parent[index]
    missing = len(node.chosen) - node.state[0].size
    for edge in range(node.state[0].level, len(edges.x)):
        if missing == 0:
            break
        missing -= join(node.trial, edges.tails[edge], edges.heads[edge], edge) != NONE
    return bool(missing == 0)
