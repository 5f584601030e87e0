"""The course of a command with many queries. Each answer is written out as it arrives."""

from collections.abc import Callable, Hashable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import replace

import numpy as np

from hvgraph.api.result import Result
from hvgraph.cli import terminal
from hvgraph.cli.destinations import Destination
from hvgraph.cli.progress import Progress
from hvgraph.cli.solving import export
from hvgraph.cli.solving.inputs import Pair
from hvgraph.cli.solving.many.overview import Overview
from hvgraph.cli.solving.many.replies import Replier, Reply
from hvgraph.cli.solving.task import Task
from hvgraph.errors import InputError, SolverError
from hvgraph.model.graph import Graph
from hvgraph.model.problems import ShortestPath
from hvgraph.model.result import Status
from hvgraph.processes import pool
from hvgraph.solvers import methods
from hvgraph.solvers.budget import Budget
from hvgraph.solvers.query import Query
from hvgraph.solvers.search.threads import usable


def answer_all(
    task: Task, pairs: list[Pair], output: Destination | None, progress: Progress
) -> set[Status]:
    """Answer the queries in their order, and return how they ended."""
    request, graph = task.request, pairs[0].problem.graph
    jobs = usable(min(request.jobs, len(pairs)))
    replier = Replier(task, pairs, output and output.format)
    with progress.searching("Searching") as activity:
        if graph.has_negative_costs:
            for pair in pairs:  # refuses a negative cycle now, before any answer is out
                Query(pair.problem, Budget(progress=activity.update))
        replier.fronts(pairs[0].problem, activity.update)  # before the workers, which share it
        if jobs > 1:
            _compile(task, graph, replier.fronts(pairs[0].problem))

    notes, is_front = [*graph.notes, *task.notes, *request.notes], task.command != "solve"
    overview = Overview(graph.cost_names, notes, is_front=is_front, hint=output is None)
    with (
        _advising_on_jobs(),
        pool.in_order(replier, len(pairs), jobs) as replies,
        _saving(output, graph, task) as save,
        progress.counting("Queries", len(pairs), prints=request.json) as bar,
    ):
        for reply in replies:
            save(reply)
            overview.add(reply.status, reply.entry)
            bar.advance()
            if request.json and not terminal.write(reply.json) and output is None:
                break  # nobody is left to read the rest
    if not request.json:
        terminal.show(overview)
    return set(overview.statuses)


@contextmanager
def _advising_on_jobs() -> Iterator[None]:
    try:
        yield
    except pool.WorkerError as error:
        raise SolverError(
            f"{error}, so the remaining queries were not answered. "
            "If memory ran out, lower --jobs or set --memory-limit."
        ) from None


def _compile(task: Task, graph: Graph, fronts: Mapping[Hashable, Result] | None) -> None:
    """Run a small query of the same kind, or each worker would compile the kernels for itself."""
    if fronts is not None:
        fronts.get(next(iter(fronts)))
        return
    # Two steps, each with an edge that is best in each cost and a compromise off the hull.
    costs = np.r_[9 - 8 * np.eye(graph.d, dtype=int), np.full((1, graph.d), 8)]
    tails = np.repeat([0, 1], len(costs))
    small = ShortestPath(Graph(tails, tails + 1, np.r_[costs, costs]), 0, 2)
    method = "auto" if task.request.method in methods.SCIP else task.request.method
    request = replace(task.request, method=method, time_limit=None, memory_limit=None)
    with suppress(InputError):  # the first real query will say it better
        replace(task, request=request, criterion=None).result(small)


@contextmanager
def _saving(
    output: Destination | None, graph: Graph, task: Task
) -> Iterator[Callable[[Reply], None]]:
    """Give a function that adds a reply to the file: as rows of a table, or to a JSON list."""
    if output is None:
        yield lambda _: None
        return
    with output.writing() as write:
        if output.format == "csv":
            write(export.query_header(graph, task.command).encode())
            yield lambda reply: write(reply.csv.encode())
            return
        joints = iter(["[\n"])
        yield lambda reply: write((next(joints, ",\n") + reply.json.rstrip()).encode())
        write(b"\n]\n")
