"""A subproblem with two costs, x and y, which are added up along with the weight."""

import numpy as np
from numpy.typing import NDArray

from hvgraph.model.units import Integers
from hvgraph.solvers.kernels import NONE, inline, kernel
from hvgraph.solvers.trees.fixing import (
    FREE,
    IN,
    Subproblem,
    all_free,
    edge_record,
    fix_by_reduced_cost,
    list_free,
    sums_record,
)
from hvgraph.solvers.trees.forest import clear, join

_EDGE, _SUMS = edge_record("x", "y"), sums_record("x", "y")


def new_subproblem(
    nodes: int,
    tails: Integers,
    heads: Integers,
    costs: Integers,
    weights: Integers,
    base: tuple[int, int, int] = (0, 0, 0),
) -> Subproblem:
    edges = np.zeros(len(tails), _EDGE)
    edges["tail"], edges["head"], edges["w"] = tails, heads, weights
    edges["x"], edges["y"] = costs.T
    return all_free(nodes, edges, _SUMS, base)


@kernel
def reduce_to_slack(problem: Subproblem, slack: int) -> None:
    """Fix what a slack above the least weight allows, and contract. The graph is connected."""
    contract(problem)
    span(problem, problem.free[: problem.sums[0].free])
    fix_by_reduced_cost(problem, slack)
    contract(problem)


@inline
def contract(problem: Subproblem) -> None:
    """Merge the ends of the edges fixed in, and list the free edges that are no loops."""
    sums, forest = problem.sums[0], problem.forest
    clear(forest)
    (x, y, w), fixed_in = problem.base, 0
    for place in range(sums.trail):
        index = problem.trail[place]
        edge = problem.edges[index]
        if edge.state == IN:
            join(forest, edge.tail, edge.head, index)
            problem.tree[fixed_in] = index
            x, y, w, fixed_in = x + edge.x, y + edge.y, w + edge.w, fixed_in + 1
    sums.x, sums.y, sums.w, sums.fixed_in = x, y, w, fixed_in
    list_free(problem)


@inline
def span(problem: Subproblem, order: NDArray[np.uint32]) -> tuple[int, int, int]:
    """Complete the fixed edges to a tree by Kruskal's algorithm, and return its x, y and w.

    If there is no such tree, w is NONE.
    """
    sums = problem.sums[0]
    clear(problem.forest)
    x, y, w, size = sums.x, sums.y, sums.w, sums.fixed_in
    for index in order:
        if size == len(problem.tree):
            break
        edge = problem.edges[index]
        if edge.state == FREE and join(problem.forest, edge.u, edge.v, index) != NONE:
            problem.tree[size] = index
            x, y, w, size = x + edge.x, y + edge.y, w + edge.w, size + 1
    return x, y, w if size == len(problem.tree) else NONE
