"""The oracle for trees."""

from hvgraph.model.problems import SpanningTree
from hvgraph.solvers.budget import Budget
from hvgraph.solvers.search.oracle import SpaceOracle
from hvgraph.solvers.trees.plane.oracle import TreeOracle


def tree_oracle(problem: SpanningTree, budget: Budget) -> TreeOracle | SpaceOracle:
    if problem.graph.d == 2:
        return TreeOracle(problem, budget)
    with budget.off_the_clock():
        from hvgraph.solvers.trees.space.oracle import SpaceTreeOracle
    return SpaceTreeOracle(problem.graph, budget)
