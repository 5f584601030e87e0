"""The search for a front: runs its kernel in slices, gives it room, and reads off its paths."""

from collections.abc import Callable, Iterator
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hvgraph.model.result import Status
from hvgraph.model.units import Integers, Point
from hvgraph.solvers.budget import SLICE, Budget, LimitReached
from hvgraph.solvers.kernels import DONE, FULL, Records
from hvgraph.solvers.outcome import BYTES_A_SOLUTION, Candidate
from hvgraph.solvers.paths.many_costs.bounds import Bounds
from hvgraph.solvers.paths.many_costs.labels import (
    MOST_LABELS,
    Labels,
    expand,
    first_labels,
    recover,
)
from hvgraph.solvers.paths.many_costs.reduced import reduced
from hvgraph.solvers.paths.many_costs.row_queue import room
from hvgraph.solvers.paths.network import Network

FIRST_CAPACITY = 8192
_COPIES_WHILE_REDUCING = 4


class FrontSearch:
    def __init__(self, network: Network, bounds: Bounds, budget: Budget) -> None:
        self._network, self._bounds, self._budget = network, bounds, budget
        self._labels: Labels | None = None

    def run(self, most: Point, at_half_time: Callable[[], object]) -> None:
        """`at_half_time` is called after each slice, once half of the time limit is gone."""
        budget, forward = self._budget, self._network.many_cost_forward
        budget.check()
        budget.reserve(_COPIES_WHILE_REDUCING * forward.costs.nbytes)
        star = reduced(forward, self._bounds, most)
        degree = int(np.diff(star.first).max())
        self._labels = first_labels(star, self._bounds.source, FIRST_CAPACITY)
        hops = max(len(tree.edges(self._bounds.source)) for tree in self._bounds.trees)
        a_path, counted = BYTES_A_SOLUTION + 8 * hops, 0
        while True:
            signal = expand(self._labels, star, self._bounds.target, SLICE)
            created, expanded, arrived = self._labels.state.item()
            budget.stats.update(labels_created=created, labels_expanded=expanded, points=arrived)
            if signal == DONE:
                return
            budget.hold(a_path * (arrived - counted))
            counted = arrived
            if signal == FULL:
                self._labels = with_more_room(self._labels, degree, budget)
            if budget.elapsed() > budget.time_limit / 2:
                at_half_time()
            budget.check()

    def efficient(self) -> Iterator[Candidate]:
        """The paths found so far."""
        if (labels := self._labels) is not None:
            arrivals = labels.arrivals[: labels.state["arrived"][0]]
            yield from paths_of(labels.trail, arrivals, self._network.units, self._network.size)


def paths_of(trail: Records, labels: Integers, units: Integers, nodes: int) -> Iterator[Candidate]:
    """The paths of some labels, in a network of so many nodes."""
    costs = np.empty((len(labels), units.shape[1]), np.int64)
    ends = np.empty(len(labels) + 1, np.int64)
    while len(labels):
        edges = np.empty(nodes + FIRST_CAPACITY, np.int64)
        count = recover(trail, labels, units, costs, edges, ends)
        places = pairwise(ends[: count + 1].tolist())
        for point, (end, start) in zip(costs[:count].tolist(), places, strict=True):
            yield Candidate(tuple(point), edges[start:end])
        labels = labels[count:]


def with_more_room(labels: Labels, degree: int, budget: Budget) -> Labels:
    """Double one of the arrays that are full."""
    queue, label_sets, trail, arrivals = labels[:4]
    held = sum(each.nbytes for each in (queue.rows, label_sets.words, trail, arrivals))

    def doubled(*arrays: NDArray[Any]) -> list[NDArray[Any]]:
        budget.reserve(held + 2 * arrays[0].nbytes)
        return budget.doubled(*arrays)

    if room(queue) <= degree:
        rows, below = doubled(queue.rows, queue.below)
        return labels._replace(queue=queue._replace(rows=rows, below=below))
    if label_sets.state["wanted"][0] > len(label_sets.words):
        return labels._replace(label_sets=label_sets._replace(words=doubled(label_sets.words)[0]))
    if labels.state["arrived"][0] == len(arrivals):
        return labels._replace(arrivals=doubled(arrivals)[0])
    if 2 * len(trail) > MOST_LABELS:
        raise LimitReached(Status.MEMORY_LIMIT)
    return labels._replace(trail=doubled(trail)[0])
