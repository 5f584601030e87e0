"""Figures 4.4 to 4.6: mean running time against the number of nodes and of arcs."""

from dataclasses import dataclass

import pandas as pd
from matplotlib.figure import Figure

from hvgraph.study.analysis.frames import FULL_SHARE, Study, select
from hvgraph.study.report.figures import style
from hvgraph.study.report.figures.drawing import lines, scales
from hvgraph.study.report.figures.plot import Plot


@dataclass(frozen=True)
class TimeBySize(Plot):
    """A line for each variant through the sets of one type, by nodes and by arcs."""

    study: Study
    type: str

    def _caption(self, runs: pd.DataFrame) -> str:
        return style.sentences(
            f"Mean search time of {self._subject}, precomputation not included.",
            style.reading_note(runs, self.study),
            lines.BARS,
            style.stopped_note(runs),
        )

    def _draw(self, runs: pd.DataFrame) -> Figure:
        shown = lines.with_set_sizes(style.timed(runs, "seconds"))
        looks = style.looks(shown, self.study.as_run(runs).variants)
        figure = style.new_figure()
        left, right = figure.subplots(1, 2, sharey=True)
        for axes, size, label in ((left, "n", "Nodes, n"), (right, "m", "Arcs, m")):
            lines.means(axes, shown, size, "ms", looks)
            scales.size_axis(axes, shown[size], label)
        scales.value_axis(left, "Mean search time (ms)")
        style.legend(figure, looks.values())
        return figure

    @property
    def _subject(self) -> str:
        return f"{self.study.algorithm} on {style.GRAPHS[self.type]}"

    def _select(self, runs: pd.DataFrame) -> pd.DataFrame:
        runs = select(runs, study=self.study.name, type=self.type, d=2, share=FULL_SHARE)
        runs = runs[runs["method"].isin(self.study.as_run(runs).variants)]
        return style.without_lone_variants(runs, self.study)

    def _no_data(self, runs: pd.DataFrame) -> str:
        return style.sentences(
            f"No data: no finished runs compare variants of {self._subject}.",
            style.stopped_note(runs),
        )
