"""Mean time against the size of the graph, as a line for each method."""

import math

import pandas as pd
import seaborn as sns
from matplotlib.axes import Axes
from matplotlib.ticker import LogLocator, NullFormatter

from hvgraph.study.analysis.frames import Study, instance_sets, select, times
from hvgraph.study.analysis.statistics import mean_interval
from hvgraph.study.report.figures import style


def means(runs: pd.DataFrame, column: str) -> pd.DataFrame:
    """A point for each set and method; sets that share n or m are not pooled."""
    points = []
    for group in instance_sets(runs):
        for method, own in group.rows(runs).groupby("method"):
            sample = times(own, column) * style.MILLISECONDS
            points.append((method, group.n, group.m, sample.mean(), *mean_interval(sample)))
    return pd.DataFrame(points, columns=["method", "n", "m", "mean", "low", "high"])


def draw(axes: Axes, means: pd.DataFrame, size: str, study: Study) -> None:
    for method, look in style.looks(study).items():
        points = select(means, method=method)
        if points.empty:
            continue
        # Hollow markers stay visible where two variants coincide.
        sns.lineplot(
            x=points[size],
            y=points["mean"],
            estimator=None,
            label=look.name,
            legend=False,
            color=look.colour,
            linestyle=(0, look.dashes),
            marker=look.marker,
            markersize=5.5,
            markerfacecolor="none",
            markeredgecolor=look.colour,
            ax=axes,
        )
        axes.vlines(points[size], points["low"], points["high"], color=look.colour, linewidth=0.8)


def time_axis(axes: Axes, means: pd.DataFrame, label: str) -> None:
    """A log scale at least a decade high, so that a small difference looks small."""
    values = means[["mean", "low", "high"]]
    low, high = values[values > 0].min().min(), values.max().max()
    margin = max(1.3, math.sqrt(10 * low / high))
    axes.set(yscale="log", ylim=(low / margin, high * margin))
    axes.set_ylabel(label)
    axes.yaxis.set_major_locator(LogLocator(subs=(1, 2, 5) if high / low < 300 else (1,)))
    axes.yaxis.set_major_formatter("{x:,.10g}")
    axes.yaxis.set_minor_formatter(NullFormatter())
