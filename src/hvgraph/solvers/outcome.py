"""What a solver hands back: solutions in inner units, and why it stopped."""

from typing import NamedTuple

from hvgraph.model.graph import Graph
from hvgraph.model.result import Status
from hvgraph.model.units import Exact, Integers


class Candidate(NamedTuple):
    """A solution as solvers hold it, with its two costs in inner units."""

    x: int
    y: int
    edges: Integers

    @property
    def costs(self) -> tuple[int, ...]:
        return self.x, self.y


class Outcome(NamedTuple):
    """A solver's findings, before they are put in the user's terms."""

    candidates: list[Candidate]
    stopped: Status | None = None
    bound: Exact | None = None
    note: str | None = None


def priced(graph: Graph, edges: Integers) -> Candidate:
    """The solution made of these edges, with its costs added up in integers."""
    x, y = graph.units.take(edges, axis=0).sum(axis=0).tolist()
    return Candidate(x, y, edges)
