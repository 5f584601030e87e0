"""The thesis's branch and bound (§5.5), with its pruning conditions E1 and E2 (§5.6).

Edges are decided in rising order of their least cost, which is min(c, d) in the thesis: each first
as mandatory and then as forbidden. A node is a level, with the edges chosen above it.
"""

from typing import NamedTuple

import numpy as np

from hvgraph.model.result import Status
from hvgraph.model.units import Integers, Point
from hvgraph.solvers.budget import SLICE, LimitReached
from hvgraph.solvers.kernels import DONE, FULL, NONE, PAUSED, Records, inline
from hvgraph.solvers.objective import Objective
from hvgraph.solvers.outcome import Candidate, Outcome
from hvgraph.solvers.query import Query
from hvgraph.solvers.thesis.conditions import cannot_fit, cannot_improve
from hvgraph.solvers.thesis.costs import (
    COSTS,
    ROW,
    assign,
    copy_of,
    covers,
    kernel_for_each_d,
    minus,
    plus,
    record_for_each_d,
)
from hvgraph.solvers.thesis.reference import (
    NO_INCUMBENT,
    Reference,
    only_limits,
    reference_of,
    upper_volume,
    volume,
)
from hvgraph.solvers.trees.archive import Archive, Rows, add, dominator, is_full
from hvgraph.solvers.trees.forest import Forest, join, new_forest, root_of

_STATE = record_for_each_d(
    level="i8",
    size="i8",
    costs=COSTS,
    sums=COSTS,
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
    rows: Records
    cheapest_first: Integers
    """A row for each cost, with the edges in rising order of it."""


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
    whole_front: bool
    e1: bool = False
    e2: bool = False
    inside: bool = False
    """E1 judges only the bounds that lie inside the reference."""


def branch_front(query: Query, most: Point) -> Outcome:
    """A tree for each nondominated point, up to `most`."""
    search = _BranchAndBound(query, only_limits(most), whole_front=True)
    stopped = search.run()
    return Outcome(search.candidates(), stopped)


def branch_and_bound(query: Query, objective: Objective, **conditions: bool) -> Outcome:
    """The tree of greatest hypervolume, with the chosen pruning conditions."""
    search = _BranchAndBound(query, reference_of(objective), whole_front=False, **conditions)
    stopped = search.run()
    best = objective.best(search.candidates())
    found = [] if best is None else [best]
    if stopped is None:
        return Outcome(found)
    graph = query.problem.graph
    least = tuple(np.sort(graph.units, axis=0)[: graph.n - 1].sum(axis=0).tolist())  # (5.11)
    return Outcome(found, stopped, objective.value(least) if objective.admits(least) else 0)


class _BranchAndBound:
    def __init__(self, query: Query, reference: Reference, **rules: bool) -> None:
        graph, self._budget = query.problem.graph, query.budget
        self._d = graph.d
        with self._budget.phase("precompute"):
            self._order = np.argsort(graph.units.min(axis=1), kind="stable")
            units = graph.units.take(self._order, axis=0)
            ends = graph.tail_index[self._order], graph.head_index[self._order]
            rows = units.view(ROW(graph.d)).ravel()
            self._edges = _Edges(*ends, rows, units.T.copy().argsort())
        self._rules = _Rules(reference, **rules)
        self._archive = Archive(graph, self._budget)
        chosen, joins = np.empty(graph.n - 1, np.int64), np.empty((graph.n, 2), np.int64)
        forests = new_forest(graph.n), new_forest(graph.n)
        self._node = _Node(chosen, *forests, joins, np.zeros(1, _STATE(graph.d)))

    def run(self) -> Status | None:
        """Search to the end. Return the limit that stopped it, if any."""
        fixed = self._node, self._edges, self._rules, SLICE
        try:
            with self._budget.phase("search"):
                while (signal := _branch(self._d)(self._archive.rows, *fixed)) != DONE:
                    if signal == FULL:
                        self._archive.grow()
                    else:
                        self._report()
                        self._budget.check()
        except LimitReached as limit:
            return limit.status
        finally:
            self._report()
        return None

    def candidates(self) -> list[Candidate]:
        return [Candidate(costs, self._order[tree]) for costs, tree in self._archive.candidates()]

    def _report(self) -> None:
        for count in ("created", "expanded", "pruned"):
            self._budget.stats[f"nodes_{count}"] = int(self._node.state[0][count])


@kernel_for_each_d
def _branch(archive: Rows, node: _Node, edges: _Edges, rules: _Rules, work: int) -> int:
    state = node.state[0]
    work += archive.state[0].steps
    if state.created == 0:
        if not _can_span(node, edges):
            return DONE
        state.incumbent, state.lower_bound = NO_INCUMBENT, _first_lower_bound(node, edges, rules)
    while True:
        if work <= archive.state[0].steps:
            return PAUSED
        if is_full(archive):
            return FULL
        work -= len(edges.rows)
        state.created += 1

        if not _is_promising(archive, node, rules):
            pass
        elif state.size == len(node.chosen):
            if dominator(archive, state.costs) == NONE:
                tree = archive.trees[add(archive, state.costs)]
                for place in range(len(tree)):
                    tree[place] = node.chosen[place]
            state.incumbent = max(state.incumbent, volume(rules.reference, copy_of(state.costs)))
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
            work -= len(edges.rows)
            if _can_span(node, edges):
                break


@inline
def _first_lower_bound(node: _Node, edges: _Edges, rules: _Rules) -> float:
    """The volume of the n − 1 dearest costs. It is negative, and prunes nothing, if too dear."""
    state = node.state[0]
    for cost in range(len(rules.reference.limits)):
        for place in range(len(edges.rows) - len(node.chosen), len(edges.rows)):
            state.sums[cost] += edges.rows[edges.cheapest_first[cost, place]].costs[cost]
    return volume(rules.reference, copy_of(state.sums))


@inline
def _is_promising(archive: Rows, node: _Node, rules: _Rules) -> bool:
    """The tests of §5.5, on the costs of the chosen edges alone."""
    state = node.state[0]
    costs = copy_of(state.costs)
    if not covers(costs, rules.reference.limits):
        return False
    if rules.whole_front:
        return dominator(archive, state.costs) == NONE
    return upper_volume(rules.reference, costs) >= float(state.lower_bound)


@inline
def _is_pruned(node: _Node, edges: _Edges, rules: _Rules) -> bool:
    if not (rules.e1 or rules.e2):
        return False
    state = node.state[0]
    missing = len(node.chosen) - state.size
    for cost in range(len(rules.reference.limits)):
        state.sums[cost] = state.costs[cost] + _cheapest(edges, cost, state.level, missing)
    lower = copy_of(state.sums)
    if rules.e2 and cannot_fit(rules.reference, lower):
        return True
    return rules.e1 and cannot_improve(rules.reference, lower, state.incumbent, rules.inside)


@inline
def _cheapest(edges: _Edges, cost: int, level: int, count: int) -> int:
    """The sum of the `count` least values of a cost among the undecided edges, as in (5.13)."""
    total = 0
    for place in range(len(edges.rows)):
        if count == 0:
            break
        edge = edges.cheapest_first[cost, place]
        if edge >= level:
            total += edges.rows[edge].costs[cost]
            count -= 1
    return total


@inline
def _choose_unless_cycle(node: _Node, edges: _Edges) -> None:
    state = node.state[0]
    edge = state.level
    u, v = root_of(node.forest, edges.tails[edge]), root_of(node.forest, edges.heads[edge])
    if u != v:
        smaller = max(node.forest.parent[u], node.forest.parent[v])
        moved = join(node.forest, u, v, edge)
        node.joins[state.size, 0], node.joins[state.size, 1] = moved, smaller
        node.chosen[state.size] = edge
        state.size += 1
        assign(state.costs, plus(state.costs, edges.rows[edge].costs))
    state.level += 1


@inline
def _forbid_last(node: _Node, edges: _Edges) -> None:
    state, parent = node.state[0], node.forest.parent
    state.size -= 1
    edge = node.chosen[state.size]
    moved, size = node.joins[state.size, 0], node.joins[state.size, 1]
    parent[parent[moved]] -= size
    parent[moved] = size
    state.level = edge + 1
    assign(state.costs, minus(state.costs, edges.rows[edge].costs))


@inline
def _can_span(node: _Node, edges: _Edges) -> bool:
    """Whether the undecided edges can complete the chosen ones to a tree."""
    for index in range(len(node.trial.parent)):
        node.trial.parent[index] = node.forest.parent[index]
    missing = len(node.chosen) - node.state[0].size
    for edge in range(node.state[0].level, len(edges.rows)):
        if missing == 0:
            break
        missing -= join(node.trial, edges.tails[edge], edges.heads[edge], edge) != NONE
    return bool(missing == 0)
