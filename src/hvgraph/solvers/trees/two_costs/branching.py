"""The tree search of `auto`: depth first, on the small graph that reduced-cost fixing leaves."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hvgraph.model.units import Point
from hvgraph.solvers.kernels import DONE, FULL, NONE, PAUSED, Records, inline, kernel, record
from hvgraph.solvers.search.two_costs.archive import Archive, Window, reach
from hvgraph.solvers.search.two_costs.oracle import Exploration
from hvgraph.solvers.trees.fixing import (
    FREE,
    IN,
    OUT,
    Subproblem,
    fix,
    fix_by_reduced_cost,
    unfix_to,
)
from hvgraph.solvers.trees.two_costs.store import StoredTrees, TreeStore, keep, lacks_room
from hvgraph.solvers.trees.two_costs.subproblem import contract, span

# A branch that is still to be taken: how to get back to it, and the bounds of its parent.
_BRANCH = record(trail="i8", edge="i8", state="i8", least_x="i8", least_y="i8")
_STATE = record(depth="i8", expanded="i8")


class _Orders(NamedTuple):
    """The edges sorted for Kruskal's algorithm. Their own order is by w, then x."""

    by_w_then_y: NDArray[np.uint32]
    by_x: NDArray[np.uint32]
    by_y: NDArray[np.uint32]


class _Stack(NamedTuple):
    branches: Records
    state: Records


class Branching:
    """Adds to an archive the trees of a core that it lacks."""

    def __init__(self, store: TreeStore) -> None:
        self._store = store
        x, y, w = (store.core.problem.edges[cost] for cost in "xyw")
        self._spread = int(x.max(initial=1)), int(y.max(initial=1))
        orders = np.lexsort((y, w)), x.argsort(), y.argsort()
        self._orders = _Orders(*(order.astype(np.uint32) for order in orders))
        self._stack = _Stack(np.empty(len(x) + 2, _BRANCH), np.array([(1, 0)], _STATE))
        self._stack.branches[0] = (0, NONE, FREE, 0, 0)

    def advance(self, owner: Exploration, window: Window, work: int) -> bool:
        """Do about `work` steps for the owner's archive, and tell whether that ended it."""
        store, before = self._store, self._stack.state.item()[1]
        fixed = store.core.problem, self._orders, self._stack, self._spread, window, work
        while (signal := _search(owner.archive, store.found, *fixed)) == FULL:
            owner.archive = store.make_room(owner.archive, 2)
        store.budget.count(nodes_expanded=self._stack.state.item()[1] - before)
        return signal == DONE


@kernel
def _search(
    archive: Archive,
    found: StoredTrees,
    problem: Subproblem,
    orders: _Orders,
    stack: _Stack,
    spread: Point,
    window: Window,
    work: int,
) -> int:
    state = stack.state[0]
    while state.depth > 0:
        if work <= 0:
            return PAUSED
        if lacks_room(archive, found, 2):
            return FULL
        work -= 4 + len(problem.edges)
        state.depth -= 1
        state.expanded += 1
        branch = stack.branches[state.depth]
        unfix_to(problem, branch.trail)
        if branch.state == IN:
            fix(problem, branch.edge, IN)
        contract(problem)
        if branch.state == OUT:
            _drop_with_worse_parallels(problem, branch.edge)

        # The two ends of this subproblem's own hull edge. Without ties they are one tree.
        right_x, right_y, weight = span(problem, orders.by_w_then_y)
        if weight == NONE:
            continue
        keep(archive, found, window, right_x, right_y, problem.tree)
        slack = reach(archive, window, branch.least_x, branch.least_y) - weight
        if slack < 0:
            continue
        left_x = right_x
        if _has_ties(problem):
            left_x, left_y, _ = span(problem, problem.free[: problem.sums[0].free])
            keep(archive, found, window, left_x, left_y, problem.tree)

        fix_by_reduced_cost(problem, slack)
        edge = _branching_edge(problem)
        if edge == NONE:
            continue
        contract(problem)
        least_x = max(span(problem, orders.by_x)[0], _within_slack(left_x, spread[0], slack))
        least_y = max(span(problem, orders.by_y)[1], _within_slack(right_y, spread[1], slack))
        if reach(archive, window, least_x, least_y) < weight:
            continue

        # Dropping an edge of the left tree keeps the right one. Head for the window's middle.
        first_x = (weight - window.b * window.y) // window.a
        out_first = left_x < right_x and first_x + window.x > left_x + right_x
        for choice in (IN, OUT) if out_first else (OUT, IN):
            branch = stack.branches[state.depth]
            branch.trail, branch.edge, branch.state = problem.sums[0].trail, edge, choice
            branch.least_x, branch.least_y = least_x, least_y
            state.depth += 1
    return DONE


@inline
def _drop_with_worse_parallels(problem: Subproblem, dropped: int) -> None:
    """Fix an edge out, and those with the same contracted ends that are no better in either cost.

    A tree with one of those is no better than a tree with the dropped edge, in the other branch.
    """
    own, free = problem.edges[dropped], 0
    for index in problem.free[: problem.sums[0].free]:
        edge = problem.edges[index]
        is_parallel = (edge.u ^ edge.v) == (own.u ^ own.v) and edge.u in (own.u, own.v)
        if is_parallel and own.x <= edge.x and own.y <= edge.y:
            fix(problem, index, OUT)
        else:
            problem.free[free] = index
            free += 1
    problem.sums[0].free = free


@inline
def _has_ties(problem: Subproblem) -> bool:
    """Whether two free edges weigh the same. If not, both orders by w list them alike."""
    edges, free = problem.edges, problem.free
    for place in range(1, problem.sums[0].free):
        if edges[free[place - 1]].w == edges[free[place]].w:
            return True
    return False


@inline
def _within_slack(least: int, spread: int, slack: int) -> int:
    """Bound a cost from its least among the lightest trees: each unit of slack buys one swap."""
    return least - spread * slack if slack <= least // spread else 0


@inline
def _branching_edge(problem: Subproblem) -> int:
    """A free tree edge: the one whose swap moves x most, but any swap along the hull edge first."""
    best, best_score = NONE, (False, NONE)
    for index in problem.tree[problem.sums[0].fixed_in :]:
        edge = problem.edges[index]
        if edge.state == FREE:
            swap = problem.edges[edge.swap]
            score = (swap.w == edge.w and swap.x != edge.x, abs(swap.x - edge.x))
            if score > best_score:
                best, best_score = index, score
    return best
