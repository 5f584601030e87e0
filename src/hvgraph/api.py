"""The entry points: choose a solver, run it within its budget, and answer in the user's terms."""

from hvgraph import methods
from hvgraph.budget import Budget
from hvgraph.objective import Objective
from hvgraph.problems import Problem
from hvgraph.result import Candidate, Outcome, Result, Solution, Status
from hvgraph.scalarizations import Scalarization
from hvgraph.units import plain


def solve(
    problem: Problem,
    scalarization: Scalarization,
    method: str = "label-d12",
    time_limit: float | None = None,
    *,
    memory_limit: float | None = None,
) -> Result:
    """Find an efficient solution that is best by `scalarization`."""
    solver = methods.find(methods.SOLVE, problem.kind, method).load()
    budget = Budget(time_limit, memory_limit)
    objective = Objective(scalarization, problem.graph)
    outcome: Outcome = solver(problem, objective, budget)
    value = next((objective.value(best.x, best.y) for best in outcome.candidates), None)
    bound = outcome.bound if outcome.stopped else value
    return Result(
        status=_status(outcome),
        solutions=[_solution(problem, each) for each in outcome.candidates],
        value=None if value is None else plain(value),
        bound=None if bound is None else plain(bound),
        notes=[outcome.note] if outcome.note else [],
        stats={**budget.stats, "total_seconds": budget.elapsed()},
    )


def front(
    problem: Problem,
    method: str = "martins",
    time_limit: float | None = None,
    *,
    memory_limit: float | None = None,
) -> Result:
    """Find one solution for each nondominated point."""
    solver = methods.find(methods.FRONT, problem.kind, method).load()
    budget = Budget(time_limit, memory_limit)
    outcome: Outcome = solver(problem, budget)
    return Result(
        status=_status(outcome),
        solutions=[_solution(problem, each) for each in outcome.candidates],
        stats={**budget.stats, "total_seconds": budget.elapsed()},
    )


def _status(outcome: Outcome) -> Status:
    return outcome.stopped or (Status.OPTIMAL if outcome.candidates else Status.INFEASIBLE)


def _solution(problem: Problem, candidate: Candidate) -> Solution:
    graph = problem.graph
    costs = tuple(map(plain, graph.unscaled((candidate.x, candidate.y))))
    nodes = graph.nodes[problem.visits(candidate.edges)].tolist()
    return Solution(costs, candidate.edges.tolist(), nodes)
