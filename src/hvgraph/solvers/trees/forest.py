"""Disjoint sets of nodes, and Kruskal's algorithm on them."""

from typing import NamedTuple

import numpy as np

from hvgraph.model.units import Integers
from hvgraph.solvers.kernels import NONE, inline, kernel


class Forest(NamedTuple):
    """Union by size, without path compression: a join can be undone, and its time looked up."""

    parent: Integers
    """For the root of a set, minus the set's size."""
    joined_by: Integers
    """The edge that put a node under its parent."""


def new_forest(nodes: int) -> Forest:
    return Forest(np.full(nodes, NONE), np.empty(nodes, np.int64))


@inline
def clear(forest: Forest) -> None:
    for node in range(len(forest.parent)):
        forest.parent[node] = NONE


@inline
def root_of(forest: Forest, node: int) -> int:
    while forest.parent[node] >= 0:
        node = forest.parent[node]
    return node


@inline
def join(forest: Forest, u: int, v: int, edge: int) -> int:
    """Unite two nodes' sets. Return the root that was put under the other, or NONE for a cycle."""
    small, large = root_of(forest, u), root_of(forest, v)
    if small == large:
        return NONE
    if forest.parent[small] < forest.parent[large]:
        small, large = large, small
    forest.parent[large] += forest.parent[small]
    forest.parent[small], forest.joined_by[small] = large, edge
    return small


@inline
def last_join(forest: Forest, u: int, v: int) -> int:
    """The edge that connected two nodes, if edges were joined in rising order of number."""
    parent, joined_by, last = forest.parent, forest.joined_by, NONE
    while u != v:
        if parent[u] < 0 or (parent[v] >= 0 and joined_by[v] < joined_by[u]):
            u, v = v, u
        last, u = joined_by[u], parent[u]
    return last


@kernel
def kruskal(
    forest: Forest, tails: Integers, heads: Integers, order: Integers, tree: Integers
) -> int:
    """Fill `tree` with the edges, taken in order, that close no cycle. Return how many."""
    size = 0
    for edge in order:
        if size == len(tree):
            break
        if join(forest, tails[edge], heads[edge], edge) != NONE:
            tree[size] = edge
            size += 1
    return size
