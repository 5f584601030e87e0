"""Quality against time, with a point for each method and each value of its parameters."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter

from hvgraph.study.analysis.clocks import clock_notes, clocked
from hvgraph.study.analysis.frames import FULL_SHARE, LIMITED, select
from hvgraph.study.report.figures import style
from hvgraph.study.report.figures.drawing import scales
from hvgraph.study.report.figures.plot import Plot

_SCORES = {
    "share_of_optimum": "Share of the optimum",
    "hypervolume_ratio": "Hypervolume ratio",
    "epsilon": "Epsilon",
}


@dataclass(frozen=True)
class Quality(Plot):
    study: str
    problem: str
    is_for_any_task = True

    def data(self, runs: pd.DataFrame) -> pd.DataFrame:
        """A row for each method."""
        return _means(self._select(runs))

    def _select(self, runs: pd.DataFrame) -> pd.DataFrame:
        runs = clocked(select(runs, study=self.study, problem=self.problem, share=FULL_SHARE))
        is_untimed = runs["status"].isin(LIMITED) & runs["total_seconds"].isna()
        runs = runs.assign(total_seconds=runs["total_seconds"].mask(is_untimed, runs["cutoff"]))
        is_optimum = (runs["task"] == "optimum") & (runs["status"] == "optimal")
        runs = runs.assign(share_of_optimum=runs["share_of_optimum"].mask(is_optimum, 1.0))
        is_scored = runs[[*_SCORES]].notna().any(axis=1) & (runs["status"] != "wrong")
        runs = runs[is_scored & (runs["total_seconds"] > 0)]
        methods = runs.groupby("instance")["method"].transform("nunique")
        return runs[methods == runs["method"].nunique()]

    def _has_data(self, runs: pd.DataFrame) -> bool:
        return not runs.empty and bool(((runs["task"] == "front") | ~runs["exact"]).any())

    def _caption(self, runs: pd.DataFrame) -> str:
        stopped, is_front = runs["status"].isin(LIMITED).sum(), (runs["task"] == "front").any()
        return style.sentences(
            "Mean quality against the geometric mean of the time, on the",
            f"{style.counted(runs['instance'].nunique(), 'instance')} of the {self.study} study",
            "on which all these methods were scored. Up and to the left is better.",
            "A line joins the variants of one method." * bool((runs["variant_of"] != "").any()),
            f"Stopped by a limit, and scored on the points written by then: {stopped:,} runs."
            * bool(stopped),
            "One that reported no time counts with the cutoff."
            * bool(stopped and (runs["clock"] == "reported").any()),
            "A method with an infinite epsilon has no mark there."
            * bool(is_front and np.isinf(runs["epsilon"]).any()),
            clock_notes(runs),
        )

    def _draw(self, runs: pd.DataFrame) -> Figure:
        means = _means(runs).assign(ms=lambda each: each["seconds"] * style.MILLISECONDS)
        looks = {name: look._replace(dashes=None) for name, look in style.looks(runs).items()}
        scores = [name for name in _SCORES if name in means]
        figure = style.new_figure(3)
        for axes, score in zip(
            figure.subplots(1, len(scores), squeeze=False)[0], scores, strict=True
        ):
            _panel(axes, means, score, looks)
        style.legend(figure, looks.values())
        return figure

    def _no_data(self, runs: pd.DataFrame) -> str:
        return "No data: no instance has a score of every method."


def _means(runs: pd.DataFrame) -> pd.DataFrame:
    by_method = runs.assign(log=np.log(runs["total_seconds"])).groupby("method", sort=False)
    means = by_method[[*_SCORES]].mean().dropna(axis=1, how="all")
    seconds, variant_of = np.exp(by_method["log"].mean()), by_method["variant_of"].first()
    return means.assign(seconds=seconds, variant_of=variant_of).reset_index()


def _panel(axes: Axes, means: pd.DataFrame, score: str, looks: dict[str, style.Look]) -> None:
    for _, variants in means[means["variant_of"] != ""].groupby("variant_of"):
        line = variants.sort_values(score)
        axes.plot(line["ms"], line[score], color="0.7", linewidth=0.8)
    for method, ms, value in means[["method", "ms", score]].to_numpy():
        axes.plot(ms, value, **looks[method].line, markersize=7)
    axes.set(xscale="log", xlim=(means["ms"].min() / 2, 2 * means["ms"].max()))
    axes.set(xlabel="Time (ms)", ylabel=_SCORES[score])
    scales.log_ticks(axes.xaxis, most=5, short=True)
    low, high = axes.get_ylim()
    if score == "epsilon":
        worst = high if means[score].max() > 1 else 1.1
        axes.set_ylim(worst, 1 - (worst - 1) / 15)
        axes.ticklabel_format(axis="y", useOffset=False)
    else:
        worst = low if means[score].min() < 1 else 0.9
        axes.set_ylim(worst, 1 + (1 - worst) / 15)
        axes.yaxis.set_major_formatter(PercentFormatter(1))
