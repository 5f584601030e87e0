"""The entry points: choose a solver, run it within its budget, and answer in the user's terms."""

import math
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from numbers import Integral, Real
from operator import attrgetter
from typing import Any, TypeAlias

import numpy as np

from hvgraph.api.answer import Answer
from hvgraph.api.fronts import Fronts
from hvgraph.api.result import Result
from hvgraph.errors import InputError, listed
from hvgraph.model.graph import Graph
from hvgraph.model.indicator import contributions, hypervolume, measure
from hvgraph.model.problems import Problem, ShortestPath
from hvgraph.model.result import Status
from hvgraph.model.scalarizations import Hypervolume, Scalarization
from hvgraph.model.units import Exact, Point, exact, plain
from hvgraph.solvers import methods, ties
from hvgraph.solvers.budget import Budget
from hvgraph.solvers.objective import Objective
from hvgraph.solvers.outcome import PERHAPS_DOMINATED, Outcome, relative_gap
from hvgraph.solvers.query import Query
from hvgraph.solvers.tolerance import Allowance

Progress: TypeAlias = Callable[[dict[str, float]], None]


def solve(
    problem: Problem,
    scalarization: Scalarization | None = None,
    method: str = "auto",
    time_limit: float | None = None,
    *,
    gap: float = 0,
    memory_limit: float | None = None,
    progress: Progress | None = None,
) -> Result:
    """Find an efficient solution that is best by a scalarization.

    Args:
        scalarization: by default the hypervolume, with the default reference. A method other than
            `auto` takes only the hypervolume.
        method: `auto`, or one of the thesis's algorithms, which are there to be studied.
        time_limit: in seconds. A search that is stopped returns its best solution and a bound.
        gap: stop once |bound − value| ≤ gap · |value| is proven. Only `auto` takes one.
        memory_limit: in MB, for the search and its answer. By default, 80% of what is free.
        progress: called now and then with a dict of the counts and the gap so far.
    """
    _check_problem(problem)
    methods.check_costs(method, problem.graph.d)
    solver = methods.find(methods.SOLVE, problem.kind, method).load()
    if not isinstance(scalarization, Scalarization | None):
        raise InputError(f"expected a scalarization such as Hypervolume(r), not {scalarization!r}")
    allowed = _gap(gap, method)
    query = _query(problem, time_limit, memory_limit, progress, method)
    answer = Answer(query)

    if scalarization is None:
        if (reference := answer.default_reference()) is None:
            return answer.result(Outcome([]))
        scalarization = Hypervolume(reference)
    scalarization = answer.in_order(scalarization)

    ideal: Point | None = ()
    if isinstance(scalarization, Hypervolume):
        answer.reference = scalarization.reference
    elif method != "auto":
        raise InputError(
            f"the method {method!r} is for the hypervolume; {scalarization} needs 'auto'"
        )
    else:
        ideal = answer.ideal()
    if ideal is None:
        return answer.result(Outcome([]))
    objective = Objective(scalarization, query.problem.graph, ideal, allowed)
    outcome = ties.optimum(query, objective, solver)
    value = next((objective.value(best.costs) for best in outcome.candidates), None)
    if value is not None and outcome.bound is not None:
        outcome = outcome._replace(gap=relative_gap(value, outcome.bound))
    return answer.result(outcome, value)


def front(
    problem: Problem,
    method: str = "auto",
    time_limit: float | None = None,
    *,
    reference: Iterable[Any] | None = None,
    gap: float = 0,
    memory_limit: float | None = None,
    progress: Progress | None = None,
    jobs: int = 1,
) -> Result:
    """Find one solution for each nondominated point. The other arguments are those of `solve`.

    Args:
        reference: list only the points within it. The value is their hypervolume from this
            reference, or by default from the nadir plus one unit. `inf` leaves a cost unlimited,
            and that cost is then measured from one unit beyond the worst that is listed.
        gap: find a few solutions such that each efficient point p has one that costs at most
            (1 + gap) · p in every cost. No cost may be negative.
        jobs: how many threads `auto` may use. A finished front is the same for any number.
    """
    _check_problem(problem)
    if isinstance(jobs, bool) or not isinstance(jobs, Integral) or int(jobs) < 1:
        raise InputError(f"jobs must be a whole number, 1 or more, not {jobs!r}")
    solver = methods.find(methods.FRONT, problem.kind, method).load()
    if (allowed := _gap(gap, method)) and problem.graph.has_negative_costs:
        raise InputError(
            "a front with a gap takes no negative costs: a share of them means nothing"
        )
    query = _query(problem, time_limit, memory_limit, progress, method)
    query.jobs, query.gap = int(jobs), allowed
    answer = Answer(query)
    allowance = Allowance(
        query.problem.graph, () if reference is None else answer.limits(reference)
    )
    return _front_result(answer, ties.front(query, allowance, solver), allowance.stated)


def fronts_from(
    graph: Graph,
    source: Hashable,
    targets: Iterable[Hashable] | None = None,
    *,
    time_limit: float | None = None,
    memory_limit: float | None = None,
    progress: Progress | None = None,
) -> Mapping[Hashable, Result]:
    """Find the fronts from one node to many. Map each target to the result of `front` for it.

    Where several paths have the same costs, the two functions may return different ones. The limits
    and each result's `stats` cover the whole search.

    A result is built each time that you look it up, so keep it if you need it twice. After a limit,
    that takes a few runs of Dijkstra's algorithm. A target behind a negative cycle raises
    `InputError`. So does this call, if a round trip from the source can include the cycle.

    Args:
        targets: by default every node, the source included.
    """
    trivial = ShortestPath(graph, source, source)
    ends = np.arange(graph.n)
    if targets is not None:
        names = listed(targets, "targets", any_order=True)
        ends = np.fromiter(dict.fromkeys(map(graph.position, names)), np.int64)
    solver = methods.FROM_SOURCE.load()
    query = _query(trivial, time_limit, memory_limit, progress)
    budget = query.budget
    read = solver(query.problem.graph, trivial.start, ends, budget)
    stats = {**budget.stats, "total_seconds": budget.elapsed()}
    stats.pop("points", None)  # of whichever target came last
    return Fronts(graph, ends, partial(_read_front, graph, source, read, stats))


def _read_front(
    graph: Graph,
    source: Hashable,
    read: Callable[[Query], Outcome],
    stats: dict[str, float],
    target: Hashable,
) -> Result:
    query = Query(ShortestPath(graph, source, target), Budget())
    outcome = ties.thinned(query.problem.graph, read(query))
    return replace(_front_result(Answer(query), outcome, {}), stats=dict(stats))


def _front_result(answer: Answer, outcome: Outcome, limits: Mapping[int, Exact]) -> Result:
    """A cost without a limit is measured from one unit beyond its worst."""
    query, points = answer.query, [each.costs for each in outcome.candidates]
    graph = query.problem.graph
    if not limits and not outcome.stopped:
        query.learn(points, span_the_front=True)
    if not points and len(limits) < graph.d:
        return answer.result(outcome)
    beyond: Sequence[int] = [max(column) + 1 for column in zip(*points, strict=True)]
    if not limits:
        beyond = answer.beyond_the_extremes() or ()
    reference = tuple(limits[k] if k in limits else beyond[k] for k in range(graph.d))
    answer.reference = graph.unscaled(reference)
    if not points:
        return answer.result(outcome)
    if outcome.stopped and outcome.bound is None:
        most = graph.unscaled_volume(hypervolume([answer.ideal() or ()], reference))
        outcome = outcome._replace(bound=most, note=outcome.note or PERHAPS_DOMINATED)
    return answer.result(outcome, answer.volume(measure(points, reference)))


def represent(
    problem: Problem,
    k: int,
    reference: Iterable[Any] | None = None,
    *,
    method: str = "auto",
    time_limit: float | None = None,
    gap: float = 0,
    memory_limit: float | None = None,
    progress: Progress | None = None,
) -> Result:
    """Choose k efficient solutions that together have a large hypervolume, one at a time.

    Each step takes the solution with the largest box in the region that is still uncovered. With
    two costs, that solution adds the most hypervolume, and the k reach at least 1 − 1/e of the most
    that any k can. With more costs, another solution may add more, and there is no guarantee.

    If the reference admits fewer than k points, all are returned. The other arguments are those of
    `solve`, and `gap` holds for each step.
    """
    _check_problem(problem)
    if not isinstance(k, Integral) or int(k) < 1:
        raise InputError(f"k must be a whole number, 1 or more, not {k!r}")
    solver = methods.find(methods.REPRESENT, problem.kind, method).load()
    allowed = _gap(gap, method)
    query = _query(problem, time_limit, memory_limit, progress)
    answer = Answer(query)
    if reference is None and (reference := answer.default_reference()) is None:
        return answer.result(Outcome([]))
    scalarization = answer.in_order(Hypervolume(reference))
    answer.reference = scalarization.reference

    objective = Objective(scalarization, query.problem.graph, gap=allowed)
    outcome = ties.representation(query, objective, solver, int(k))
    chosen = outcome.candidates
    if not chosen:
        return answer.result(outcome)
    if len(chosen) < k and outcome.stopped in (None, Status.WITHIN_GAP):
        outcome = outcome._replace(note="That is the whole front within the reference.")
    in_order = sorted(chosen, key=attrgetter("costs"))
    place = {each.costs: index for index, each in enumerate(in_order)}
    points = [each.costs for each in chosen]
    volumes = [answer.volume(each) for each in contributions(points, objective.limits)]
    added = [each for each in volumes if each is not None]
    is_measured = len(added) == len(chosen)
    value = sum(added) if is_measured else None
    result = answer.result(outcome._replace(candidates=in_order), value)
    return replace(
        result,
        bound=result.bound if outcome.stopped else None,  # another k points may do better
        order=[place[point] for point in points],
        contributions=[*map(plain, added)] if is_measured else None,
    )


def _check_problem(problem: object) -> None:
    if not isinstance(problem, Problem):
        raise InputError(f"expected a ShortestPath or a SpanningTree, not {problem!r}")


def _gap(gap: object, method: str) -> Exact:
    if isinstance(gap, bool) or not (isinstance(gap, Real) and 0 <= float(gap) < math.inf):
        raise InputError(
            f"the gap must be a number, zero or more, such as 0.01 for 1%, not {gap!r}"
        )
    if gap and method != "auto":
        raise InputError(f"the method {method!r} is always exact. Only 'auto' takes a gap.")
    return exact(gap) if gap else 0


def _query(
    problem: Problem,
    time_limit: float | None,
    memory_limit: float | None,
    progress: Progress | None,
    method: str = "auto",
) -> Query:
    for name, limit in (("time limit", time_limit), ("memory limit", memory_limit)):
        if limit is not None and not (isinstance(limit, Real) and float(limit) >= 0):
            raise InputError(f"the {name} must be a number, zero or more, not {limit!r}")
    if progress is not None and not callable(progress):
        raise InputError(f"progress must be a function, not {progress!r}")
    return Query(problem, Budget(time_limit, memory_limit, progress), method == "auto")
