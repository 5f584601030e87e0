"""The reference point and the hypervolume as the thesis's kernels hold them: in floats."""

from typing import NamedTuple

from hvgraph.solvers.kernels import inline
from hvgraph.solvers.objective import Objective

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
