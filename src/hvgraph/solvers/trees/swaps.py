"""Pareto local search: from each tree of an archive, try every swap of one edge for another.

It proves nothing, but it finds nearly all of a front. It takes any number of costs.
"""

from typing import NamedTuple

import numpy as np

from hvgraph.model.graph import Graph
from hvgraph.model.units import Integers, Point
from hvgraph.solvers.budget import SLICE, Budget
from hvgraph.solvers.kernels import DONE, FULL, NONE, PAUSED, Records, inline, kernel, record
from hvgraph.solvers.trees.archive import COSTS, Archive, Rows, add, at_most, dominator, is_full

# In the rooted tree, `link` is the place of the edge to a node's parent, and a parent has a higher
# rank than its children.
_NODE = record(degree="i8", link="i8", parent="i8", rank="i8")
_NEXT = record(handle="i8", edge="i8")


class Reach(NamedTuple):
    """The trees that a local search may visit."""

    most: Integers
    weights: Integers
    ceiling: int
    """The most weighted sum."""
    entering: Integers
    """The edges that may be swapped in."""


def up_to(graph: Graph, most: Point) -> Reach:
    """All the trees that cost at most so much."""
    return Reach(np.array(most), np.zeros(graph.d, np.int64), 0, np.arange(len(graph.units)))


class _Edges(NamedTuple):
    tails: Integers
    heads: Integers
    units: Integers


class _Walk(NamedTuple):
    stride: int
    nodes: Records
    costs: Integers
    """Of the neighbour being tried."""
    next: Records
    """The tree, and the entering edge, at which to go on."""


class LocalSearch:
    """Adds to an archive, and may be called again when others have added to it.

    With a `stride` above 1, each tree tries only one in so many edges. A point has many neighbours
    on the front, so that is much faster and misses few.
    """

    def __init__(self, graph: Graph, archive: Archive, budget: Budget, stride: int = 1) -> None:
        self._archive, self._budget = archive, budget
        self._edges = _Edges(graph.tail_index.copy(), graph.head_index.copy(), graph.units.copy())
        nodes, costs = np.empty(graph.n, _NODE), np.empty(graph.d, np.int64)
        self._walk = _Walk(stride, nodes, costs, np.zeros(1, _NEXT))

    def run(self, reach: Reach) -> None:
        """Add neighbours until no tree has one that is new."""
        while not self.advance(reach, SLICE):
            self._budget.stats["points"] = self._archive.count
            self._budget.check()

    def advance(self, reach: Reach, work: int) -> bool:
        """Do about `work` steps, and tell whether that ended it."""
        fixed = self._edges, reach, self._walk, self._archive.steps + work
        while (signal := _search(self._archive.rows, *fixed)) == FULL:
            self._archive.grow()
        return signal == DONE


@kernel
def _search(rows: Rows, edges: _Edges, reach: Reach, walk: _Walk, last_step: int) -> int:
    state, at = rows.state[0], walk.next[0]
    while at.handle < state.size:
        if rows.links[at.handle].is_alive:
            _root_tree(rows.trees[at.handle], edges, walk.nodes)
        while at.edge < len(reach.entering) and rows.links[at.handle].is_alive:
            if state.steps > last_step:
                return PAUSED
            if not _swap_in(rows, edges, reach, walk, at.handle, reach.entering[at.edge]):
                return FULL
            at.edge += walk.stride
        at.handle, at.edge = at.handle + 1, (at.handle + 1) % walk.stride
    return DONE


@inline
def _swap_in(rows: Rows, edges: _Edges, reach: Reach, walk: _Walk, handle: int, edge: int) -> bool:
    """Try an edge in place of each on its cycle. Tell whether the archive had room for all."""
    nodes, units, costs = walk.nodes, edges.units, walk.costs
    tree, own = rows.trees[handle], rows.points[handle, COSTS]
    u, v, last = edges.tails[edge], edges.heads[edge], handle
    while u != v:
        if nodes[u].rank > nodes[v].rank:
            u, v = v, u
        place, u = nodes[u].link, nodes[u].parent
        rows.state[0].steps += 1
        weight = 0
        for cost in range(len(costs)):
            costs[cost] = own[cost] + units[edge, cost] - units[tree[place], cost]
            weight += reach.weights[cost] * costs[cost]
        if weight > reach.ceiling or at_most(own, costs) or not at_most(costs, reach.most):
            continue
        # What dominated the last neighbour is likely to dominate this one.
        if at_most(rows.points[last, COSTS], costs):
            continue
        last = dominator(rows, costs)
        if last == NONE:
            if is_full(rows):
                return False
            last = add(rows, costs)
            neighbour = rows.trees[last]
            for other in range(len(tree)):
                neighbour[other] = tree[other]
            neighbour[place] = edge
    return True


@inline
def _root_tree(tree: Integers, edges: _Edges, nodes: Records) -> None:
    """Peel the leaves. Until a node is peeled, it holds the xor of its links and neighbours."""
    for node in nodes:
        node.degree, node.link, node.parent, node.rank = 0, 0, 0, len(nodes)
    for place in range(len(tree)):
        tail, head = edges.tails[tree[place]], edges.heads[tree[place]]
        for end, other in ((tail, head), (head, tail)):
            nodes[end].degree += 1
            nodes[end].link ^= place
            nodes[end].parent ^= other
    rank = 0
    for start in range(len(nodes)):
        leaf = start
        while nodes[leaf].degree == 1:
            nodes[leaf].degree, nodes[leaf].rank = 0, rank
            parent = nodes[nodes[leaf].parent]
            parent.degree -= 1
            parent.link ^= nodes[leaf].link
            parent.parent ^= leaf
            leaf, rank = nodes[leaf].parent, rank + 1
