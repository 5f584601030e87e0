"""Puts a solver's findings in the user's terms: their units, their node names, and plain words."""

from contextlib import nullcontext

from hvgraph.model.result import Result, Solution, Status
from hvgraph.model.units import Exact, Number, plain
from hvgraph.solvers import methods
from hvgraph.solvers.outcome import Candidate, Outcome
from hvgraph.solvers.query import Query


class Answer:
    def __init__(self, query: Query) -> None:
        self.reference: tuple[Exact, Exact] | None = None
        self._query, self._graph = query, query.problem.graph
        self._notes = list(self._graph.notes)

    def ends(self, timed: bool = False) -> tuple[Candidate, Candidate] | None:
        """The two lexicographic optima, which give the ideal and the nadir point."""
        query = self._query
        if query.extremes is None:
            with query.budget.off_the_clock():
                find = methods.EXTREMES.load()
            with nullcontext() if timed else query.budget.off_the_clock():
                find(query)
        return (query.extremes[0], query.extremes[-1]) if query.extremes else None

    def default_reference(self, timed: bool) -> tuple[Exact, Exact] | None:
        """The nadir plus one unit, which admits the whole front. None if there is no solution."""
        if (ends := self.ends(timed)) is None:
            return None
        reference = ends[1].x + 1, ends[0].y + 1
        self._notes.append(
            f"No reference was given, so it is the nadir plus one unit: {self._costs(*reference)}."
        )
        return self._graph.unscaled(reference)

    def result(self, outcome: Outcome, value: Exact | None = None) -> Result:
        status = outcome.stopped or (Status.OPTIMAL if outcome.candidates else Status.INFEASIBLE)
        infeasible = status == Status.INFEASIBLE
        ideal = nadir = None
        if (infeasible or self._query.extremes) and (ends := self.ends()):
            ideal, nadir = self._costs(ends[0].x, ends[1].y), self._costs(ends[1].x, ends[0].y)
        if infeasible:
            self._notes.append(
                f"No {self._query.problem.kind} is within the limits. The efficient ones cost from "
                f"{ideal}, the ideal point, to {nadir}, the nadir."
                if ideal
                else self._query.problem._why_unsolvable()
            )
        bound = outcome.bound if outcome.stopped else value
        return Result(
            status=status,
            solutions=[self._solution(each) for each in outcome.candidates],
            value=None if value is None else plain(value),
            bound=None if bound is None else plain(bound),
            reference=self.reference and tuple(map(plain, self.reference)),
            ideal=ideal,
            nadir=nadir,
            notes=[*self._notes, outcome.note] if outcome.note else self._notes,
            stats={**self._query.budget.stats, "total_seconds": self._query.budget.elapsed()},
        )

    def _solution(self, candidate: Candidate) -> Solution:
        edges, nodes = self._query.problem._written(candidate.edges)
        return Solution(self._costs(candidate.x, candidate.y), edges, nodes)

    def _costs(self, x: int, y: int) -> tuple[Number, Number]:
        per_x, per_y = self._graph.scale
        return x / per_x if x % per_x else x // per_x, y / per_y if y % per_y else y // per_y
