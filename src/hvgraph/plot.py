"""Pictures of results: the front, the reference point, and the boxes of the chosen points."""

import textwrap
import warnings
from collections.abc import Sequence
from decimal import Decimal
from pathlib import Path
from typing import Any, BinaryIO, NamedTuple

import matplotlib.style
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Polygon
from numpy.typing import NDArray

from hvgraph.model.result import Result, Status
from hvgraph.model.units import Number

_BLUE, _ORANGE, _GREY = "#0072B2", "#D55E00", "0.35"  # told apart by the colour-blind too
_MARGIN = 0.08
_REACH = 4  # a reference more spans than this from the front would squeeze it into a corner
_CROWD = 2_000  # more points than this are pixels even in a vector file, which keeps it small
_STYLE: list[Any] = [
    "default",
    {
        "axes.formatter.limits": (-5, 9),
        "axes.formatter.useoffset": False,
        "axes.spines.right": False,
        "axes.spines.top": False,
        "pdf.fonttype": 42,
        "savefig.dpi": 200,
        "text.parse_math": False,  # a dollar sign in the name of a cost is only that
    },
]


def draw(
    result: Result, cost_names: Sequence[str] = ("cost 1", "cost 2"), front: Result | None = None
) -> Figure:
    """Draw a result's solutions, and the union of their boxes if it has a reference point.

    Args:
        front: the front from which the solutions were chosen. Without it, they are the front.
    """
    chosen = _points(result)
    efficient = chosen if front is None else _points(front)
    with matplotlib.style.context(_STYLE):
        figure = Figure(figsize=(7, 5), layout="constrained")
        axes = figure.add_subplot()
        axes.set_title(_title(result, is_front=front is None), loc="left")
        axes.set_xlabel(textwrap.fill(cost_names[0], 70, max_lines=2))
        axes.set_ylabel(textwrap.fill(cost_names[1], 50, max_lines=2))
        if len(chosen) + len(efficient) == 0:
            _draw_message(axes, " ".join(result.notes) or "No solution was found.")
            return figure

        x, y = (
            _View.of(costs, limit)
            for costs, limit in zip(
                np.vstack([chosen, efficient]).T, result.reference or (None, None), strict=True
            )
        )
        axes.set(xlim=x.limits, ylim=y.limits)
        axes.locator_params(nbins=7)
        _draw_front(axes, efficient, (front or result).status)
        if front is not None and len(chosen):
            _draw_chosen(axes, result)
        if result.reference is not None:
            _draw_boxes(axes, chosen, x.reference, y.reference)
            _draw_reference(axes, result.reference, x, y)
        figure.legend(loc="outside lower center", ncols=2, frameon=False, fontsize=9)
    return figure


def save(figure: Figure, file: str | Path | BinaryIO, format: str | None = None) -> None:
    """Write a figure of `draw`. By default, the file's suffix gives the format."""
    with matplotlib.style.context(_STYLE), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")  # the picture shows that itself
        figure.savefig(file, format=format)


class _View(NamedTuple):
    """The stretch of one axis that is shown, and where the reference is drawn on it."""

    limits: tuple[float, float]
    reference: float
    to_scale: bool

    @classmethod
    def of(cls, costs: NDArray[np.float64], reference: Number | None) -> "_View":
        low, high = float(costs.min()), float(costs.max())
        span = high - low or high or 1.0
        wanted = high if reference is None else reference
        is_near = low - _REACH * span <= wanted <= high + _REACH * span
        place = float(wanted if is_near else min(max(wanted, low - span / 2), high + span / 2))
        low, high = min(low, place), max(high, place)
        margin = max(_MARGIN * (high - low or span), 1e-12 * high)  # floats must tell ends apart
        return cls((low - margin, high + margin), place, is_near)


def _points(result: Result) -> NDArray[np.float64]:
    return np.array([each.costs for each in result.solutions], dtype=float).reshape(-1, 2)


def _title(result: Result, is_front: bool) -> str:
    if result.status == Status.INFEASIBLE:
        return "Infeasible" if result.ideal is None else "Infeasible: nothing is within the limits"
    if result.value is None:
        return "Stopped before a solution was found"
    measure = "value" if result.reference is None else "hypervolume"
    if result.status != Status.OPTIMAL:
        subject = "Partial front" if is_front else "Best found before the limit"
    elif is_front:
        subject = "The front"
    else:
        subject = "The optimum" if len(result.solutions) == 1 else "The chosen points"
    return f"{subject}: {measure} {_number(result.value)}"


def _draw_message(axes: Axes, message: str) -> None:
    axes.set(xticks=[], yticks=[])
    text = textwrap.fill(message, 60, max_lines=8)
    axes.text(0.5, 0.5, text, ha="center", va="center", color=_GREY, transform=axes.transAxes)


def _draw_front(axes: Axes, points: NDArray[np.float64], status: Status) -> None:
    count = f"{len(points):,} point{'' if len(points) == 1 else 's'}"
    cause = status.replace("_", " ")
    label = f"front, {count}" if status == Status.OPTIMAL else f"partial front ({cause}), {count}"
    size = float(np.clip(40 / np.sqrt(len(points) + 1), 1.5, 6))
    look: dict[str, Any] = {"color": _BLUE, "marker": "o", "markeredgewidth": 0, "linestyle": ""}
    axes.plot(*points.T, markersize=size, rasterized=len(points) > _CROWD, zorder=3, **look)
    axes.plot([], [], markersize=6, label=label, **look)  # stays legible when the points are tiny


def _draw_chosen(axes: Axes, result: Result) -> None:
    count = len(result.solutions)
    axes.plot(
        *_points(result).T,
        "o",
        markersize=11 if count <= 30 else 5,
        markerfacecolor="none",
        markeredgecolor=_ORANGE,
        markeredgewidth=2 if count <= 30 else 1,
        zorder=4,
        label=f"chosen {_pair(result.solutions[0].costs)}" if count == 1 else f"{count:,} chosen",
    )
    for step, index in enumerate(result.order or () if 1 < count <= 30 else (), start=1):
        x, y = result.solutions[index].costs
        axes.annotate(str(step), (x, y), (7, 7), textcoords="offset points", color=_ORANGE)


def _draw_boxes(axes: Axes, points: NDArray[np.float64], right: float, top: float) -> None:
    """Shade the union of the boxes: a staircase, since the points are sorted by first cost."""
    xs, ys = points[(points <= (right, top)).all(axis=1)].T
    if len(xs):
        union = Polygon(
            np.column_stack([np.repeat([*xs, right], 2), [top, *np.repeat(ys, 2), top]]),
            facecolor=(_ORANGE, 0.13),
            edgecolor=(_ORANGE, 0.7),
            linewidth=0.8,
            rasterized=len(xs) > _CROWD,
            label="its box" if len(xs) == 1 else "union of their boxes",
        )
        axes.add_artist(union)  # `add_patch` would take seconds to measure a long staircase


def _draw_reference(axes: Axes, reference: Sequence[Number], x: _View, y: _View) -> None:
    label = f"reference {_pair(reference)}{'' if x.to_scale and y.to_scale else ', not to scale'}"
    corner = [x.limits[0], x.reference, x.reference], [y.reference, y.reference, y.limits[0]]
    axes.plot(*corner, color=_GREY, linewidth=0.8, linestyle=(0, (4, 4)))
    axes.plot(x.reference, y.reference, "s", color="black", markersize=7, zorder=5, label=label)


def _pair(point: Sequence[Number]) -> str:
    return f"({', '.join(map(_number, point))})"


def _number(number: Number) -> str:
    return str(number) if len(str(number)) <= 13 else f"{Decimal(number):.6g}"
