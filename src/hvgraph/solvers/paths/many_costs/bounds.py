"""The least of each cost from any node to the target."""

import numpy as np

from hvgraph.model.units import Point
from hvgraph.solvers.budget import Budget
from hvgraph.solvers.paths.dijkstra import NODE
from hvgraph.solvers.paths.many_costs.dijkstra import ManyCostTree, only
from hvgraph.solvers.paths.network import Network


class Bounds:
    """A tree for each cost. Their nodes are the rows of one array, which kernels can take."""

    def __init__(
        self, network: Network, source: int, target: int, totals: Point, budget: Budget
    ) -> None:
        self.source, self.target, self.totals = source, target, totals
        self.nodes = np.empty((len(totals), network.size), NODE)
        self.trees = [
            ManyCostTree(network.many_cost_backward, target, only(cost, len(totals)), budget, nodes)
            for cost, nodes in enumerate(self.nodes)
        ]
