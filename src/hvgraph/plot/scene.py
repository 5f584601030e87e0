"""What every kind of picture shows, and the words and colours that it does so in."""

from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple, Self, TypeAlias

import numpy as np
from numpy.typing import NDArray

from hvgraph.model.result import ResultFields, Status
from hvgraph.model.units import Number

Floats: TypeAlias = NDArray[np.float64]

BLUE, ORANGE, GREY = "#0072B2", "#D55E00", "0.35"  # told apart by the colour-blind too
SHADES = ("#08306B", BLUE, "#9AD0EE")  # from the least of a cost to the most
CROWD = 2_000  # more points than this are pixels even in a vector file, which keeps it small
_MARGIN = 0.08
_REACH = 4  # a reference more spans than this from the front would squeeze it into a corner
_MOST_SPELLED_OUT = 5  # the costs of a point that fit in a legend


class View(NamedTuple):
    """The stretch of one cost's axis that is shown, and where the reference is drawn on it."""

    limits: tuple[float, float]
    reference: float
    to_scale: bool

    @classmethod
    def of(cls, costs: Floats, reference: Number | None) -> Self:
        low, high = float(costs.min()), float(costs.max())
        span = high - low or abs(high) or 1.0
        wanted = high if reference is None else reference
        is_near = low - _REACH * span <= wanted <= high + _REACH * span
        place = float(wanted if is_near else min(max(wanted, low - span / 2), high + span / 2))
        low, high = min(low, place), max(high, place)
        # Floats must tell the ends apart.
        margin = max(_MARGIN * (high - low or span), 1e-12 * max(high, -low))
        return cls((low - margin, high + margin), place, is_near)


class Scene:
    """A result, and the front from which it was chosen. One of them has a point."""

    def __init__(
        self, result: ResultFields, names: Sequence[str], front: ResultFields | None
    ) -> None:
        self.result, self.names = result, names
        self._status = (front or result).status
        self.solutions = _points(result, len(names))
        self.front = self.solutions if front is None else _points(front, len(names))
        self.has_chosen = front is not None and len(self.solutions) > 0
        columns = np.vstack([self.solutions, self.front]).T
        limits = result.reference or [None] * len(names)
        self.views = [View.of(*each) for each in zip(columns, limits, strict=True)]

    @property
    def front_label(self) -> str:
        if self._status == Status.OPTIMAL and not len(self.front):
            return "_nolegend_"  # Matplotlib's word for it
        count = f"{len(self.front):,} point{'' if len(self.front) == 1 else 's'}"
        if self._status == Status.OPTIMAL:
            return f"front, {count}"
        if self._status == Status.WITHIN_GAP:
            return f"approximate front, {count}"
        return f"partial front ({self._status.replace('_', ' ')}), {count}"

    @property
    def chosen_label(self) -> str:
        first, *others = self.result.solutions
        return f"{1 + len(others):,} chosen" if others else _named("chosen", first.costs)

    @property
    def reference_label(self) -> str:
        to_scale = all(view.to_scale for view in self.views)
        label = _named("reference", self.result.reference or ())
        return label if to_scale else f"{label}, not to scale"


def written(number: Number) -> str:
    """A number in at most about 13 characters."""
    return str(number) if len(str(number)) <= 13 else f"{Decimal(number):.6g}"


def _points(result: ResultFields, d: int) -> Floats:
    costs = [each.costs for each in result.solutions]
    return np.array(costs, dtype=float).reshape(len(costs), d)


def _named(name: str, point: Sequence[Number]) -> str:
    return name if len(point) > _MOST_SPELLED_OUT else f"{name} ({', '.join(map(written, point))})"
