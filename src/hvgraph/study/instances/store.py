"""A batch of instances on disk: a NumPy archive of their graphs, with a record that lists them."""

import zipfile
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from operator import add
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from hvgraph.errors import InputError
from hvgraph.io.atomic import replacing
from hvgraph.model.graph import Graph
from hvgraph.model.problems import Problem, ShortestPath, SpanningTree
from hvgraph.model.scalarizations import Hypervolume
from hvgraph.model.units import CostColumn, Exact, Point, simplest
from hvgraph.solvers.tolerance import Allowance
from hvgraph.study.running.records import Record, Row, encode, read_record


class Instance(NamedTuple):
    name: str
    type: str
    problem: Problem
    correlation: float | None = None
    published_front: list[Point] | None = None
    reference: tuple[Exact, ...] | None = None
    """The user's own, in the user's units."""
    set: str = ""
    identity: str = ""


def write_instances(path: Path, header: Record, instances: Iterable[Instance]) -> None:
    """Store the instances. Queries that follow one another on a graph share its arrays."""
    rows: list[Row] = []
    arrays: dict[str, Any] = {}
    graph, key = None, ""
    for instance in instances:
        problem = instance.problem
        if problem.graph is not graph:
            graph, key = problem.graph, f"graph{len(rows)}"
            arrays[f"{key}_ends"] = _compact(np.stack([graph.tail_index, graph.head_index]))
            arrays[f"{key}_units"] = _compact(graph.units.T)
            arrays[f"{key}_terminal_only"] = graph.terminal_only
        rows.append(
            {
                "problem": problem.kind,
                "set": instance.set,
                "type": instance.type,
                "n": graph.n,
                "m": len(graph.units),
                "correlation": instance.correlation,
                "instance": f"{instance.set}/{instance.name}",
                "identity": instance.identity,
                "graph": key,
                "decimals": graph.decimals,
                "directed": graph.directed,
                "endpoints": _endpoints(problem),
                "published_front": instance.published_front,
                **({"own_reference": instance.reference} if instance.reference else {}),
            }
        )
    with replacing(path) as draft:
        np.savez(draft, record=np.frombuffer(encode(header, rows).encode(), np.uint8), **arrays)


def read_instances(path: Path, index: int | None = None) -> Iterator[tuple[Row, Problem]]:
    """Each instance's row and problem, or only those of one. Nodes are named by position."""
    rows = read_record(path).rows
    graphs: dict[str, Graph] = {}
    with _opened(path) as array:
        for row in rows if index is None else [rows[index]]:
            if row["graph"] not in graphs:
                graphs = {row["graph"]: _graph(array, row)}
            graph, endpoints = graphs[row["graph"]], row["endpoints"]
            yield row, ShortestPath(graph, *endpoints) if endpoints else SpanningTree(graph)


def own_reference(row: Row, graph: Graph) -> tuple[Exact, ...] | None:
    """The reference that the user gave an instance, in inner units.

    The solvers take 0.29999999999999993 to admit a cost of 0.3, so that is made 0.3 for all.
    """
    if "own_reference" not in row:
        return None
    widest = Allowance(graph, Hypervolume(row["own_reference"]).reference).widest
    return tuple(map(simplest, widest.values()))


def far_reference(graph: Graph) -> Point:
    """That of §3.7, in inner units: 1 more than the sum of each cost over all edges."""
    return tuple(map(add, graph.units.sum(axis=0).tolist(), graph.scale))


def _endpoints(problem: Problem) -> list[int] | None:
    return [problem.start, problem.end] if isinstance(problem, ShortestPath) else None


def _graph(array: Callable[[str], NDArray[Any]], row: Row) -> Graph:
    (tails, heads), units, terminal_only = (
        array(f"{row['graph']}_{part}") for part in ("ends", "units", "terminal_only")
    )
    columns = [CostColumn(*column) for column in zip(units, row["decimals"], strict=True)]
    nodes, directed = np.arange(row["n"]), row["directed"]
    return Graph._from_positions(
        nodes, tails, heads, columns, directed=directed, terminal_only=terminal_only
    )


@contextmanager
def _opened(path: Path) -> Iterator[Callable[[str], NDArray[Any]]]:
    """A reader of the archive's arrays, by name."""
    with path.open("rb") as file, _unless_damaged(path, np.load, file) as archive:
        yield partial(_unless_damaged, path, archive.__getitem__)


def _unless_damaged(path: Path, read: Callable[[Any], Any], what: object) -> Any:
    try:
        return read(what)
    except (ValueError, KeyError, EOFError, zipfile.BadZipFile):
        raise InputError(f"{path} is damaged. Delete it, and it will be made again.") from None


def _compact(array: NDArray[np.int64]) -> NDArray[Any]:
    return array.astype(np.min_scalar_type(array.max(initial=0)))
