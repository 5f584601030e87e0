"""The whole front: bisect the hull until the box between two points is cheap to search."""

from collections import deque

from hvgraph.model.graph import Graph
from hvgraph.model.indicator import hypervolume
from hvgraph.model.units import Point
from hvgraph.solvers.budget import LimitReached
from hvgraph.solvers.outcome import Candidate, Outcome
from hvgraph.solvers.search.plane.archive import Window
from hvgraph.solvers.search.plane.gap import close_gap, settle_at_hand
from hvgraph.solvers.search.plane.hull import Chord, Hull
from hvgraph.solvers.search.plane.oracle import Exploration

_BYTES_AN_EDGE = 50  # in an array here, and as a Python number in the result


def whole_front(hull: Hull, graph: Graph, most: Point) -> Outcome:
    """At least the points up to `most`."""
    if hull.root is None:
        return Outcome([])
    root = hull.root
    found = _Found(root, most)
    waiting = deque([_Box(root, [], found)])
    try:
        if not waiting[0].has_room or settle_at_hand(hull, waiting[0]):
            waiting.clear()
        while waiting:
            waiting.extend(waiting[0].settle_or_split())
            waiting.popleft()
            hull.budget.stats["points"] = len(found.by_x)
    except LimitReached as limit:
        # At best, a box still open holds the point in its near corner.
        corners = [(box.chord.left.x + 1, box.chord.right.y + 1) for box in waiting]
        points = [*(each.costs for each in found.by_x.values()), *corners]
        bound = hypervolume(points, (root.right.x + 1, root.left.y + 1))
        return Outcome(found.in_order(), limit.status, graph.unscaled_volume(bound))
    return Outcome(found.in_order())


class _Found:
    """The efficient solutions so far. A large front may need more memory than its search."""

    def __init__(self, root: Chord, most: Point) -> None:
        self.most = most
        self.by_x = {end.x: end for end in (root.left, root.right)}
        self._budget, self._edges = root.hull.budget, 0

    def add(self, efficient: list[Candidate]) -> None:
        self._edges += sum(len(each.edges) for each in efficient)
        self._budget.reserve(_BYTES_AN_EDGE * self._edges)
        self.by_x.update((each.x, each) for each in efficient)

    def in_order(self) -> list[Candidate]:
        return [self.by_x[x] for x in sorted(self.by_x)]


class _Box:
    """The goal of finding every efficient point between a chord's ends."""

    def __init__(self, chord: Chord, known: list[Point], found: _Found) -> None:
        self.chord, self._found = chord, found
        self._known = [point for point in known if chord.left.x < point[0] < chord.right.x]
        self._corner = tuple(map(min, chord.corner, found.most))
        self.has_room = self._corner[0] > chord.left.x and self._corner[1] > chord.right.y

    def settle_or_split(self) -> list["_Box"]:
        chord, hull = self.chord, self.chord.hull
        if not self.has_room:
            return []
        if chord.halves is None:
            close_gap(hull.relax(chord.weights), self, hull.budget)
            return []
        self._keep([chord.lowest])
        patience = hull.oracle.patience
        if patience and close_gap(hull.relax(chord.weights), self, hull.budget, patience):
            return []
        return [_Box(half, self._known, self._found) for half in chord.halves]

    def _keep(self, efficient: list[Candidate]) -> None:
        self._found.add(efficient)
        self._known = sorted({*self._known, *(each.costs for each in efficient)})

    def window(self, weights: Point, floor: int) -> Window:
        (a, b), (x, y) = weights, self._corner
        return Window(a, b, x, y, a * x + b * y)

    def known(self) -> list[Point]:
        return self._known

    def glance(self, exploration: Exploration) -> bool:
        return False

    def conclude(self, exploration: Exploration, weights: Point, floor: int) -> None:
        # Whatever could dominate these weighs less, and so was within the layer.
        self._keep(exploration.candidates())
