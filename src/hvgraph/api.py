"""The entry points: choose a solver, run it within its budget, and answer in the user's terms."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from numbers import Integral, Real
from typing import Any, TypeAlias

from hvgraph.errors import InputError
from hvgraph.model.indicator import contributions, hypervolume
from hvgraph.model.problems import Problem
from hvgraph.model.result import Result
from hvgraph.model.scalarizations import Hypervolume, Scalarization
from hvgraph.model.units import plain
from hvgraph.solvers import methods
from hvgraph.solvers.answer import Answer
from hvgraph.solvers.budget import Budget
from hvgraph.solvers.objective import Objective
from hvgraph.solvers.outcome import Outcome
from hvgraph.solvers.query import Query
from hvgraph.solvers.tolerance import within_rounding, without_ties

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
        scalarization: by default, the hypervolume with the nadir plus one unit as its reference.
        method: `auto`, or one of the thesis's methods and the SCIP models.
        time_limit: in seconds. A search that is stopped returns its best solution and a bound.
        memory_limit: in megabytes, for the search itself. By default, most of what is free.
        progress: called now and then with the counts so far.
    """
    _check_problem(problem)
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

    ideal = 0, 0
    if isinstance(scalarization, Hypervolume):
        answer.reference = scalarization.reference
    elif method != "auto":
        raise InputError(
            f"the method {method!r} is for the hypervolume; {scalarization} needs 'auto'"
        )
    elif (ends := answer.ends(timed=True)) is None:
        return answer.result(Outcome([]))
    else:
        ideal = ends[0].x, ends[1].y
    graph, objective = problem.graph, Objective(scalarization, problem.graph, ideal)

    def attempt(asked: Scalarization) -> Outcome:
        own = objective if asked is scalarization else Objective(asked, graph, ideal)
        outcome: Outcome = solver(query, own)
        return outcome

    outcome = within_rounding(graph, scalarization, attempt)
    value = next((objective.value(best.x, best.y) for best in outcome.candidates), None)
    return answer.result(outcome, value)


def front(
    problem: Problem,
    method: str = "auto",
    time_limit: float | None = None,
    *,
    memory_limit: float | None = None,
    progress: Progress | None = None,
) -> Result:
    """Find one solution for each nondominated point. The arguments are those of `solve`.

    The value is the front's hypervolume, with the nadir plus one unit as the reference.
    """
    _check_problem(problem)
    solver = methods.find(methods.FRONT, problem.kind, method).load()
    query = _query(problem, time_limit, memory_limit, progress)
    outcome: Outcome = solver(query)
    outcome = outcome._replace(candidates=without_ties(problem.graph, outcome.candidates))
    if not outcome.stopped:
        query.extremes = outcome.candidates[:1] + outcome.candidates[-1:]
    answer = Answer(query)
    ends = answer.ends() if outcome.candidates else None
    if ends is None:
        return answer.result(outcome)
    reference = ends[1].x + 1, ends[0].y + 1
    answer.reference = problem.graph.unscaled(reference)
    if outcome.stopped and outcome.bound is None:
        most = hypervolume([(ends[0].x, ends[1].y)], reference)
        note = "The search was stopped, so some of these solutions may be dominated."
        outcome = outcome._replace(bound=problem.graph.unscaled_area(most), note=note)
    area = hypervolume(((each.x, each.y) for each in outcome.candidates), reference)
    return answer.result(outcome, problem.graph.unscaled_area(area))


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

    Together they reach at least 1 − 1/e of the best hypervolume that k solutions can have. If the
    reference admits fewer than k points, all are returned. The other arguments are as for `solve`.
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

    objective = Objective(scalarization, problem.graph)
    outcome = within_rounding(
        problem.graph,
        scalarization,
        lambda asked: solver(query, Objective(asked, problem.graph), int(k)),
    )
    chosen = outcome.candidates
    if not chosen:
        return answer.result(outcome)
    if len(chosen) < k and not outcome.stopped:
        outcome = outcome._replace(note="That is the whole front within the reference.")
    in_order = sorted(chosen, key=lambda each: each.x)
    result = answer.result(outcome._replace(candidates=in_order), objective.value_of_set(chosen))
    place = {each.x: index for index, each in enumerate(in_order)}
    added = contributions(((each.x, each.y) for each in chosen), objective.limits)
    return replace(
        result,
        bound=result.bound if outcome.stopped else None,  # another k points may do better
        order=[place[each.x] for each in chosen],
        contributions=[plain(problem.graph.unscaled_area(area)) for area in added],
    )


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
