"""The three-way bound: the best that a point can be, given lower bounds on x, y and a·x + b·y."""

from bisect import bisect_left
from collections.abc import Callable
from fractions import Fraction
from typing import NamedTuple

from hvgraph.model.units import Exact, Point
from hvgraph.solvers.objective import Objective
from hvgraph.solvers.search.plane.archive import Window


class Region(NamedTuple):
    """The points from `low` to `high` in each cost that weigh at least `floor`."""

    low: Point
    high: Point
    weights: Point
    floor: int


def least_loss(objective: Objective, region: Region) -> Exact | None:
    """The least loss in a region, taken as continuous. None if it is empty."""
    (x, y), (x_max, y_max), (a, b), floor = region
    if x > x_max or y > y_max or a * x_max + b * y_max < floor:
        return None
    if a * x + b * y >= floor:
        return objective.loss((x, y))
    # The best is then on the line, as near to the scalarization's peak as the box allows.
    first = max(Fraction(x), Fraction(floor - b * y_max, a))
    last = min(Fraction(x_max), Fraction(floor - b * y, a))
    best = min(max(Fraction(objective.peak(a, b, floor)), first), last)
    return objective.loss((best, Fraction(floor - a * best, b)))


def improving_window(objective: Objective, region: Region, loss: Exact) -> Window | None:
    """The tightest window that holds every point of the region with less than `loss`."""
    (x, y), (x_max, y_max), (a, b), floor = region

    def improves(**changes: Point | int) -> bool:
        least = least_loss(objective, region._replace(**changes))  # type: ignore[arg-type]
        return least is not None and least < loss

    if not improves():
        return None
    return Window(
        a,
        b,
        _last(lambda u: improves(low=(u, y)), x, x_max),
        _last(lambda v: improves(low=(x, v)), y, y_max),
        _last(lambda w: improves(floor=w), floor, a * x_max + b * y_max),
    )


def _last(holds: Callable[[int], bool], first: int, last: int) -> int:
    """The last number up to `last` of which `holds` is true. It is true of `first`."""
    return first + bisect_left(range(first + 1, last + 1), True, key=lambda n: not holds(n))
