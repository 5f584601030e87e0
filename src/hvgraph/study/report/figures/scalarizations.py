"""How well k points by each scalarization cover the front, and at what cost."""

import pandas as pd
import seaborn as sns
from matplotlib.figure import Figure
from matplotlib.ticker import NullLocator

from hvgraph.study.analysis.frames import finished
from hvgraph.study.report.figures import style
from hvgraph.study.report.figures.plot import Plot

_PANELS = {
    "share_of_best": ("Share of the best (%)", 100),
    "unsupported": ("Unsupported points", 1),
    "seconds": ("Time (ms)", style.MILLISECONDS),
}
_MOST_TICKS = 8


class Scalarizations(Plot):
    """A row of panels for each problem, drawn from `representations.csv`."""

    def _caption(self, runs: pd.DataFrame) -> str:
        return style.sentences(
            "For k points by each scalarization: their share of the best hypervolume that k points",
            "can have, how many are unsupported, and the time to find them.",
            _footnote(runs),
        )

    def _draw(self, runs: pd.DataFrame) -> Figure:
        shown = finished(runs)
        by_problem, ks = shown.groupby("problem", sort=False), sorted(shown["k"].unique())
        height = 1.2 + 1.9 * by_problem.ngroups
        figure = style.new_figure("The best k trade-offs", _footnote(runs), height)
        grid = figure.subplots(by_problem.ngroups, len(_PANELS), sharex=True, squeeze=False)
        for panels, (problem, own) in zip(grid, by_problem, strict=True):
            for axes, (column, (label, unit)) in zip(panels, _PANELS.items(), strict=True):
                count = own["scalarization"].nunique()
                sns.lineplot(
                    x=own["k"],
                    y=own[column] * unit,
                    hue=own["scalarization"],
                    style=own["scalarization"],
                    palette=list(style.COLOURS[:count]),
                    markers=list(style.MARKERS[:count]),
                    dashes=list(style.DASHES[:count]),
                    markeredgewidth=0,
                    errorbar=None,
                    legend=axes is grid[0][0],
                    ax=axes,
                )
                axes.set(xscale="log", xlabel="k", ylabel=label)
                ticks = ks[:: -(-len(ks) // _MOST_TICKS)]
                axes.set_xticks(ticks, list(map(str, ticks)))
                axes.xaxis.set_minor_locator(NullLocator())
            panels[0].set_title(f"{problem}s".capitalize(), loc="left")
            panels[2].set_ylim(bottom=0)
        grid[0][0].legend().remove()
        figure.legend(loc="outside right center", frameon=False, fontsize=7.5)
        return figure

    def _no_data(self, runs: pd.DataFrame) -> str:
        return "No data: no set of this run has finished representations."


def _footnote(runs: pd.DataFrame) -> str:
    return style.sentences(
        "Means over all instances of a problem. The hypervolume chooses its points by this",
        "measure; the others get evenly spaced parameters.",
        style.stopped_note(runs),
    )
