"""The method `auto`. Two costs have a faster search of their own, in `plane`."""

from weakref import WeakKeyDictionary

from hvgraph.model.units import Point
from hvgraph.solvers import methods
from hvgraph.solvers.objective import Objective
from hvgraph.solvers.outcome import Candidate, Outcome
from hvgraph.solvers.query import Query
from hvgraph.solvers.search.hull import Hull
from hvgraph.solvers.search.optimum import optimum_in
from hvgraph.solvers.search.plane import front as plane_front
from hvgraph.solvers.search.plane import optimum as plane_optimum
from hvgraph.solvers.search.plane.hull import Hull as PlaneHull
from hvgraph.solvers.search.plane.representation import dichotomic
from hvgraph.solvers.search.representation import largest_boxes

_hulls: WeakKeyDictionary[Query, Hull | PlaneHull] = WeakKeyDictionary()


def begin(query: Query) -> Hull | PlaneHull:
    """The query's hull. It is begun on first use, which also tells the query its ideal point."""
    if (hull := _hulls.get(query)) is None:
        problem, budget = query.problem, query.budget
        with budget.off_the_clock():
            oracle_for = methods.ORACLE[problem.kind].load()
        oracle, totals = oracle_for(problem, budget), problem.graph.totals
        if problem.graph.d == 2:
            hull = PlaneHull(oracle, totals, budget)
            query.learn([each.costs for each in hull.extremes()])
        else:
            hull = Hull(oracle, totals, budget)
            query.learn([*hull.points])
        _hulls[query] = hull
    return hull


def extremes(query: Query) -> list[Candidate]:
    """The lexicographic optima, one for each cost. There must be a solution."""
    return begin(query).extremes()


def optimum(query: Query, objective: Objective) -> Outcome:
    hull = begin(query)
    if isinstance(hull, PlaneHull):
        return plane_optimum.optimum(hull, objective)
    return optimum_in(hull, objective) if hull.points else Outcome([])


def whole_front(query: Query, most: Point) -> Outcome:
    hull = begin(query)
    if isinstance(hull, PlaneHull):
        return plane_front.whole_front(hull, query.problem.graph, most, query.jobs)
    return hull.oracle.front(most) if hull.admits_any(most) else Outcome([])


def representation(query: Query, objective: Objective, k: int) -> Outcome:
    hull = begin(query)
    if isinstance(hull, PlaneHull):
        return dichotomic(hull, objective, k)
    return largest_boxes(hull, objective, k) if hull.points else Outcome([])
