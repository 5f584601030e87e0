"""Where a search over trees keeps those that it has archived."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hvgraph.model.units import Integers, Point
from hvgraph.solvers.budget import Budget
from hvgraph.solvers.kernels import inline
from hvgraph.solvers.search.plane.archive import Archive, Window, is_full, offer
from hvgraph.solvers.search.plane.oracle import Exploration


class Found(NamedTuple):
    trees: NDArray[np.int32]
    """A row of edges for each handle."""
    size: Integers


class TreeExploration(Exploration):
    def __init__(self, tree_size: int, known: list[Point], budget: Budget) -> None:
        super().__init__(known, budget)
        self.found = Found(np.empty((32, tree_size), np.int32), np.zeros(1, np.int64))

    def make_room(self) -> None:
        if self.found.size[0] + 2 > len(self.found.trees):
            (trees,) = self.budget.doubled(self.found.trees)
            self.found = self.found._replace(trees=trees)
        else:
            self.grow_archive()


@inline
def lacks_room(archive: Archive, found: Found) -> bool:
    """For two more trees."""
    return is_full(archive, 2) or bool(found.size[0] + 2 > len(found.trees))


@inline
def keep(archive: Archive, found: Found, window: Window, x: int, y: int, tree: Integers) -> None:
    """Archive a tree, unless it is outside the window or another is as good."""
    handle = found.size[0]
    if offer(archive, window, x, y, handle):
        for place in range(len(tree)):
            found.trees[handle, place] = tree[place]
        found.size[0] += 1
