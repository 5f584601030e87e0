"""The methods `ilp` and `conic`: from a problem to a Program, and back to exact answers."""

import math
import pickle
from collections.abc import Iterator
from contextlib import closing

import numpy as np

from hvgraph.errors import SolverError
from hvgraph.model.problems import Problem, ShortestPath
from hvgraph.model.result import Status
from hvgraph.model.units import Integers
from hvgraph.processes import child
from hvgraph.solvers.budget import MEGABYTE, Budget, LimitReached
from hvgraph.solvers.objective import Objective
from hvgraph.solvers.outcome import Candidate, Outcome, priced
from hvgraph.solvers.paths.network import network_of
from hvgraph.solvers.query import Query
from hvgraph.solvers.thesis.scip import worker
from hvgraph.solvers.thesis.scip.program import MAX_ROUNDS, UNPROVEN, Message, Program
from hvgraph.solvers.thesis.scip.size import estimated_megabytes

_STOPPED = {
    "optimal": None,
    "infeasible": None,
    "timelimit": Status.TIME_LIMIT,
    "memlimit": Status.MEMORY_LIMIT,
    UNPROVEN: Status.TOO_LARGE,
}
_TOO_CLOSE = (
    f"SCIP works in floats, and {MAX_ROUNDS} solves did not settle which of many close solutions "
    "is best. Use the method auto, or round the costs to fewer digits."
)


def scip(query: Query, objective: Objective, model: str) -> Outcome:
    """Solve with SCIP. The time limit covers building and solving."""
    problem, budget = query.problem, query.budget
    if min(objective.box) < 0:
        return Outcome([])
    with budget.off_the_clock():
        program, edges = _program(problem, objective, model, budget.time_limit)
    needed, allowed = estimated_megabytes(model, len(edges)), budget.memory() / MEGABYTE
    if needed > allowed:
        note = f"The model needs about {needed:,} MB, and {allowed:,.0f} MB are at hand."
        return Outcome([], Status.TOO_LARGE, note=note)

    found: list[Candidate] = []
    bound, stopped, built = program.reference[0] * program.reference[1], None, None
    nodes = 0
    try:
        for message in supervise(program, budget):
            nodes = max(nodes, message.nodes)
            if message.event == "built":
                built = budget.elapsed()
            elif message.items is not None:
                found.append(priced(problem.graph, edges[message.items]))
            elif message.bound is not None:
                bound = min(bound, message.bound)
            elif message.event == "finished":
                if message.status not in _STOPPED:
                    raise SolverError(f"SCIP ended with status {message.status}")
                stopped = _STOPPED[message.status]
    except LimitReached as limit:
        stopped = limit.status
    end = budget.elapsed()
    budget.count(build_seconds=built or end, search_seconds=end - (built or end))
    budget.count(nodes_expanded=nodes)
    best = objective.best(found)
    why = _TOO_CLOSE if stopped == Status.TOO_LARGE else None
    return Outcome([] if best is None else [best], stopped, objective.bound(-bound), why)


def supervise(program: Program, budget: Budget) -> Iterator[Message]:
    """Yield the worker's messages up to its last, or raise LimitReached.

    SCIP's own time limit leaves out building the model, and presolving can overrun it.
    """
    megabytes, command = budget.memory() / MEGABYTE, child.python_calling(worker.serve)
    with closing(child.Child(child.Command(command, is_server=True))) as process:
        with budget.off_the_clock():  # starting Python is no part of the method
            process.send(pickle.dumps(program))
            event = process.next_event(math.inf, math.inf, lambda: None)
        while event.kind == "replied":
            yield (message := pickle.loads(event.detail))
            if message.event == "finished":
                return
            event = process.next_event(
                budget.time_limit - budget.elapsed(), megabytes, budget.report
            )
        if event.kind == "exited":
            _, log = process.take_outputs()
            raise SolverError(
                f"SCIP ended with status {event.detail}. {log.decode(errors='replace')}"
            )
        raise LimitReached(Status.TIME_LIMIT if event.kind == "time" else Status.MEMORY_LIMIT)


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
        tails, heads, edges = graph.tail_index, graph.head_index, np.arange(len(graph.units))
        nodes, endpoints = graph.n, (0, 0)
    costs, (r1, r2) = graph.units[edges], objective.limits
    program = Program(problem.kind, model, nodes, tails, heads, costs, endpoints, (r1, r2), seconds)
    return program, edges
