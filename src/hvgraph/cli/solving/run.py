"""The course of a solving command: check, read, search, and hand over the answer."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from io import BytesIO
from typing import NoReturn

import typer
from rich.text import Text

from hvgraph import api
from hvgraph.api.result import Result
from hvgraph.cli import terminal
from hvgraph.cli.destinations import Destination, destination
from hvgraph.cli.process import ExitStatus
from hvgraph.cli.progress import Progress
from hvgraph.cli.solving import export, inputs
from hvgraph.cli.solving.goals import Goal, limits_note
from hvgraph.cli.solving.options import Request
from hvgraph.cli.solving.summary import Summary
from hvgraph.cli.solving.task import Command, Task
from hvgraph.errors import InputError, SolverError
from hvgraph.io.graph_file import GraphFile
from hvgraph.io.options import advising_in
from hvgraph.model.problems import Problem
from hvgraph.model.result import Status
from hvgraph.model.scalarizations import EpsilonConstraint

# The front behind a plotted solution is only scenery, and can take far longer than the solution.
SCENERY_SECONDS = 5.0
_EXIT_STATUS = {
    Status.OPTIMAL: ExitStatus.ANSWERED,
    Status.WITHIN_GAP: ExitStatus.ANSWERED,
    Status.INFEASIBLE: ExitStatus.INFEASIBLE,
}


@contextmanager
def errors_as_messages() -> Iterator[None]:
    """End on a foreseen error with one line and its exit status."""
    try:
        with advising_in("command line"):
            yield
    except InputError as error:
        _fail(error, ExitStatus.BAD_INPUT)
    except SolverError as error:
        _fail(error, ExitStatus.STOPPED)
    except MemoryError:
        _fail("the machine ran out of memory", ExitStatus.STOPPED)


def answer(request: Request, command: Command, goal: Goal | None, k: int = 1) -> NoReturn:
    """Answer a request with the library's function of the command's name, and exit."""
    files = [*filter(None, [request.file, *(request.more_files or ()), request.queries])]
    output = destination("--output", request.output, ("json", "csv"), files)
    picture = destination("--plot", request.plot, ("png", "pdf", "svg"), files)
    inputs.check_options(request)
    table = inputs.query_table(request, goal, allow_inf=command == "front")

    progress = Progress()
    with progress.doing(f"Reading {request.file.name}"):
        found = inputs.graph_file(request, partial(inputs.check_costs, request, goal, table))
    if not request.has_many_queries:
        problem = inputs.problem(request, found)
        task = _task(request, command, goal, k, found)
        _exit({_answer_one(task, problem, output, picture, progress)})

    from hvgraph.cli.solving.many.run import answer_all

    if table is None:
        pairs = inputs.typed_pairs(request, found)
    else:
        pairs = inputs.pairs_in(table, request, found.graph)
        for note in table.notes:
            terminal.tell(Text(terminal.printable(note)))
    _exit(answer_all(_task(request, command, goal, k, found), pairs, output, progress))


def _task(request: Request, command: Command, goal: Goal | None, k: int, found: GraphFile) -> Task:
    """Some files bring limits for a path, which `solve` applies unless it has another goal."""
    names = found.graph.cost_names
    criterion = None if goal is None else goal.criterion
    if found.limits is None:
        return Task(command, request, criterion, k, ())
    limits = EpsilonConstraint(found.limits)
    used = goal is None and command == "solve" and not request.tree
    note = limits_note(limits, names, used)
    return Task(command, request, limits if used else criterion, k, (note,))


def _answer_one(
    task: Task,
    problem: Problem,
    output: Destination | None,
    picture: Destination | None,
    progress: Progress,
) -> Status:
    request, names = task.request, problem.graph.cost_names
    with progress.searching("Searching") as activity:
        result = task.result(problem, activity.update, threads=request.jobs)
    try:
        if output is not None:
            _save(result, names, output)
    except InputError:
        _print(result, names, request, whole=True)  # the screen now has the only copy
        raise
    _print(result, names, request)

    if picture is not None:
        front = None if task.command == "front" else _scenery(problem, request, progress)
        with progress.doing("Drawing"):
            _draw(result, names, front, picture)
    return result.status


def _exit(statuses: set[Status]) -> NoReturn:
    """With the gravest of the queries' exit statuses."""
    raise typer.Exit(max(_EXIT_STATUS.get(each, ExitStatus.STOPPED) for each in statuses))


def _save(result: Result, names: Sequence[str], output: Destination) -> None:
    text = export.as_json(result) if output.format == "json" else export.as_csv(result, names)
    output.write(text.encode())


def _print(result: Result, names: Sequence[str], request: Request, whole: bool = False) -> None:
    if request.json:
        terminal.write(export.as_json(result))
    else:
        terminal.show(Summary(result, names, whole=whole, hint=request.output is None))


def _scenery(problem: Problem, request: Request, progress: Progress) -> Result:
    with progress.searching("Finding the front, for the plot") as activity:
        return api.front(
            problem,
            time_limit=SCENERY_SECONDS,
            memory_limit=request.memory_limit,
            progress=activity.update,
        )


def _draw(result: Result, names: Sequence[str], front: Result | None, picture: Destination) -> None:
    from hvgraph import plot

    figure = plot.draw(result, [terminal.printable(name) for name in names], front)
    content = BytesIO()
    plot.save(figure, content, picture.format)
    picture.write(content.getvalue())


def _fail(cause: object, status: ExitStatus) -> NoReturn:
    terminal.complain(cause)
    raise typer.Exit(status)
