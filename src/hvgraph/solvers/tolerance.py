"""How far rounding can have moved a sum of costs. `ties` says what follows from that."""

import math
from collections.abc import Sequence
from fractions import Fraction

from hvgraph.model.graph import Graph
from hvgraph.model.units import Exact, Point
from hvgraph.solvers.outcome import Candidate

_ONE_ROUNDING = 2.0**-53


def slack(graph: Graph, cost: int, total: Exact, edges: int) -> float:
    """How far a sum of so many edges, in inner units, may be from the same sum made in floats.

    `total` is the sum without signs, since costs that cancel still leave their errors.
    """
    size = float(min(max(total, 0), 2**70))  # beyond any sum, and within a float
    summing = _ONE_ROUNDING * (edges + 1) * size
    if graph.computed[cost]:
        stored = edges * (graph.rounded[cost] / 2 + graph.raised[cost])
        return summing + stored + graph.errors[cost] * size
    # Short decimals are exact, and no two of their sums may merge.
    return min(summing, 0.5) if graph.decimals[cost] else 0


def slacks(graph: Graph, found: Candidate) -> Point:
    """A solution's own slack in each computed cost, in whole units."""
    edges = found.edges
    return tuple(
        math.ceil(slack(graph, k, graph.magnitude(k, total, edges), len(edges))) if computed else 0
        for k, (total, computed) in enumerate(zip(found.costs, graph.computed, strict=True))
    )


class Allowance:
    """Limits in inner units, and how far rounding lets a solution exceed them."""

    def __init__(self, graph: Graph, limits: Sequence[Exact | None] = ()) -> None:
        self._graph = graph
        self.stated = {
            cost: limit * graph.scale[cost] - graph.offset[cost]
            for cost, limit in enumerate(limits)
            if limit is not None
        }
        self.widest = {
            cost: max(limit, math.floor(limit + Fraction(most)))
            for cost, limit in self.stated.items()
            for most in [slack(graph, cost, graph.magnitude(cost, limit), graph.n - 1)]
        }

    def exceeded(self, found: Candidate) -> list[int]:
        """The costs in which a solution is beyond its limit by more than its own slack."""
        graph, edges = self._graph, found.edges
        return [
            cost
            for cost, limit in self.stated.items()
            if found.costs[cost] > limit
            and found.costs[cost] - limit
            > slack(graph, cost, graph.magnitude(cost, limit, edges), len(edges))
        ]
