"""The oracle for trees."""

from hvgraph.model.problems import SpanningTree
from hvgraph.solvers.budget import Budget
from hvgraph.solvers.trees.plane.oracle import TreeOracle


def tree_oracle(problem: SpanningTree, budget: Budget) -> TreeOracle:
    return TreeOracle(problem, budget)
