"""Depth-first branch and bound for the nondominated trees below some corners.

A corner limits the weight and each of the core's sums. A branch holds on to the corners that its
bounds leave open, and the heaviest of them gives the slack by which its edges are fixed.
"""

from typing import NamedTuple

import numpy as np

from hvgraph.model.units import Integers
from hvgraph.solvers.budget import Budget
from hvgraph.solvers.kernels import DONE, FULL, NONE, PAUSED, Records, inline, kernel, record
from hvgraph.solvers.trees.archive import Archive, Rows, add, at_most, dominator, is_full
from hvgraph.solvers.trees.fixing import FREE, IN, OUT, fix, fix_by_reduced_cost, unfix_to
from hvgraph.solvers.trees.space.core import (
    Core,
    contract,
    drop_with_worse_parallels,
    span,
    span_by,
    total,
)

# A branch that is still to be taken: how to get back to it, and how many corners its parent held.
_BRANCH = record(trail="i8", edge="i8", state="i8", corners="i8")
_STATE = record(depth="i8", expanded="i8", known="i8")


class _Search(NamedTuple):
    limits: Integers
    """A row for each corner: the most of each sum, and last the most weight."""
    held: Integers
    """The corners. A branch holds some first ones, and only reorders those."""
    costs: Integers
    least: Integers
    """The branch's bound for each sum."""
    votes: Integers
    """For each edge, how many of the sums' own minimum trees have it."""
    branches: Records
    state: Records


class Branching:
    """Adds what it finds to an archive. It must be aimed before it can advance."""

    def __init__(self, core: Core, archive: Archive, budget: Budget) -> None:
        self._core, self._archive, self._budget = core, archive, budget
        (sums, edges), d = core.values.shape, archive.rows.points.shape[-1]
        self.expanded = 0
        self._scratch = [np.empty(size, np.int64) for size in (d, sums, edges)]
        self._branches, self._state = np.empty(edges + 2, _BRANCH), np.zeros(1, _STATE)
        self._branches[0] = (0, NONE, FREE, 0)

    def aim(self, limits: Integers, known: int) -> None:
        """Go on below these corners, of which the archive's first `known` trees dominate none."""
        depth = self._state.item()[0] if self.expanded else 1
        self._state[0], self._branches["corners"][:depth] = (
            (depth, self.expanded, known),
            len(limits),
        )
        held = np.arange(len(limits))
        self._search = _Search._make([limits, held, *self._scratch, self._branches, self._state])

    def advance(self, work: int) -> bool:
        """Do about `work` steps, and tell whether that ended it."""
        last_step = self._archive.rows.state.item()[2] + work
        while (signal := _search(self._core, self._search, self._archive.rows, last_step)) == FULL:
            self._archive.grow()
        before, self.expanded = self.expanded, self._state.item()[1]
        self._budget.count(nodes_expanded=self.expanded - before)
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
        rows.state[0].steps += 4 + 2 * len(problem.edges) + branch.corners
        _enter(core, branch, len(search.costs))

        weight = span(problem)
        corners, heaviest = _hold_heavier(search, branch.corners, weight)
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
        if edge != NONE:
            for choice in (OUT, IN):
                branch = search.branches[state.depth]
                branch.trail, branch.edge, branch.state = problem.sums[0].trail, edge, choice
                branch.corners = corners
                state.depth += 1
    return DONE


@inline
def _enter(core: Core, branch: Records, d: int) -> None:
    problem = core.problem
    unfix_to(problem, branch.trail)
    if branch.state == IN:
        fix(problem, branch.edge, IN)
    contract(problem)
    if branch.state == OUT:
        drop_with_worse_parallels(core, branch.edge, d)


@inline
def _hold_heavier(search: _Search, corners: int, weight: int) -> tuple[int, int]:
    """Put first the corners that allow this weight. Return how many, and the most they allow."""
    held, count, heaviest = search.held, 0, NONE
    for place in range(corners):
        corner = held[place]
        limit = search.limits[corner, -1]
        held[place], held[count] = held[count], corner
        count, heaviest = count + (limit >= weight), max(heaviest, limit)
    return count, heaviest


@inline
def _keep(core: Core, search: _Search, rows: Rows, corners: int) -> None:
    """Archive the tree last spanned, if it is below a corner and no other is as good."""
    costs = search.costs
    for cost in range(len(costs)):
        costs[cost] = total(core, cost)
    for corner in search.held[:corners]:
        if at_most(costs, search.limits[corner]):
            if dominator(rows, costs) == NONE:
                tree, fixed = rows.trees[add(rows, costs)], len(core.fixed)
                for place in range(fixed):
                    tree[place] = core.fixed[place]
                for place, index in enumerate(core.problem.tree):
                    tree[fixed + place] = core.original[index]
            return


@inline
def _bound(core: Core, search: _Search, corners: int) -> int:
    """Find the least of each sum. Put first the corners that allow all, and return how many."""
    problem, held = core.problem, search.held
    for index in problem.free[: problem.sums[0].free]:
        search.votes[index] = 0
    for which in range(len(search.least) - 1, -1, -1):
        span_by(core, which)
        least = search.least[which] = total(core, which)
        count = 0
        for place in range(corners):
            corner = held[place]
            held[place], held[count] = held[count], corner
            count += search.limits[corner, which] >= least
        if not (corners := count):
            break
        for index in problem.tree[problem.sums[0].fixed_in :]:
            search.votes[index] += 1
    return corners


@inline
def _is_dominated(search: _Search, rows: Rows) -> bool:
    """Whether a tree that the corners do not account for is as good as the branch's bounds."""
    if rows.state[0].size == search.state[0].known:
        return False
    return dominator(rows, search.least[: len(search.costs)]) != NONE


@inline
def _branching_edge(core: Core, search: _Search) -> int:
    """The edge of the lightest tree that the sums' own trees want least.

    If they all have every edge, the lightest tree has the least of every cost, and this is NONE.
    So no branch is made on a swap that changes no cost.
    """
    problem, best, best_score = core.problem, NONE, 0.0
    for index in problem.free[: problem.sums[0].free]:
        edge = problem.edges[index]
        if edge.in_tree:
            score = len(search.least) - search.votes[index]
            if score > best_score:
                best, best_score = index, score
    return best
