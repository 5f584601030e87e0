"""Each method's front on one instance, in a panel of its own over the known front."""

import math
from dataclasses import dataclass

import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import EngFormatter, MaxNLocator

from hvgraph.study.analysis.frames import select
from hvgraph.study.report.figures import style
from hvgraph.study.report.figures.plot import Plot

_COLUMNS, _ROW_HEIGHT, _LONGEST_NAME = 3, 1.9, 26
_CROWD = 2000  # more points than this are pixels even in a vector file


@dataclass(frozen=True, eq=False)
class Fronts(Plot):
    study: str
    points: pd.DataFrame
    """The study's rows of points.csv."""
    is_for_any_task = True

    def data(self, runs: pd.DataFrame) -> pd.DataFrame:
        return self.points.drop(columns="d")

    def _select(self, runs: pd.DataFrame) -> pd.DataFrame:
        runs = select(runs, study=self.study)
        return runs[runs["instance"].isin(self.points["instance"])].drop_duplicates("method")

    def _has_data(self, runs: pd.DataFrame) -> bool:
        return not runs.empty

    def _caption(self, runs: pd.DataFrame) -> str:
        d, known = runs["d"].iloc[0], select(self.points, method="")
        return style.sentences(
            f"Each method's points on the instance {runs['instance'].iloc[0]}, over the",
            f"{style.counted(len(known), 'point')} of its front in grey.",
            f"Only the first two of the {d} costs are shown." * bool(d > 2),
            "A random method shows its first seed." * bool((runs["seed"] != "").any()),
        )

    def _draw(self, runs: pd.DataFrame) -> Figure:
        columns = min(len(runs), _COLUMNS - (len(runs) == 4))
        rows, looks = math.ceil(len(runs) / columns), style.looks(runs)
        figure = style.new_figure(0.4 + _ROW_HEIGHT * rows)
        panels = figure.subplots(rows, columns, sharex=True, sharey=True, squeeze=False).ravel()
        points = self.points.astype({"cost_1": float, "cost_2": float})
        known = select(points, method="")
        for axes, (method, status) in zip(
            panels, runs[["method", "status"]].to_numpy(), strict=False
        ):
            own, look = select(points, method=method), looks[method]
            for shown, marks in (
                (known, {"color": "0.75", "s": 9, "linewidth": 0}),
                (
                    own,
                    {
                        "marker": look.marker,
                        "facecolor": "none",
                        "edgecolor": look.colour,
                        "s": 14,
                        "linewidth": 0.6,
                    },
                ),
            ):
                style.seaborn().scatterplot(
                    shown, x="cost_1", y="cost_2", ax=axes, rasterized=len(shown) > _CROWD, **marks
                )
            said = "" if status in ("optimal", "feasible") else f", {status.replace('_', ' ')}"
            count = style.counted(len(own), "point")
            axes.set_title(f"{style.shortened(method, _LONGEST_NAME)}\n{count}{said}")
            axes.set(xlabel="", ylabel="")
        for axis in (panels[0].xaxis, panels[0].yaxis):
            axis.set_major_locator(MaxNLocator(4))
            if axis.get_view_interval()[1] >= 10_000:
                axis.set_major_formatter(EngFormatter(sep=""))
        for place in range(len(runs), len(panels)):
            panels[place].remove()
            panels[place - columns].tick_params(labelbottom=True)
        figure.supxlabel("First cost", fontsize=9)
        figure.supylabel("Second cost", fontsize=9)
        return figure

    def _no_data(self, runs: pd.DataFrame) -> str:
        return "No data: no front was found."
