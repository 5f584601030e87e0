"""Seeds: the trees along one edge of the hull that Pareto local search finds, by swapping edges.

They prove nothing, but they are nearly all the efficient ones, and branching is far quicker to
prove a front than to find it. Unlike `trees.swaps`, this keeps a staircase and works on a core.
"""

from typing import NamedTuple

import numpy as np

from hvgraph.model.units import Integers, Point
from hvgraph.solvers.budget import Budget
from hvgraph.solvers.kernels import DONE, FULL, PAUSED, Records, inline, kernel, record
from hvgraph.solvers.outcome import Candidate
from hvgraph.solvers.search.two_costs.archive import Archive, Window, new_archive, reach
from hvgraph.solvers.trees.fixing import Subproblem, root_tree
from hvgraph.solvers.trees.forest import last_join
from hvgraph.solvers.trees.two_costs.core import Core
from hvgraph.solvers.trees.two_costs.store import StoredTrees, TreeStore, keep, lacks_room
from hvgraph.solvers.trees.two_costs.subproblem import contract, span

# A round sweeps the staircase until each tree has tried the first `allowed` entering edges.
_ROUND = record(allowed="i8", place="i8", is_quiet="b1")


class _Sweep(NamedTuple):
    entering: Integers
    """The edges in order of `least`."""
    least: Integers
    """The least weight of a tree that holds the edge."""
    tried: Integers
    """For each handle, how many entering edges its tree has tried."""
    round: Records
    spread: Point
    """The most that one swap changes each cost."""


class Seeds:
    """Starts from two of the lightest trees, and stays in the box between them."""

    def __init__(
        self, core: Core, left: Candidate, right: Candidate, weights: Point, budget: Budget
    ) -> None:
        self.store, self.is_done = TreeStore(core, 256, budget), False
        a, b = weights
        self._box = Window(a, b, right.x, left.y, a * right.x + b * left.y)
        self.archive, found = new_archive([]), self.store.found
        for handle, end in enumerate((left, right)):
            self.archive.points[handle] = (*end.costs, handle)
            found.trees[handle] = core.part_of(end.edges)
        self.archive.size[0] = found.size[0] = 1 + (left.x < right.x)

        least = np.empty(len(core.free), np.int64)
        spread = _weigh(core.problem, least)
        entering, tried = least.argsort(kind="stable"), np.zeros(len(found.trees), np.int64)
        self._sweep = _Sweep(entering, least[entering], tried, np.zeros(1, _ROUND), spread)

    def advance(self, work: int) -> None:
        fixed = self.store.core.problem, self._box, work
        while (signal := _search(self.archive, self.store.found, self._sweep, *fixed)) == FULL:
            self._make_room()
        self.is_done = signal == DONE

    def _make_room(self) -> None:
        store, core = self.store, self.store.core
        self.archive = store.make_room(self.archive, len(core.problem.tree))
        tried = np.zeros(len(store.found.trees), np.int64)
        tried[: len(self._sweep.tried)] = self._sweep.tried
        self._sweep = self._sweep._replace(tried=tried)


@kernel
def _weigh(problem: Subproblem, least: Integers) -> Point:
    """Fill in `least`, and return the spread."""
    contract(problem)
    floor = span(problem, problem.free[: problem.sums[0].free])[2]
    x = y = 0
    for index in range(len(least)):
        edge = problem.edges[index]
        least[index] = floor + edge.w - problem.edges[last_join(problem.forest, edge.u, edge.v)].w
        x, y = max(x, edge.x), max(y, edge.y)
    return x, y


@kernel
def _search(
    archive: Archive, found: StoredTrees, sweep: _Sweep, problem: Subproblem, box: Window, work: int
) -> int:
    state, tried = sweep.round[0], sweep.tried
    while work > 0:
        if state.place >= archive.size[0]:
            if state.is_quiet:
                if state.allowed == len(sweep.entering):
                    return DONE
                state.allowed = min(2 * max(state.allowed, len(problem.nodes)), len(sweep.entering))
            state.place, state.is_quiet = 0, True
        point = archive.points[state.place]
        x, y, handle = point.x, point.y, point.handle  # new points will move this one
        if tried[handle] < state.allowed:
            state.is_quiet = False
            window = _within_a_swap(archive, box, x, y, sweep.spread)
            work -= len(problem.tree) + archive.size[0] // 16
            for place in range(len(problem.tree)):
                problem.tree[place] = found.trees[handle, place]
            root_tree(problem, problem.tree)
            while tried[handle] < state.allowed:
                if sweep.least[tried[handle]] > window.w:
                    tried[handle] = len(sweep.entering)
                    break
                if lacks_room(archive, found, len(problem.tree)):
                    return FULL
                _swap_in(archive, found, problem, window, x, y, sweep.entering[tried[handle]])
                tried[handle] += 1
                work -= 1
        state.place += 1
        work -= 1
    return PAUSED


@inline
def _within_a_swap(archive: Archive, box: Window, x: int, y: int, spread: Point) -> Window:
    """Where a swap from (x, y) may still lead to a new point."""
    most_x, most_y = min(box.x, x + spread[0]), min(box.y, y + spread[1])
    near = Window(box.a, box.b, most_x, most_y, box.w)
    return Window(box.a, box.b, most_x, most_y, reach(archive, near, x - spread[0], y - spread[1]))


@inline
def _swap_in(
    archive: Archive,
    found: StoredTrees,
    problem: Subproblem,
    window: Window,
    x: int,
    y: int,
    index: int,
) -> None:
    """Try an edge in place of each on its cycle, in the rooted tree, which costs (x, y)."""
    nodes, new = problem.nodes, problem.edges[index]
    u, v = np.int64(new.u), np.int64(new.v)
    while u != v:
        if nodes[u].rank > nodes[v].rank:
            u, v = v, u
        link = nodes[u].link
        old = problem.edges[link]
        u ^= old.u ^ old.v
        if keep(archive, found, window, x + new.x - old.x, y + new.y - old.y, problem.tree):
            tree = found.trees[found.size[0] - 1]
            for place in range(len(tree)):
                if tree[place] == link:
                    tree[place] = index
