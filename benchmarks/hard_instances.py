"""Seeded problems on which an exact search is slow, or hopeless."""

from collections.abc import Callable

import numpy as np
from scipy.sparse.csgraph import connected_components

import hvgraph as hv
from benchmarks.measure import data, scipy_matrix
from hvgraph.model.problems import Problem
from hvgraph.model.units import Integers


def grid(side: int, d: int, most: int = 100) -> hv.ShortestPath:
    return _corner_to_corner(side, lambda arcs: _uniform(arcs, d, most))


def opposed_grid(side: int, d: int, noise: int = 100) -> hv.ShortestPath:
    """The costs of each arc add up to about 1000."""

    def costs(arcs: int) -> Integers:
        rng = np.random.default_rng(1)
        first = np.rint(1000 * rng.dirichlet(np.ones(d), arcs)).astype(np.int64)[:, :-1]
        last = 1000 - first.sum(axis=1) + rng.integers(-noise, noise + 1, arcs)
        return np.asarray(np.c_[first, last].clip(0) + 1)

    return _corner_to_corner(side, costs)


def grid_tree(side: int, d: int) -> hv.SpanningTree:
    tails, heads = _grid_edges(side)
    return hv.SpanningTree(hv.Graph(tails, heads, _uniform(len(tails), d, 100)))


def complete_tree(n: int, d: int, most: int) -> hv.SpanningTree:
    tails, heads = np.triu_indices(n, 1)
    return hv.SpanningTree(hv.Graph(tails, heads, _uniform(len(tails), d, most)))


def road_tree(name: str) -> hv.SpanningTree:
    """On the largest component of a road map, with each road once."""
    roads = hv.read_graph(data("paths") / name)
    _, component = connected_components(scipy_matrix(roads, (1, 1)), directed=False)
    is_inside = component[roads.tail_index] == np.bincount(component).argmax()
    kept = is_inside & (roads.tails < roads.heads)
    return hv.SpanningTree(hv.Graph(roads.tails[kept], roads.heads[kept], roads.costs[kept]))


def limited(problem: Problem, slack: float) -> tuple[Problem, hv.EpsilonConstraint]:
    """Minimise the first cost, with the others held near those of the least sum."""
    d = problem.graph.d
    (balanced,) = hv.solve(problem, hv.WeightedSum([1] * d)).solutions
    return problem, hv.EpsilonConstraint([None, *[int(slack * sum(balanced.costs) / d)] * (d - 1)])


def _uniform(edges: int, d: int, most: int) -> Integers:
    return np.random.default_rng(1).integers(1, most + 1, (edges, d))


def _grid_edges(side: int) -> tuple[Integers, Integers]:
    node = np.arange(side * side).reshape(side, side)
    return np.r_[node[:, :-1].flat, node[:-1].flat], np.r_[node[:, 1:].flat, node[1:].flat]


def _corner_to_corner(side: int, costs: Callable[[int], Integers]) -> hv.ShortestPath:
    one, other = _grid_edges(side)
    graph = hv.Graph(np.r_[one, other], np.r_[other, one], costs(2 * len(one)))
    return hv.ShortestPath(graph, 0, side * side - 1)
