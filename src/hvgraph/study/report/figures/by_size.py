"""Figures 4.4 to 4.6: mean running time against the number of nodes and of arcs."""

from dataclasses import dataclass

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from hvgraph.study.analysis.frames import FULL_SHARE, Study, finished, select
from hvgraph.study.report.figures import lines, style
from hvgraph.study.report.figures.plot import Plot


@dataclass(frozen=True)
class TimeBySize(Plot):
    """A line for each variant through the sets of one type, by nodes and by arcs."""

    study: Study
    type: str

    def _caption(self, runs: pd.DataFrame) -> str:
        return style.sentences(
            f"Mean search time of {self._subject}, with and without pruning, against the number",
            "of nodes (left) and of arcs (right). The time axis is logarithmic.",
            self._footnote(runs),
        )

    def _draw(self, runs: pd.DataFrame) -> Figure:
        means = lines.means(finished(runs), "seconds")
        figure = style.new_figure(self._subject.capitalize(), self._footnote(runs))
        left, right = figure.subplots(1, 2, sharey=True, gridspec_kw={"wspace": 0.07})
        self._panel(left, means, "n", "Nodes, n")
        self._panel(right, means, "m", "Arcs, m")
        lines.time_axis(left, means, "Mean search time (ms, log scale)")
        right.legend(loc="center left", bbox_to_anchor=(1, 0.5), frameon=False, handlelength=3)
        return figure

    @property
    def _subject(self) -> str:
        return f"{self.study.algorithm} on {style.GRAPHS[self.type]}"

    def _select(self, runs: pd.DataFrame) -> pd.DataFrame:
        runs = select(runs, study=self.study.name, type=self.type, share=FULL_SHARE)
        return runs[runs["method"].isin(self.study.variants)]

    def _panel(self, axes: Axes, means: pd.DataFrame, size: str, label: str) -> None:
        lines.draw(axes, means, size, self.study)
        axes.set(xlabel=label, xlim=(0, 1.08 * means[size].max()))
        axes.xaxis.set_major_locator(MaxNLocator(4, integer=True, steps=[1, 2, 2.5, 5, 10]))
        axes.xaxis.set_major_formatter("{x:,.0f}")

    def _footnote(self, runs: pd.DataFrame) -> str:
        return style.sentences(
            "Bars are 95% bootstrap intervals of the mean. Precomputation is not included.",
            style.stopped_note(runs),
        )

    def _no_data(self, runs: pd.DataFrame) -> str:
        return style.sentences(
            f"No data: no finished runs of {self._subject}.", style.stopped_note(runs)
        )
