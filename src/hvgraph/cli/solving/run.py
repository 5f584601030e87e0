"""The course of a solving command: check, read, search, and hand over the answer."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from io import BytesIO
from typing import Any, Literal, NoReturn

import typer

from hvgraph import api
from hvgraph.cli import terminal
from hvgraph.cli.destinations import Destination, destination
from hvgraph.cli.process import ExitStatus
from hvgraph.cli.progress import Progress
from hvgraph.cli.solving import export, inputs
from hvgraph.cli.solving.goals import Goal, limits_note
from hvgraph.cli.solving.options import Request
from hvgraph.cli.solving.summary import Summary
from hvgraph.errors import InputError, SolverError
from hvgraph.model.problems import Problem
from hvgraph.model.result import Result, Status
from hvgraph.model.scalarizations import Hypervolume, Scalarization

# The front behind a plotted solution is only scenery, and can take far longer than the solution.
SCENERY_SECONDS = 5.0
_EXIT_STATUS = {Status.OPTIMAL: ExitStatus.ANSWERED, Status.INFEASIBLE: ExitStatus.INFEASIBLE}


@contextmanager
def errors_as_messages() -> Iterator[None]:
    """End on a foreseen error with one line and its exit status."""
    try:
        yield
    except InputError as error:
        _fail(error, ExitStatus.BAD_INPUT)
    except SolverError as error:
        _fail(error, ExitStatus.STOPPED)
    except MemoryError:
        _fail("the machine ran out of memory", ExitStatus.STOPPED)


def answer(
    request: Request, command: Literal["solve", "front", "represent"], goal: Goal | None, k: int = 1
) -> NoReturn:
    """Answer a request with the library's function of the command's name, and exit."""
    files = [request.file, *(request.more_files or ())]
    output = destination("--output", request.output, ("json", "csv"), files)
    picture = destination("--plot", request.plot, ("png", "pdf", "svg"), files)

    progress = Progress()
    with progress.doing(f"Reading {request.file.name}"):
        problem, own_limits = inputs.problem(request)
    names = problem.graph.cost_names
    scalarization: Scalarization | None = None
    if goal is not None:
        scalarization = goal.for_costs(names)
    elif command == "solve" and not request.tree:
        scalarization = own_limits
    with progress.searching("Searching") as activity:
        result = _search(
            command,
            problem,
            scalarization,
            k,
            method=request.method,
            time_limit=request.time_limit,
            memory_limit=request.memory_limit,
            progress=activity.update,
        )
    if own_limits is not None:
        note = limits_note(own_limits, names, used=scalarization is own_limits)
        result = replace(result, notes=[*result.notes, note])

    try:
        if output is not None:
            _save(result, names, output)
    except InputError:
        _print(result, names, request, whole=True)  # the screen now has the only copy
        raise
    _print(result, names, request)

    if picture is not None:
        front = None if command == "front" else _scenery(problem, request, progress)
        with progress.doing("Drawing"):
            _draw(result, names, front, picture)
    raise typer.Exit(_EXIT_STATUS.get(result.status, ExitStatus.STOPPED))


def _search(
    command: str, problem: Problem, scalarization: Scalarization | None, k: int, **settings: Any
) -> Result:
    if command == "solve":
        return api.solve(problem, scalarization, **settings)
    reference = scalarization.reference if isinstance(scalarization, Hypervolume) else None
    if command == "front":
        return api.front(problem, reference=reference, **settings)
    return api.represent(problem, k, reference, **settings)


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
