"""Puts a solver's findings in the user's terms: their units, their node names, and plain words."""

from copy import copy
from decimal import ROUND_UP, Context
from operator import add
from typing import Any, TypeVar

from hvgraph.api.result import Result
from hvgraph.model.by_name import PerCost
from hvgraph.model.indicator import Volume
from hvgraph.model.result import Solution, Status
from hvgraph.model.scalarizations import Scalarization, as_limit, entries
from hvgraph.model.units import Exact, Number, Point, plain
from hvgraph.solvers import methods, ties
from hvgraph.solvers.objective import check_dimensions
from hvgraph.solvers.outcome import Candidate, Outcome, listed
from hvgraph.solvers.query import Query

Asked = TypeVar("Asked", bound=Scalarization)

_TOO_HARD = "The hypervolume of so many points with so many costs would take too long to compute."
_IN_FLOATS = "The hypervolume was computed in floats, so its last digits may be off."


class Answer:
    def __init__(self, query: Query) -> None:
        self.reference: tuple[Exact, ...] | None = None
        self.query, self._graph = query, query.problem.graph
        self._write = copy(query.problem)._written
        self._notes = list(self._graph.notes)
        self._is_shifted = any(self._graph.offset)
        self._is_whole = not any(self._graph.decimals)

    def in_order(self, asked: Asked) -> Asked:
        """The same scalarization, with its values in the order of the costs."""
        check_dimensions(asked, len(asked._limits), self._graph)
        return type(asked)(self._arranged(asked._given)) if asked._given.labels else asked

    def limits(self, reference: object) -> list[Exact | None]:
        """The reference of a front, with None for each cost that it leaves unlimited."""
        given = entries(reference, "the reference")
        limits = [as_limit(each, given.what) for each in given.values]
        check_dimensions(given.what, len(limits), self._graph)
        return self._arranged(given._replace(values=limits))

    def _arranged(self, given: PerCost) -> list[Any]:
        names = self._graph.cost_names
        self._notes += filter(None, [given.note(names)])
        return [given.values[k] for k in given.places(names) or range(len(given.values))]

    def ideal(self) -> Point | None:
        """The least of each cost. None if there is no solution."""
        if self.query.is_solvable is None:
            self.query.ask(methods.BEGIN)
        return self.query.ideal

    def nadir(self) -> Point | None:
        """The worst of each cost on the front, if the search has shown it."""
        query = self.query
        if query.nadir is None and query.ideal and self._graph.d == 2:
            query.nadir = ties.worst_of_extremes(query)
        return query.nadir

    def beyond_the_extremes(self) -> Point | None:
        """One unit beyond the nadir or, where that is unknown, the lexicographic optima."""
        if self.ideal() is None:
            return None
        return tuple(cost + 1 for cost in self.nadir() or ties.worst_of_extremes(self.query))

    def default_reference(self) -> tuple[Exact, ...] | None:
        if (reference := self.beyond_the_extremes()) is None:
            return None
        shown = self._costs(reference)
        self._notes.append(
            f"No reference was given, so it is the nadir plus one unit: {shown}."
            if self.query.nadir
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
        query = self.query
        if status == Status.INFEASIBLE:
            self._notes.append(self._why_infeasible())
        bound, nadir = outcome.bound if outcome.stopped else value, self.nadir()
        gap = outcome.gap if outcome.stopped else 0
        if gap and status != Status.WITHIN_GAP and query.is_auto:
            enough = Context(2, ROUND_UP).divide(gap.numerator, gap.denominator)
            self._notes.append(f"With a gap of {enough:f}, the search would have ended by now.")
        stats = {**query.budget.stats, "total_seconds": query.budget.elapsed()}
        stats.pop("gap", None)
        return Result(
            status=status,
            solutions=listed(map(self._solution, outcome.candidates)),
            value=None if value is None else plain(value),
            bound=None if bound is None else plain(bound),
            gap=None if gap is None else float(gap),
            reference=None if self.reference is None else tuple(map(plain, self.reference)),
            ideal=query.ideal and self._costs(query.ideal),
            nadir=nadir and self._costs(nadir),
            notes=[*self._notes, outcome.note] if outcome.note else self._notes,
            stats=stats,
            cost_names=self._graph.cost_names,
        )

    def _why_infeasible(self) -> str:
        problem = self.query.problem
        if (ideal := self.ideal()) is None:
            return problem._why_unsolvable()
        nadir = self.nadir()
        return f"No {problem.kind} is within the limits. " + (
            f"The least of each cost, taken alone, is {self._costs(ideal)}."
            if nadir in (None, ideal)
            else f"The efficient ones cost from {self._costs(ideal)}, the ideal point, to "
            f"{self._costs(nadir)}, the nadir."
        )

    def _solution(self, candidate: Candidate) -> Solution:
        return Solution._deferred(self._costs(candidate.costs), self._write, candidate.edges)

    def _costs(self, costs: Point) -> tuple[Number, ...]:
        if self._is_shifted:
            costs = tuple(map(add, costs, self._graph.offset))
        if self._is_whole:
            return costs
        pairs = zip(costs, self._graph.scale, strict=True)
        return tuple(cost / per if cost % per else cost // per for cost, per in pairs)
