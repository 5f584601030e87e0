"""One label search for many targets: that of `many_costs/labels.py`, without its bounds."""

from typing import NamedTuple

import numpy as np

from hvgraph.model.result import Status
from hvgraph.model.units import Integers, Point
from hvgraph.solvers.budget import SLICE, Budget, LimitReached
from hvgraph.solvers.kernels import DONE, FULL, INFINITY, Records
from hvgraph.solvers.outcome import Candidate
from hvgraph.solvers.paths.many_costs.dijkstra import ManyCostTree, only
from hvgraph.solvers.paths.many_costs.front import FIRST_CAPACITY, paths_of, with_more_room
from hvgraph.solvers.paths.many_costs.labels import TRAIL, expand, first_labels
from hvgraph.solvers.paths.many_costs.reduced import ReducedStar, packed
from hvgraph.solvers.paths.many_targets.ceiling import lower_ceilings, new_ceilings
from hvgraph.solvers.paths.network import ManyCostStar

# Ceilings are lowered between slices, so a search that may soon be over starts with short ones.
_FIRST_SLICE = 2000
_COPIES_WHILE_PACKING = 3


class Reached(NamedTuple):
    """The labels that a search has expanded. Each is an efficient path to its node."""

    forward: ManyCostStar
    trail: Records
    """Each label's parent, and the place of its last arc in `forward`."""
    by_node: Integers
    first: Integers
    """The labels of node v are by_node[first[v]:first[v + 1]]."""
    leading: int
    """The cost in whose order they came."""
    stopped: Status | None

    def paths_to(self, node: int) -> list[Candidate]:
        labels = self.by_node[self.first[node] : self.first[node + 1]]
        edges, units = self.forward.arcs["edge"], self.forward.costs.view()
        units.setflags(write=False)  # like a graph's, for which the kernel is compiled
        paths = paths_of(self.trail, labels, units, len(self.first))
        return [Candidate(costs, edges[arcs].astype(np.int64)) for costs, arcs in paths]


class ManySearch:
    def __init__(self, forward: ManyCostStar, source: int, totals: Point, budget: Budget) -> None:
        self._forward, self._source, self._totals, self._budget = forward, source, totals, budget
        self._size, self._leading = len(forward.first) - 1, totals.index(max(totals))
        self._trail: Records = np.empty(0, TRAIL)

    def run(self, targets: Integers | None) -> Reached:
        """Search until the targets' fronts are whole, or by default those of all nodes."""
        stopped = None
        try:
            with self._budget.phase("search"):
                self._expand(None if targets is None else self._reachable(targets))
        except LimitReached as limit:
            stopped = limit.status
        trail = self._trail
        nodes = np.r_[self._source, self._forward.arcs["head"][trail["edge"][1:]]][: len(trail)]
        first = np.r_[0, np.bincount(nodes, minlength=self._size).cumsum()]
        return Reached(self._forward, trail, np.argsort(nodes), first, self._leading, stopped)

    def _expand(self, targets: Integers | None) -> None:
        budget, beyond = self._budget, self._size
        budget.reserve(_COPIES_WHILE_PACKING * self._forward.costs.nbytes)
        star = self._star()
        degree = int(np.diff(star.first).max())
        labels = first_labels(star, self._source, FIRST_CAPACITY)
        ceilings = None if targets is None else new_ceilings(star, targets, beyond)
        work = SLICE if ceilings is None else _FIRST_SLICE
        while True:
            signal = expand(labels, star, beyond, work)
            created, expanded, _ = labels.state.item()
            budget.stats.update(labels_created=created, labels_expanded=expanded)
            self._trail = labels.trail[:expanded]
            if signal == DONE:
                return
            if signal == FULL:
                labels = with_more_room(labels, degree, budget)
            if ceilings is not None:
                lower_ceilings(ceilings, labels.label_sets)
                work = min(work + work // 4 + 1, SLICE)
            budget.check()

    def _star(self) -> ReducedStar:
        """The arcs as they are, with one more node for the ceilings."""
        first, arcs, costs, _ = self._forward
        first, places = np.r_[first, first[-1:]], np.arange(len(arcs), dtype=np.uint32)
        return packed(first, arcs["head"], places, costs.T, [*self._totals], self._leading)

    def _reachable(self, targets: Integers) -> Integers:
        """A target that never gets a label would keep the search going to the graph's end."""
        tree = ManyCostTree(self._forward, self._source, only(0, len(self._totals)), self._budget)
        for target in targets.tolist():
            if tree.distance(target) > tree.radius:
                tree.grow(until=target)
        return targets[tree.nodes["distance"][targets] < INFINITY]
