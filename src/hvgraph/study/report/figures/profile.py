"""A performance profile: how often each method comes within a factor of the fastest."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import EngFormatter, NullFormatter, PercentFormatter

from hvgraph.study.analysis.frames import FINISHED, FULL_SHARE, Study, finished, select
from hvgraph.study.report.figures import style
from hvgraph.study.report.figures.plot import Plot

CLOSE_UP = 10  # SCIP can be a million times slower, which would squeeze the rest into a corner


@dataclass(frozen=True)
class Profile(Plot):
    """A curve for each method that ran, over the instances that it was given."""

    study: Study

    def _caption(self, runs: pd.DataFrame) -> str:
        return style.sentences(
            "For each method, the share of its instances that it solved within a factor of the",
            "fastest method on the same instance. Higher and further left is better.",
            "The time axis is logarithmic.",
            self._footnote(runs),
        )

    def _draw(self, runs: pd.DataFrame) -> Figure:
        runs = runs.assign(factor=_factors(runs))
        widest = max(CLOSE_UP, 1.5 * runs["factor"].max())
        limits = [CLOSE_UP, widest] if widest > 3 * CLOSE_UP else [widest]
        figure = style.new_figure("Performance profile", self._footnote(runs))
        panels = figure.subplots(1, len(limits), sharey=True, squeeze=False)[0]
        for axes, limit in zip(panels, limits, strict=True):
            self._panel(axes, runs, limit)
        panels[0].set_ylabel("Instances solved")
        panels[-1].legend(
            title="Method (instances)", loc="center left", bbox_to_anchor=(1, 0.5), frameon=False
        )
        return figure

    def _select(self, runs: pd.DataFrame) -> pd.DataFrame:
        return select(runs, study=self.study.name, share=FULL_SHARE)

    def _panel(self, axes: Axes, runs: pd.DataFrame, limit: float) -> None:
        for method, look in style.looks(self.study, runs["method"]).items():
            factors = select(runs, method=method)["factor"]
            if factors.empty:
                continue
            solved = np.sort(factors[factors <= limit])
            steps = np.array([1, *solved, limit])
            axes.step(
                steps,
                np.searchsorted(solved, steps, side="right") / len(factors),
                where="post",
                label=f"{look.name} ({len(factors)})",
                color=look.colour,
                linestyle=(0, look.dashes),
            )
        axes.set(xscale="log", xlim=(1, limit), ylim=(-0.02, 1.02))
        axes.set_xlabel("Time over the fastest")
        if limit <= 3 * CLOSE_UP:
            axes.set_xticks([tick for tick in (1, 2, 3, 5, 10, 20) if tick <= limit])
        axes.xaxis.set_major_formatter(EngFormatter(sep=""))
        axes.xaxis.set_minor_formatter(NullFormatter())
        axes.yaxis.set_major_formatter(PercentFormatter(1))

    def _footnote(self, runs: pd.DataFrame) -> str:
        *first, last = self.study.variants.values()
        variants = f"{', '.join(first)} or {last}"
        stopped = len(runs) - len(finished(runs))
        uneven = (runs.groupby("instance").size() < runs["method"].nunique()).any()
        return style.sentences(
            f"The thesis's {self.study.algorithm} is {variants}; auto is hvgraph's own method.",
            "Times are totals, precomputation included, at the 100% reference point.",
            f"Never solved: {stopped} of {len(runs)} runs, stopped by a limit." if stopped else "",
            "Not every method was given every instance." if uneven else "",
        )

    def _no_data(self, runs: pd.DataFrame) -> str:
        return f"No data: no finished runs on {self.study.problem} instances."


def _factors(runs: pd.DataFrame) -> "pd.Series[float]":
    """Each run's time over the best on its instance, or NaN if it did not finish."""
    seconds = runs["total_seconds"].where(runs["status"].isin(FINISHED)).clip(lower=1e-9)
    return seconds / seconds.groupby(runs["instance"]).transform("min")
