"""How well k points by each scalarization cover the front, and at what cost."""

import pandas as pd
from matplotlib.figure import Figure

from hvgraph.study.report.figures import style
from hvgraph.study.report.figures.drawing import lines, scales
from hvgraph.study.report.figures.plot import Plot

_PANELS = {
    "percent": "Share of the best (%)",
    "unsupported": "Unsupported points",
    "ms": "Time (ms)",
}


class Scalarizations(Plot):
    """A row of panels for each problem and number of costs, drawn from `representations.csv`."""

    def _caption(self, runs: pd.DataFrame) -> str:
        return style.sentences(
            "Means for k points by each scalarization: their hypervolume as a share of the best,",
            "how many no weighted sum finds, and their time.",
            "With more than two costs, greedy selection stands in for the best."
            * bool((runs["d"] > 2).any()),
            "Only the hypervolume method aims at the first measure; the others get evenly spaced",
            "parameters.",
            style.stopped_note(runs),
        )

    def _draw(self, runs: pd.DataFrame) -> Figure:
        shown = style.timed(runs, "seconds")
        shown = shown.assign(method=shown["scalarization"], percent=100 * shown["share_of_best"])
        kinds = shown.groupby(["problem", "d"], sort=False)
        looks = {
            name: style.look_at(place, name.replace("epsilon", "ε"))
            for place, name in enumerate(shown["method"].unique())
        }
        figure = style.new_figure(0.7 + 1.8 * kinds.ngroups)
        grid = figure.subplots(kinds.ngroups, len(_PANELS), sharex=True, squeeze=False)
        for panels, ((problem, d), own) in zip(grid, kinds, strict=True):
            for axes, (column, label) in zip(panels, _PANELS.items(), strict=True):
                lines.draw(axes, own, "k", column, looks, errorbar=None, clip_on=False)
                axes.set_ylabel(label)
            share, unsupported, time = panels
            share.set_ylim(max(0, min(share.get_ylim()[0], 99)), max(100, share.dataLim.ymax))
            unsupported.set_ylim(0, max(1, unsupported.get_ylim()[1]))
            time.set_ylim(bottom=0)
            title = f"{problem}s" if d == 2 else f"{problem}s with {d} costs"
            unsupported.set_title(title.capitalize())
        for axes in grid[-1]:
            scales.size_axis(axes, shown["k"], "Points, k")
        style.legend(figure, looks.values())
        return figure

    def _no_data(self, runs: pd.DataFrame) -> str:
        return "No data: no set of this run has finished representations."
