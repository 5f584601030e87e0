"""Figures 4.4 to 4.6: mean running time against the number of nodes and of arcs."""

import math
from dataclasses import dataclass

import pandas as pd
import seaborn as sns
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, MaxNLocator, NullFormatter

from hvgraph.study.figures import style
from hvgraph.study.frames import FULL_SHARE, Study, finished, instance_sets, select, times
from hvgraph.study.statistics import mean_interval


@dataclass(frozen=True)
class TimeBySize:
    """A line for each variant through the sets of one type, by nodes and by arcs."""

    study: Study
    type: str

    def caption(self, runs: pd.DataFrame) -> str:
        runs = self._select(runs)
        if finished(runs).empty:
            return self._no_data(runs)
        return style.sentences(
            f"Mean search time of {self._subject}, with and without pruning, against the number",
            "of nodes (left) and of arcs (right). The time axis is logarithmic.",
            self._footnote(runs),
        )

    def draw(self, runs: pd.DataFrame) -> Figure:
        runs = self._select(runs)
        if finished(runs).empty:
            return style.message_figure(self._no_data(runs))
        means = self._means(finished(runs))
        figure = style.new_figure(self._subject.capitalize(), self._footnote(runs))
        left, right = figure.subplots(1, 2, sharey=True, gridspec_kw={"wspace": 0.07})
        self._panel(left, means, "n", "Nodes, n")
        self._panel(right, means, "m", "Arcs, m")
        _time_axis(left, means)
        right.legend(loc="center left", bbox_to_anchor=(1, 0.5), frameon=False, handlelength=3)
        return figure

    @property
    def _subject(self) -> str:
        return f"{self.study.algorithm} on {style.GRAPHS[self.type]}"

    def _select(self, runs: pd.DataFrame) -> pd.DataFrame:
        runs = select(runs, study=self.study.name, type=self.type, share=FULL_SHARE)
        return runs[runs["method"].isin(self.study.variants)]

    def _means(self, runs: pd.DataFrame) -> pd.DataFrame:
        """A point for each set and variant; sets that share n or m are not pooled."""
        points = []
        for group in instance_sets(runs):
            for method, own in select(runs, set=group.name).groupby("method"):
                sample = times(own) * style.MILLISECONDS
                points.append((method, group.n, group.m, sample.mean(), *mean_interval(sample)))
        return pd.DataFrame(points, columns=["method", "n", "m", "mean", "low", "high"])

    def _panel(self, axes: Axes, means: pd.DataFrame, size: str, label: str) -> None:
        looks = zip(style.COLOURS, style.MARKERS, style.DASHES, strict=True)
        for (method, name), (colour, marker, dashes) in zip(
            self.study.variants.items(), looks, strict=True
        ):
            points = select(means, method=method)
            if points.empty:
                continue
            # Hollow markers stay visible where two variants coincide.
            sns.lineplot(
                x=points[size],
                y=points["mean"],
                estimator=None,
                label=name,
                legend=False,
                color=colour,
                linestyle=(0, dashes),
                marker=marker,
                markersize=5.5,
                markerfacecolor="none",
                markeredgecolor=colour,
                ax=axes,
            )
            axes.vlines(points[size], points["low"], points["high"], color=colour, linewidth=0.8)
        axes.set(xlabel=label, xlim=(0, 1.08 * means[size].max()))
        axes.xaxis.set_major_locator(MaxNLocator(4, integer=True, steps=[1, 2, 2.5, 5, 10]))
        axes.xaxis.set_major_formatter("{x:,.0f}")

    def _footnote(self, runs: pd.DataFrame) -> str:
        return style.sentences(
            "Bars are 95% bootstrap intervals of the mean. Precomputation is not included.",
            style.stopped_note(runs),
        )

    def _no_data(self, runs: pd.DataFrame) -> str:
        return style.sentences(
            f"No data: no finished runs of {self._subject}.", style.stopped_note(runs)
        )


def _time_axis(axes: Axes, means: pd.DataFrame) -> None:
    """A log scale at least a decade high, so that a small difference looks small."""
    values = means[["mean", "low", "high"]]
    low, high = values[values > 0].min().min(), values.max().max()
    margin = max(1.3, math.sqrt(10 * low / high))
    axes.set(yscale="log", ylim=(low / margin, high * margin))
    axes.set_ylabel("Mean search time (ms, log scale)")
    axes.yaxis.set_major_locator(LogLocator(subs=(1, 2, 5) if high / low < 300 else (1,)))
    axes.yaxis.set_major_formatter("{x:,g}")
    axes.yaxis.set_minor_formatter(NullFormatter())
