"""The steps that list a small subproblem's trees within a slack, at a few bit operations each.

A *swap* is an edge outside the lightest tree. Forced in, it drives out the heaviest edge on its
cycle that is not forced itself, and that gives the lightest tree that has it. The trees that have
one swap but none before it are a subproblem of the same kind. Only edges of the first tree are
ever driven out, so a cycle is a set of those, with a bit for each in order of weight.
"""

from typing import NamedTuple

import numpy as np

from hvgraph.model.units import Integers
from hvgraph.solvers.kernels import Records, inline, leading_zeros, record
from hvgraph.solvers.trees.fixing import Subproblem, root_tree

MOST_BITS, MOST_SWAPS = 63, 64

_SWAP = record(edge="i8", cycle="i8", weight="i8")
# A tree whose swaps are being tried, and the swap that made it.
_LEVEL = record(swaps="i8", next="i8", weight="i8", edge="i8", bit="i8")


class Listing(NamedTuple):
    levels: Records
    swaps: Records
    """A row for each level."""
    costs: Integers
    """A row for each level."""
    weights: Integers
    """For each bit."""
    bits: Integers
    """For each edge of the first tree."""


def new_listing(edges: int, d: int) -> Listing:
    depth = MOST_BITS + 2
    levels, swaps = np.empty(depth, _LEVEL), np.empty((depth, MOST_SWAPS), _SWAP)
    costs, weights, bits = (np.empty(shape, np.int64) for shape in ((depth, d), MOST_BITS, edges))
    return Listing(levels, swaps, costs, weights, bits)


@inline
def begin(problem: Subproblem, listing: Listing, weight: int) -> None:
    """Make level 0 the lightest tree, which is spanned and has its edges marked `in_tree`."""
    edges, nodes, top = problem.edges, problem.nodes, listing.levels[0]
    top.weight, top.swaps, top.next = weight, 0, 0
    first = problem.tree[problem.sums[0].fixed_in :]
    for bit in range(len(first)):
        listing.bits[first[bit]], listing.weights[bit] = 1 << bit, edges[first[bit]].w
    root_tree(problem, first)
    for index in problem.free[: problem.sums[0].free]:
        if not edges[index].in_tree:
            u, v, cycle = edges[index].u, edges[index].v, 0
            while u != v:
                if nodes[u].rank > nodes[v].rank:
                    u, v = v, u
                link = nodes[u].link
                u, cycle = u ^ edges[link].u ^ edges[link].v, cycle | listing.bits[link]
            swap = listing.swaps[0, top.swaps]
            swap.edge, swap.cycle, swap.weight = index, cycle, edges[index].w
            top.swaps += 1


@inline
def take_swap(listing: Listing, depth: int) -> int:
    """Make the next level by this one's next swap, and return the swap's cycle."""
    level, child = listing.levels[depth], listing.levels[depth + 1]
    swap = listing.swaps[depth, level.next]
    level.next += 1
    child.edge, child.bit = swap.edge, _heaviest(swap.cycle)
    child.weight = level.weight + swap.weight - listing.weights[child.bit]
    return int(swap.cycle)


@inline
def pass_on(listing: Listing, depth: int, cycle: int, out: int, slack: int) -> None:
    """Give the next level the later swaps and the edge driven out, if they fit in its slack."""
    level, child, weights = listing.levels[depth], listing.levels[depth + 1], listing.weights
    count = 0
    if slack >= 0:
        for place in range(level.next, level.swaps):
            old, new = listing.swaps[depth, place], listing.swaps[depth + 1, count]
            own = old.cycle ^ (cycle if old.cycle >> child.bit & 1 else 0)
            new.edge, new.cycle, new.weight = old.edge, own, old.weight
            count += (own != 0) & (old.weight - weights[_heaviest(own | 1)] <= slack)
        new, own = listing.swaps[depth + 1, count], cycle ^ (1 << child.bit)
        new.edge, new.cycle, new.weight = out, own, weights[child.bit]
        count += (own != 0) & (new.weight - weights[_heaviest(own | 1)] <= slack)
    child.swaps, child.next = count, 0


@inline
def _heaviest(cycle: int) -> int:
    return int(63 - leading_zeros(cycle))
