"""What every reader returns."""

from dataclasses import dataclass

from hvgraph.model.graph import Graph
from hvgraph.model.units import Exact, Point


@dataclass(frozen=True)
class GraphFile:
    """A graph, with the query and the published front that some benchmark files carry."""

    graph: Graph
    source: int | None = None
    target: int | None = None
    front: list[Point] | None = None
    limits: tuple[Exact | float | None, ...] | None = None
    """The file's own ε-constraint: a limit for each cost, and None for the one to minimise."""
