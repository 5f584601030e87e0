"""The scaling study: total time against the size of the graph, far beyond the thesis's sizes."""

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import EngFormatter, NullLocator

from hvgraph.study.analysis.frames import FULL_SHARE, PATHS, finished, select
from hvgraph.study.report.figures import style
from hvgraph.study.report.figures.plot import Plot


class Scaling(Plot):
    """A panel for each type of graph, and a line for each method."""

    def _caption(self, runs: pd.DataFrame) -> str:
        return style.sentences(
            "Time to find the hypervolume optimum, precomputation included, against the number of",
            "nodes. Both axes are logarithmic.",
            style.all_but_auto(runs, PATHS.algorithm),
            "Lines are medians, and bands run from the fastest instance to the slowest.",
            "A line ends where its method was no longer run.",
            style.command_note(runs),
            style.stopped_note(runs),
        )

    def _draw(self, runs: pd.DataFrame) -> Figure:
        shown = finished(runs)
        figure = style.new_figure()
        by_type = shown.groupby("type", sort=False)
        panels = figure.subplots(1, by_type.ngroups, sharey=True, squeeze=False)[0]
        looks = style.looks(shown, PATHS.variants)
        for axes, (kind, own) in zip(panels, by_type, strict=True):
            _panel(axes, own, looks)
            axes.set(title=style.GRAPHS.get(str(kind), "files").capitalize(), xlabel="Nodes, n")
        panels[0].set_ylabel("Total time (ms)")
        style.legend(figure, panels)
        return figure

    def _no_data(self, runs: pd.DataFrame) -> str:
        return "No data: the scaling study has no finished runs."

    def _select(self, runs: pd.DataFrame) -> pd.DataFrame:
        runs = select(runs, study="scaling", d=2, share=FULL_SHARE)
        return style.without_other_readings(style.exact_only(runs), PATHS)


def _panel(axes: Axes, runs: pd.DataFrame, looks: dict[str, style.Look]) -> None:
    for method, look in looks.items():
        own = select(runs, method=method)
        if own.empty:
            continue
        by_size = (own["total_seconds"] * style.MILLISECONDS).groupby(own["n"])
        median, least, most = by_size.median(), by_size.min(), by_size.max()
        axes.plot(median, **look.line)
        axes.fill_between(median.index, least, most, color=look.colour, alpha=0.2, linewidth=0)
    axes.set(xscale="log", yscale="log")
    axes.xaxis.set_major_formatter(EngFormatter(sep=""))
    axes.yaxis.set_major_formatter("{x:,.10g}")
    axes.yaxis.set_minor_locator(NullLocator())
