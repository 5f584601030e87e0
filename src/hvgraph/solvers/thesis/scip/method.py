"""The methods `ilp` and `conic`: from a problem to a Program, and back to exact answers."""

from collections import deque
from fractions import Fraction

import numpy as np

from hvgraph.errors import SolverError
from hvgraph.model.problems import Problem, ShortestPath
from hvgraph.model.result import Status
from hvgraph.model.units import Exact, Integers
from hvgraph.solvers.budget import MEGABYTE, LimitReached
from hvgraph.solvers.objective import Objective
from hvgraph.solvers.outcome import Candidate, Outcome, priced
from hvgraph.solvers.paths.network import network_of
from hvgraph.solvers.query import Query
from hvgraph.solvers.thesis.scip.program import Program
from hvgraph.solvers.thesis.scip.size import estimated_megabytes
from hvgraph.solvers.thesis.scip.watchdog import supervise

# Past this many units, SCIP's tolerances hide whole units of cost.
MAX_REFERENCE = 10**7
_BOUND_TOLERANCE = 1e-6
_STOPPED = {
    "optimal": None,
    "infeasible": None,
    "timelimit": Status.TIME_LIMIT,
    "memlimit": Status.MEMORY_LIMIT,
}


def scip(query: Query, objective: Objective, model: str) -> Outcome:
    """Solve with SCIP. The time limit covers building and solving."""
    problem, budget = query.problem, query.budget
    if min(objective.box) < 0:
        return Outcome([])
    if max(objective.limits) > MAX_REFERENCE:
        note = (
            f"SCIP works in floats, and takes references of up to {MAX_REFERENCE:,} units of a "
            "cost's last digit. Round the costs to fewer digits."
        )
        return Outcome([], Status.TOO_LARGE, note=note)
    with budget.off_the_clock():
        program, edges = _program(problem, objective, model, budget.time_limit)
    needed, allowed = estimated_megabytes(model, len(edges)), budget.memory() / MEGABYTE
    if needed > allowed:
        note = f"The model needs about {needed:,} MB, and {allowed:,.0f} MB are at hand."
        return Outcome([], Status.TOO_LARGE, note=note)

    found: list[Candidate] = []
    bound, stopped, built = program.reference[0] * program.reference[1], None, None
    try:
        for message in supervise(program, budget):
            if message.event == "built":
                built = budget.elapsed()
            elif message.items is not None:
                is_path = program.kind == "path"
                items = _simple_path(program, message.items) if is_path else message.items
                found.append(priced(problem.graph, edges[items]))
            elif message.bound is not None:
                bound = min(bound, message.bound)
            elif message.event == "finished":
                if message.status not in _STOPPED:
                    raise SolverError(f"SCIP ended with status {message.status}")
                stopped = _STOPPED[message.status]
                budget.count(nodes_expanded=message.nodes)
    except LimitReached as limit:
        stopped = limit.status
    end = budget.elapsed()
    budget.count(build_seconds=built or end, search_seconds=end - (built or end))
    best = objective.best(found)
    return Outcome([] if best is None else [best], stopped, _in_users_units(bound, objective, best))


def _program(
    problem: Problem, objective: Objective, model: str, seconds: float
) -> tuple[Program, Integers]:
    """The program, and the graph's edge behind each of its items."""
    graph = problem.graph
    if isinstance(problem, ShortestPath):
        network = network_of(graph)
        tails, heads, edges = network.arcs()
        nodes, endpoints = network.size, network.endpoints(problem)
    else:
        tails, heads, edges = graph.tail_index, graph.head_index, np.arange(graph.m)
        nodes, endpoints = graph.n, (0, 0)
    r1, r2 = map(float, objective.limits)
    # An item that can never fit stays so, without a huge coefficient.
    costs = np.minimum(graph.units[edges], MAX_REFERENCE + 1)
    program = Program(problem.kind, model, nodes, tails, heads, costs, endpoints, (r1, r2), seconds)
    return program, edges


def _simple_path(program: Program, items: list[int]) -> list[int]:
    """A path among the chosen arcs: flow conservation also admits cycles beside it."""
    source, target = program.endpoints
    ways: dict[int, list[int]] = {source: []}
    waiting = deque([source])
    while waiting:
        node = waiting.popleft()
        for item in items:
            if program.tails[item] == node and (head := int(program.heads[item])) not in ways:
                ways[head] = [*ways[node], item]
                waiting.append(head)
    return ways[target]


def _in_users_units(bound: float, objective: Objective, best: Candidate | None) -> Exact:
    value = objective.bound(-Fraction(bound * (1 + _BOUND_TOLERANCE)))
    return value if best is None else max(value, objective.value(best.x, best.y))
