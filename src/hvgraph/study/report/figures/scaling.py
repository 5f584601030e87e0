"""The scaling study: total time against the size of the graph, far beyond the thesis's sizes."""

import pandas as pd
import seaborn as sns
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import EngFormatter

from hvgraph.study.analysis.frames import FULL_SHARE, PATHS, finished, select
from hvgraph.study.report.figures import style
from hvgraph.study.report.figures.plot import Plot


class Scaling(Plot):
    """A panel for each type of graph, and a line for each method."""

    def _caption(self, runs: pd.DataFrame) -> str:
        return style.sentences(
            "Time to find the hypervolume optimum, precomputation included, against the number of",
            "nodes. Both axes are logarithmic.",
            _footnote(runs),
        )

    def _draw(self, runs: pd.DataFrame) -> Figure:
        shown = finished(runs)
        figure = style.new_figure("Scaling", _footnote(runs))
        by_type = shown.groupby("type", sort=False)
        panels = figure.subplots(1, by_type.ngroups, sharey=True, squeeze=False)[0]
        ran = set(shown["method"])
        looks = {m: look for m, look in style.looks(PATHS, sorted(ran)).items() if m in ran}
        for axes, (kind, own) in zip(panels, by_type, strict=True):
            _panel(axes, own, looks, with_legend=axes is panels[0])
            axes.set(title=style.GRAPHS.get(str(kind), "files").capitalize(), xlabel="Nodes, n")
        panels[0].set_ylabel("Total time (ms)")
        return figure

    def _no_data(self, runs: pd.DataFrame) -> str:
        return "No data: the scaling study has no finished runs."

    def _select(self, runs: pd.DataFrame) -> pd.DataFrame:
        return select(runs, study="scaling", share=FULL_SHARE)


def _panel(axes: Axes, runs: pd.DataFrame, looks: dict[str, style.Look], with_legend: bool) -> None:
    names = runs["method"].map(lambda method: looks[method].name)
    order = [look.name for look in looks.values()]
    sns.lineplot(
        x=runs["n"],
        y=runs["total_seconds"] * style.MILLISECONDS,
        hue=names,
        style=names,
        hue_order=order,
        style_order=order,
        palette=[look.colour for look in looks.values()],
        markers=[look.marker for look in looks.values()],
        dashes=[look.dashes for look in looks.values()],
        markeredgewidth=0,
        estimator="median",
        errorbar=("pi", 100),
        legend=with_legend,
        ax=axes,
    )
    axes.set(xscale="log", yscale="log")
    axes.xaxis.set_major_formatter(EngFormatter(sep=""))
    axes.yaxis.set_major_formatter("{x:,.10g}")
    if with_legend:
        axes.legend(loc="lower right", frameon=False)


def _footnote(runs: pd.DataFrame) -> str:
    return style.sentences(
        "All but auto are the thesis's label setting. Lines are medians, and bands span the",
        "instances. A line ends where its method was no longer run.",
        style.stopped_note(runs),
    )
