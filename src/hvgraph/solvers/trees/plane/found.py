"""Where a search over the trees of a core keeps those that it has archived."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hvgraph.model.units import Integers
from hvgraph.solvers.budget import Budget
from hvgraph.solvers.kernels import inline
from hvgraph.solvers.search.plane.archive import Archive, Window, is_full, offer
from hvgraph.solvers.trees.plane.core import Core


class Found(NamedTuple):
    trees: NDArray[np.int32]
    """A row of edges for each handle."""
    size: Integers


def new_found(core: Core, rows: int) -> Found:
    return Found(np.empty((rows, len(core.problem.tree)), np.int32), np.zeros(1, np.int64))


def with_room(archive: Archive, found: Found, more: int, budget: Budget) -> tuple[Archive, Found]:
    """Double whichever of the two has no room for so many more trees."""
    if found.size[0] + more > len(found.trees):
        return archive, Found(budget.doubled(found.trees)[0], found.size)
    return Archive(budget.doubled(archive.points)[0], archive.size), found


@inline
def lacks_room(archive: Archive, found: Found, more: int) -> bool:
    return is_full(archive, more) or bool(found.size[0] + more > len(found.trees))


@inline
def keep(archive: Archive, found: Found, window: Window, x: int, y: int, tree: Integers) -> bool:
    """Archive a tree, unless it is outside the window or another is as good."""
    handle = found.size[0]
    if not offer(archive, window, x, y, handle):
        return False
    for place in range(len(tree)):
        found.trees[handle, place] = tree[place]
    found.size[0] += 1
    return True
