"""Where a scalarization is best over the mixtures of some known points, and its slope there.

Each function takes a row for each point. They only choose the next weights to try, so floats do.
"""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from hvgraph.solvers.kernels import kernel

Floats: TypeAlias = NDArray[np.float64]

_STEPS = 2000
_CLOSE_ENOUGH = 1e-6


def least_worst(points: Floats) -> tuple[Floats, Floats]:
    """The mixture whose largest entry is least, and the weights that prove it."""
    count, d = points.shape
    cost = np.r_[np.zeros(count), 1]
    solved = _mixture(cost, np.c_[points.T, -np.ones(d)], np.zeros(d), free=1)
    if solved.status != 0:
        return np.full(count, 1 / count), np.ones(d)
    return np.maximum(solved.x[:count], 0), np.maximum(-solved.ineqlin.marginals, 0)


def prices_of_limits(values: Floats, excess: Floats) -> Floats | None:
    """For the least value of a mixture without excess, what each limit costs. None if none fits."""
    solved = _mixture(values, excess.T, np.zeros(excess.shape[1]))
    return np.maximum(-solved.ineqlin.marginals, 0) if solved.status == 0 else None


def _mixture(cost: Floats, rows: Floats, limits: Floats, free: int = 0) -> Any:
    from scipy.optimize import linprog

    count = len(cost) - free
    bounds = [(0, None)] * count + [(None, None)] * free
    return linprog(cost, rows, limits, [[1] * count + [0] * free], [1], bounds)


def largest_box(sides: Floats, shares: Floats) -> Floats:
    """The sides of the mixture with the greatest product, from `shares` that make all positive."""
    mixed = shares @ sides
    _climb(np.ascontiguousarray(sides), shares, mixed)
    return mixed


@kernel
def _climb(sides: Floats, shares: Floats, mixed: Floats) -> None:
    """Move share from the worst point to the best, by Newton's step on the sum of logarithms."""
    for _ in range(_STEPS):
        best, worst, most, least = 0, 0, -np.inf, np.inf
        for point in range(len(sides)):
            slope = 0.0
            for cost in range(len(mixed)):
                slope += sides[point, cost] / mixed[cost]
            if slope > most:
                best, most = point, slope
            if slope < least and shares[point] > 0:
                worst, least = point, slope
        if most - least < _CLOSE_ENOUGH:
            return
        curvature = 0.0
        for cost in range(len(mixed)):
            change = (sides[best, cost] - sides[worst, cost]) / mixed[cost]
            curvature += change * change
        # Damped, so that every side stays positive.
        step = min(
            (most - least) / (curvature + (most - least) * np.sqrt(curvature)), shares[worst]
        )
        shares[best], shares[worst] = shares[best] + step, shares[worst] - step
        for cost in range(len(mixed)):
            mixed[cost] += step * (sides[best, cost] - sides[worst, cost])
