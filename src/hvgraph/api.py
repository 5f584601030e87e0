"""The entry points: choose a solver, run it within its budget, and answer in the user's terms."""

from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import replace
from functools import partial
from numbers import Integral, Real
from operator import attrgetter
from typing import Any, TypeAlias

import numpy as np

from hvgraph.errors import InputError, listed
from hvgraph.model.fronts import Fronts
from hvgraph.model.graph import Graph
from hvgraph.model.indicator import contributions, hypervolume, measure
from hvgraph.model.problems import Problem, ShortestPath
from hvgraph.model.result import Result
from hvgraph.model.scalarizations import Hypervolume, Scalarization
from hvgraph.model.units import Exact, Point, plain
from hvgraph.solvers import methods
from hvgraph.solvers.answer import Answer
from hvgraph.solvers.budget import Budget
from hvgraph.solvers.objective import Objective, check_dimensions, clipped
from hvgraph.solvers.outcome import PERHAPS_DOMINATED, Outcome
from hvgraph.solvers.query import Query
from hvgraph.solvers.tolerance import Allowance, may_rest_on_rounding, within_rounding, without_ties

Progress: TypeAlias = Callable[[dict[str, float]], None]


def solve(
    problem: Problem,
    scalarization: Scalarization | None = None,
    method: str = "auto",
    time_limit: float | None = None,
    *,
    memory_limit: float | None = None,
    progress: Progress | None = None,
) -> Result:
    """Find an efficient solution that is best by a scalarization.

    Args:
        scalarization: by default, the hypervolume. Its reference is then one unit beyond the
            worst of each cost over the lexicographic optima, which for two costs is the nadir.
        method: `auto`, or one of the thesis's methods and the SCIP models.
        time_limit: in seconds. A search that is stopped returns its best solution and a bound.
        memory_limit: in megabytes, for the search itself. By default, most of what is free.
        progress: called now and then with the counts so far.
    """
    _check_problem(problem)
    methods.check_costs(method, problem.graph.d)
    solver = methods.find(methods.SOLVE, problem.kind, method).load()
    if not isinstance(scalarization, Scalarization | None):
        raise InputError(f"expected a scalarization such as Hypervolume(r), not {scalarization!r}")
    query = _query(problem, time_limit, memory_limit, progress)
    answer = Answer(query)

    if scalarization is None:
        # The other methods are timed on their own work alone.
        reference = answer.default_reference(timed=method == "auto")
        if reference is None:
            return answer.result(Outcome([]))
        scalarization = Hypervolume(reference)

    check_dimensions(scalarization, problem.graph)
    ideal: Point | None = ()
    if isinstance(scalarization, Hypervolume):
        answer.reference = scalarization.reference
    elif method != "auto":
        raise InputError(
            f"the method {method!r} is for the hypervolume; {scalarization} needs 'auto'"
        )
    else:
        ideal = answer.ideal(timed=True)
    if ideal is None:
        return answer.result(Outcome([]))
    graph = query.problem.graph
    objective = Objective(scalarization, graph, ideal)

    def attempt(asked: Scalarization) -> Outcome:
        own = objective if asked is scalarization else Objective(asked, graph, ideal)
        outcome: Outcome = solver(query, own)
        return outcome

    outcome = within_rounding(graph, scalarization, attempt)
    for best in outcome.candidates if method == "auto" and not outcome.stopped else []:
        if may_rest_on_rounding(objective, best):
            better = methods.REALLY_EFFICIENT.load()(query, best)
            if not Allowance(graph, scalarization).exceeded(better):
                outcome = outcome._replace(candidates=[better])
    value = next((objective.value(best.costs) for best in outcome.candidates), None)
    return answer.result(outcome, value)


def front(
    problem: Problem,
    method: str = "auto",
    time_limit: float | None = None,
    *,
    reference: Iterable[Any] | None = None,
    memory_limit: float | None = None,
    progress: Progress | None = None,
    jobs: int = 1,
) -> Result:
    """Find one solution for each nondominated point. The other arguments are those of `solve`.

    Args:
        reference: list only the points within it. The value is their hypervolume with this
            reference, or by default with the nadir plus one unit.
        jobs: how many threads `auto` may use. A finished front is the same for any number.
    """
    _check_problem(problem)
    if isinstance(jobs, bool) or not isinstance(jobs, Integral) or int(jobs) < 1:
        raise InputError(f"jobs must be a whole number, 1 or more, not {jobs!r}")
    solver = methods.find(methods.FRONT, problem.kind, method).load()
    query = _query(problem, time_limit, memory_limit, progress)
    graph = query.problem.graph
    query.jobs = int(jobs)
    if reference is None:
        return _front_result(query, solver(query, graph.totals), None)
    check_dimensions(within := Hypervolume(reference), graph)
    allowance = Allowance(graph, within)
    outcome = _front_within(query, solver, allowance)
    return _front_result(query, outcome, tuple(allowance.stated.values()))


def _front_within(query: Query, solver: Callable[..., Outcome], allowance: Allowance) -> Outcome:
    outcome = solver(query, clipped(allowance.widest.values(), query.problem.graph))
    inside = [each for each in outcome.candidates if not allowance.exceeded(each)]
    # A solver's own bound is for the whole front.
    return outcome._replace(candidates=inside, bound=None)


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

    A target's paths are built when its result is read. The limits are those of `solve`, and hold
    for all targets together. Reading a target that lies behind a negative cycle is refused.

    Args:
        targets: by default every node, the source included.
    """
    trivial = ShortestPath(graph, source, source)
    ends = np.arange(graph.n)
    if targets is not None:
        ends = np.fromiter(dict.fromkeys(map(graph.position, listed(targets, "targets"))), np.int64)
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
    return replace(_front_result(query, read(query), None), stats=dict(stats))


def _front_result(query: Query, outcome: Outcome, reference: tuple[Exact, ...] | None) -> Result:
    graph, answer = query.problem.graph, Answer(query)
    found = without_ties(graph, sorted(outcome.candidates, key=attrgetter("costs")))
    outcome, points = outcome._replace(candidates=found), [each.costs for each in found]
    if reference is None and not outcome.stopped:
        query.learn(points, span_the_front=True)
    if reference is None and points:
        reference = answer.beyond_the_extremes()
    answer.reference = reference and graph.unscaled(reference)
    if reference is None or not points:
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
    memory_limit: float | None = None,
    progress: Progress | None = None,
) -> Result:
    """Choose k efficient solutions, each adding the most hypervolume to those before it.

    With two costs they reach at least 1 − 1/e of the best hypervolume that k solutions can have.
    With more, each adds the largest single box instead, which has no such guarantee. If the
    reference admits fewer than k points, all are returned. Other arguments are as for `solve`.
    """
    _check_problem(problem)
    if not isinstance(k, Integral) or int(k) < 1:
        raise InputError(f"k must be a whole number, 1 or more, not {k!r}")
    solver = methods.find(methods.REPRESENT, problem.kind, method).load()
    query = _query(problem, time_limit, memory_limit, progress)
    answer = Answer(query)
    if reference is None and (reference := answer.default_reference(timed=True)) is None:
        return answer.result(Outcome([]))
    scalarization = Hypervolume(reference)
    answer.reference = scalarization.reference

    graph = query.problem.graph
    objective = Objective(scalarization, graph)
    outcome = within_rounding(
        graph,
        scalarization,
        lambda asked: solver(query, Objective(asked, graph), int(k)),
    )
    outcome = _without_slivers(query, scalarization, outcome, int(k))
    chosen = outcome.candidates
    if not chosen:
        return answer.result(outcome)
    if len(chosen) < k and not outcome.stopped:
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


def _without_slivers(query: Query, within: Hypervolume, outcome: Outcome, k: int) -> Outcome:
    """Rounding shows only once the front runs out: it adds points, or hides some on the reference.

    The front then has about k points, so it is cheap to choose among all of them.
    """
    graph, chosen = query.problem.graph, outcome.candidates
    if outcome.stopped or not chosen or not (any(graph.decimals) or any(graph.computed)):
        return outcome
    objective = Objective(within, graph)
    if len(without_ties(graph, chosen)) == k:
        doubtful = [each for each in chosen if may_rest_on_rounding(objective, each)]
        better = {each.costs: methods.REALLY_EFFICIENT.load()(query, each) for each in doubtful}
        if all(each.costs == costs for costs, each in better.items()):
            return outcome
    solver = methods.FRONT[query.problem.kind]["auto"].load()
    whole = _front_within(query, solver, Allowance(graph, within))
    by_costs = {each.costs: each for each in (*chosen, *whole.candidates)}
    return Outcome(without_ties(graph, [*by_costs.values()])[:k], whole.stopped)


def _check_problem(problem: object) -> None:
    if not isinstance(problem, Problem):
        raise InputError(f"expected a ShortestPath or a SpanningTree, not {problem!r}")


def _query(
    problem: Problem,
    time_limit: float | None,
    memory_limit: float | None,
    progress: Progress | None,
) -> Query:
    for name, limit in (("time limit", time_limit), ("memory limit", memory_limit)):
        if limit is not None and not (isinstance(limit, Real) and float(limit) >= 0):
            raise InputError(f"the {name} must be a number, zero or more, not {limit!r}")
    if progress is not None and not callable(progress):
        raise InputError(f"progress must be a function, not {progress!r}")
    return Query(problem, Budget(time_limit, memory_limit, progress))
