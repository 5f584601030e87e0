"""The nondominated trees that the branch and bound has met."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hvgraph.model.units import Integers, Point
from hvgraph.solvers.budget import Budget
from hvgraph.solvers.kernels import Records, inline, record
from hvgraph.solvers.thesis.costs import COSTS, assign, covers, precedes, record_for_each_d

_POINT = record_for_each_d(costs=COSTS, tree="i8")
_USED = record(points="i8", trees="i8", steps="i8")


class Archive(NamedTuple):
    points: Records
    """In lexicographic order of their costs. Each names its row of `trees`."""
    trees: NDArray[np.int32]
    """The edges of every tree that was ever kept."""
    used: Records
    """The rows in use, and the steps taken since the search last paused."""

    def doubled(self, budget: Budget) -> "Archive":
        points, trees = budget.doubled(self.points, self.trees)
        return Archive(points, trees, self.used)

    def held(self) -> list[tuple[Point, NDArray[np.int32]]]:
        points = self.points[: self.used[0]["points"]]
        costs = map(tuple, points["costs"].tolist())
        return list(zip(costs, self.trees[points["tree"]], strict=True))


def new_archive(d: int, tree_size: int, capacity: int = 32) -> Archive:
    return Archive(
        np.empty(capacity, _POINT(d)),
        np.empty((capacity, tree_size), np.int32),
        np.zeros(1, _USED),
    )


@inline
def is_full(archive: Archive) -> bool:
    return bool(archive.used[0].trees == len(archive.trees))


@inline
def is_covered(archive: Archive, costs: Point) -> bool:
    """Whether a tree here is as good in every cost. Such a tree does not come later in order."""
    index = _first_after(archive, costs) - 1
    if len(costs) == 2:  # the points form a staircase, so the nearest decides
        return index >= 0 and covers(archive.points[index].costs, costs)
    while index >= 0 and not covers(archive.points[index].costs, costs):
        index -= 1
        archive.used[0].steps += 1
    return index >= 0


@inline
def keep(archive: Archive, costs: Point, tree: Integers) -> None:
    """Add a tree that is not covered, and drop those that it dominates."""
    points, used = archive.points, archive.used[0]
    place = size = _first_after(archive, costs)
    for index in range(place, used.points):
        if not covers(costs, points[index].costs):
            _move(points, index, size)
            size += 1
    for index in range(size, place, -1):
        _move(points, index - 1, index)
    assign(points[place].costs, costs)
    points[place].tree = used.trees
    for index in range(len(tree)):
        archive.trees[used.trees, index] = tree[index]
    used.points, used.trees, used.steps = size + 1, used.trees + 1, used.steps + size - place


@inline
def _move(points: Records, source: int, target: int) -> None:
    assign(points[target].costs, points[source].costs)
    points[target].tree = points[source].tree


@inline
def _first_after(archive: Archive, costs: Point) -> int:
    low, high = 0, archive.used[0].points
    while low < high:
        middle = (low + high) >> 1
        if precedes(costs, archive.points[middle].costs):
            high = middle
        else:
            low = middle + 1
    return low
