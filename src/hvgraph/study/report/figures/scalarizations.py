"""How well k points by each scalarization cover the front, and at what cost."""

import pandas as pd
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
    """A row of panels for each problem and number of costs, drawn from `representations.csv`."""

    def _caption(self, runs: pd.DataFrame) -> str:
        return style.sentences(
            "How well k points by each scalarization represent the front. Left: the hypervolume",
            "that they cover, as a percentage of the best that k points can. Middle: how many are",
            "unsupported, which means that no weighted sum finds them. Right: the time they took.",
            "With more than two costs, greedy selection stands in for the best."
            if (runs["d"] > 2).any()
            else "",
            "Lines are means over the instances. The hypervolume method picks its points by the",
            "measure on the left, and the others get evenly spaced parameters.",
            style.stopped_note(runs),
        )

    def _draw(self, runs: pd.DataFrame) -> Figure:
        shown = finished(runs)
        kinds, ks = shown.groupby(["problem", "d"], sort=False), sorted(shown["k"].unique())
        names = shown["scalarization"].unique()
        looks = {name: style.look_at(place, name) for place, name in enumerate(names)}
        figure = style.new_figure(0.7 + 1.8 * kinds.ngroups)
        grid = figure.subplots(kinds.ngroups, len(_PANELS), sharex=True, squeeze=False)
        for panels, ((problem, d), own) in zip(grid, kinds, strict=True):
            for axes, (column, (label, unit)) in zip(panels, _PANELS.items(), strict=True):
                for name, its in own.groupby("scalarization", sort=False):
                    axes.plot(its.groupby("k")[column].mean() * unit, **looks[str(name)].line)
                axes.set(xscale="log", xlabel="k", ylabel=label)
                ticks = ks[:: -(-len(ks) // _MOST_TICKS)]
                axes.set_xticks(ticks, list(map(str, ticks)))
                axes.xaxis.set_minor_locator(NullLocator())
            title = f"{problem}s" if d == 2 else f"{problem}s with {d} costs"
            panels[0].set_title(title.capitalize(), loc="left")
            panels[2].set_ylim(0, 1.05 * panels[2].get_ylim()[1])
        style.legend(figure, grid.flat)
        return figure

    def _no_data(self, runs: pd.DataFrame) -> str:
        return "No data: no set of this run has finished representations."
