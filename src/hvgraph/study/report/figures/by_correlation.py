"""The size figures for trees: mean time against the number of nodes, for each correlation."""

from dataclasses import dataclass

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, NullLocator

from hvgraph.study.analysis.frames import (
    FULL_SHARE,
    Study,
    correlations,
    finished,
    select,
    signed,
    with_correlation,
)
from hvgraph.study.report.figures import lines, style
from hvgraph.study.report.figures.plot import Plot


@dataclass(frozen=True)
class TimeByCorrelation(Plot):
    """A column for each correlation. Methods that reach larger graphs get a row of their own."""

    study: Study
    type: str

    def _caption(self, runs: pd.DataFrame) -> str:
        return style.sentences(
            f"Mean time on {self._subject} against the number of nodes, for each correlation",
            "between the two costs of an edge. The time axis is logarithmic.",
            f"The upper row has the sizes that {self.study.algorithm} finished. The lower row "
            "follows the methods that solved larger graphs, with both axes logarithmic."
            if len(self._rows(finished(runs))) > 1
            else "",
            style.all_but_auto(runs, self.study.algorithm),
            "The thesis has no experiments on trees.",
            "Times include precomputation. For auto they also include the overhead of the call.",
            style.command_note(runs),
            lines.NOTE,
            style.stopped_note(runs),
        )

    def _draw(self, runs: pd.DataFrame) -> Figure:
        shown = finished(runs)
        rows, columns = self._rows(shown), correlations(shown)
        heights = [2.8, 1.5][: len(rows)]
        figure = style.new_figure(sum(heights))
        grid = figure.subplots(
            len(rows), len(columns), sharey="row", squeeze=False, height_ratios=heights
        )
        for panels, row in zip(grid, rows, strict=True):
            means = [lines.means(with_correlation(row, each), "total_seconds") for each in columns]
            for axes, points in zip(panels, means, strict=True):
                lines.draw(axes, points, "n", style.looks(runs, self.study.variants))
                if row["method"].isin(self.study.variants).any():
                    lines.size_axis(axes, row["n"], "Nodes, n", margin=0.25)
                else:
                    _wide_axis(axes, row["n"])
            drawn = pd.concat(points for points in means if not points.empty)
            lines.time_axis(panels[0], drawn, "Mean time (ms)")
        for axes, correlation in zip(grid[0], columns, strict=True):
            axes.set_title(_heading(correlation))
        style.legend(figure, grid.flat)
        return figure

    def _rows(self, runs: pd.DataFrame) -> list[pd.DataFrame]:
        """On one axis with the largest graphs, the variants would crowd at the left edge."""
        reach = runs.loc[runs["method"].isin(self.study.variants), "n"].max()
        further = runs.loc[runs["n"] > reach, "method"]
        if further.empty:
            return [runs]
        return [runs[runs["n"] <= reach], runs[runs["method"].isin(further)]]

    @property
    def _subject(self) -> str:
        return f"spanning trees of {style.GRAPHS[self.type]}"

    def _select(self, runs: pd.DataFrame) -> pd.DataFrame:
        runs = select(runs, study=self.study.name, type=self.type, d=2, share=FULL_SHARE)
        runs = style.without_other_readings(style.exact_only(runs), self.study)
        return runs[~runs["method"].isin(self.study.models)]

    def _no_data(self, runs: pd.DataFrame) -> str:
        return style.sentences(
            f"No data: no finished runs on {self._subject}.", style.stopped_note(runs)
        )


def _heading(correlation: float | None) -> str:
    if correlation is None:
        return "All instances"
    return f"Correlation {signed(correlation)}"


def _wide_axis(axes: Axes, sizes: "pd.Series[int]") -> None:
    low, high = sizes.min() / 1.3, sizes.max() * 1.3
    axes.set(xlabel="Nodes, n", xscale="log", xlim=(low, high))
    axes.xaxis.set_major_locator(LogLocator(subs=(1, 2, 5) if high / low < 40 else (1, 3)))
    axes.xaxis.set_major_formatter("{x:,g}")
    axes.xaxis.set_minor_locator(NullLocator())
