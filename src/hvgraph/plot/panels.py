"""Two or three costs: a panel for each pair, with the boxes of the chosen points."""

import textwrap
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.figure import Figure
from matplotlib.patches import Polygon
from matplotlib.patheffects import withStroke

from hvgraph.plot.picture import Picture
from hvgraph.plot.scene import BLUE, CROWD, GREY, ORANGE, SHADES, Floats, Scene

_MOST_NUMBERED = 30
_SHADES = LinearSegmentedColormap.from_list("shades", SHADES)


def one_panel(scene: Scene, title: str) -> Figure:
    """The plane of two costs."""
    figure = Picture(7, 5)
    axes = figure.add_subplot()
    axes.set_title(title, loc="left")
    axes.set_xlabel(textwrap.fill(scene.names[0], 70, max_lines=2))
    axes.set_ylabel(textwrap.fill(scene.names[1], 50, max_lines=2))
    axes.locator_params(nbins=7)
    _draw_pair(axes, scene, 0, 1)
    figure.legend(loc="outside lower center", ncols=2, frameon=False, fontsize=9)
    return figure


def three_panels(scene: Scene, title: str) -> Figure:
    """Three costs seen from three sides. Panels beside or above each other share an axis."""
    figure = Picture(9, 8)
    figure.suptitle(title, x=0.01, ha="left")
    grid = figure.add_gridspec(2, 2)
    for i, j in ((0, 1), (0, 2), (1, 2)):
        axes = figure.add_subplot(grid[j - 1, i])
        axes.set_xlabel(textwrap.fill(scene.names[i], 45, max_lines=2))
        axes.set_ylabel(textwrap.fill(scene.names[j], 40, max_lines=2))
        axes.locator_params(nbins=5)
        _draw_pair(axes, scene, i, j)

    key = figure.add_subplot(grid[0, 1])
    key.set_axis_off()
    handles, labels = axes.get_legend_handles_labels()
    labels = [textwrap.fill(label, 42) for label in labels]
    key.legend(handles, labels, loc="upper left", frameon=False).set_in_layout(False)
    if len(scene.front) > 1:
        place = key.inset_axes((0.05, 0.3, 0.7, 0.04))
        bar = figure.colorbar(ScalarMappable(cmap=_SHADES), place, orientation="horizontal")
        bar.set_ticks([0, 1], labels=["least", "most"])
        place.set_title("the cost that a panel leaves out", fontsize=10)
    return figure


def _draw_pair(axes: Axes, scene: Scene, i: int, j: int) -> None:
    x, y = scene.views[i], scene.views[j]
    axes.set(xlim=x.limits, ylim=y.limits)
    _draw_front(axes, scene, i, j)
    if scene.has_chosen:
        _draw_chosen(axes, scene, scene.solutions[:, [i, j]])
    if scene.result.reference is None:
        return
    _draw_boxes(axes, scene, i, j)
    corner = [x.limits[0], x.reference, x.reference], [y.reference, y.reference, y.limits[0]]
    axes.plot(*corner, color=GREY, linewidth=0.8, linestyle=(0, (4, 4)))
    label = scene.reference_label
    axes.plot(x.reference, y.reference, "s", color="black", markersize=7, zorder=5, label=label)


def _draw_front(axes: Axes, scene: Scene, i: int, j: int) -> None:
    points = scene.front
    size = float(np.clip(40 / np.sqrt(len(points) + 1), 1.5, 6))
    layer: dict[str, Any] = {"rasterized": len(points) > CROWD, "zorder": 3}
    look: dict[str, Any] = {"color": BLUE, "marker": "o", "markeredgewidth": 0, "linestyle": ""}
    if len(scene.names) == 2:
        axes.plot(*points.T, markersize=size, **layer, **look)
    else:
        left_out = 3 - i - j
        x, y, depth = points[np.argsort(-points[:, left_out])][:, [i, j, left_out]].T
        axes.scatter(x, y, s=(size + 0.7) ** 2, c=depth, cmap=_SHADES, linewidths=0, **layer)
    # This stays legible in the legend when the points are tiny.
    axes.plot([], [], markersize=6, label=scene.front_label, **look)


def _draw_chosen(axes: Axes, scene: Scene, points: Floats) -> None:
    are_few = len(points) <= _MOST_NUMBERED
    # Three costs scatter the front over the panel, so a mark needs white behind it.
    is_crowded = are_few and len(scene.names) > 2
    axes.plot(
        *points.T,
        "o",
        markersize=11 if are_few else 5,
        markerfacecolor="none",
        markeredgecolor=ORANGE,
        markeredgewidth=2 if are_few else 1,
        zorder=4,
        label=scene.chosen_label,
        path_effects=[withStroke(linewidth=4, foreground="white")] if is_crowded else [],
    )
    backing = {"boxstyle": "round,pad=0.1", "color": "white", "alpha": 0.85}
    look: dict[str, Any] = {"bbox": backing, "zorder": 6} if is_crowded else {}
    for step, index in enumerate(scene.result.order or () if are_few and len(points) > 1 else ()):
        place = tuple(points[index])
        axes.annotate(
            str(step + 1), place, (7, 7), textcoords="offset points", color=ORANGE, **look
        )


def _draw_boxes(axes: Axes, scene: Scene, i: int, j: int) -> None:
    """Shade the union of the boxes, which from any side is a staircase."""
    reference = [view.reference for view in scene.views]
    within = scene.solutions[(scene.solutions <= reference).all(axis=1)]
    if not len(within):
        return
    xs, ys = within[np.lexsort((within[:, j], within[:, i]))][:, [i, j]].T
    is_step = ys == np.minimum.accumulate(ys)
    xs, ys, right, top = xs[is_step], ys[is_step], reference[i], reference[j]
    label = "its box" if len(within) == 1 else "union of their boxes"
    is_plane = len(reference) == 2
    union = Polygon(
        np.column_stack([np.repeat([*xs, right], 2), [top, *np.repeat(ys, 2), top]]),
        facecolor=(ORANGE, 0.13),
        edgecolor=(ORANGE, 0.7 if is_plane else 1),
        linewidth=0.8 if is_plane else 1.2,
        zorder=3.5 if scene.has_chosen and not is_plane else 1,  # or the front would cover it
        rasterized=len(xs) > CROWD,
        label=label if is_plane else f"{label}, from the side",
    )
    axes.add_artist(union)  # `add_patch` would take seconds to measure a long staircase
