"""The box between two efficient points, and a visit that settles it or splits it in two."""

from contextlib import suppress

from hvgraph.model.result import Status
from hvgraph.model.units import Point
from hvgraph.solvers.budget import Budget, LimitReached
from hvgraph.solvers.kernels import INFINITY
from hvgraph.solvers.outcome import Candidate, footprint
from hvgraph.solvers.search.oracle import weighed
from hvgraph.solvers.search.threads import MemoryShareError
from hvgraph.solvers.search.two_costs.archive import Window
from hvgraph.solvers.search.two_costs.chord import Chord
from hvgraph.solvers.search.two_costs.layers import explore_layers
from hvgraph.solvers.search.two_costs.oracle import Exploration, Oracle

# A search that is cut short may hold millions of points, and each takes time to write out.
_MOST_SALVAGED = 1000


class Box:
    def __init__(self, chord: Chord, known: list[Point], most: Point) -> None:
        left, right = chord.left, chord.right
        self.chord, self.most = chord, most
        self.known = [point for point in known if left.x < point[0] < right.x]
        self.corner = x, y = tuple(map(min, chord.corner, most))
        self.area = max(x - left.x, 0) * max(y - right.y, 0)
        """How many whole points have room in it."""


class Visit:
    """The goal of finding every efficient point in a box.

    What it finds depends on the box alone. So neither the order of the visits nor the thread
    that makes one changes the front, and one that was cut short can be made again.
    """

    def __init__(self, box: Box, budget: Budget, seconds: float) -> None:
        self.box, self._budget, self._seconds = box, budget, seconds
        self.efficient: list[Candidate] = []
        self.unproven: list[Candidate] = []
        self.halves: list[Box] = []
        self.stopped: Status | None = None
        self.needs_more_memory = False
        self._known, self._bytes = box.known, 0
        self._floor = 0
        """Nothing unknown in the box weighs less."""
        self._unfinished: Exploration | None = None

    def make(self, oracle: Oracle) -> "Visit":
        self._budget = oracle.budget
        try:
            self._settle_or_split(oracle)
        except LimitReached as limit:
            self.stopped = limit.status
            self._salvage(oracle)
        except MemoryShareError:
            self.needs_more_memory = True
        self._unfinished = None
        return self

    def _settle_or_split(self, oracle: Oracle) -> None:
        chord, budget = self.box.chord, self._budget
        relaxation = oracle.relax_in_budget(chord.weights)
        self._floor = relaxation.floor
        if not (halves := chord.halves(relaxation.optimum)):
            with budget.at_most(self._seconds):
                explore_layers(relaxation.between(chord.left, chord.right), self, budget)
            return
        self._keep([relaxation.optimum])
        if not (oracle.step_limit and explore_layers(relaxation, self, budget, oracle.step_limit)):
            self.halves = [Box(half, self._known, self.box.most) for half in halves]

    def _salvage(self, oracle: Oracle) -> None:
        """Keep what an unfinished exploration has met. On its floor, all is efficient."""
        if self._unfinished is None:
            return
        weights = self.box.chord.weights
        heaviest = INFINITY if oracle.offers_unproven else self._floor
        with suppress(LimitReached, MemoryShareError, MemoryError):
            met = self._unfinished.sample(weights, heaviest, _MOST_SALVAGED)
            self._keep([each for each in met if weighed(weights, each.costs) <= self._floor])
            unproven = [each for each in met if weighed(weights, each.costs) > self._floor]
            self._reserve(unproven)
            self.unproven = unproven

    def _reserve(self, more: list[Candidate]) -> None:
        self._bytes += footprint(more)
        self._budget.reserve(self._bytes)

    def _keep(self, efficient: list[Candidate]) -> None:
        self._reserve(efficient)
        self.efficient += efficient
        self._known = sorted({*self._known, *(each.costs for each in efficient)})

    def window(self, weights: Point) -> Window:
        (a, b), (x, y) = weights, self.box.corner
        return Window(a, b, x, y, a * x + b * y)

    def known(self) -> list[Point]:
        return self._known

    def begin(self, exploration: Exploration) -> None:
        self._unfinished = exploration

    def conclude(self, exploration: Exploration, floor: int) -> None:
        # Whatever could dominate these weighs less, and so was within the layer.
        self._keep(exploration.candidates())
        self._unfinished, self._floor = None, floor
