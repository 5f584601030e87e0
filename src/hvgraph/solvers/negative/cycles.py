"""Where a graph's negative cycles lie, and which queries could use one."""

from collections.abc import Sequence
from decimal import Decimal

import numpy as np
from scipy.sparse import csgraph, csr_array

from hvgraph.errors import InputError
from hvgraph.model.graph import Graph
from hvgraph.model.problems import ShortestPath
from hvgraph.model.units import Integers
from hvgraph.solvers.budget import Budget
from hvgraph.solvers.kernels import NONE
from hvgraph.solvers.negative.bellman_ford import Arcs, negative_cycles

_MOST_NODES_SHOWN = 40


class Cycles:
    """One negative cycle of each strong component that has any.

    A walk that enters such a component can reach its cycle and come back. So a query either could
    use that cycle, or has no path through the component at all.
    """

    def __init__(
        self, size: int, tails: Integers, heads: Integers, costs: Sequence[Integers], budget: Budget
    ) -> None:
        self._links = csr_array((np.ones(len(tails)), (tails, heads)), (size, size))
        part = csgraph.connected_components(self._links, connection="strong")[1].astype(np.int64)
        inside = np.flatnonzero(part[tails] == part[heads])
        self._through: dict[int, tuple[int, Integers]] = {}
        """For one node of each cycle, the cost in which it is negative, and its arcs."""
        self.spoilt = np.zeros(size, bool)
        """The nodes of those components."""
        for cost, column in enumerate(costs):
            inside = inside[~self.spoilt[tails[inside]]]
            arcs = Arcs(tails[inside], heads[inside], column[inside])
            for cycle in negative_cycles(arcs, part, budget):
                self._through[int(arcs.tails[cycle[0]])] = cost, inside[cycle]
            self.spoilt = np.isin(part, part[[*self._through]])
        self._marks = np.array([*self._through], np.int64)
        self._before = _origins(self._links.T, self._marks) != NONE
        self._after = _origins(self._links, self._marks) != NONE
        self._last: tuple[int, Integers] | None = None

    def between(self, start: int, end: int) -> tuple[int, Integers] | None:
        """The cost and the arcs of a cycle that a walk from `start` to `end` could take."""
        if not (self._before[start] and self._after[end]):
            return None
        if (last := self._last) is None or last[0] != start:  # targets often share a source
            reached = csgraph.breadth_first_order(self._links, start, return_predecessors=False)
            marks = np.intersect1d(self._marks, reached)
            last = self._last = start, _origins(self._links, marks)
        return self._through.get(int(last[1][end]))


def _origins(links: csr_array, marks: Integers) -> Integers:
    """For each node, one of `marks` that reaches it, or NONE."""
    if not len(marks):
        return np.full(links.shape[0], NONE)
    *_, origins = csgraph.dijkstra(links, indices=marks, min_only=True, return_predecessors=True)
    return np.array(np.maximum(origins, NONE), np.int64)


def refusal(problem: ShortestPath, cost: int, nodes: Integers, edges: Integers) -> InputError:
    """Say which cycle is in the way. Its edge `i` leaves its node `i`."""
    graph = problem.graph
    name, units = graph.cost_names[cost], graph.units[edges, cost]
    query = f"a path from {problem.source!r} to {problem.target!r}"
    rows = graph.rows_of(edges).tolist()
    if len(rows) > 1 and (not graph.directed or len(set(rows)) == 1):
        least = int(units.argmin())
        one, other = graph.nodes[np.roll(nodes, -least)[:2]].tolist()
        if not graph.directed or units[0] == units[1]:
            return InputError(
                f"the edge between {one!r} and {other!r} (edge {rows[least]}) runs both ways, and "
                f"its {name} is {_shown(graph, cost, units[least])}. Going back and forth on it is "
                f"a negative cycle, which {query} could use. Give each direction its own edge."
            )
    steps = [*map(repr, graph.nodes[np.roll(nodes, -int(nodes.argmin()))].tolist())]
    if len(steps) > _MOST_NODES_SHOWN:
        steps[_MOST_NODES_SHOWN - 2 : -1] = [f"({len(steps) - _MOST_NODES_SHOWN + 1:,} more)"]
    return InputError(
        f"{name} has a negative cycle, which {query} could use: {' > '.join([*steps, steps[0]])} "
        f"adds up to {_shown(graph, cost, units.sum())}. Each round would lower the cost further."
    )


def _shown(graph: Graph, cost: int, units: int) -> str:
    return f"{Decimal(int(units)).scaleb(-graph.decimals[cost]).normalize():f}"
