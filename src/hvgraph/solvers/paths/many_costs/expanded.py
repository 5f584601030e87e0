"""The labels that a window's search has expanded, in a k-d tree for each node.

Labels come in the order of their weighted sums, so none is lighter than one above it in its tree.
One that dominates another is lighter by the least weight at least. In a thin window few are, and
beyond them only the one branch is followed on which an equal label would lie.
"""

from hvgraph.model.units import Integers
from hvgraph.solvers.kernels import NONE, Records, inline, record

# Those under `low` have at most this label's cost on `axis`, and those under `high` have more.
# `pending` chains the branches that a query has yet to visit, and `older` the target's labels.
LABEL = record(
    node="u4",
    edge="u4",
    parent="i8",
    key="i8",
    axis="i8",
    low="i8",
    high="i8",
    pending="i8",
    older="i8",
)


@inline
def is_covered(
    pool: Records, costs: Integers, roots: Integers, label: int, lighter: int
) -> tuple[bool, int]:
    """Whether the label's node has had one that is no worse, and how many were compared.

    An equal one is always found, and a better one if its key is at most `lighter`.
    """
    other, pending, compared = roots[pool[label].node], NONE, 0
    while other != NONE:
        margins, branch = 0, pool[other]
        for cost in range(costs.shape[1]):
            margins |= costs[label, cost] - costs[other, cost]
        if margins >= 0:
            break
        compared += 1
        if costs[label, branch.axis] <= costs[other, branch.axis]:
            other = branch.low
        else:
            other = branch.high
            if branch.low != NONE and pool[branch.low].key <= lighter:
                pool[branch.low].pending, pending = pending, branch.low
        if other == NONE and pending != NONE:
            other, pending = pending, pool[pending].pending
    return other != NONE, compared


@inline
def add(pool: Records, costs: Integers, roots: Integers, label: int) -> None:
    new = pool[label]
    new.low, new.high, new.axis = NONE, NONE, 0
    other = roots[new.node]
    if other == NONE:
        roots[new.node] = label
    while other != NONE:
        branch = pool[other]
        new.axis = branch.axis + 1 if branch.axis + 1 < costs.shape[1] else 0
        if costs[label, branch.axis] <= costs[other, branch.axis]:
            other, branch.low = branch.low, label if branch.low == NONE else branch.low
        else:
            other, branch.high = branch.high, label if branch.high == NONE else branch.high
