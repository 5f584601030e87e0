"""Puts a solver's findings in the user's terms: their units, their node names, and plain words."""

from contextlib import nullcontext
from operator import add
from typing import Any

from hvgraph.model.indicator import Volume
from hvgraph.model.result import Result, Solution, Status
from hvgraph.model.units import Exact, Number, Point, plain
from hvgraph.solvers import methods
from hvgraph.solvers.outcome import Candidate, Outcome, listed
from hvgraph.solvers.query import Query

_TOO_HARD = "The hypervolume of so many points with so many costs would take too long to compute."
_IN_FLOATS = "The hypervolume was computed in floats, so its last digits may be off."


class Answer:
    def __init__(self, query: Query) -> None:
        self.reference: tuple[Exact, ...] | None = None
        self._query, self._graph = query, query.problem.graph
        self._notes = list(self._graph.notes)
        self._is_shifted = any(self._graph.offset)
        self._is_whole = not any(self._graph.decimals)

    def ideal(self, timed: bool = False) -> Point | None:
        """The least of each cost. None if there is no solution."""
        if self._query.is_solvable is None:
            self._ask(methods.BEGIN, timed)
        return self._query.ideal

    def beyond_the_extremes(self, timed: bool = False) -> Point | None:
        """One unit beyond the nadir or, where that is unknown, the lexicographic optima."""
        if self.ideal(timed) is None:
            return None
        worst = self._query.nadir or self._ask(methods.WORST_OF_EXTREMES, timed)
        return tuple(cost + 1 for cost in worst)

    def default_reference(self, timed: bool) -> tuple[Exact, ...] | None:
        if (reference := self.beyond_the_extremes(timed)) is None:
            return None
        shown = self._costs(reference)
        self._notes.append(
            f"No reference was given, so it is the nadir plus one unit: {shown}."
            if self._query.nadir
            else "No reference was given, so it is one unit beyond the solutions that are best "
            f"in each cost: {shown}. It may leave out part of the front."
        )
        return self._graph.unscaled(reference)

    def volume(self, volume: Volume) -> Exact | None:
        """In the user's units, with a note if it is not exact."""
        note = _TOO_HARD if volume.amount is None else _IN_FLOATS
        if not volume.is_exact and note not in self._notes:
            self._notes.append(note)
        return None if volume.amount is None else self._graph.unscaled_volume(volume.amount)

    def result(self, outcome: Outcome, value: Exact | None = None) -> Result:
        status = outcome.stopped or (Status.OPTIMAL if outcome.candidates else Status.INFEASIBLE)
        query = self._query
        if status == Status.INFEASIBLE:
            self._notes.append(self._why_infeasible())
        bound = outcome.bound if outcome.stopped else value
        return Result(
            status=status,
            solutions=listed(map(self._solution, outcome.candidates)),
            value=None if value is None else plain(value),
            bound=None if bound is None else plain(bound),
            reference=None if self.reference is None else tuple(map(plain, self.reference)),
            ideal=query.ideal and self._costs(query.ideal),
            nadir=query.nadir and self._costs(query.nadir),
            notes=[*self._notes, outcome.note] if outcome.note else self._notes,
            stats={**query.budget.stats, "total_seconds": query.budget.elapsed()},
            cost_names=self._graph.cost_names,
        )

    def _ask(self, method: methods.Method, timed: bool) -> Any:
        budget = self._query.budget
        with budget.off_the_clock():
            function = method.load()
        with nullcontext() if timed else budget.off_the_clock():
            return function(self._query)

    def _why_infeasible(self) -> str:
        problem = self._query.problem
        if (ideal := self.ideal()) is None:
            return problem._why_unsolvable()
        nadir = self._query.nadir
        return f"No {problem.kind} is within the limits. " + (
            f"The least of each cost, taken alone, is {self._costs(ideal)}."
            if nadir in (None, ideal)
            else f"The efficient ones cost from {self._costs(ideal)}, the ideal point, to "
            f"{self._costs(nadir)}, the nadir."
        )

    def _solution(self, candidate: Candidate) -> Solution:
        edges, nodes = self._query.problem._written(candidate.edges)
        return Solution(self._costs(candidate.costs), edges, nodes)

    def _costs(self, costs: Point) -> tuple[Number, ...]:
        if self._is_shifted:
            costs = tuple(map(add, costs, self._graph.offset))
        if self._is_whole:
            return costs
        pairs = zip(costs, self._graph.scale, strict=True)
        return tuple(cost / per if cost % per else cost // per for cost, per in pairs)
