"""The oracle for paths."""

from typing import TYPE_CHECKING

from hvgraph.model.problems import ShortestPath
from hvgraph.solvers.budget import Budget
from hvgraph.solvers.paths.two_costs.oracle import PathOracle

if TYPE_CHECKING:
    from hvgraph.solvers.search.oracle import ManyCostOracle


def path_oracle(problem: ShortestPath, budget: Budget) -> "PathOracle | ManyCostOracle":
    if problem.graph.d == 2:
        return PathOracle(problem, budget)
    with budget.off_the_clock():
        from hvgraph.solvers.paths.many_costs.oracle import ManyCostPathOracle
    return ManyCostPathOracle(problem, budget)
