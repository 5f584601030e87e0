"""The small graph that reduced-cost fixing leaves, and its minimum trees under each cost."""

from typing import NamedTuple

import numpy as np

from hvgraph.model.graph import Graph
from hvgraph.model.units import Integers
from hvgraph.solvers.kernels import NONE, inline, kernel
from hvgraph.solvers.trees.archive import at_most
from hvgraph.solvers.trees.fixing import (
    FREE,
    IN,
    OUT,
    Subproblem,
    all_free,
    contracted,
    edge_record,
    fix,
    fix_by_reduced_cost,
    list_free,
    sums_record,
)
from hvgraph.solvers.trees.forest import clear, join

_EDGE, _SUMS = edge_record(), sums_record()


class Core(NamedTuple):
    """Its edges are numbered in order of weight."""

    problem: Subproblem
    original: Integers
    """The graph's number for each edge."""
    fixed: Integers
    """The graph's edges that complete each tree."""
    base: Integers
    """Their costs."""
    values: Integers
    """A row for each cost, with an entry for each edge."""
    orders: Integers
    """A row for each cost, with the edges in its order. Ties keep the order by weight."""


def core_of(graph: Graph, edges: Integers, weight: Integers, slack: int) -> Core:
    """Reduce a connected set of edges, in order of weight."""
    ends = graph.tail_index[edges], graph.head_index[edges]
    whole = _subproblem(graph.n, *ends, weight[edges], 0)
    _reduce_to_slack(whole, slack)
    w, fixed_in, count, _ = whole.sums.item()
    fixed, free = edges[whole.tree[:fixed_in]], edges[whole.free[:count]]
    problem = _subproblem(graph.n - fixed_in, *contracted(whole), weight[free], w)
    base, values = graph.units[fixed].sum(axis=0), graph.units[free].T.copy()
    return Core(problem, free, fixed, base, values, values.argsort(kind="stable"))


def _subproblem(
    nodes: int, tails: Integers, heads: Integers, weight: Integers, base: int
) -> Subproblem:
    edges = np.zeros(len(tails), _EDGE)
    edges["tail"], edges["head"], edges["w"] = tails, heads, weight
    return all_free(nodes, edges, _SUMS, (base,))


@kernel
def _reduce_to_slack(problem: Subproblem, slack: int) -> None:
    contract(problem)
    span(problem)
    fix_by_reduced_cost(problem, slack)
    contract(problem)


@inline
def contract(problem: Subproblem) -> None:
    """Merge the ends of the edges fixed in, and list the free edges that are no loops."""
    sums = problem.sums[0]
    clear(problem.forest)
    w, fixed_in = problem.base[0], 0
    for index in problem.trail[: sums.trail]:
        edge = problem.edges[index]
        if edge.state == IN:
            join(problem.forest, edge.tail, edge.head, index)
            problem.tree[fixed_in] = index
            w, fixed_in = w + edge.w, fixed_in + 1
    sums.w, sums.fixed_in = w, fixed_in
    list_free(problem)


@inline
def drop_with_worse_parallels(core: Core, dropped: int) -> None:
    """Fix an edge out, and those with the same contracted ends that are no better in any cost.

    A tree with one of those is no better than a tree with the dropped edge, in the other branch.
    """
    problem, own, free = core.problem, core.problem.edges[dropped], 0
    for index in problem.free[: problem.sums[0].free]:
        edge = problem.edges[index]
        is_parallel = (edge.u ^ edge.v) == (own.u ^ own.v) and edge.u in (own.u, own.v)
        if is_parallel and at_most(core.values[:, dropped], core.values[:, index]):
            fix(problem, index, OUT)
        else:
            problem.free[free] = index
            free += 1
    problem.sums[0].free = free


@inline
def span(problem: Subproblem) -> int:
    """Complete the fixed edges to a lightest tree, and return its weight. There always is one."""
    sums = problem.sums[0]
    clear(problem.forest)
    w, size = sums.w, sums.fixed_in
    for index in problem.free[: sums.free]:
        if size == len(problem.tree):
            break
        edge = problem.edges[index]
        if join(problem.forest, edge.u, edge.v, index) != NONE:
            problem.tree[size] = index
            w, size = w + edge.w, size + 1
    return int(w)


@inline
def span_by(core: Core, cost: int) -> None:
    """Complete the fixed edges to a tree with the least of one cost."""
    problem = core.problem
    clear(problem.forest)
    size = problem.sums[0].fixed_in
    for index in core.orders[cost]:
        edge = problem.edges[index]
        if edge.state == FREE and join(problem.forest, edge.u, edge.v, index) != NONE:
            problem.tree[size] = index
            size += 1
            if size == len(problem.tree):
                break


@inline
def total(core: Core, cost: int) -> int:
    """One cost of the tree last spanned."""
    value = core.base[cost]
    for index in core.problem.tree:
        value += core.values[cost, index]
    return int(value)


@inline
def write_tree(core: Core, tree: Integers) -> None:
    """The tree last spanned, in the graph's own edges."""
    fixed = len(core.fixed)
    for place in range(fixed):
        tree[place] = core.fixed[place]
    for place, index in enumerate(core.problem.tree):
        tree[fixed + place] = core.original[index]
