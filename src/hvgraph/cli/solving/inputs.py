"""From the files and nodes on the command line to the library's problem."""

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
from hvgraph.model.scalarizations import EpsilonConstraint


def problem(request: Request) -> tuple[Problem, EpsilonConstraint | None]:
    """Read the graph, and pose the problem on it. Some files also bring limits for a path."""
    if request.tree and (request.source is not None or request.target is not None):
        raise InputError("--tree spans all nodes, so it takes no --source or --target")
    found = _read(request)
    return _posed(request, found), None if found.limits is None else EpsilonConstraint(found.limits)


def _posed(request: Request, found: GraphFile) -> Problem:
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
