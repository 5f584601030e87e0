"""Where a search over the trees of a core keeps those that it has archived."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hvgraph.model.units import Integers
from hvgraph.solvers.budget import Budget
from hvgraph.solvers.kernels import inline
from hvgraph.solvers.search.two_costs.archive import Archive, Window, is_full, offer
from hvgraph.solvers.trees.two_costs.core import Core


class StoredTrees(NamedTuple):
    trees: NDArray[np.int32]
    """A row of edges for each handle."""
    size: Integers


class TreeStore:
    """The trees of a core that a search has kept."""

    def __init__(self, core: Core, rows: int, budget: Budget) -> None:
        self.core, self.budget = core, budget
        trees = np.empty((rows, len(core.problem.tree)), np.int32)
        self.found = StoredTrees(trees, np.zeros(1, np.int64))

    def trees(self, handles: Integers) -> list[Integers]:
        self.budget.reserve(len(handles) * self.found.trees[:1].nbytes)
        return self.core.completed(self.found.trees.take(handles, axis=0))

    def make_room(self, archive: Archive, more: int) -> Archive:
        """Double these rows if they lack room for so many more trees, or else the archive."""
        trees, size = self.found
        if size[0] + more <= len(trees):
            return Archive(self.budget.doubled(archive.points)[0], archive.size)
        self.found = StoredTrees(self.budget.doubled(trees)[0], size)
        return archive


@inline
def lacks_room(archive: Archive, found: StoredTrees, more: int) -> bool:
    return is_full(archive, more) or bool(found.size[0] + more > len(found.trees))


@inline
def keep(
    archive: Archive, found: StoredTrees, window: Window, x: int, y: int, tree: Integers
) -> bool:
    """Archive a tree, unless it is outside the window or another is as good."""
    handle = found.size[0]
    if not offer(archive, window, x, y, handle):
        return False
    for place in range(len(tree)):
        found.trees[handle, place] = tree[place]
    found.size[0] += 1
    return True
