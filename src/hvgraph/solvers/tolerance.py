"""Sums that only rounding tells apart count as equal, at a limit and on a front.

The solvers stay exact in their whole units. This widens what they are asked, and thins what they
answer, by the most that rounding can have moved a sum. Whole costs are never touched.
"""

import math
from collections.abc import Callable
from fractions import Fraction
from operator import le, sub

import numpy as np

from hvgraph.model.graph import Graph
from hvgraph.model.scalarizations import Hypervolume, Scalarization
from hvgraph.model.units import Exact, Point
from hvgraph.solvers.objective import Objective
from hvgraph.solvers.outcome import Candidate, Outcome

_ONE_ROUNDING = Fraction(1, 2**53)
_HALF = Fraction(1, 2)


def slack(graph: Graph, cost: int, total: Exact, edges: int) -> Exact:
    """How far a sum of so many edges, in inner units, may be from the same sum made in floats.

    `total` is the sum without signs, since costs that cancel still leave their errors.
    """
    summing = _ONE_ROUNDING * (edges + 1) * max(total, 0)
    if graph.computed[cost]:
        return summing + Fraction(edges * graph.rounded[cost], 2) + edges * graph.raised[cost]
    # Short decimals are exact, and no two of their sums may merge.
    return min(summing, _HALF) if graph.decimals[cost] else 0


def margins(graph: Graph, found: Candidate) -> Point:
    """How much more of each cost another solution may have, and still tie with this one."""
    return tuple(
        math.ceil(2 * slack(graph, cost, graph.magnitude(cost, total), graph.n - 1)) * computed
        for cost, (total, computed) in enumerate(zip(found.costs, graph.computed, strict=True))
    )


def may_rest_on_rounding(objective: Objective, found: Candidate) -> bool:
    """Whether the objective could miss a real gain in one cost, for a rounding error in another."""
    if not any(objective.graph.computed):
        return False
    if isinstance(objective.inner, Hypervolume):
        sides = map(sub, objective.limits, found.costs)
        return any(map(le, sides, margins(objective.graph, found)))
    return objective.normal is None


class Allowance:
    """A scalarization's limits in inner units, and how far rounding lets a solution exceed them."""

    def __init__(self, graph: Graph, asked: Scalarization) -> None:
        self._graph = graph
        self.stated = {
            cost: limit * graph.scale[cost] - graph.offset[cost]
            for cost, limit in enumerate(asked._limits)
            if limit is not None
        }
        self.widest = {
            cost: max(
                limit,
                math.floor(limit + slack(graph, cost, graph.magnitude(cost, limit), graph.n - 1)),
            )
            for cost, limit in self.stated.items()
        }

    def exceeded(self, found: Candidate) -> list[int]:
        """The costs in which a solution is beyond its limit by more than its own slack."""
        graph, edges = self._graph, found.edges
        return [
            cost
            for cost, limit in self.stated.items()
            if found.costs[cost] > limit
            and found.costs[cost]
            > limit + slack(graph, cost, graph.magnitude(cost, limit, edges), len(edges))
        ]


def within_rounding(
    graph: Graph, asked: Scalarization, attempt: Callable[[Scalarization], Outcome]
) -> Outcome:
    """Solve, and admit a solution that exceeds a limit by no more than its own slack."""
    if not (any(graph.decimals) or any(graph.computed)):
        return attempt(asked)
    allowance = Allowance(graph, asked)
    limits, wide = allowance.stated, allowance.widest
    # A solution on the reference has no volume, so it matters only if there is no other.
    if wide == limits or isinstance(asked, Hypervolume):
        outcome = attempt(asked)
        if wide == limits or outcome.candidates or outcome.stopped:
            return outcome
    while True:
        widened = [
            Fraction(wide[cost] + graph.offset[cost], scale) if cost in wide else None
            for cost, scale in enumerate(graph.scale)
        ]
        outcome = attempt(asked._with_limits(widened))
        narrower = {
            cost: max(found.costs[cost] - 1, limits[cost])
            for found in outcome.candidates
            for cost in allowance.exceeded(found)
        }
        if not narrower:
            return outcome
        wide |= narrower


def without_ties(graph: Graph, front: list[Candidate]) -> list[Candidate]:
    """Drop each point that is on the front only because rounding favoured it."""
    if not any(graph.computed) or len(front) < 2:
        return front
    costs = np.array([each.costs for each in front])
    edges = np.array([len(each.edges) for each in front])
    # What each point's sums may be off by, with the slack for one edge as the unit.
    tops = [
        max(graph.magnitude(k, each.costs[k], each.edges) for each in front) if computed else 0
        for k, computed in enumerate(graph.computed)
    ]
    an_edge = [slack(graph, k, top, 1) * graph.computed[k] for k, top in enumerate(tops)]
    doubt = np.ceil(np.outer(edges, np.array(an_edge, float))).astype(np.int64)
    low, high = costs - doubt, costs + doubt

    suspects = np.zeros(len(front), bool)
    for cost in np.flatnonzero(graph.computed):
        order = np.argsort(costs[:, cost])
        near = np.diff(costs[order, cost]) <= 2 * doubt[:, cost].max()
        suspects[order[:-1][near]] = True
    kept = np.ones(len(front), bool)
    for index in np.flatnonzero(suspects)[::-1]:
        kept[index] = False
        kept[index] = not (low[kept] <= high[index]).all(axis=1).any()
    return [each for each, keep in zip(front, kept, strict=True) if keep]
