"""The oracle for trees."""

from hvgraph.model.problems import SpanningTree
from hvgraph.solvers.budget import Budget
from hvgraph.solvers.search.oracle import ManyCostOracle
from hvgraph.solvers.trees.two_costs.oracle import TreeOracle


def tree_oracle(problem: SpanningTree, budget: Budget) -> TreeOracle | ManyCostOracle:
    if problem.graph.d == 2:
        return TreeOracle(problem, budget)
    with budget.off_the_clock():
        from hvgraph.solvers.trees.many_costs.oracle import ManyCostTreeOracle
    return ManyCostTreeOracle(problem.graph, budget)
