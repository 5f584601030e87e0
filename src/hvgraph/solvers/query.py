"""One call of a solver: its problem, its budget, and what it has learnt of the hull."""

from functools import cached_property
from typing import TYPE_CHECKING

from hvgraph.model.problems import Problem
from hvgraph.solvers import methods
from hvgraph.solvers.budget import Budget

if TYPE_CHECKING:
    from hvgraph.solvers.search.hull import Hull


class Query:
    def __init__(self, problem: Problem, budget: Budget) -> None:
        self.problem, self.budget = problem, budget

    @cached_property
    def hull(self) -> "Hull":
        """Begun on first use, with the two lexicographic optima."""
        with self.budget.off_the_clock():
            begin = methods.HULL[self.problem.kind].load()
        hull: Hull = begin(self.problem, self.budget)
        return hull

    @property
    def has_hull(self) -> bool:
        return "hull" in vars(self)
