"""The thesis's label setting: Algorithm 2, and Algorithm 1 as its case without a reference.

A label is a path from the source, with its costs. The thesis has two, a distance and a cost.
"""

from typing import NamedTuple

import numpy as np

from hvgraph.model.problems import ShortestPath
from hvgraph.model.result import Status
from hvgraph.model.units import Point
from hvgraph.solvers.budget import SLICE, LimitReached
from hvgraph.solvers.kernels import DONE, FULL, NONE, PAUSED, Records, inline
from hvgraph.solvers.objective import Objective
from hvgraph.solvers.outcome import Candidate, Outcome
from hvgraph.solvers.paths.network import network_of
from hvgraph.solvers.query import Query
from hvgraph.solvers.thesis.arcs import Arcs, arcs_of, least_costs
from hvgraph.solvers.thesis.conditions import cannot_fit, cannot_improve
from hvgraph.solvers.thesis.costs import ROW, copy_of, covers, kernel_for_each_d, plus
from hvgraph.solvers.thesis.heap import heap_pop
from hvgraph.solvers.thesis.labels import (
    COUNTS,
    Labels,
    add_temporary,
    clear,
    make_permanent,
    new_labels,
)
from hvgraph.solvers.thesis.reference import Reference, only_limits, reference_of, volume


class Conditions(NamedTuple):
    d1: bool = False
    d2: bool = False
    late: bool = False
    """A path to the target becomes the incumbent when its label is made permanent, not created."""
    inside: bool = False
    """D1 judges only the bounds that lie inside the reference."""


class Pruning(NamedTuple):
    by: Conditions
    least: Records
    """The least of each cost from each node to the target, for the lower bound (3.9)."""


def martins(query: Query, most: Point) -> Outcome:
    """Algorithm 1: a path for each nondominated point at the target, up to `most`."""
    search = _LabelSetting(query, only_limits(most))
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
    corner = search.labels.least_temporary_costs()
    points = [each.costs for each in found] + [corner] * objective.admits(corner)
    return Outcome(found, stopped, max((objective.value(p) for p in points), default=0))


class _LabelSetting:
    def __init__(self, query: Query, reference: Reference) -> None:
        problem, budget = query.problem, query.budget
        assert isinstance(problem, ShortestPath)
        self._network = network_of(problem.graph)
        self._source, self._target = self._network.endpoints(problem)
        self._reference, self._budget, self._d = reference, budget, problem.graph.d
        self.labels = new_labels(self._network.size, self._d)
        _start(self._d)(self.labels, self._source, (0,) * self._d)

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
            return Pruning(conditions, np.empty(0, ROW(self._d)))
        with self._budget.phase("precompute"):
            return Pruning(conditions, least_costs(self._network, self._target, self._budget))

    def _search(self, pruning: Pruning) -> None:
        fixed = (arcs_of(self._network), self._target, self._reference, pruning, SLICE)
        with self._budget.phase("search"):
            while (signal := _set_labels(self._d)(self.labels, *fixed)) != DONE:
                self._report()
                self._budget.check()
                if signal == FULL:
                    self.labels = self.labels.doubled(self._budget)

    def _report(self) -> None:
        for count in COUNTS:
            self._budget.stats[f"labels_{count}"] = int(self.labels.state[0][count])

    def arrivals(self) -> list[tuple[Point, int]]:
        return self.labels.of_node(self._target)

    def path(self, costs: Point, label: int) -> Candidate:
        return Candidate(costs, self.labels.path(label))


@kernel_for_each_d
def _start(labels: Labels, source: int, zeros: Point) -> None:
    clear(labels)
    add_temporary(labels, source, zeros, NONE, 0)


@kernel_for_each_d
def _set_labels(
    labels: Labels, arcs: Arcs, target: int, reference: Reference, pruning: Pruning, work: int
) -> int:
    """The loop of Algorithm 2."""
    state = labels.state[0]
    while state.queued > 0:
        node = labels.pool[labels.temporary[0].label].node
        first, last = arcs.first[node], arcs.first[node + 1]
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
        make_permanent(labels, parent)
        so_far = copy_of(label.costs)
        if pruning.by.late and node == target:
            state.incumbent = max(state.incumbent, volume(reference, so_far))

        for index in range(first, last):
            arc, costs = arcs.ends[index], plus(so_far, arcs.rows[index].costs)
            if not covers(costs, reference.limits):
                continue
            if _is_pruned(pruning, reference, arc.head, costs, state.incumbent):
                state.pruned += 1
                continue
            work -= add_temporary(labels, arc.head, costs, parent, arc.edge)
            if pruning.by.d1 and not pruning.by.late and arc.head == target:
                state.incumbent = max(state.incumbent, volume(reference, costs))
    return DONE


@inline
def _is_pruned(
    pruning: Pruning, reference: Reference, node: int, costs: Point, incumbent: float
) -> bool:
    if not (pruning.by.d1 or pruning.by.d2):
        return False
    lower = plus(costs, pruning.least[node].costs)
    if pruning.by.d2 and cannot_fit(reference, lower):
        return True
    return pruning.by.d1 and cannot_improve(reference, lower, incumbent, pruning.by.inside)
