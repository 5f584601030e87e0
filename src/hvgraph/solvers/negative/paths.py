"""Johnson's reweighting: with potentials p, an arc from u to v costs c + p(u) − p(v) ≥ 0.

The potentials cancel along a path, so all paths between two nodes change by the same amount.
"""

from decimal import Decimal
from weakref import WeakKeyDictionary

import numpy as np

from hvgraph.model.graph import Graph
from hvgraph.model.problems import ShortestPath
from hvgraph.model.shifted import ShiftedGraph
from hvgraph.model.units import Integers
from hvgraph.solvers.budget import Budget
from hvgraph.solvers.negative.bellman_ford import Arcs, potentials
from hvgraph.solvers.paths.network import Network

_FEW_ROUNDINGS = 2.0**-50


class Reweighting:
    """All that the queries on one graph share."""

    def __init__(self, graph: Graph, budget: Budget) -> None:
        self._network = Network(graph)  # in which a zone has one potential to leave, one to arrive
        tails, heads, edges = self._network.arcs()
        order = np.argsort(tails, kind="stable")
        self._tails, self._heads, self._edges = tails[order], heads[order], edges[order]
        self._cycles = None

        kept = np.arange(len(order))
        if (found := self._all_potentials(graph, kept, budget)) is None:
            with budget.off_the_clock():
                from hvgraph.solvers.negative.cycles import Cycles
            costs = [_at_most(graph, cost)[self._edges] for cost in range(graph.d)]
            self._cycles = Cycles(self._network.size, self._tails, self._heads, costs, budget)
            spoilt = self._cycles.spoilt
            kept = np.flatnonzero(~(spoilt[self._tails] | spoilt[self._heads]))
            found = self._all_potentials(graph, kept, budget)
            assert found is not None
        self._potentials = found
        self.graph = self._reweighted(graph, np.sort(order[kept]), tails, heads, edges)
        """Without the arcs near negative cycles, and with no offset yet."""

    def for_query(self, problem: ShortestPath) -> ShiftedGraph:
        """The graph with this query's offset. Refuses a query that could use a negative cycle."""
        start, end = self._network.endpoints(problem)
        if self._cycles is not None and (cycle := self._cycles.between(start, end)) is not None:
            from hvgraph.solvers.negative.cycles import refusal

            cost, arcs = cycle
            raise refusal(problem, cost, self._tails[arcs], self._edges[arcs])
        offset = self._potentials[end] - self._potentials[start]
        return self.graph.with_offset(tuple(offset.tolist()))

    def _all_potentials(self, graph: Graph, kept: Integers, budget: Budget) -> Integers | None:
        """A column for each cost. None if a cycle is negative by more than rounding."""
        size, ends, edges = self._network.size, (self._tails[kept], self._heads[kept]), self._edges
        found = np.zeros((size, graph.d), np.int64)
        for cost in np.flatnonzero(graph.units.min(axis=0) < 0).tolist():
            column = potentials(size, Arcs(*ends, graph.units[edges[kept], cost]), budget)
            if column is None and graph.computed[cost]:
                column = potentials(size, Arcs(*ends, _at_most(graph, cost)[edges[kept]]), budget)
            if column is None:
                return None
            found[:, cost] = column
        return found

    def _reweighted(
        self, graph: Graph, kept: Integers, tails: Integers, heads: Integers, edges: Integers
    ) -> ShiftedGraph:
        tails, heads, edges = tails[kept], heads[kept], edges[kept]
        units = graph.units[edges] + self._potentials[tails] - self._potentials[heads]
        node_of = np.r_[np.arange(graph.n), graph.terminal_only]
        shifted = ShiftedGraph(graph, edges, tails, node_of[heads], np.maximum(units, 0))
        shifted.directed = True
        shifted.raised = tuple((-units.min(axis=0, initial=0)).tolist())
        # The arcs' sum may overflow. But a path's true costs are at most the sum of the positive
        # ones, and its potentials differ by at most the sum of the negative ones.
        shifted.totals = tuple(
            total + raised * graph.n
            for total, raised in zip(graph.totals, shifted.raised, strict=True)
        )
        shifted.notes += tuple(
            f"{name} has cycles that are negative only by rounding. To remove them, some edges "
            f"were made dearer by at most {Decimal(raised).scaleb(-decimals):g}."
            for name, raised, decimals in zip(
                graph.cost_names, shifted.raised, graph.decimals, strict=True
            )
            if raised
        )
        return shifted


def _at_most(graph: Graph, cost: int) -> Integers:
    """The most that each edge's cost can have been, before floats and units rounded it."""
    units = graph.units[:, cost]
    if not graph.computed[cost]:
        return units
    doubt = np.abs(units) * (_FEW_ROUNDINGS + graph.errors[cost]) + graph.rounded[cost] / 2
    return units + np.ceil(doubt).astype(np.int64)


_reweightings: WeakKeyDictionary[Graph, Reweighting] = WeakKeyDictionary()


def reweighting_of(graph: Graph, budget: Budget) -> Reweighting:
    """Found once for all queries on a graph. No limit stops that, but Ctrl-C does."""
    if graph not in _reweightings:
        with budget.unlimited(), budget.phase("potentials"):
            _reweightings[graph] = Reweighting(graph, budget)
    return _reweightings[graph]


def shifted(problem: ShortestPath, budget: Budget) -> ShiftedGraph:
    return reweighting_of(problem.graph, budget).for_query(problem)
