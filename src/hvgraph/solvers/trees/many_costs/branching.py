"""Depth-first branch and bound for the nondominated trees below some corners.

A corner limits each cost and the weight. A branch holds on to the corners that its bounds leave
open, and the heaviest of them gives the slack by which its edges are fixed. Once few edges are
free, listing all its trees is faster than bounding.
"""

from typing import NamedTuple

import numpy as np

from hvgraph.model.units import Integers
from hvgraph.solvers.budget import Budget
from hvgraph.solvers.kernels import (
    DONE,
    FULL,
    NONE,
    PAUSED,
    Records,
    inline,
    kernel,
    record,
    trailing_zeros,
)
from hvgraph.solvers.trees.archive import Archive, Rows, add, at_most, dominator, is_full
from hvgraph.solvers.trees.cycles import MOST_BITS, MOST_SWAPS, Listing, new_listing
from hvgraph.solvers.trees.fixing import FREE, IN, OUT, fix, fix_by_reduced_cost, unfix_to
from hvgraph.solvers.trees.many_costs.core import (
    Core,
    contract,
    drop_with_worse_parallels,
    span,
    span_by,
    total,
    write_tree,
)
from hvgraph.solvers.trees.many_costs.listing import list_trees

# A branch that is still to be taken: how to get back to it, and how many corners its parent held.
_BRANCH = record(trail="i8", edge="i8", state="i8", corners="i8")
# A listing is tried up to `listable` swaps. That follows how many trees the listings come to.
_STATE = record(depth="i8", expanded="i8", known="i8", listable="i8")
_FIRST_LISTABLE, _STEPS_A_LISTING = 16, 10_000


class _Search(NamedTuple):
    limits: Integers
    """A row for each corner, heaviest first: the most of each cost, and last the most weight."""
    held: Integers
    """The corners. A branch holds some first ones, and only reorders those."""
    marks: Integers
    """A bit for each corner, all clear between uses."""
    nearby: Integers
    """The limits that a listing must look at."""
    listing: Listing
    costs: Integers
    least: Integers
    """The branch's bound for each cost."""
    votes: Integers
    """For each edge, how many of the costs' own minimum trees have it."""
    branches: Records
    state: Records


class Branching:
    """Adds what it finds to an archive. It must be aimed before it can advance."""

    def __init__(self, core: Core, archive: Archive, budget: Budget) -> None:
        self._core, self._archive, self._budget = core, archive, budget
        d, edges = core.values.shape
        self.steps = 0
        self._scratch = new_listing(edges, d), *(np.empty(n, np.int64) for n in (d, d, edges))
        self._branches = np.empty(edges + 2, _BRANCH)
        self._branches[0] = (0, NONE, FREE, 0)
        self._state = np.array([(1, 0, 0, _FIRST_LISTABLE)], _STATE)

    def aim(self, limits: Integers, known: int) -> None:
        """Go on below these corners, of which the archive's first `known` trees dominate none."""
        self._state["known"], self._branches["corners"] = known, len(limits)
        limits = limits[(-limits[:, -1]).argsort()]
        marks = np.zeros(len(limits) // 64 + 1, np.int64)
        corners = limits, np.arange(len(limits)), marks, np.empty_like(limits)
        self._search = _Search._make([*corners, *self._scratch, self._branches, self._state])

    def advance(self, work: int) -> bool:
        """Do about `work` steps, and tell whether that ended it."""
        first_step, expanded = self._archive.steps, self._state.item()[1]
        last_step = first_step + work
        while (signal := _search(self._core, self._search, self._archive.rows, last_step)) == FULL:
            self._archive.grow()
        self.steps += self._archive.steps - first_step
        self._budget.count(nodes_expanded=self._state.item()[1] - expanded)
        return signal == DONE


@kernel
def _search(core: Core, search: _Search, rows: Rows, last_step: int) -> int:
    problem, state = core.problem, search.state[0]
    while state.depth > 0:
        if rows.state[0].steps >= last_step:
            return PAUSED
        if is_full(rows):
            return FULL
        state.depth -= 1
        state.expanded += 1
        branch = search.branches[state.depth]
        rows.state[0].steps += 4 + 2 * len(problem.edges) + branch.corners // 4
        _enter(core, branch.trail, branch.edge, branch.state)

        weight = span(problem)
        corners, heaviest = _hold(search, branch.corners, len(search.costs), weight)
        if not corners:
            continue
        _keep(core, search, rows, corners)
        fix_by_reduced_cost(problem, heaviest - weight)
        contract(problem)
        if not problem.sums[0].free:
            continue
        corners = _bound(core, search, corners)
        if not corners or _is_dominated(search, rows):
            continue

        edge = _branching_edge(core, search)
        if edge != NONE and not _is_listed(core, search, rows, corners):
            for choice in (OUT, IN):
                branch = search.branches[state.depth]
                branch.trail, branch.edge, branch.state = problem.sums[0].trail, edge, choice
                branch.corners = corners
                state.depth += 1
    return DONE


@inline
def _enter(core: Core, trail: int, edge: int, state: int) -> None:
    problem = core.problem
    unfix_to(problem, trail)
    if state == IN:
        fix(problem, edge, IN)
    contract(problem)
    if state == OUT:
        drop_with_worse_parallels(core, edge)


@inline
def _hold(search: _Search, corners: int, column: int, least: int) -> tuple[int, int]:
    """Put first the corners with at least so much in a column. Return how many, and their most."""
    held, count, most = search.held, 0, NONE
    for place in range(corners):
        corner = held[place]
        limit = search.limits[corner, column]
        held[place], held[count] = held[count], corner
        count, most = count + (limit >= least), max(most, limit)
    return count, most


@inline
def _keep(core: Core, search: _Search, rows: Rows, corners: int) -> None:
    """Archive the tree last spanned, if it is below a corner and no other is as good."""
    costs = search.costs
    for cost in range(len(costs)):
        costs[cost] = total(core, cost)
    for corner in search.held[:corners]:
        if at_most(costs, search.limits[corner]):
            if dominator(rows, costs) == NONE:
                write_tree(core, rows.trees[add(rows, costs)])
            return


@inline
def _bound(core: Core, search: _Search, corners: int) -> int:
    """Find the least of each cost. Put first the corners that allow all, and return how many."""
    problem = core.problem
    for index in problem.free[: problem.sums[0].free]:
        search.votes[index] = 0
    for cost in range(len(search.least)):
        span_by(core, cost)
        search.least[cost] = total(core, cost)
        corners, _ = _hold(search, corners, cost, search.least[cost])
        if not corners:
            break
        for index in problem.tree[problem.sums[0].fixed_in :]:
            search.votes[index] += 1
    return corners


@inline
def _is_dominated(search: _Search, rows: Rows) -> bool:
    """Whether a tree that the corners do not account for is as good as the branch's bounds."""
    return rows.state[0].size > search.state[0].known and dominator(rows, search.least) != NONE


@inline
def _is_listed(core: Core, search: _Search, rows: Rows, corners: int) -> bool:
    """List the branch's trees, if it has so few swaps that this is likely to end in time."""
    state, sums = search.state[0], core.problem.sums[0]
    bits = len(core.problem.tree) - sums.fixed_in
    swaps = sums.free - bits
    if bits > MOST_BITS or swaps > state.listable:
        return False
    nearby = search.nearby[: _gather(search, corners)]
    before = rows.state[0].steps
    if not list_trees(core, search.listing, nearby, rows, before + _STEPS_A_LISTING):
        state.listable = max(swaps - 2, 0)
        return False
    if swaps + 2 >= state.listable and rows.state[0].steps - before < _STEPS_A_LISTING // 4:
        state.listable = min(state.listable + 1, MOST_SWAPS)
    return True


@inline
def _gather(search: _Search, corners: int) -> int:
    """Copy the limits of the held corners to `nearby`, heaviest first."""
    for corner in search.held[:corners]:
        search.marks[corner >> 6] |= 1 << (corner & 63)
    count = 0
    for word in range(len(search.marks)):
        marks, search.marks[word] = search.marks[word], 0
        while marks:
            limits = search.limits[64 * word + trailing_zeros(marks)]
            for place in range(len(limits)):
                search.nearby[count, place] = limits[place]
            count, marks = count + 1, marks & (marks - 1)
    return count


@inline
def _branching_edge(core: Core, search: _Search) -> int:
    """The edge of the lightest tree that the costs' own trees want least.

    If they all have every edge, the lightest tree has the least of every cost, and this is NONE.
    So no branch is made on a swap that changes no cost.
    """
    problem, best, fewest = core.problem, NONE, len(search.least)
    for index in problem.free[: problem.sums[0].free]:
        if problem.edges[index].in_tree and search.votes[index] < fewest:
            best, fewest = index, search.votes[index]
    return best
