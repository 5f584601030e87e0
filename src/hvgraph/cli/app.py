"""The commands. Each adds its own options to a `Request`, and names the function that answers."""

from functools import partial
from typing import Annotated

import typer

import hvgraph as hv
from hvgraph.cli.options import Request, option, takes_request

_EXIT_STATUS = "Exit status: 0 answered, 1 infeasible, 2 bad input, 3 stopped by a limit."

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,  # plain help appears sooner than Rich's
    epilog=_EXIT_STATUS,
)

Reference = Annotated[
    str | None,
    option(
        "--reference",
        "The most that each cost may be. Default: the nadir plus one unit.",
        "R1,R2",
    ),
]


def _print_version(wanted: bool) -> None:
    if wanted:
        typer.echo(f"hvgraph {hv.__version__}")
        raise typer.Exit


@app.callback()
def hvgraph(
    version: Annotated[
        bool,
        typer.Option("--version", help="Show the version.", callback=_print_version, is_eager=True),
    ] = False,
) -> None:
    """Exact compromises between two costs in a graph."""


@app.command(epilog=_EXIT_STATUS)
@takes_request
def solve(request: Request, reference: Reference = None) -> None:
    """Find the best compromise, by hypervolume.

    That is the solution whose two costs span the largest box with a reference point.
    """
    from hvgraph.cli import inputs, run

    with run.errors_as_messages():
        scalarization = inputs.scalarization(reference)
        run.answer(request, partial(hv.solve, scalarization=scalarization))


@app.command(epilog=_EXIT_STATUS)
@takes_request
def front(request: Request) -> None:
    """Find one solution for each nondominated point."""
    from hvgraph.cli import run

    with run.errors_as_messages():
        run.answer(request, hv.front, is_front=True)
