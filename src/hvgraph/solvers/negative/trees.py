"""Every spanning tree has n − 1 edges, so adding a constant to each changes all trees alike."""

import numpy as np

from hvgraph.errors import InputError
from hvgraph.model.problems import SpanningTree
from hvgraph.model.shifted import ShiftedGraph
from hvgraph.model.units import MAX_TOTAL
from hvgraph.solvers.budget import Budget


def shifted(problem: SpanningTree, budget: Budget) -> ShiftedGraph:
    graph, size = problem.graph, problem.graph.n - 1
    edges = np.flatnonzero(graph.tail_index != graph.head_index)  # no tree has a loop
    least = graph.units[edges].min(axis=0, initial=0)
    units = graph.units[edges] - least
    shifted = ShiftedGraph(graph, edges, graph.tail_index[edges], graph.head_index[edges], units)
    shifted.totals = tuple(sum(np.sort(column)[::-1][:size].tolist()) for column in units.T)
    for name, total in zip(graph.cost_names, shifted.totals, strict=True):
        if total > MAX_TOTAL:
            raise InputError(
                f"column {name}: for a spanning tree, all costs are raised until none is negative. "
                f"The {size:,} largest then add up to more than the limit of 2^60 (1.15e18) units "
                "of the last decimal. Use a larger unit, or fewer decimals."
            )
    return shifted.with_offset(tuple(size * each for each in least.tolist()))
