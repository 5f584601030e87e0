"""Efficient solutions from all over a front, for a search that may not get to finish."""

from collections.abc import Callable
from contextlib import suppress
from operator import gt

import numpy as np

from hvgraph.model.units import MAX_TOTAL, Point
from hvgraph.solvers.budget import Budget, LimitReached
from hvgraph.solvers.outcome import Candidate, footprint
from hvgraph.solvers.search.oracle import Relaxation, weighed

_MOST_SUMS = 1000
_MOST_IN_VAIN = 30
_LEAST_WEIGHT = 2**10
_STEERING = 1.3


def supported(
    relax: Callable[[Point], Relaxation],
    extremes: list[Candidate],
    totals: Point,
    most: Point,
    budget: Budget,
) -> list[Candidate]:
    """The optima of random weighted sums that lie within `most`, until few are new or time is up.

    Every weight is positive, so each of them is efficient.
    """
    found: dict[Point, Candidate] = {}
    rng, d = np.random.default_rng(0), len(totals)
    scale = 1 / np.maximum(np.ptp([each.costs for each in extremes], axis=0), 1)
    directions = [np.ones(d), *rng.dirichlet(np.ones(d), _MOST_SUMS - 1)]
    in_vain = size = 0
    with suppress(LimitReached, MemoryError):
        for direction in directions:
            budget.check()
            if (weights := _whole((direction * scale).tolist(), totals)) is None:
                break
            optimum = relax(weights).optimum
            budget.count(relaxations=1)
            in_vain += 1
            if any(exceeded := [*map(gt, optimum.costs, most)]):
                scale[exceeded] *= _STEERING  # toward the limits, for the sums to come
            elif optimum.costs not in found:
                size += footprint([optimum])
                budget.reserve(size)
                found[optimum.costs], in_vain = optimum, 0
            if in_vain == _MOST_IN_VAIN:
                break
    return [*found.values()]


def _whole(direction: list[float], totals: Point) -> Point | None:
    """Positive weights in about this direction. None if even the least would overflow a sum."""
    totals = tuple(max(each, 1) for each in totals)
    least, room = min(direction), MAX_TOTAL - sum(totals)
    if room < 0:
        return None
    weights = tuple(round(each / least * _LEAST_WEIGHT) for each in direction)
    total = weighed(weights, totals)
    return weights if total <= MAX_TOTAL else tuple(1 + each * room // total for each in weights)
