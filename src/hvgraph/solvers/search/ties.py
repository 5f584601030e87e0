"""Replaces a solution that is efficient only because rounding favoured it."""

from collections.abc import Callable
from operator import add

from hvgraph.model.graph import Graph
from hvgraph.model.scalarizations import EpsilonConstraint
from hvgraph.model.units import Point
from hvgraph.solvers.objective import Objective
from hvgraph.solvers.outcome import Candidate, Outcome
from hvgraph.solvers.tolerance import margins, without_ties


def untied(
    graph: Graph, ideal: Point, found: Candidate, optimum: Callable[[Objective], Outcome]
) -> Candidate:
    """For each cost in turn, seek a solution that is really better in it and ties in the others."""
    for cost in range(graph.d):
        margin = margins(graph, found)
        has_room = found.costs[cost] - margin[cost] > ideal[cost]
        if has_room and any(each for other, each in enumerate(margin) if other != cost):
            most = graph.unscaled(tuple(map(add, found.costs, margin)))
            limits = [None if other == cost else limit for other, limit in enumerate(most)]
            for rival in optimum(Objective(EpsilonConstraint(limits), graph, ideal)).candidates:
                found = without_ties(graph, [found, rival])[0]
    return found
