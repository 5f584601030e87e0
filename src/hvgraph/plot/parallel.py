"""Four and more costs: an upright axis for each, and a line across them for each point."""

import textwrap
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from hvgraph.plot.picture import Picture
from hvgraph.plot.scene import BLUE, CROWD, GREY, ORANGE, Floats, Scene, written

# More lines than this only darken the picture, and each takes time to draw.
MOST_LINES = 20_000
# Lines that cross can be followed only by their colours, and the front has taken blue.
_COLOURS = (
    *(ORANGE, "#009E73", "#CC79A7", "#E69F00", "#5E3C99"),
    *("#8C510A", "#E7298A", "#808000", "#A50026", "#00441B"),
)
_BACKING = {"boxstyle": "round,pad=0.12", "color": "white", "alpha": 0.8, "linewidth": 0}


def parallel_axes(scene: Scene, title: str) -> Figure:
    """Parallel coordinates. Each axis has its own scale, and lower is better."""
    d = len(scene.names)
    figure = Picture(max(8, 0.85 * d + 1), 6)
    axes = figure.add_subplot(xlim=(-0.4, d - 0.6), ylim=(0, 1), yticks=[])
    axes.set_title(title, loc="left")
    axes.set_ylabel("lower is better", color=GREY)
    axes.spines[:].set_visible(False)
    axes.tick_params(length=0, labelsize=9)
    width = max(11, 80 // d)
    axes.set_xticks(range(d), [textwrap.fill(name, width, max_lines=3) for name in scene.names])

    for place in range(d):
        _draw_axis(axes, scene, place)
    _draw_front(axes, scene)
    if scene.has_chosen:
        _draw_chosen(axes, scene)
    if scene.result.reference is not None:
        _draw_reference(axes, scene)
    entries = len(axes.get_legend_handles_labels()[1])
    columns = min(entries, 4 if d < 10 else 6)
    figure.legend(loc="outside lower center", ncols=columns, frameon=False, fontsize=9)
    return figure


def _heights(scene: Scene, points: Floats) -> Floats:
    low, high = np.array([view.limits for view in scene.views]).T
    heights: Floats = (points - low) / (high - low)
    return heights


def _lines(scene: Scene, points: Floats, **look: Any) -> LineCollection:
    places = np.broadcast_to(np.arange(len(scene.names)), points.shape)
    corners = np.stack([places, _heights(scene, points)], axis=-1)
    return LineCollection(list(corners), rasterized=points.size > CROWD, **look)


def _draw_axis(axes: Axes, scene: Scene, place: int) -> None:
    view = scene.views[place]
    low, high = view.limits
    axes.axvline(place, color=GREY, linewidth=0.8, zorder=3)
    costs = np.append(scene.front[:, place], scene.solutions[:, place])
    locator = MaxNLocator(6, steps=[1, 2, 5, 10], integer=bool((costs % 1 == 0).all()))
    top = max(costs.max(), view.reference) if view.to_scale else costs.max()
    bottom = low if costs.min() < 0 else max(low, 0)
    for tick in locator.tick_values(low, high):
        if bottom <= tick <= top:
            height = (tick - low) / (high - low)
            axes.plot(place, height, "_", color=GREY, markersize=5, zorder=3)
            _write(axes, f"{tick:.12g}", (place, height), side=-1, color="0.2")


def _write(axes: Axes, text: str, point: tuple[float, float], side: int, **look: Any) -> None:
    """Put a number to the left (−1) or the right (1) of an axis."""
    look |= {"ha": "left" if side > 0 else "right", "va": "center", "fontsize": 8, "zorder": 6}
    axes.annotate(text, point, (6 * side, 0), textcoords="offset points", bbox=_BACKING, **look)


def _draw_front(axes: Axes, scene: Scene) -> None:
    """The more lines, the fainter each is, so that the dark bands show where most of them run."""
    points, label = scene.front, scene.front_label
    if len(points) > MOST_LINES:
        spread = np.linspace(0, len(points) - 1, MOST_LINES - 2 * len(scene.names), dtype=int)
        points = points[np.unique([*spread, *points.argmin(axis=0), *points.argmax(axis=0)])]
        label += f" ({len(points):,} drawn)"
    crowding = np.sqrt(len(points) + 1)
    alpha = np.clip((1.5 if scene.has_chosen else 3) / crowding, 0.03, 0.8)
    width = np.clip(12 / crowding, 0.2, 1.4)
    axes.add_collection(_lines(scene, points, color=BLUE, alpha=alpha, linewidth=width), False)
    # A lone faint line is lost, so each axis also shows how far the front reaches.
    if len(points):
        reach = _heights(scene, np.array([points.min(axis=0), points.max(axis=0)]))
        axes.vlines(range(len(scene.names)), *reach, color=BLUE, linewidth=2.5, zorder=3)
    axes.plot([], [], color=BLUE, label=label)


def _draw_chosen(axes: Axes, scene: Scene) -> None:
    points, result = scene.solutions, scene.result
    if len(points) > len(_COLOURS):
        width = np.clip(6 / np.sqrt(len(points)), 0.4, 1.4)
        axes.add_collection(_lines(scene, points, color=ORANGE, linewidth=width, zorder=4), False)
        axes.plot([], [], color=ORANGE, label=scene.chosen_label)
        return
    heights = _heights(scene, points)
    for step, index in enumerate(result.order or range(len(points))):
        label = scene.chosen_label if len(points) == 1 else f"choice {step + 1}"
        look: dict[str, Any] = {"linewidth": 2.5 if step == 0 else 1.5, "zorder": 5 - step / 10}
        axes.plot(heights[index], "o-", color=_COLOURS[step], markersize=5, label=label, **look)
    for place, cost in enumerate(result.solutions[0].costs if len(points) == 1 else ()):
        _write(axes, written(cost), (place, heights[0, place]), 1, color=ORANGE, weight="bold")


def _draw_reference(axes: Axes, scene: Scene) -> None:
    heights = _heights(scene, np.array([view.reference for view in scene.views]))
    look: dict[str, Any] = {"linewidth": 0.8, "linestyle": (0, (4, 4)), "marker": "s", "zorder": 5}
    axes.plot(heights, color="black", markersize=6, label=scene.reference_label, **look)
    for place, limit in enumerate(scene.result.reference or ()):
        point = place, heights[place] + 0.025  # clear of a chosen cost that all but reaches it
        _write(axes, written(limit), point, side=1, color="black", weight="bold")
