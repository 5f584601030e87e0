"""The exploration of a window. Seeds find most trees, and listing or branching the rest."""

from operator import itemgetter
from typing import Protocol

import numpy as np

from hvgraph.model.units import Integers, Point
from hvgraph.solvers.budget import Budget
from hvgraph.solvers.kernels import NONE, Records, kernel
from hvgraph.solvers.outcome import Candidate
from hvgraph.solvers.search.two_costs.archive import Archive, Window, heaviest_opening, offer
from hvgraph.solvers.search.two_costs.oracle import Exploration
from hvgraph.solvers.trees.two_costs.branching import Branching
from hvgraph.solvers.trees.two_costs.core import Core
from hvgraph.solvers.trees.two_costs.listing import is_small, list_all
from hvgraph.solvers.trees.two_costs.seeds import Seeds
from hvgraph.solvers.trees.two_costs.store import TreeStore

# The steps after which branching is taken to have stalled, and shares its time with the seeds.
_STALLED_STEPS = 1_000_000
# A seed's handle counts down from this one, and the others count up from 0.
_FIRST_SEED = NONE - 1
_FIRST_ROWS = 32


class Source(Protocol):
    """The relaxation above which the search runs."""

    seeds: Seeds | None

    @property
    def floor(self) -> int: ...

    def core(self, ceiling: int) -> Core:
        """It holds all the trees that weigh at most so much."""

    def seeded(self) -> Seeds:
        """The seeds, which are begun on first use and shared by all its explorations."""


class TreeSearch(Exploration):
    def __init__(
        self, source: Source, window: Window, known: list[Point], budget: Budget, seed_first: bool
    ) -> None:
        super().__init__(known, budget)
        self._source, self._spent, self._has_all_seeds = source, 0, False
        self._store = None if seed_first else TreeStore(source.core(window.w), _FIRST_ROWS, budget)
        self._branching: Branching | None = None

    def advance(self, window: Window, work: int) -> bool:
        if self._store is None or self._source.seeds or self._spent >= _STALLED_STEPS:
            self._take_seeds(window, work)
        if self._store is None:
            if not self._has_all_seeds:
                return False
            # The seeds leave room only for trees that are nearly the lightest, if for any.
            if (ceiling := heaviest_opening(self.archive, window)) < self._source.floor:
                return True
            core = self._source.seeded().store.core
            if ceiling > self._source.floor + core.slack or not is_small(core):
                core = self._source.core(ceiling)
            self._store = TreeStore(core, _FIRST_ROWS, self.budget)
            if is_small(core) and list_all(self, self._store, window):
                return True
        self._branching = self._branching or Branching(self._store)
        self._spent += work
        return self._branching.advance(self, window, work)

    def edges(self, handle: int) -> Integers:
        return np.asarray(self._trees(np.array([handle]))[0])

    def _candidates(self, points: Records) -> list[Candidate]:
        handles, found = points["handle"], list[Candidate]()
        for chosen in (handles <= _FIRST_SEED, handles > NONE):
            if len(own := handles[chosen]):
                costs = zip(points["x"][chosen].tolist(), points["y"][chosen].tolist(), strict=True)
                found += map(Candidate, costs, self._trees(own))
        return sorted(found, key=itemgetter(0))

    def _trees(self, handles: Integers) -> list[Integers]:
        """The handles are all seeds, or none is."""
        if self._store is None or handles[0] <= _FIRST_SEED:
            return self._source.seeded().store.trees(_FIRST_SEED - handles)
        return self._store.trees(handles)

    def _take_seeds(self, window: Window, work: int) -> None:
        if self._has_all_seeds:
            return
        seeds = self._source.seeded()
        if not seeds.is_done:
            seeds.advance(work)
        while self.archive.size[0] + seeds.archive.size[0] > len(self.archive.points):
            self.grow_archive()
        _merge(self.archive, seeds.archive, window)
        self._has_all_seeds = seeds.is_done


@kernel
def _merge(archive: Archive, seeds: Archive, window: Window) -> None:
    for seed in seeds.points[: seeds.size[0]]:
        offer(archive, window, seed.x, seed.y, _FIRST_SEED - seed.handle)
