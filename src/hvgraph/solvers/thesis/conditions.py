"""The thesis's pruning conditions: D1 and D2 for paths (§3.6), E1 and E2 for trees (§5.6).

The two pairs differ only in their lower bound on the costs of any completion:
(3.9) for a label and (5.13) for a partial tree.
"""

from hvgraph.model.units import Point
from hvgraph.solvers.kernels import inline
from hvgraph.solvers.thesis.costs import covers
from hvgraph.solvers.thesis.reference import NO_INCUMBENT, Reference, upper_volume


@inline
def cannot_improve(reference: Reference, lower: Point, incumbent: float, inside: bool) -> bool:
    """Conditions D1 and E1: the upper bound (3.10), (5.16) is no more than the incumbent.

    The thesis does not say what they do with a lower bound outside the reference. They prune it,
    unless `inside` leaves it to D2 and E2.
    """
    if incumbent == NO_INCUMBENT or (inside and cannot_fit(reference, lower)):
        return False
    upper = upper_volume(reference, lower)
    # Among solutions of volume 0, one may dominate another, so those ties are kept.
    return upper <= incumbent if incumbent > 0 else upper < 0


@inline
def cannot_fit(reference: Reference, lower: Point) -> bool:
    """Conditions D2 and E2: the lower bound exceeds the reference in some cost."""
    return not covers(lower, reference.limits)
