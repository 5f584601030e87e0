"""A few points of a known front that cover all of it."""

from fractions import Fraction

import numpy as np

from hvgraph.model.units import MAX_TOTAL, Exact, Integers
from hvgraph.solvers.budget import Budget
from hvgraph.solvers.kernels import NONE, inline, kernel
from hvgraph.solvers.outcome import Candidate

_POINTS_A_SLICE = 1000
# Earlier points seldom cover a later one, and trying all could take longer than finding them did.
_MOST_TRIED = 2000
_MARGIN = 1e-12  # for the rounding of floats


def thinned(front: list[Candidate], gap: Exact, budget: Budget) -> tuple[list[Candidate], Exact]:
    """The points that are kept, and the gap within which they cover the others."""
    costs = np.array([each.costs for each in front])
    order = costs[:, 0].argsort(kind="stable")
    costs = costs[order]
    allowed = np.minimum(costs * (float(min(gap, MAX_TOTAL)) * (1 - _MARGIN)), MAX_TOTAL)
    reach = costs + allowed.astype(np.int64)
    kept, covered_by, count = np.empty(len(costs), np.int64), np.empty(len(costs), np.int64), 0
    for start in range(0, len(costs), _POINTS_A_SLICE):
        so_far = reach[: start + _POINTS_A_SLICE]
        count = _keep(costs, so_far, start, kept, count, _MOST_TRIED, covered_by)
        budget.report()
    kept = np.unique(kept[:count])  # one that was no longer tried may have been kept again
    if len(kept) == len(front):
        return front, 0
    worst = float(((costs[covered_by] - costs) / np.maximum(costs, 1)).max())
    return [front[k] for k in order[kept].tolist()], min(gap, Fraction(worst * (1 + _MARGIN)))


@kernel
def _keep(
    costs: Integers,
    reach: Integers,
    start: int,
    kept: Integers,
    count: int,
    most_tried: int,
    covered_by: Integers,
) -> int:
    """For each point that is uncovered, keep the last that covers it: that covers most to come."""
    for point in range(start, len(reach)):
        covered_by[point] = NONE
        for place in range(count - 1, max(count - most_tried, 0) - 1, -1):
            if _at_most(costs, kept[place], reach, point):
                covered_by[point] = kept[place]
                break
        if covered_by[point] == NONE:
            other = best = point
            while other < len(costs) and costs[other, 0] <= reach[point, 0]:
                if _at_most(costs, other, reach, point):
                    best = other
                other += 1
            covered_by[point] = kept[count] = best
            count += 1
    return count


@inline
def _at_most(costs: Integers, one: int, reach: Integers, other: int) -> bool:
    holds = True
    for cost in range(costs.shape[1]):
        holds &= costs[one, cost] <= reach[other, cost]
    return holds
