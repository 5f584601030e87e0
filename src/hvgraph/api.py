"""The entry points: choose a solver, run it within its budget, and answer in the user's terms."""

from collections.abc import Callable
from numbers import Real
from typing import TypeAlias

from hvgraph import methods
from hvgraph.answer import Answer
from hvgraph.budget import Budget
from hvgraph.errors import InputError
from hvgraph.indicator import hypervolume
from hvgraph.objective import Objective
from hvgraph.problems import Problem
from hvgraph.query import Query
from hvgraph.result import Outcome, Result
from hvgraph.scalarizations import Hypervolume, Scalarization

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
    answer.reference = scalarization.reference if isinstance(scalarization, Hypervolume) else None

    objective = Objective(scalarization, problem.graph)
    outcome: Outcome = solver(query, objective)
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
    answer = Answer(query, whole_front=None if outcome.stopped else outcome.candidates)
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
    return Query(problem, Budget(time_limit, memory_limit, progress))
