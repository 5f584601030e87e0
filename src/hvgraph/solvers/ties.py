"""Sums that only rounding tells apart count as equal. Every method's answer passes through here.

The solvers stay exact in their whole units. This widens what they are asked, and corrects what
they answer, by the most that rounding can have moved a sum. Whole costs are never touched.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from operator import add, attrgetter, le

import numpy as np

from hvgraph.model.graph import Graph
from hvgraph.model.result import Status
from hvgraph.model.scalarizations import EpsilonConstraint
from hvgraph.model.units import Exact, Point
from hvgraph.solvers import methods
from hvgraph.solvers.objective import Objective, clipped
from hvgraph.solvers.outcome import Candidate, Outcome
from hvgraph.solvers.query import Query
from hvgraph.solvers.tolerance import Allowance, slacks

# In a computed cost, a gain is worth a search only if it is this many times its slack.
_REAL_GAIN = 1000


def optimum(query: Query, objective: Objective, solver: Callable[..., Outcome]) -> Outcome:
    """The solver's optimum, unless another is better in one cost and ties with it in the rest."""
    outcome = _within_rounding(objective, lambda asked: solver(query, asked))
    if outcome.stopped:
        return outcome
    return outcome._replace(candidates=[_untied(query, objective, c) for c in outcome.candidates])


def front(query: Query, allowance: Allowance, solver: Callable[..., Outcome]) -> Outcome:
    """The solver's front within some limits, without the points that rounding put there."""
    graph = query.problem.graph
    most = [allowance.widest.get(cost, total) for cost, total in enumerate(graph.totals)]
    outcome = solver(query, clipped(most, graph))
    # A solution that is to be dropped may be all that stands for some points within the gap.
    while outcome.gap and allowance.widest != allowance.stated:
        admitted = (each for each in outcome.candidates if all(map(le, each.costs, most)))
        if not (narrower := _short_of_excess(allowance, admitted)):
            break
        if outcome.stopped != Status.WITHIN_GAP:
            outcome = outcome._replace(gap=None)
            break
        most = [narrower.get(cost, limit) for cost, limit in enumerate(most)]
        query.budget.release()
        outcome = solver(query, clipped(most, graph))
    if allowance.stated:  # a solver's own bound is for the whole front
        inside = [each for each in outcome.candidates if not allowance.exceeded(each)]
        outcome = outcome._replace(candidates=inside, bound=None)
    return thinned(graph, outcome)


def thinned(graph: Graph, outcome: Outcome) -> Outcome:
    in_order = sorted(outcome.candidates, key=attrgetter("costs"))
    return outcome._replace(candidates=_without_ties(graph, in_order))


def representation(
    query: Query, objective: Objective, solver: Callable[..., Outcome], k: int
) -> Outcome:
    """Rounding shows only once the front runs out: it adds points, or hides some on the reference.

    The front then has about k points, so it is cheap to choose among all of them.
    """
    outcome = _within_rounding(objective, lambda asked: solver(query, asked, k))
    graph, chosen = objective.graph, outcome.candidates
    if outcome.stopped not in (None, Status.WITHIN_GAP) or not chosen or not graph.has_fractions:
        return outcome
    if len(_without_ties(graph, chosen)) == k and all(
        _untied(query, objective, each) is each for each in chosen
    ):
        return outcome
    whole_front = methods.FRONT[query.problem.kind]["auto"].load()
    whole = front(query, Allowance(graph, objective.asked._limits), whole_front)
    by_costs = {each.costs: each for each in (*chosen, *whole.candidates)}
    chosen = _without_ties(graph, [*by_costs.values()])[:k]
    return Outcome(chosen, whole.stopped) if whole.stopped else outcome._replace(candidates=chosen)


def worst_of_extremes(query: Query) -> Point:
    """The worst of each cost over the lexicographic optima. With two costs, that is the nadir."""
    d, extremes = query.problem.graph.d, []
    for first, found in enumerate(query.ask(methods.EXTREMES)):
        order = [*range(first, d), *range(first)]
        with query.budget.unlimited():
            for place in range(1, d):
                found = _bettered(query, found, order[place], held=order[:place])
        extremes.append(found.costs)
    return tuple(map(max, *extremes))


def _within_rounding(objective: Objective, attempt: Callable[[Objective], Outcome]) -> Outcome:
    """Solve, and admit a solution that exceeds a limit by no more than its own slack."""
    graph, asked = objective.graph, objective.asked
    if not graph.has_fractions:
        return attempt(objective)
    allowance = Allowance(graph, asked._limits)
    limits, wide = allowance.stated, allowance.widest
    # A solution on the reference has no volume, so it matters only if there is no other.
    if wide == limits or asked._maximised:
        outcome = attempt(objective)
        if wide == limits or outcome.candidates or outcome.stopped:
            return outcome
    while True:
        widened = [
            Fraction(wide[cost] + graph.offset[cost], scale) if cost in wide else None
            for cost, scale in enumerate(graph.scale)
        ]
        outcome = attempt(
            Objective(asked._with_limits(widened), graph, objective.ideal, objective.gap)
        )
        if not (narrower := _short_of_excess(allowance, outcome.candidates)):
            return outcome
        wide |= narrower


def _short_of_excess(allowance: Allowance, found: Iterable[Candidate]) -> dict[int, Exact]:
    """Limits that shut out a solution which exceeds those stated by more than its own slack."""
    return {
        cost: max(each.costs[cost] - 1, allowance.stated[cost])
        for each in found
        for cost in allowance.exceeded(each)
    }


def _untied(query: Query, objective: Objective, found: Candidate) -> Candidate:
    """An objective may miss a real gain in one cost, for a rounding error in the others."""
    graph = objective.graph
    for cost in range(graph.d) if any(graph.computed) else ():
        own = slacks(graph, found)
        rival = [total + 2 * slack for total, slack in zip(found.costs, own, strict=True)]
        rival[cost] = found.costs[cost] - max(1, _REAL_GAIN * own[cost])
        if objective.loss(rival) >= objective.loss(found.costs):
            better = _bettered(query, found, cost, [k for k in range(graph.d) if k != cost])
            if not Allowance(graph, objective.asked._limits).exceeded(better):
                found = better
    return found


def _bettered(query: Query, found: Candidate, cost: int, held: Sequence[int]) -> Candidate:
    """The best in one cost of all that tie with `found` in those held, if it is really better."""
    graph = query.problem.graph
    if not any(graph.computed[k] for k in held):
        return found
    query.ask(methods.BEGIN)
    own, ideal = slacks(graph, found), query.ideal or ()
    if found.costs[cost] - own[cost] <= ideal[cost]:
        return found
    most = graph.unscaled(tuple(map(add, found.costs, own)))
    limits: list[Exact | float | None] = [
        most[k] if k in held else math.inf for k in range(graph.d)
    ]
    limits[cost] = None
    objective = Objective(EpsilonConstraint(limits), graph, ideal)
    outcome = _within_rounding(objective, lambda asked: query.ask(methods.OPTIMUM, asked))
    for rival in outcome.candidates:
        if rival.costs[cost] + slacks(graph, rival)[cost] < found.costs[cost] - own[cost]:
            return rival
    return found


def _without_ties(graph: Graph, front: list[Candidate]) -> list[Candidate]:
    """Drop each point that is on the front only because rounding favoured it."""
    if not any(graph.computed) or len(front) < 2:
        return front
    costs = np.array([each.costs for each in front])
    doubt = np.array([slacks(graph, each) for each in front])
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
