"""A performance profile: how often each method comes within a factor of the fastest."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import EngFormatter, NullLocator, PercentFormatter

from hvgraph.study.analysis.frames import FINISHED, FULL_SHARE, Study, finished, select
from hvgraph.study.report.figures import style
from hvgraph.study.report.figures.plot import Plot

CLOSE_UP = 30  # up to this factor, the powers of ten are too few to label the axis


@dataclass(frozen=True)
class Profile(Plot):
    """All curves of a panel cover the same instances. SCIP gets few, and so a panel of its own."""

    study: Study

    def _caption(self, runs: pd.DataFrame) -> str:
        panels = self._panels(runs)
        shown = runs[runs.index.isin(pd.concat(panels.values()).index)]
        *first, last = self.study.variants.values()
        stopped = len(shown) - len(finished(shown))
        return style.sentences(
            "For each method, the share of instances that it solved within a factor of the fastest",
            "method in its panel. Higher and further left is better. The time axis is logarithmic.",
            "A panel holds only the instances that all its methods were given.",
            f"That leaves out {len(runs) - len(shown):,} of {len(runs):,} runs."
            if len(shown) < len(runs)
            else "",
            f"The thesis's {self.study.algorithm} is {', '.join(first)} or {last};",
            "auto is hvgraph's own method.",
            "Times are totals, precomputation included, at the 100% reference point.",
            f"Never solved: {stopped:,} of the {len(shown):,} runs shown, stopped by a limit."
            if stopped
            else "",
        )

    def _draw(self, runs: pd.DataFrame) -> Figure:
        panels, looks = self._panels(runs), style.looks(self.study, runs["method"].unique())
        figure = style.new_figure(3)
        row = figure.subplots(1, len(panels), sharey=True, squeeze=False)[0]
        for axes, (heading, own) in zip(row, panels.items(), strict=True):
            _curves(axes, own, looks)
            count = own["instance"].nunique()
            axes.set_title(f"{heading}, {count:,} instance{'' if count == 1 else 's'}")
        row[0].set_ylabel("Instances solved")
        style.legend(figure, row)
        return figure

    def _select(self, runs: pd.DataFrame) -> pd.DataFrame:
        runs = select(runs, study=self.study.name, share=FULL_SHARE)
        return style.without_other_readings(runs, self.study)

    def _panels(self, runs: pd.DataFrame) -> dict[str, pd.DataFrame]:
        by_scip = runs["method"].isin(self.study.models)
        panels = {}
        if not by_scip.all():
            searches = runs[~by_scip]
            panels["Searches"] = _shared(searches, searches["method"].value_counts().index)
        if by_scip.any():
            models = runs.loc[by_scip, "method"].value_counts().index
            panels["With SCIP"] = _shared(runs, [*models, self.study.baseline])
        return panels

    def _no_data(self, runs: pd.DataFrame) -> str:
        return f"No data: no finished runs on {self.study.problem} instances."


def _shared(runs: pd.DataFrame, methods: Iterable[str]) -> pd.DataFrame:
    """The instances that `methods` share, with every method that was given them all.

    A method that shares none with those before it is passed over.
    """
    for method in methods:
        given = select(runs, method=method)["instance"]
        if not given.empty:
            runs = runs[runs["instance"].isin(given)]
    return runs[runs.groupby("method")["instance"].transform("size") == runs["instance"].nunique()]


def _curves(axes: Axes, runs: pd.DataFrame, looks: dict[str, style.Look]) -> None:
    all_factors = _factors(runs)
    limit = max(10, 1.5 * all_factors.max())
    for method, look in looks.items():
        factors = all_factors[runs["method"] == method]
        if factors.empty:
            continue
        solved = np.sort(factors.dropna())
        steps = np.array([1, *solved, limit])
        share = np.searchsorted(solved, steps, side="right") / len(factors)
        axes.step(steps, share, where="post", **look._replace(marker="").line)
    axes.set(xscale="log", xlim=(1, limit), ylim=(-0.02, 1.02), xlabel="Time over the fastest")
    if limit <= CLOSE_UP:
        axes.set_xticks([tick for tick in (1, 2, 3, 5, 10, 20) if tick <= limit])
    axes.xaxis.set_major_formatter(EngFormatter(sep=""))
    axes.xaxis.set_minor_locator(NullLocator())
    axes.yaxis.set_major_formatter(PercentFormatter(1))


def _factors(runs: pd.DataFrame) -> "pd.Series[float]":
    """Each run's time over the best on its instance, or NaN if it did not finish."""
    seconds = runs["total_seconds"].where(runs["status"].isin(FINISHED)).clip(lower=1e-9)
    return seconds / seconds.groupby(runs["instance"]).transform("min")
