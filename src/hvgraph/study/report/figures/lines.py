"""Mean time against the size of the graph, as a line for each method."""

import math

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.ticker import LogLocator, MaxNLocator, NullLocator
from matplotlib.transforms import ScaledTranslation

from hvgraph.study.analysis.frames import instance_sets, select, times
from hvgraph.study.analysis.statistics import mean_interval
from hvgraph.study.report.figures import style

NOTE = (
    "Bars are 95% bootstrap intervals of the mean over instances. Marks for the same graph size "
    "are set side by side, so that none hides another."
)
SPACING = 4 / 72  # inches between the marks of one size


def means(runs: pd.DataFrame, column: str) -> pd.DataFrame:
    """A point for each set and method; sets that share n or m are not pooled."""
    points = []
    for group in instance_sets(runs):
        for method, own in group.rows(runs).groupby("method"):
            sample = times(own, column) * style.MILLISECONDS
            points.append((method, group.n, group.m, sample.mean(), *mean_interval(sample)))
    return pd.DataFrame(points, columns=["method", "n", "m", "mean", "low", "high"])


def draw(axes: Axes, means: pd.DataFrame, size: str, looks: dict[str, style.Look]) -> None:
    """Draw the lines. They are shifted on paper only, so the caller must set the axes' limits."""
    ran = set(means["method"])
    looks = {m: look for m, look in looks.items() if m in ran}
    for place, (method, look) in enumerate(looks.items()):
        points = select(means, method=method).sort_values([size, "mean"])
        shift = SPACING * (place - (len(looks) - 1) / 2)
        aside = axes.transData + ScaledTranslation(shift, 0, axes.figure.dpi_scale_trans)
        x, low, high = points[size], points["low"], points["high"]
        axes.plot(x, points["mean"], transform=aside, **look.line)
        axes.vlines(x, low, high, transform=aside, color=look.colour, linewidth=0.8)


def size_axis(axes: Axes, sizes: "pd.Series[int]", label: str, margin: float = 0.1) -> None:
    """A linear scale that spans the sizes, with a tick at each if their labels have room."""
    ticks = np.unique(sizes)
    span = ticks[-1] - ticks[0] or ticks[0]
    axes.set(xlabel=label, xlim=(ticks[0] - margin * span, ticks[-1] + margin * span))
    if (np.diff(ticks) >= span / 5).all():
        axes.set_xticks(ticks)
    else:
        axes.xaxis.set_major_locator(MaxNLocator(4, integer=True, steps=[1, 2, 2.5, 5, 10]))
    axes.xaxis.set_major_formatter("{x:,.0f}")


def time_axis(axes: Axes, means: pd.DataFrame, label: str) -> None:
    """A log scale that spans a factor of five or more, so that a small difference looks small."""
    values = means[["mean", "low", "high"]]
    low, high = values[values > 0].min().min(), values.max().max()
    margin = max(1.1, (high / low) ** 0.05, math.sqrt(5 * low / high))
    axes.set(yscale="log", ylim=(low / margin, high * margin))
    axes.set_ylabel(label)
    axes.yaxis.set_major_locator(LogLocator(subs=(1, 2, 5) if high / low < 300 else (1,)))
    axes.yaxis.set_major_formatter("{x:,.10g}")
    axes.yaxis.set_minor_locator(NullLocator())
