"""The network as the search for a front sees it: reduced costs, packed.

An arc's reduced cost is what it adds to a label's lower bound: its own cost, less what it gains
toward the target. So a label holds just its bounds, counted from the ideal point.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hvgraph.model.units import Integers, Point
from hvgraph.solvers.kernels import Records, record
from hvgraph.solvers.paths.many_costs.bounds import Bounds
from hvgraph.solvers.paths.many_costs.packing import packing_for
from hvgraph.solvers.paths.network import ManyCostStar

# `others` is the sum of the costs but the leading one. As an unsigned number it cannot overflow.
_ARC = record(head="u4", edge="u4", leading="i8", others="i8")


class ReducedStar(NamedTuple):
    """One cost leads: it orders the labels. The others are packed into a row of `words`."""

    first: NDArray[np.uint32]
    arcs: Records
    words: Integers
    guards: Integers
    most_leading: int
    most_words: Integers


def reduced(forward: ManyCostStar, bounds: Bounds, most: Point) -> ReducedStar:
    """For the paths up to `most`, which must be at least the ideal point."""
    spans = []
    for tree, limit in zip(bounds.trees, map(min, most, bounds.totals), strict=True):
        tree.grow(limit)
        spans.append(limit - tree.distance(bounds.source))
    costs, is_useful = _reduced_costs(forward, bounds, spans)
    costs = costs.compress(is_useful, axis=1)

    # A cost with many ties, such as a count of hops, orders badly but keeps the label sets short.
    leading = int(np.count_nonzero(costs, axis=1).argmax())
    first = np.r_[0, is_useful.cumsum()][forward.first].astype(np.uint32)
    heads, edges = forward.arcs["head"][is_useful], forward.arcs["edge"][is_useful]
    return packed(first, heads, edges, costs, spans, leading)


def packed(
    first: NDArray[np.uint32],
    heads: NDArray[np.uint32],
    edges: NDArray[np.uint32],
    costs: Integers,
    spans: list[int],
    leading: int,
) -> ReducedStar:
    """A star from a row of `costs` for each cost, for labels that stay within the spans."""
    others, leading_span = np.delete(costs, leading, axis=0), spans[leading]
    spans = [*spans[:leading], *spans[leading + 1 :]]
    arcs = np.empty(costs.shape[1], _ARC)
    arcs["head"], arcs["edge"] = heads, edges
    arcs["leading"], arcs["others"] = costs[leading], others.sum(axis=0)
    packing = packing_for(spans)
    return ReducedStar(
        first=first,
        arcs=arcs,
        words=packing.words(others),
        guards=packing.guards,
        most_leading=leading_span,
        most_words=packing.words(np.array(spans)[:, None])[0],
    )


def _reduced_costs(
    forward: ManyCostStar, bounds: Bounds, spans: list[int]
) -> tuple[Integers, NDArray[np.bool_]]:
    """A row for each cost, and which arcs a path within the spans may take."""
    distances = np.ascontiguousarray(bounds.nodes["distance"])
    costs = distances.take(forward.arcs["head"], axis=1)
    costs -= distances.repeat(np.diff(forward.first), axis=1)
    costs += forward.costs.T
    is_useful = np.asarray(((costs >= 0) & (costs <= np.array(spans)[:, None])).all(axis=0))
    is_useful[forward.first[bounds.target] : forward.first[bounds.target + 1]] = False
    return costs, is_useful
