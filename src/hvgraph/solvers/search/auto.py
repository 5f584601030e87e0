"""The method `auto`."""

from hvgraph.model.shifted import ShiftedGraph
from hvgraph.model.units import Point
from hvgraph.solvers import methods
from hvgraph.solvers.objective import Objective
from hvgraph.solvers.outcome import Candidate, Outcome
from hvgraph.solvers.query import Query
from hvgraph.solvers.search.hull import Hull, ManyCostHull
from hvgraph.solvers.search.optimum import optimum_in
from hvgraph.solvers.search.representation import largest_boxes
from hvgraph.solvers.search.two_costs.hull import TwoCostHull


def begin(query: Query) -> Hull:
    """The query's hull. It is begun on first use, which also tells the query its ideal point."""
    if query.hull is None:
        problem, budget = query.problem, query.budget
        with budget.off_the_clock():
            oracle_for = methods.ORACLE[problem.kind].load()
        kind = TwoCostHull if problem.graph.d == 2 else ManyCostHull
        query.hull = kind(oracle_for(problem, budget), problem.graph.totals, budget)
        query.learn([*query.hull.points])
    hull: Hull = query.hull
    return hull


def extremes(query: Query) -> list[Candidate]:
    """The lexicographic optima, one for each cost. There must be a solution."""
    return begin(query).extremes()


def optimum(query: Query, objective: Objective) -> Outcome:
    hull = begin(query)
    return optimum_in(hull, objective, objective.gap) if hull.points else Outcome([])


def whole_front(query: Query, most: Point) -> Outcome:
    hull, graph = begin(query), query.problem.graph
    if not hull.admits_any(most):
        return Outcome([])
    outcome = None if query.gap else hull.front(most, query.jobs, shares_oracle=False)
    if outcome is None or (outcome.stopped and not isinstance(graph, ShiftedGraph)):
        with query.budget.off_the_clock():
            from hvgraph.solvers.search.approximate import front
        if outcome is None:
            outcome = front.within_gap(hull, most, query.gap, query.jobs)
        else:
            outcome = front.with_proven_gap(hull, most, outcome)
    return outcome._replace(bound=outcome.bound and graph.unscaled_volume(outcome.bound))


def representation(query: Query, objective: Objective, k: int) -> Outcome:
    hull = begin(query)
    return largest_boxes(hull, objective, k, objective.gap) if hull.points else Outcome([])
