"""The lexicographic optimum: each cost in turn chooses among the paths that are still tied."""

from collections.abc import Iterable

import numpy as np

from hvgraph.model.units import Integers
from hvgraph.solvers.budget import Budget
from hvgraph.solvers.kernels import Records, kernel
from hvgraph.solvers.paths.many_costs.dijkstra import ManyCostTree, length, only
from hvgraph.solvers.paths.network import ManyCostStar, many_cost_star


def break_ties(
    forward: ManyCostStar,
    tree: ManyCostTree,
    source: int,
    costs: Iterable[int],
    units: Integers,
    budget: Budget,
) -> Integers:
    """Of the paths as short as the tree's own, the edges of the least in these costs in turn."""
    best = tree.edges(source)
    for cost in costs:
        # The arcs that are still of use make a small graph, whose nodes are numbered anew.
        nodes, arcs = (
            np.empty(len(tree.nodes), np.int64),
            np.empty((len(forward.arcs), 3), np.int64),
        )
        numbers = np.zeros(len(tree.nodes), np.uint32)
        size, count = _tight_arcs(forward, tree.nodes, tree.terms, source, nodes, numbers, arcs)
        if count == len(best):
            break
        tails, heads, edges = arcs[:count].T
        source, target = 0, int(numbers[tree.target]) - 1
        forward = many_cost_star(size, tails, heads, edges, units)
        backward = many_cost_star(size, heads, tails, edges, units)
        tree = ManyCostTree(backward, target, only(cost, units.shape[1]), budget)
        tree.grow(until=source)
        best = tree.edges(source)
    return best


@kernel
def _tight_arcs(
    star: ManyCostStar,
    tree: Records,
    terms: Records,
    source: int,
    nodes: Integers,
    numbers: Records,
    arcs: Integers,
) -> tuple[int, int]:
    """List the nodes and arcs of all shortest paths, and count both.

    `numbers` has each node's place in the list plus one, and 0 for those not yet met.
    """
    nodes[0], numbers[source] = source, 1
    tail, size, count = 0, 1, 0
    while tail < size:
        node = nodes[tail]
        for index in range(star.first[node], star.first[node + 1]):
            arc = star.arcs[index]
            if length(star, index, terms) + tree[arc.head].distance == tree[node].distance:
                if numbers[arc.head] == 0:
                    nodes[size], numbers[arc.head] = arc.head, size + 1
                    size += 1
                arcs[count, 0], arcs[count, 1], arcs[count, 2] = (
                    tail,
                    numbers[arc.head] - 1,
                    arc.edge,
                )
                count += 1
        tail += 1
    return size, count
