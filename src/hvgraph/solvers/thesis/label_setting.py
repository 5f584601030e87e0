"""The thesis's label setting: Algorithm 2, and Algorithm 1 as its case without a reference.

A label is a path from the source, with costs (x, y): the thesis's distance d and cost c.
"""

from typing import NamedTuple

import numpy as np

from hvgraph.model.problems import ShortestPath
from hvgraph.model.result import Status
from hvgraph.model.units import Point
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
from hvgraph.solvers.outcome import Candidate, Outcome
from hvgraph.solvers.paths.dijkstra import NODE, PathTree
from hvgraph.solvers.paths.network import Star, network_of
from hvgraph.solvers.query import Query
from hvgraph.solvers.thesis.conditions import cannot_fit, cannot_improve
from hvgraph.solvers.thesis.heap import HEAP_ENTRY, heap_pop, heap_push
from hvgraph.solvers.thesis.reference import NO_INCUMBENT, Reference, reference_of, volume

# `next` chains the labels of one node, in order of x.
_LABEL = record(x="i8", y="i8", node="u4", edge="u4", parent="i8", next="i8", deleted="b1")
# Permanent labels arrive in lexicographic order, so only their least y can still dominate.
_NODE_LABELS = record(first_temporary="i8", least_permanent_y="i8", last_permanent="i8")
_STATE = record(stored="i8", queued="i8", created="i8", expanded="i8", pruned="i8", incumbent="f8")


class Labels(NamedTuple):
    pool: Records
    temporary: Records
    """The list TL, as a heap. Deleted labels stay in it and are skipped."""
    at: Records
    state: Records


class Conditions(NamedTuple):
    d1: bool = False
    d2: bool = False
    late: bool = False
    """A path to the target becomes the incumbent when its label is made permanent, not created."""
    inside: bool = False
    """D1 judges only the bounds that lie inside the reference."""


class Pruning(NamedTuple):
    by: Conditions
    least_x: Records
    least_y: Records
    """The shortest paths to the target in each cost, for the lower bound (3.9)."""


def martins(query: Query, most: Point) -> Outcome:
    """Algorithm 1: a path for each nondominated point at the target."""
    search = _LabelSetting(query, Reference(*most))
    stopped = search.run(Conditions())
    return Outcome([search.path(*each) for each in search.arrivals()], stopped)


def label_setting(query: Query, objective: Objective, **conditions: bool) -> Outcome:
    """Algorithm 2, with the chosen pruning conditions."""
    search = _LabelSetting(query, reference_of(objective))
    stopped = search.run(Conditions(**conditions))
    best = objective.best(search.arrivals())
    found = [] if best is None else [search.path(*best)]
    if stopped is None:
        return Outcome(found)
    # Every path not yet seen extends a temporary label.
    corner = search.least_temporary_costs()
    points = [each.costs for each in found] + [corner] * objective.admits(corner)
    return Outcome(found, stopped, max((objective.value(p) for p in points), default=0))


class _LabelSetting:
    def __init__(self, query: Query, reference: Reference) -> None:
        problem, budget = query.problem, query.budget
        assert isinstance(problem, ShortestPath)
        self._network = network_of(problem.graph)
        self._source, self._target = self._network.endpoints(problem)
        self._reference, self._budget = reference, budget
        capacity = 8 * self._network.size + 256
        self._labels = Labels(
            np.empty(capacity, _LABEL),
            np.empty(capacity, HEAP_ENTRY),
            np.empty(self._network.size, _NODE_LABELS),
            np.zeros(1, _STATE),
        )
        _start(self._labels, self._source)

    def run(self, conditions: Conditions) -> Status | None:
        """Search until no temporary label is left. Return the limit that stopped it, if any."""
        self._budget.count(precompute_seconds=0.0, search_seconds=0.0)
        try:
            self._search(self._precompute(conditions))
        except LimitReached as limit:
            return limit.status
        finally:
            self._report()
        return None

    def _precompute(self, conditions: Conditions) -> Pruning:
        if not (conditions.d1 or conditions.d2):
            return Pruning(conditions, np.empty(0, NODE), np.empty(0, NODE))
        with self._budget.phase("precompute"):
            trees = [
                PathTree(self._network, self._target, weights, self._budget)
                for weights in ((1, 0), (0, 1))
            ]
            for tree in trees:
                tree.grow()
        return Pruning(conditions, trees[0].nodes, trees[1].nodes)

    def _search(self, pruning: Pruning) -> None:
        fixed = (self._network.forward, self._target, self._reference, pruning, SLICE)
        with self._budget.phase("search"):
            while (signal := _set_labels(self._labels, *fixed)) != DONE:
                self._report()
                self._budget.check()
                if signal == FULL:
                    pool, heap = self._budget.doubled(self._labels.pool, self._labels.temporary)
                    self._labels = self._labels._replace(pool=pool, temporary=heap)

    def _report(self) -> None:
        for count in ("created", "expanded", "pruned"):
            self._budget.stats[f"labels_{count}"] = int(self._labels.state[0][count])

    def arrivals(self) -> list[tuple[Point, int]]:
        """The costs and the index of each label at the target, in order of x."""
        pool, at = self._labels.pool, self._labels.at[self._target]
        found = []
        for index in (int(at["last_permanent"]), int(at["first_temporary"])):
            while index != NONE:
                found.append(((int(pool[index]["x"]), int(pool[index]["y"])), index))
                index = int(pool[index]["next"])
        return sorted(found)

    def path(self, costs: Point, label: int) -> Candidate:
        """Recover a label's path from its predecessors."""
        parents, last_edges = self._labels.pool["parent"], self._labels.pool["edge"]
        chain = []
        while parents[label] != NONE:
            chain.append(label)
            label = parents[label]
        return Candidate(costs, last_edges[chain[::-1]].astype(np.int64))

    def least_temporary_costs(self) -> tuple[int, int]:
        queued = self._labels.temporary[: self._labels.state[0]["queued"]]
        return int(queued["x"].min(initial=INFINITY)), int(queued["y"].min(initial=INFINITY))


@kernel
def _start(labels: Labels, source: int) -> None:
    for node in range(len(labels.at)):
        at = labels.at[node]
        at.first_temporary, at.last_permanent, at.least_permanent_y = NONE, NONE, INFINITY
    labels.state[0].incumbent = NO_INCUMBENT
    _add_temporary(labels, source, 0, 0, NONE, 0)


@kernel
def _set_labels(
    labels: Labels, star: Star, target: int, reference: Reference, pruning: Pruning, work: int
) -> int:
    """The loop of Algorithm 2."""
    state = labels.state[0]
    while state.queued > 0:
        node = labels.pool[labels.temporary[0].label].node
        first, last = star.first[node], star.first[node + 1]
        if work <= 0:
            return PAUSED
        if state.stored + last - first > len(labels.pool):
            return FULL
        work -= 4 + last - first

        parent = heap_pop(labels.temporary, state.queued)
        state.queued -= 1
        label = labels.pool[parent]
        if label.deleted:
            continue
        _make_permanent(labels, parent)
        if pruning.by.late and node == target:
            state.incumbent = max(state.incumbent, volume(reference, label.x, label.y))

        for index in range(first, last):
            arc = star.arcs[index]
            x, y = label.x + arc.x, label.y + arc.y
            if x > reference.x or y > reference.y:
                continue
            if _is_pruned(pruning, reference, arc.head, x, y, state.incumbent):
                state.pruned += 1
                continue
            work -= _add_temporary(labels, arc.head, x, y, parent, arc.edge)
            if pruning.by.d1 and not pruning.by.late and arc.head == target:
                state.incumbent = max(state.incumbent, volume(reference, x, y))
    return DONE


@inline
def _is_pruned(
    pruning: Pruning, reference: Reference, node: int, x: int, y: int, incumbent: float
) -> bool:
    if not (pruning.by.d1 or pruning.by.d2):
        return False
    lower_x, lower_y = x + pruning.least_x[node].distance, y + pruning.least_y[node].distance
    if pruning.by.d2 and cannot_fit(reference, lower_x, lower_y):
        return True
    return pruning.by.d1 and cannot_improve(
        reference, lower_x, lower_y, incumbent, pruning.by.inside
    )


@inline
def _make_permanent(labels: Labels, index: int) -> None:
    # The smallest label of all is also the first of its node.
    label = labels.pool[index]
    at = labels.at[label.node]
    at.first_temporary = label.next
    label.next, at.last_permanent, at.least_permanent_y = at.last_permanent, index, label.y
    labels.state[0].expanded += 1


@inline
def _add_temporary(labels: Labels, node: int, x: int, y: int, parent: int, edge: int) -> int:
    """Create a label and keep it unless one at its node is as good. Return the steps taken."""
    pool, at, state = labels.pool, labels.at[node], labels.state[0]
    state.created += 1
    if y >= at.least_permanent_y:
        return 0

    steps, before, after = 0, NONE, at.first_temporary
    while after != NONE and (pool[after].x < x or (pool[after].x == x and pool[after].y <= y)):
        if pool[after].y <= y:
            return steps
        steps, before, after = steps + 1, after, pool[after].next
    while after != NONE and pool[after].y >= y:
        pool[after].deleted = True
        after = pool[after].next

    label = pool[state.stored]
    label.x, label.y, label.node, label.edge = x, y, node, edge
    label.parent, label.next, label.deleted = parent, after, False
    if before == NONE:
        at.first_temporary = state.stored
    else:
        pool[before].next = state.stored
    heap_push(labels.temporary, state.queued, x, y, state.stored)
    state.stored += 1
    state.queued += 1
    return steps
