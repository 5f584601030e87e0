"""The commands. Each adds its own options to a `Request`, and names the function that answers."""

import os
from typing import Annotated

import typer

import hvgraph as hv
from hvgraph.cli.repeats import NotingRepeats
from hvgraph.cli.solving.options import Request, option, takes_request
from hvgraph.cli.studies import runs
from hvgraph.cli.studies.new import new
from hvgraph.cli.studies.reproduce import FULL, names_a_config, snakemake_command
from hvgraph.errors import InputError

_EXIT_STATUS = "Exit status: 0 answered, 1 infeasible, 2 bad input, 3 stopped by a limit, 4 a bug."
_OF_MANY = f"{_EXIT_STATUS} With many queries, the highest of theirs."

app = typer.Typer(
    cls=NotingRepeats,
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
        "The most that each cost may be. Default: one unit beyond the solutions that are best in "
        "each cost.",
        "R1,R2,...",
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
    """Exact compromises between several costs in a graph."""


@app.command(epilog=_OF_MANY)
@takes_request
def solve(
    request: Request,
    reference: Reference = None,
    weighted_sum: Annotated[
        str | None, option("--weighted-sum", "Instead, minimise this weighted sum.", "W1,W2,...")
    ] = None,
    chebyshev: Annotated[
        str | None,
        option(
            "--chebyshev",
            "Instead, minimise the largest weighted distance to the ideal.",
            "W1,W2,...",
        ),
    ] = None,
    epsilon: Annotated[
        str | None,
        option(
            "--epsilon",
            "Instead, minimise one cost with the others limited: min,73,inf. Default for an "
            "OR-Library file: its own limits.",
            "E1,E2,...",
        ),
    ] = None,
) -> None:
    """Find the best compromise, by default by hypervolume.

    That is the solution whose costs span the largest box with a reference point.
    """
    from hvgraph.cli.solving import goals, run

    with run.errors_as_messages():
        run.answer(request, "solve", goals.goal(reference, weighted_sum, chebyshev, epsilon))


@app.command(epilog=_OF_MANY)
@takes_request
def front(
    request: Request,
    reference: Annotated[
        str | None,
        option(
            "--reference",
            "List only the points that cost no more. inf leaves a cost unlimited.",
            "R1,R2,...",
        ),
    ] = None,
) -> None:
    """Find one solution for each nondominated point."""
    from hvgraph.cli.solving import goals, run

    with run.errors_as_messages():
        run.answer(request, "front", goals.goal(reference, allow_inf=True))


@app.command(epilog=_OF_MANY)
@takes_request
def represent(
    request: Request,
    k: Annotated[int, typer.Option("-k", help="How many solutions.", metavar="K", min=1)],
    reference: Reference = None,
) -> None:
    """Choose K trade-offs that together cover the most hypervolume, one at a time."""
    from hvgraph.cli.solving import goals, run

    with run.errors_as_messages():
        run.answer(request, "represent", goals.goal(reference), k)


@app.command(
    context_settings={"allow_extra_args": True, "ignore_unknown_options": True},
    options_metavar="[--preset NAME] [Snakemake's options and targets]",
)
def reproduce(
    context: typer.Context,
    preset: Annotated[
        str,
        option(
            "--preset", "smoke, laptop, public, open-trees, ilp, or the default: thesis.", "NAME"
        ),
    ] = FULL,
) -> None:
    """Run the thesis's experiments or your own, with results/ in the current folder.

    Other arguments go to Snakemake: --configfile FILE names your own study, -n shows the plan,
    and --profile slurm runs on a cluster.
    """
    try:
        command = snakemake_command(preset, context.args)
    except InputError as error:
        context.fail(str(error))
    if preset == FULL and not names_a_config(context.args):
        typer.echo("The full thesis takes days on one machine; see --preset laptop.", err=True)
    os.execv(command[0], command)


@app.command("compile")
def compile_kernels() -> None:
    """Compile every solver now, for an image, a cluster or a shared install."""
    from hvgraph.cli.compilation import compile_all
    from hvgraph.cli.solving.run import errors_as_messages

    with errors_as_messages():
        compile_all()


app.command()(new)
app.command()(runs.report)
app.command(epilog="Exit status: 0 the answers agree, 1 they differ, 2 bad input.")(runs.compare)
app.command()(runs.archive)
