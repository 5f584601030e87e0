"""What every solver is given: a problem and a budget. It keeps what is learnt of the range."""

from hvgraph.model.problems import Problem
from hvgraph.model.units import Point
from hvgraph.solvers.budget import Budget


class Query:
    def __init__(self, problem: Problem, budget: Budget) -> None:
        self.problem, self.budget = problem, budget
        self.jobs = 1
        """How many threads a solver may use."""
        self.is_solvable: bool | None = None
        self.ideal: Point | None = None
        self.nadir: Point | None = None

    def learn(self, points: list[Point], span_the_front: bool = False) -> None:
        """Take in points that have the least of each cost among them. None are, if unsolvable."""
        self.is_solvable = bool(points)
        if points:
            columns = list(zip(*points, strict=True))
            self.ideal = tuple(map(min, columns))
            self.nadir = tuple(map(max, columns)) if span_the_front else self.nadir
