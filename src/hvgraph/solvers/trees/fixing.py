"""Reduced-cost fixing: which edges can be in a tree that weighs little more than the least.

Forcing an edge into the minimum spanning tree costs its weight less that of the heaviest edge on
its cycle. Forcing a tree edge out costs the lightest edge across its cut, less its own weight.
An edge whose change costs more than the slack is fixed as it is.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hvgraph.model.units import Integers
from hvgraph.solvers.kernels import NONE, Records, inline, record
from hvgraph.solvers.trees.forest import Forest, last_join, new_forest, root_of

FREE, IN, OUT = range(3)

# u and v are the edge's ends once the edges that are fixed in have been contracted.
_ENDS = {"tail": "u4", "head": "u4", "u": "u4", "v": "u4"}
_MARKS = {"swap": "i4", "in_tree": "b1", "state": "u1"}
# For rooting the tree: `link` is the xor of a node's edges, and in the end its last.
_NODE = record(degree="i4", link="i4", rank="i4", above="i4")


def edge_record(*costs: str) -> np.dtype[np.void]:
    """The type of an edge that has these costs beside its weight, w."""
    return record(**_ENDS, **dict.fromkeys(costs, "i8"), w="i8", **_MARKS)


def sums_record(*costs: str) -> np.dtype[np.void]:
    return record(**dict.fromkeys(costs, "i8"), w="i8", fixed_in="i8", free="i8", trail="i8")


class Subproblem(NamedTuple):
    """A graph whose edges, in order of weight, are free or fixed in or out."""

    edges: Records
    nodes: Records
    forest: Forest
    free: NDArray[np.uint32]
    """The edges that were free at the last `contract`."""
    tree: Integers
    """The edges fixed in, and then the rest of the tree last spanned."""
    trail: Integers
    """The fixed edges in order of fixing, so that it can be undone."""
    sums: Records
    """The costs of the edges fixed in, and the lengths of these arrays."""
    base: tuple[int, ...]
    """The costs and the weight of the edges that were contracted to make this graph."""


def all_free(
    nodes: int, edges: Records, sums: np.dtype[np.void], base: tuple[int, ...]
) -> Subproblem:
    return Subproblem(
        edges,
        np.empty(nodes, _NODE),
        new_forest(nodes),
        np.empty(len(edges), np.uint32),
        np.empty(nodes - 1, np.int64),
        np.empty(len(edges), np.int64),
        np.zeros(1, sums),
        base,
    )


def contracted(problem: Subproblem) -> tuple[Integers, Integers]:
    """The ends of the free edges, with the contracted nodes numbered afresh."""
    number = np.cumsum(problem.forest.parent < 0) - 1
    free = problem.edges[problem.free[: problem.sums.item()[-2]]]
    return number[free["u"]], number[free["v"]]


@inline
def fix(problem: Subproblem, edge: int, state: int) -> None:
    problem.edges[edge].state = state
    problem.trail[problem.sums[0].trail] = edge
    problem.sums[0].trail += 1


@inline
def unfix_to(problem: Subproblem, trail: int) -> None:
    for place in range(trail, problem.sums[0].trail):
        problem.edges[problem.trail[place]].state = FREE
    problem.sums[0].trail = trail


@inline
def list_free(problem: Subproblem) -> None:
    """Once the forest holds the edges fixed in, list the free edges and fix the loops out."""
    forest, free = problem.forest, 0
    for index in range(len(problem.edges)):
        edge = problem.edges[index]
        if edge.state == FREE:
            edge.u, edge.v = root_of(forest, edge.tail), root_of(forest, edge.head)
            if edge.u == edge.v:
                fix(problem, index, OUT)
            else:
                problem.free[free] = index
                free += 1
    problem.sums[0].free = free


@inline
def fix_by_reduced_cost(problem: Subproblem, slack: int) -> None:
    """Call after `span` on the free edges. A tree edge left free gets its cheapest `swap`."""
    edges, free = problem.edges, problem.free[: problem.sums[0].free]
    spanned = problem.tree[problem.sums[0].fixed_in :]
    for index in free:
        edges[index].in_tree = False
    for index in spanned:
        edges[index].in_tree, edges[index].swap = True, NONE

    root_tree(problem, spanned)
    for index in free:
        edge = edges[index]
        if not edge.in_tree:
            if edge.w - edges[last_join(problem.forest, edge.u, edge.v)].w > slack:
                fix(problem, index, OUT)
            else:
                _offer_swap(problem, index)
    for index in spanned:
        if edges[index].swap == NONE or edges[edges[index].swap].w - edges[index].w > slack:
            fix(problem, index, IN)


@inline
def root_tree(problem: Subproblem, spanned: Integers) -> None:
    """Peel the tree's leaves. Each node keeps the edge to its parent, which has a higher rank."""
    edges, nodes = problem.edges, problem.nodes
    for node in range(len(nodes)):
        nodes[node].degree, nodes[node].link = 0, 0
        nodes[node].rank, nodes[node].above = len(nodes), node
    for index in spanned:
        for end in (edges[index].u, edges[index].v):
            nodes[end].degree += 1
            nodes[end].link ^= index
    rank = 0
    for start in range(len(nodes)):
        leaf = start
        while nodes[leaf].degree == 1:
            link = nodes[leaf].link
            nodes[leaf].degree, nodes[leaf].rank = 0, rank
            leaf ^= edges[link].u ^ edges[link].v
            nodes[leaf].degree -= 1
            nodes[leaf].link ^= link
            rank += 1


@inline
def _offer_swap(problem: Subproblem, index: int) -> None:
    """Make an edge the swap of those on its cycle that have none. Lighter edges came before."""
    edges, nodes = problem.edges, problem.nodes
    u, v = _first_without_swap(nodes, edges[index].u), _first_without_swap(nodes, edges[index].v)
    while u != v:
        if nodes[u].rank > nodes[v].rank:
            u, v = v, u
        link = edges[nodes[u].link]
        link.swap, nodes[u].above = index, u ^ link.u ^ link.v
        u = _first_without_swap(nodes, u)


@inline
def _first_without_swap(nodes: Records, start: int) -> int:
    node = np.int64(start)
    while nodes[node].above != node:
        nodes[node].above = nodes[nodes[node].above].above
        node = nodes[node].above
    return int(node)
