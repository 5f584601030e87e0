"""What a solver hands back: solutions in inner units, and why it stopped."""

import gc
from collections.abc import Iterable
from fractions import Fraction
from typing import NamedTuple, TypeVar

from hvgraph.model.graph import Graph
from hvgraph.model.result import Status
from hvgraph.model.units import Exact, Integers, Point

Item = TypeVar("Item")

BYTES_A_SOLUTION = 700  # for its Python objects, here and in the result
ONLY_EFFICIENT = "The search was stopped. These solutions are efficient, but there may be more."
PERHAPS_DOMINATED = "The search was stopped, so some of these solutions may be dominated."


class Candidate(NamedTuple):
    """A solution as solvers hold it, with its costs in inner units."""

    costs: Point
    edges: Integers

    @property
    def x(self) -> int:
        return self.costs[0]

    @property
    def y(self) -> int:
        return self.costs[1]


class Outcome(NamedTuple):
    """A solver's findings, before they are put in the user's terms."""

    candidates: list[Candidate]
    stopped: Status | None = None
    bound: Exact | None = None
    note: str | None = None
    gap: Exact | None = None
    """What is proven of a set of solutions, if the search ended early."""


def relative_gap(value: Exact, bound: Exact) -> Exact | None:
    """None if a value of 0 may yet be bettered."""
    if value == bound:
        return 0
    return abs(Fraction(bound - value, value)) if value else None


def footprint(candidates: list[Candidate]) -> int:
    """The bytes that they take in an answer."""
    return BYTES_A_SOLUTION * len(candidates) + sum(each.edges.nbytes for each in candidates)


def priced(graph: Graph, edges: Integers) -> Candidate:
    """The solution made of these edges, with its costs added up in integers."""
    return Candidate(tuple(graph.units.take(edges, axis=0).sum(axis=0).tolist()), edges)


def listed(solutions: Iterable[Item]) -> list[Item]:
    """Make thousands of small objects without garbage collection, which could outlast a search."""
    was_collecting = gc.isenabled()
    gc.disable()
    try:
        return list(solutions)
    finally:
        if was_collecting:
            gc.enable()
