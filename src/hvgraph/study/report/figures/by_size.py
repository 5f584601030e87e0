"""Figures 4.4 to 4.6: mean running time against the number of nodes and of arcs."""

from dataclasses import dataclass

import pandas as pd
from matplotlib.figure import Figure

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
            "Precomputation is not included.",
            lines.NOTE,
            style.stopped_note(runs),
        )

    def _draw(self, runs: pd.DataFrame) -> Figure:
        means = lines.means(finished(runs), "seconds")
        figure = style.new_figure()
        left, right = figure.subplots(1, 2, sharey=True)
        for axes, size, label in ((left, "n", "Nodes, n"), (right, "m", "Arcs, m")):
            lines.draw(axes, means, size, style.looks(runs, self.study.variants))
            lines.size_axis(axes, means[size], label)
        lines.time_axis(left, means, "Mean search time (ms)")
        style.legend(figure, [left])
        return figure

    @property
    def _subject(self) -> str:
        return f"{self.study.algorithm} on {style.GRAPHS[self.type]}"

    def _select(self, runs: pd.DataFrame) -> pd.DataFrame:
        runs = select(runs, study=self.study.name, type=self.type, d=2, share=FULL_SHARE)
        return runs[runs["method"].isin(self.study.variants)]

    def _no_data(self, runs: pd.DataFrame) -> str:
        return style.sentences(
            f"No data: no finished runs of {self._subject}.", style.stopped_note(runs)
        )
