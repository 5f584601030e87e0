"""An instance as a user's method sees it: plain arcs, with no rule left for it to overlook.

For paths, an undirected graph has each edge again the other way, after all the others, and the arcs
out of a zone are left out unless it is the source. For trees the graph is as it is stored.
"""

from collections.abc import Callable, Hashable, Iterator, Sequence
from decimal import Decimal
from pathlib import Path
from typing import NamedTuple

import numpy as np

from hvgraph.model.graph import Graph
from hvgraph.model.problems import Problem, ShortestPath
from hvgraph.model.units import CostColumn, Exact, Integers

_ROWS_AT_ONCE = 100_000


def plain_arcs(problem: Problem) -> tuple[Integers, Integers, Integers]:
    """Each arc's tail and head, and the stored edge behind it."""
    graph = problem.graph
    tails, heads, edges = graph.tail_index, graph.head_index, np.arange(len(graph.units))
    if not isinstance(problem, ShortestPath):
        return tails, heads, edges
    if not graph.directed:
        tails, heads, edges = np.r_[tails, heads], np.r_[heads, tails], np.r_[edges, edges]
    kept = (tails == problem.start) | ~np.isin(tails, graph.terminal_only)
    return tails[kept], heads[kept], edges[kept]


def plain_graph(problem: Problem) -> Graph:
    graph, (tails, heads, edges) = problem.graph, plain_arcs(problem)
    columns = [CostColumn(*each) for each in zip(graph.units[edges].T, graph.decimals, strict=True)]
    directed = isinstance(problem, ShortestPath)
    return Graph._from_positions(np.arange(graph.n), tails, heads, columns, directed=directed)


def graph_key(problem: Problem) -> Hashable:
    """The same for problems that are given the same graph."""
    has_zones = isinstance(problem, ShortestPath) and len(problem.graph.terminal_only)
    return problem.graph, problem.start if isinstance(problem, ShortestPath) and has_zones else None


def write_csv(path: Path, graph: Graph, costs: Sequence[int]) -> None:
    """Nodes count from 0, and costs are in the user's units."""
    with path.open("w") as file:
        print("source", "target", *(f"c{cost + 1}" for cost in costs), sep=",", file=file)
        decimals = [graph.decimals[cost] for cost in costs]
        for row in _rows(graph, costs, 0):
            cells = [*row[:2], *map(_with_point, row[2:], decimals)] if any(decimals) else row
            file.write(",".join(map(str, cells)) + "\n")


def write_dimacs(path: Path, graph: Graph, costs: Sequence[int]) -> None:
    """Nodes count from 1, and costs are whole numbers, as readers of this format expect."""
    with path.open("w") as file:
        file.write(f"p sp {graph.n} {graph.m}\n")
        file.writelines(f"a {' '.join(map(str, row))}\n" for row in _rows(graph, costs, 1))


def write_mmst(path: Path, graph: Graph, costs: Sequence[int]) -> None:
    with path.open("w") as file:
        file.write(f"mmst {graph.n} {graph.m} {len(costs)} 1\n")
        file.writelines(f"e {' '.join(map(str, row))}\n" for row in _rows(graph, costs, 0))


class Format(NamedTuple):
    write: Callable[..., None]
    suffix: str
    first_node: int
    is_whole: bool
    """Whether costs are in inner units, in the file and in the answer."""


FORMATS = {
    "csv": Format(write_csv, "csv", 0, is_whole=False),
    "dimacs": Format(write_dimacs, "gr", 1, is_whole=True),
    "mmst": Format(write_mmst, "tree", 0, is_whole=True),
}


def in_digits(number: Exact) -> str:
    """A decimal number in full, without an exponent."""
    most = number.denominator.bit_length()
    decimals = next((k for k in range(most) if 10**k % number.denominator == 0), most)
    return _with_point(round(number * 10**decimals), decimals)


def _with_point(units: int, decimals: int) -> str:
    return f"{Decimal(f'{units}e-{decimals}'):f}"


def _rows(graph: Graph, costs: Sequence[int], first_node: int) -> Iterator[list[int]]:
    ends = graph.tail_index + first_node, graph.head_index + first_node
    table = np.column_stack([*ends, graph.units[:, costs]])
    for start in range(0, len(table), _ROWS_AT_ONCE):
        yield from table[start : start + _ROWS_AT_ONCE].tolist()
