"""From the files and nodes on the command line to the library's problems."""

import csv
import os
import unicodedata
import warnings
from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import contextmanager, suppress
from itertools import product
from pathlib import Path, PurePath
from typing import NamedTuple

from hvgraph.cli.solving.goals import Goal, Reference
from hvgraph.cli.solving.options import Request
from hvgraph.errors import InputError
from hvgraph.io.graph_file import GraphFile
from hvgraph.io.read import read_graph_file
from hvgraph.io.tables.queries import Queries, read_queries
from hvgraph.model.graph import Graph
from hvgraph.model.problems import Problem, ShortestPath, SpanningTree


class Pair(NamedTuple):
    """One query among many."""

    problem: ShortestPath
    reference: Reference | None = None
    """Its own, from its row of a table."""


def check_options(request: Request) -> None:
    """Refuse options that contradict each other."""
    given = {
        "--source": bool(request.source),
        "--target": bool(request.target),
        "--all-targets": request.all_targets,
        "--queries": request.queries is not None,
    }
    flags = [flag for flag, is_given in given.items() if is_given]
    if request.tree and flags:
        others = "--source or --target" if flags[0] in ("--source", "--target") else flags[0]
        raise InputError(f"--tree spans all nodes, so it takes no {others}")
    if given["--queries"] and len(flags) > 1:
        raise InputError(f"--queries names each source and target, so it takes no {flags[0]}")
    if given["--all-targets"] and given["--target"]:
        raise InputError("give either --target or --all-targets")
    if request.has_many_queries and request.plot is not None:
        raise InputError("--plot draws one query, so it needs a single --source and --target")


def check_costs(
    request: Request, goal: Goal | None, table: Queries | None, names: Sequence[str]
) -> None:
    """Refuse a reference, weights or limits that do not fit these costs."""
    if goal is not None:
        goal.check_costs(names)
    for row in table.rows if table else ():
        row.check_costs(len(names), request.file.name)


def graph_file(request: Request, check: Callable[[Sequence[str]], None]) -> GraphFile:
    """Read the graph, and `check` the names of its costs as soon as they are known."""
    # What the readers warn of is also among the result's notes, and is shown there.
    with warnings.catch_warnings(action="ignore", category=UserWarning):
        found = read_graph_file(
            request.file,
            *request.more_files or (),
            costs=_columns(request.costs),
            endpoints=_columns(request.endpoints),
            directed=request.directed,
            format=request.format,
            encoding=request.encoding,
            delimiter=request.delimiter,
            decimal=request.decimal,
            header=request.header,
            missing=request.missing,
            allow_negative=request.allow_negative,
            one_way=request.one_way and _decoded(request.one_way),
            check_costs=check,
        )
    check(found.graph.cost_names)
    return found


def problem(request: Request, found: GraphFile) -> Problem:
    if request.tree:
        with _naming_the_file(request, found):
            return SpanningTree(found.graph)
    [pair] = typed_pairs(request, found)
    return pair.problem


def typed_pairs(request: Request, found: GraphFile) -> list[Pair]:
    """Each target from the first source, then each from the second, and so on."""
    with _naming_the_file(request, found):
        sources = _nodes("--source", request.source, found.source, found)
        if request.all_targets:
            targets = found.graph.nodes.tolist()
        else:
            targets = _nodes("--target", request.target, found.target, found)
    return [Pair(ShortestPath(found.graph, *ends)) for ends in product(sources, targets)]


def query_table(request: Request, goal: Goal | None, allow_inf: bool) -> Queries | None:
    """The rows of --queries. They are read before the graph, so that a slip is refused at once."""
    if request.queries is None:
        return None
    table = read_queries(
        request.queries, encoding=request.encoding, decimal=request.decimal, allow_inf=allow_inf
    )
    for row in table.rows:
        if row.file is not None and PurePath(row.file).name not in _spellings(request.file):
            raise row.error(
                f"this query is for {row.file!r}, and the graph is {request.file.name!r}. "
                "Keep only this graph's rows."
            )
        if row.reference is not None and goal is not None:
            raise row.error(f"this query has its own reference, so {goal.flag} cannot be given.")
    return table


def pairs_in(table: Queries, request: Request, graph: Graph) -> list[Pair]:
    pairs = []
    for row in table.rows:
        typed = row.problem_in(graph, request.file.name)
        assert isinstance(typed, ShortestPath)
        # As the graph spells them: 7 may be a number there.
        problem = ShortestPath(graph, graph.nodes.item(typed.start), graph.nodes.item(typed.end))
        pairs.append(Pair(problem, row.reference))
    return pairs


def _spellings(file: Path) -> tuple[str, ...]:
    return tuple(unicodedata.normalize("NFC", _decoded(each)) for each in (file.name, file.stem))


@contextmanager
def _naming_the_file(request: Request, found: GraphFile) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        # A guess at the encoding may be the reason that a name is unknown.
        raise InputError(" ".join([f"{request.file}: {error}", *found.graph.notes])) from None


def _columns(typed: str | None) -> list[str] | None:
    """Split as a row of CSV, so that a name in double quotes may hold a comma."""
    if typed is None:
        return None
    row = " ".join(_decoded(typed).splitlines())
    return [name.strip() for name in next(csv.reader([row], skipinitialspace=True))]


def _nodes(
    flag: str, typed: list[str] | None, default: Hashable, found: GraphFile
) -> list[Hashable]:
    if typed:
        return [_node(each, found) for each in typed]
    if default is None:
        examples = " and ".join(map(repr, found.graph.nodes[:2].tolist()))
        raise InputError(f"{flag} is needed, or else --tree. Among the nodes are {examples}.")
    return [default]


def _node(typed: str, found: GraphFile) -> Hashable:
    name = _decoded(typed)
    try:
        position = found.graph.position(name)
    except InputError:
        # Tables are read with their accents composed, and some keyboards type them apart.
        position = found.graph.position(unicodedata.normalize("NFC", name.strip()))
    node: Hashable = found.graph.nodes.item(position)
    return node


def _decoded(typed: str) -> str:
    """In an ASCII locale, Python leaves the bytes of other characters undecoded."""
    with suppress(UnicodeError):
        return os.fsencode(typed).decode()
    return typed
