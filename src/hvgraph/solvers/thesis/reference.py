"""The reference point and the hypervolume as the thesis's kernels hold them: in floats.

Floats only ever prune, and only where rounding cannot be the reason. What is too close to call is
kept, and the answer is chosen from it in exact arithmetic.
"""

import math
from typing import NamedTuple

from hvgraph.model.units import Point
from hvgraph.solvers.kernels import inline
from hvgraph.solvers.objective import Objective
from hvgraph.solvers.thesis.costs import covers

NO_INCUMBENT = -1.0
_EXACT_FLOATS = 2**53
_MARGIN_PER_COST = 5e-15  # each cost adds a few roundings, of 1.1e-16 each, to a volume
_UNDERFLOW = 1e-300
_FAR = 10**100


class Reference(NamedTuple):
    """The reference point, as whole limits plus what is left over of each."""

    limits: Point
    excess: tuple[float, ...]
    scale: tuple[float, ...]
    """A power of two that brings each side of a box below 1, so that no volume overflows."""
    margin: float
    """The relative error that a volume may have."""


def reference_of(objective: Objective) -> Reference:
    point, limits = objective.limits, objective.box
    is_exact = math.prod(point) < _EXACT_FLOATS
    excess, scale = [], []
    for r, limit in zip(point, limits, strict=True):
        is_exact &= r.denominator == 1
        excess.append(float(min(r - limit, _FAR)) if r > limit else 0.0)
        scale.append(0.5 ** int(limit + excess[-1]).bit_length())
    margin = 0.0 if is_exact else _MARGIN_PER_COST * len(point)
    return Reference(limits, tuple(excess), tuple(scale), margin)


def only_limits(most: Point) -> Reference:
    """For a front, where volumes decide nothing."""
    zeros = (0.0,) * len(most)
    return Reference(most, zeros, zeros, 0.0)


@inline
def volume(reference: Reference, costs: Point) -> float:
    """The hypervolume (3.8) of a point, scaled. It is negative anywhere outside the reference."""
    if not covers(costs, reference.limits):
        return -1.0
    product = 1.0
    for k in range(len(costs)):
        product *= (reference.limits[k] - costs[k] + reference.excess[k]) * reference.scale[k]
    return product


@inline
def upper_volume(reference: Reference, costs: Point) -> float:
    """The same, raised so that it is below another `volume` only if it truly is."""
    return volume(reference, costs) * (1 + reference.margin) + _UNDERFLOW
