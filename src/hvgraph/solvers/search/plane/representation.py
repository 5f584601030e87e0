"""The best k trade-offs, by the dichotomic scheme of Paquete, Schulze, Stiglmayr and Lourenço.

What a point adds to the hypervolume of those chosen is its volume in the box between its two
neighbours. So each step takes the best of the boxes' optima, and splits that box in two.
"""

import heapq
from collections.abc import Iterator
from dataclasses import dataclass, field

from hvgraph.model.indicator import hypervolume
from hvgraph.model.scalarizations import Hypervolume
from hvgraph.model.units import Exact, Point
from hvgraph.solvers.budget import LimitReached
from hvgraph.solvers.objective import Objective
from hvgraph.solvers.outcome import Candidate, Outcome
from hvgraph.solvers.search.plane.hull import Chord, Hull
from hvgraph.solvers.search.plane.optimum import Walk

# A box may wait for its turn between solving a relaxation and exploring it.
_RELAXATIONS_KEPT = 16


def dichotomic(hull: Hull, whole: Objective, k: int) -> Outcome:
    """Up to k solutions, in the order in which they are chosen."""
    if (root := hull.root) is None:
        return Outcome([])
    boxes = _Boxes(root)
    boxes.add(whole)
    chosen: list[Candidate] = []
    try:
        while len(chosen) < k and (best := boxes.take_best()) is not None:
            point, box = best
            chosen.append(point)
            hull.budget.stats["points"] = len(chosen)
            (r1, r2), (x, y) = box.limits, box.box
            boxes.add(_beside(box, (point.x, r2), (point.x - 1, y)))
            boxes.add(_beside(box, (r1, point.y), (x, point.y - 1)))
            if len(chosen) < k:
                hull.budget.check()
    except LimitReached as limit:
        # No point adds more than the best box allows, so no k points add more than k times that.
        so_far = whole.graph.unscaled_volume(hypervolume((c.costs for c in chosen), whole.limits))
        bound = min(so_far + k * boxes.most_to_add(), whole.value((root.left.x, root.right.y)))
        return Outcome(chosen or boxes.best_held(), limit.status, max(bound, 0))
    return Outcome(chosen)


def _beside(parent: Objective, reference: tuple[Exact, Exact], most: Point) -> Objective:
    """A neighbour gives a side of the reference, but points on that side are no better than it."""
    objective = Objective(Hypervolume(parent.graph.unscaled(reference)), parent.graph)
    objective.box = most
    return objective


@dataclass(order=True)
class _Box:
    loss: Exact
    """A bound while the box is open, and then its optimum's."""
    is_open: bool
    objective: Objective = field(compare=False)
    walk: Walk = field(compare=False)
    stages: Iterator[None] | None = field(default=None, compare=False)


class _Boxes:
    """The boxes by their bound. One is worked on only for as long as it comes out on top."""

    def __init__(self, root: Chord) -> None:
        self._root = root
        self._heap: list[_Box] = []
        root.hull.capacity = _RELAXATIONS_KEPT

    def add(self, objective: Objective) -> None:
        walk = Walk(self._root, objective)
        if (loss := walk.least_loss()) is not None:
            heapq.heappush(self._heap, _Box(loss, True, objective, walk))

    def take_best(self) -> tuple[Candidate, Objective] | None:
        while self._heap:
            box = self._heap[0]
            if not box.is_open and box.walk.incumbent is not None:
                return box.walk.incumbent, heapq.heappop(self._heap).objective
            loss = self._advance(box)
            heapq.heappop(self._heap)
            if loss is not None:
                box.loss = loss
                heapq.heappush(self._heap, box)
        return None

    def most_to_add(self) -> Exact:
        return self._heap[0].objective.bound(self._heap[0].loss) if self._heap else 0

    def best_held(self) -> list[Candidate]:
        return [box.walk.incumbent for box in self._heap[:1] if box.walk.incumbent]

    def _advance(self, box: _Box) -> Exact | None:
        """Take a box through one more stage. Return its new loss, or None if it is empty."""
        if box.stages is None:
            box.stages = box.walk.stages()
            self._root.hull.budget.count(solves=1)
        for _ in box.stages:
            return box.walk.least_loss()
        box.is_open, best = False, box.walk.incumbent
        return None if best is None else box.objective.loss(best.costs)
