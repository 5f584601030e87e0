"""The thesis's pruning conditions: D1 and D2 for paths (§3.6), E1 and E2 for trees (§5.6).

The two pairs differ only in their lower bound (x, y) on the costs of any completion:
(3.9) for a label and (5.13) for a partial tree.
"""

from typing import NamedTuple

from hvgraph.jit import inline
from hvgraph.objective import Objective

NO_INCUMBENT = -1.0
_EXACT_FLOATS = 2**53
_MARGIN = 1e-14  # a volume is a few roundings, of 1.1e-16 each, from the truth
_FAR = 10**100


class Reference(NamedTuple):
    """The reference point, as the whole limits (x, y) plus what is left over of each."""

    x: int
    y: int
    x_excess: float = 0.0
    y_excess: float = 0.0
    margin: float = 0.0
    """The relative error that a volume may have."""


def reference_of(objective: Objective) -> Reference:
    (r1, r2), (x, y) = objective.limits, objective.box
    exact = r1.denominator == r2.denominator == 1 and r1 * r2 < _EXACT_FLOATS
    margin = 0.0 if exact else _MARGIN
    x_excess, y_excess = (float(min(max(excess, 0), _FAR)) for excess in (r1 - x, r2 - y))
    return Reference(x, y, x_excess, y_excess, margin)


@inline
def volume(reference: Reference, x: int, y: int) -> float:
    """The hypervolume (3.8) of a point: negative outside the reference, on one side or both."""
    if x > reference.x or y > reference.y:
        return -1.0
    return (reference.x - x + reference.x_excess) * (reference.y - y + reference.y_excess)


@inline
def cannot_improve(reference: Reference, x: int, y: int, incumbent: float) -> bool:
    """Conditions D1 and E1: the upper bound (3.10), (5.16) is no more than the incumbent."""
    if incumbent == NO_INCUMBENT:
        return False
    upper = volume(reference, x, y) * (1 + reference.margin)
    # Among solutions of volume 0, one may dominate another, so those ties are kept.
    return upper <= incumbent if incumbent > 0 else upper < 0


@inline
def cannot_fit(reference: Reference, x: int, y: int) -> bool:
    """Conditions D2 and E2: the lower bound exceeds the reference."""
    return x > reference.x or y > reference.y
