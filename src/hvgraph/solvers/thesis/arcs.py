"""What label setting needs of a network, in one form however many costs it has."""

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from hvgraph.model.units import Point
from hvgraph.solvers.budget import Budget
from hvgraph.solvers.kernels import Records
from hvgraph.solvers.paths.dijkstra import PathTree
from hvgraph.solvers.paths.network import Network
from hvgraph.solvers.thesis.costs import COSTS, ROW, record_for_each_d


class Arcs(NamedTuple):
    """Those that leave node v are numbered from first[v] up to first[v + 1]."""

    first: NDArray[np.uint32]
    ends: Records
    """The head and the edge of each."""
    rows: Records
    """The costs of each."""


_TWO_COSTS = record_for_each_d(head="u4", edge="u4", costs=COSTS)(2)


def arcs_of(network: Network) -> Arcs:
    """Views of the network's own arrays."""
    if (d := network.units.shape[1]) == 2:
        arcs = network.forward.arcs.view(_TWO_COSTS)
        return Arcs(network.forward.first, arcs, arcs)
    first, ends, costs, _ = network.many_cost_forward
    return Arcs(first, ends, costs.view(ROW(d)).ravel())


def least_costs(network: Network, target: int, budget: Budget) -> Records:
    """The least of each cost from each node to the target, by one Dijkstra run a cost."""
    new_tree: Callable[[int, Point, Budget], Any]
    if (d := network.units.shape[1]) == 2:
        new_tree = partial(PathTree, network)
    else:
        with budget.off_the_clock():
            from hvgraph.solvers.paths.many_costs.dijkstra import ManyCostTree
        new_tree = partial(ManyCostTree, network.many_cost_backward)
    least = np.empty(network.size, ROW(d))
    for cost in range(d):
        tree = new_tree(target, tuple(int(each == cost) for each in range(d)), budget)
        tree.grow()
        least["costs"][:, cost] = tree.nodes["distance"]
    return least
