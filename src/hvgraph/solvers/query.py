"""What every solver is given: a problem and a budget."""

from hvgraph.model.problems import Problem
from hvgraph.solvers.budget import Budget
from hvgraph.solvers.outcome import Candidate


class Query:
    def __init__(self, problem: Problem, budget: Budget) -> None:
        self.problem, self.budget = problem, budget
        self.extremes: list[Candidate] | None = None
        """The lexicographic optima, once a solver has found them. Empty if there is no solution."""
