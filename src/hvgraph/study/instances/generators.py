"""Seeded graphs of the three topologies of §4.2. Paths run from the first node to the last."""

import hashlib
import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import product, starmap
from typing import Any

import numpy as np

from hvgraph.model.graph import Graph
from hvgraph.model.problems import ShortestPath, SpanningTree
from hvgraph.model.units import Integers
from hvgraph.study.instances.store import Instance

MAX_COST = 1000


def generated(
    shape: Mapping[str, Any],
    seed: int,
    span: Sequence[int],
    dimensions: Sequence[int | None],
    correlations: Sequence[float | None],
) -> Iterator[Instance]:
    def instance(index: int, d: int | None, correlation: float | None) -> Instance:
        graph = generate({**shape, "costs": d} if d else shape, seed, index, correlation)
        name = "/".join(
            str(part) for part in (d and f"d{d}", correlation, index) if part is not None
        )
        problem = (
            ShortestPath(graph, 0, graph.n - 1) if correlation is None else SpanningTree(graph)
        )
        return Instance(name, shape["type"], problem, correlation)

    # Index by index, so that any leading part of a batch has each kind in equal numbers.
    return starmap(instance, product(range(span[0], span[1] + 1), dimensions, correlations))


def generate(
    shape: Mapping[str, Any], seed: int, index: int, correlation: float | None = None
) -> Graph:
    """Instance `index` of a set. It depends on these arguments alone.

    `shape` has `type` and `n`, `m` for a random network, and optionally `max_cost` and `costs`.
    A further cost leaves the graph and the costs before it as they are. With a correlation the
    graph is for spanning trees: each edge comes once, not as two arcs.
    """
    n, d, max_cost = shape["n"], shape.get("costs", 2), shape.get("max_cost", MAX_COST)
    identity = f"{seed} {shape['type']} {n} {shape.get('m')} {max_cost} {index}"
    identity += "" if correlation is None else f" {float(correlation)}"
    rng = np.random.default_rng(int.from_bytes(hashlib.sha256(identity.encode()).digest()))
    if shape["type"] == "random":
        tails, heads = _random_arcs(n, shape["m"], rng)
    else:
        tails, heads = _grid_edges(n) if shape["type"] == "square" else np.triu_indices(n, 1)
        if correlation is None:
            tails, heads = np.r_[tails, heads], np.r_[heads, tails]
    if correlation is None:
        return Graph(tails, heads, _uniform_costs(len(tails), d, max_cost, rng))
    costs = _correlated_costs(len(tails), d, max_cost, correlation, rng)
    return Graph(tails, heads, costs, directed=False)


def _uniform_costs(arcs: int, d: int, max_cost: int, rng: np.random.Generator) -> Integers:
    widths = [2] + [1] * (d - 2)
    return np.hstack([rng.integers(1, max_cost, (arcs, each), endpoint=True) for each in widths])


def _correlated_costs(
    edges: int, d: int, max_cost: int, correlation: float, rng: np.random.Generator
) -> Integers:
    """Uniform costs, each with a given Pearson correlation to the first, by a Gaussian copula."""
    from scipy.special import ndtr

    # Two normals with this correlation give uniforms with the one asked for.
    normal = 2 * math.sin(math.pi * correlation / 6)
    first, *noises = rng.standard_normal((d, edges))
    others = [normal * first + math.sqrt(max(1 - normal**2, 0)) * noise for noise in noises]
    uniform = ndtr(np.column_stack([first, *others]))
    costs: Integers = np.clip(np.ceil(uniform * max_cost), 1, max_cost).astype(np.int64)
    return costs


def _random_arcs(n: int, m: int, rng: np.random.Generator) -> tuple[Integers, Integers]:
    """A Hamiltonian cycle in random order, then other arcs: no loops, and none twice."""
    cycle = rng.permutation(n)
    # An arc is its tail and how many nodes further on its head is, from 1 to n - 1.
    on_cycle = cycle * (n - 1) + (np.roll(cycle, -1) - cycle) % n - 1
    drawn = rng.choice(n * (n - 1), size=m, replace=False)
    others = drawn[~np.isin(drawn, on_cycle)][: m - n]
    tails, offsets = np.divmod(np.r_[on_cycle, others], n - 1)
    return tails, (tails + offsets + 1) % n


def _grid_edges(n: int) -> tuple[Integers, Integers]:
    grid = np.arange(n).reshape(math.isqrt(n), -1)
    tails = np.r_[grid[:, :-1].ravel(), grid[:-1].ravel()]
    return tails, np.r_[grid[:, 1:].ravel(), grid[1:].ravel()]
