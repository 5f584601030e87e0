"""What every solver is given: a problem and a budget. It keeps what is learnt of the range."""

from contextlib import nullcontext
from copy import copy
from typing import Any

from hvgraph.model.problems import Problem
from hvgraph.model.units import Exact, Point
from hvgraph.solvers import methods
from hvgraph.solvers.budget import Budget


class Query:
    def __init__(self, problem: Problem, budget: Budget, is_auto: bool = True) -> None:
        if problem.graph.has_negative_costs:
            with budget.off_the_clock():
                shifted = methods.SHIFTED[problem.kind].load()
            problem = copy(problem)
            problem.graph = shifted(problem, budget)
        self.problem, self.budget = problem, budget
        """The problem's graph has no negative costs. It may be a `ShiftedGraph` of the user's."""
        self.is_auto = is_auto
        self.jobs = 1
        """How many threads a solver may use."""
        self.gap: Exact = 0
        """By how much a front may miss each efficient point."""
        self.hull: Any = None
        """What `auto` has found so far, which its later searches build on."""
        self.is_solvable: bool | None = None
        self.ideal: Point | None = None
        self.nadir: Point | None = None

    def ask(self, method: methods.Method, *arguments: object) -> Any:
        """Call a part of `auto`. Other methods are timed and counted on their own work alone."""
        with self.budget.off_the_clock():
            function = method.load()
        with nullcontext() if self.is_auto else self.budget.uncounted():
            return function(self, *arguments)

    def learn(self, points: list[Point], span_the_front: bool = False) -> None:
        """Take in points that have the least of each cost among them. None are, if unsolvable."""
        self.is_solvable = bool(points)
        if points:
            columns = list(zip(*points, strict=True))
            self.ideal = tuple(map(min, columns))
            self.nadir = tuple(map(max, columns)) if span_the_front else self.nadir
