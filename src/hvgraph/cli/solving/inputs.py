"""From the words on the command line to the library's objects."""

import csv
import os
import unicodedata
import warnings
from collections.abc import Hashable
from contextlib import suppress

from hvgraph.cli.solving.options import Request
from hvgraph.errors import InputError
from hvgraph.io.graph_file import GraphFile
from hvgraph.io.read import read_graph_file
from hvgraph.model.problems import Problem, ShortestPath, SpanningTree
from hvgraph.model.scalarizations import (
    Chebyshev,
    EpsilonConstraint,
    Hypervolume,
    Scalarization,
    WeightedSum,
)

_MINIMISED = ("min", "none", "")


def scalarization(
    reference: str | None, weighted_sum: str | None, chebyshev: str | None, epsilon: str | None
) -> Scalarization | None:
    """What ranks the solutions. None leaves the choice to the library."""
    if sum(typed is not None for typed in (reference, weighted_sum, chebyshev, epsilon)) > 1:
        raise InputError("give just one of --reference, --weighted-sum, --chebyshev and --epsilon")
    if weighted_sum is not None:
        return WeightedSum(numbers("--weighted-sum", weighted_sum))
    if chebyshev is not None:
        return Chebyshev(numbers("--chebyshev", chebyshev))
    if epsilon is not None:
        entries = numbers("--epsilon", epsilon)
        limits = [None if each.strip().lower() in _MINIMISED else each for each in entries]
        if limits.count(None) != 1:
            raise InputError("--epsilon takes one limit, and min for the other cost, as in min,73")
        return EpsilonConstraint(limits)
    return None if reference is None else hypervolume(reference)


def hypervolume(reference: str) -> Hypervolume:
    return Hypervolume(numbers("--reference", reference))


def numbers(flag: str, typed: str) -> list[str]:
    """A number for each cost. They stay text, which the library reads exactly."""
    entries = typed.strip("()[] ").split(",")
    if len(entries) != 2:
        raise InputError(
            f"hvgraph handles two objectives, so {flag} takes two numbers with a comma between "
            f"them and a point for decimals, such as 120,7.5, not {typed!r}"
        )
    return entries


def problem(request: Request) -> Problem:
    """Read the graph, and pose the problem on it."""
    if request.tree and (request.source is not None or request.target is not None):
        raise InputError("--tree spans all nodes, so it takes no --source or --target")
    found = _read(request)
    try:
        if request.tree:
            return SpanningTree(found.graph)
        return ShortestPath(
            found.graph,
            _node("--source", request.source, found.source, found),
            _node("--target", request.target, found.target, found),
        )
    except InputError as error:
        # A guess at the encoding may be the reason that a name is unknown.
        raise InputError(" ".join([f"{request.file}: {error}", *found.graph.notes])) from None


def _read(request: Request) -> GraphFile:
    # What the readers warn of is also among the result's notes, and is shown there.
    with warnings.catch_warnings(action="ignore", category=UserWarning):
        return read_graph_file(
            request.file,
            request.second_file,
            costs=_columns(request.costs),
            endpoints=_columns(request.endpoints),
            directed=request.directed,
            format=request.format,
            encoding=request.encoding,
            delimiter=request.delimiter,
            decimal=request.decimal,
            header=request.header,
            missing=request.missing,
        )


def _columns(typed: str | None) -> list[str] | None:
    """Split as a row of CSV, so that a name in double quotes may hold a comma."""
    if typed is None:
        return None
    row = " ".join(_decoded(typed).splitlines())
    return [name.strip() for name in next(csv.reader([row], skipinitialspace=True))]


def _node(flag: str, typed: str | None, default: Hashable, found: GraphFile) -> Hashable:
    if typed is None:
        if default is None:
            examples = " and ".join(map(repr, found.graph.nodes[:2].tolist()))
            raise InputError(f"{flag} is needed, or else --tree. Among the nodes are {examples}.")
        return default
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
