"""The thesis's printed times against those predicted by the labels scanned, and by our times."""

import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import StrMethodFormatter

from hvgraph.study.analysis.measures import SCANNED, TIME
from hvgraph.study.analysis.prediction import fits, printed_times
from hvgraph.study.report.figures import style
from hvgraph.study.report.figures.plot import Plot

_PANELS = {SCANNED: "the labels scanned", TIME: "our time with a heap"}


class Prediction(Plot):
    def _has_data(self, runs: pd.DataFrame) -> bool:
        return _PANELS.keys() <= fits(printed_times(runs)).keys()

    def _caption(self, runs: pd.DataFrame) -> str:
        fit = fits(printed_times(runs))[SCANNED]
        return (
            f"The {len(fit.errors)} mean times that the thesis prints as more than 0.0 s, against "
            f"those predicted from our runs. Left: the labels scanned, at "
            f"{fit.seconds_each * 1e6:.2g} µs each. Right: our own search time, scaled. Each panel "
            "has one fitted constant. The band spans a factor of 2 on either side. The model was "
            "chosen after the fact, by fit."
        )

    def _draw(self, runs: pd.DataFrame) -> Figure:
        times = printed_times(runs)
        by_measure, graphs = fits(times), times["type"].map(style.GRAPHS)
        shown = pd.concat([times["thesis_seconds"], *(by_measure[by].predicted for by in _PANELS)])
        ends = pd.Series([shown.min() / 2, shown.max() * 2])
        figure = style.new_figure(3.2)
        panels = figure.subplots(1, 2, sharex=True, sharey=True)
        for axes, (measure, name) in zip(panels, _PANELS.items(), strict=True):
            fit = by_measure[measure]
            axes.fill_between(ends, ends / 2, ends * 2, color="0.9", linewidth=0)
            axes.plot(ends, ends, color="0.5", linewidth=0.8)
            style.seaborn().scatterplot(
                x=fit.predicted,
                y=times["thesis_seconds"],
                hue=graphs,
                style=graphs,
                palette=list(style.COLOURS[1 : 1 + graphs.nunique()]),
                legend=measure == SCANNED,
                ax=axes,
            )
            axes.set(xscale="log", yscale="log", xlim=ends, ylim=ends)
            axes.set(xlabel=f"Predicted from {name} (s)", ylabel="Printed in the thesis (s)")
            axes.set_title(
                f"Median error {fit.errors.median():.2g}×, worst {fit.errors.max():.2g}×"
            )
            axes.grid(False)
            for axis in (axes.xaxis, axes.yaxis):
                axis.set_major_formatter(StrMethodFormatter("{x:g}"))
        style.seaborn().move_legend(
            panels[0], "lower right", title=None, handletextpad=0, borderaxespad=0
        )
        return figure

    def _no_data(self, runs: pd.DataFrame) -> str:
        return "This run has too few counts of labels scanned on the thesis's sets."
