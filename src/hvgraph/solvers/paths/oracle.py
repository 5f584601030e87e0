"""The oracle for paths."""

from hvgraph.model.problems import ShortestPath
from hvgraph.solvers.budget import Budget
from hvgraph.solvers.paths.plane.oracle import PathOracle


def path_oracle(problem: ShortestPath, budget: Budget) -> PathOracle:
    return PathOracle(problem, budget)
