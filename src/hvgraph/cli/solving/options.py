"""The arguments that every solving command takes, declared once."""

import inspect
from collections.abc import Callable
from dataclasses import dataclass
from functools import wraps
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Context, Option

from hvgraph.cli.process import use_one_blas_thread

NOTES = "notes"
"""The field of a `Request` that is no option, and its key in the context's `meta`."""


def option(flag: str, text: str, metavar: str | None = None) -> Any:
    """An option whose help states its default in words."""
    return Option(flag, help=text, metavar=metavar, show_default=False)


@dataclass(frozen=True)
class Request:
    """What the user asked for, as typed."""

    file: Annotated[
        Path,
        Argument(
            metavar="FILE",
            help="A table such as CSV, or DIMACS, Raith-Ehrgott, TNTP, GraphML, mmst, OR-Library "
            "or an edge list.",
        ),
    ]
    more_files: Annotated[
        list[Path] | None,
        Argument(metavar="MORE", help="In DIMACS, a file for each further cost."),
    ] = None

    source: Annotated[
        list[str] | None,
        option(
            "--source", "The first node; repeat it for several. Default: the file's own.", "NODE"
        ),
    ] = None
    target: Annotated[
        list[str] | None,
        option(
            "--target", "The last node; repeat it for several. Default: the file's own.", "NODE"
        ),
    ] = None
    all_targets: Annotated[bool, option("--all-targets", "Take every node as a target.")] = False
    queries: Annotated[
        Path | None,
        option("--queries", "Answer each row of a table with columns source and target.", "FILE"),
    ] = None
    tree: Annotated[bool, option("--tree", "Find a spanning tree instead of a path.")] = False
    costs: Annotated[
        str | None,
        option(
            "--costs",
            "The 2 to 16 costs to minimise: columns by name or number from 1, hops (the number "
            "of edges), or a quotient such as length/speed.",
            "A,B,...",
        ),
    ] = None
    directed: Annotated[
        bool | None,
        option("--directed/--undirected", "All edges run one way, or both. Default: by the file."),
    ] = None
    one_way: Annotated[
        str | None,
        option(
            "--one-way",
            "A table's column of directions. 1, yes, true: as written; -1: reversed; 0, no, "
            "false: both ways.",
            "COLUMN",
        ),
    ] = None
    allow_negative: Annotated[
        bool, option("--allow-negative", "Accept costs below zero, such as energy regained.")
    ] = False

    method: Annotated[
        str, option("--method", "Default: auto, the fastest. The others are for study.", "M")
    ] = "auto"
    gap: Annotated[
        float,
        option(
            "--gap", "Stop once proven within this share of exact: 0.01 is 1%. Default: 0.", "SHARE"
        ),
    ] = 0
    time_limit: Annotated[
        float | None,
        option("--time-limit", "Stop then, with the best so far and a bound.", "SECONDS"),
    ] = None
    memory_limit: Annotated[
        float | None,
        option("--memory-limit", "Stop at that size. Default: most of the free memory.", "MB"),
    ] = None
    jobs: Annotated[
        int,
        Option(
            "--jobs",
            help="Cores to use for many queries, or for one front. Default: 1.",
            metavar="N",
            min=1,
            show_default=False,
        ),
    ] = 1

    json: Annotated[
        bool, option("--json", "Print a line of JSON for each query instead of the summary.")
    ] = False
    output: Annotated[
        Path | None, option("--output", "Write the whole answer: .json or .csv.", "FILE")
    ] = None
    plot: Annotated[
        Path | None, option("--plot", "Draw the answer: .png, .pdf or .svg.", "FILE")
    ] = None

    # Needed only where the file leaves doubt, and then the error names the one to give.
    format: Annotated[
        str | None,
        option(
            "--format",
            "table, dimacs, raith-ehrgott, tntp, edge-list, mmst, or-library, graphml.",
            "NAME",
        ),
    ] = None
    endpoints: Annotated[
        str | None, option("--endpoints", "A table's columns of tails and heads.", "A,B")
    ] = None
    encoding: Annotated[
        str | None, option("--encoding", "The file's encoding, such as cp1250.", "NAME")
    ] = None
    delimiter: Annotated[
        str | None, option("--delimiter", "A table's: a punctuation mark, tab or space.", "MARK")
    ] = None
    decimal: Annotated[str | None, option("--decimal", "The decimal mark: '.' or ','.", "MARK")] = (
        None
    )
    header: Annotated[
        bool | None, option("--header/--no-header", "Whether a table names its columns.")
    ] = None
    missing: Annotated[
        str | None, option("--missing", "What a blank or NaN cost means.", "closed|zero")
    ] = None

    notes: tuple[str, ...] = ()
    """What each answer must say about the command line itself."""

    @property
    def has_many_queries(self) -> bool:
        """Whether the output has the form for many, even if a table holds just one."""
        several = len(self.source or ()) > 1 or len(self.target or ()) > 1
        return several or self.all_targets or self.queries is not None


def takes_request(command: Callable[..., None]) -> Callable[..., None]:
    """Show Typer the fields of `Request` in place of the command's first parameter."""
    shared = dict(inspect.signature(Request).parameters)
    del shared[NOTES]
    context = inspect.Parameter("context", inspect.Parameter.KEYWORD_ONLY, annotation=Context)
    _, *own = inspect.signature(command).parameters.values()
    parameters = [
        each.replace(kind=each.KEYWORD_ONLY) for each in (context, *own, *shared.values())
    ]

    @wraps(command)
    def expanded(context: Context, **arguments: Any) -> None:
        use_one_blas_thread()
        typed = {name: arguments.pop(name) for name in shared}
        command(Request(**typed, notes=context.meta[NOTES]), **arguments)

    vars(expanded)[NOTES] = True  # this command shows them itself
    vars(expanded)["__signature__"] = inspect.Signature(parameters)
    expanded.__annotations__ = {each.name: each.annotation for each in parameters}
    return expanded
