"""The size figures for trees: mean time against the number of nodes, for each correlation."""

from dataclasses import dataclass

import pandas as pd
from matplotlib.figure import Figure

from hvgraph.study.analysis.clocks import clock_notes, clocked
from hvgraph.study.analysis.frames import (
    FULL_SHARE,
    Study,
    correlations,
    finished,
    select,
    signed,
    with_correlation,
)
from hvgraph.study.report.figures import style
from hvgraph.study.report.figures.drawing import lines, scales
from hvgraph.study.report.figures.plot import Plot


@dataclass(frozen=True)
class TimeByCorrelation(Plot):
    """A column for each correlation. Methods that reach larger graphs get a row of their own."""

    study: Study
    type: str

    def _caption(self, runs: pd.DataFrame) -> str:
        return style.sentences(
            f"Mean time on {self._subject}, by the correlation of an edge's costs.",
            "The lower row follows the methods that solved larger graphs."
            * (len(self._rows(finished(runs))) > 1),
            style.reading_note(runs, self.study),
            lines.BARS,
            clock_notes(runs),
            style.stopped_note(runs),
        )

    def _draw(self, runs: pd.DataFrame) -> Figure:
        shown = lines.with_set_sizes(style.timed(runs, "total_seconds"))
        looks = style.looks(shown, self.study.as_run(runs).variants)
        rows, columns = self._rows(shown), correlations(shown)
        heights = [2.8, 1.5][: len(rows)]
        figure = style.new_figure(sum(heights))
        grid = figure.subplots(
            len(rows), len(columns), sharey="row", squeeze=False, height_ratios=heights
        )
        for panels, row in zip(grid, rows, strict=True):
            for axes, correlation in zip(panels, columns, strict=True):
                if not (own := with_correlation(row, correlation)).empty:
                    lines.means(axes, own, "n", "ms", looks)
                scales.size_axis(axes, row["n"], "Nodes, n")
            scales.value_axis(panels[0], "Mean time (ms)")
        for axes, correlation in zip(grid[0], columns, strict=True):
            axes.set_title(_heading(correlation))
        style.legend(figure, looks.values())
        return figure

    def _rows(self, runs: pd.DataFrame) -> list[pd.DataFrame]:
        """On one axis with the largest graphs, the variants would crowd at the left edge."""
        reach = runs.loc[runs["method"].isin(self.study.as_run(runs).variants), "n"].max()
        further = runs.loc[runs["n"] > reach, "method"]
        if further.empty:
            return [runs]
        return [runs[runs["n"] <= reach], runs[runs["method"].isin(further)]]

    @property
    def _subject(self) -> str:
        return f"spanning trees of {style.GRAPHS[self.type]}"

    def _select(self, runs: pd.DataFrame) -> pd.DataFrame:
        runs = clocked(select(runs, study=self.study.name))
        runs = select(runs, type=self.type, d=2, share=FULL_SHARE)
        runs = style.without_other_readings(style.exact_only(runs), self.study)
        return style.without_lone_variants(
            runs[~runs["method"].isin(self.study.models)], self.study
        )

    def _no_data(self, runs: pd.DataFrame) -> str:
        return style.sentences(
            f"No data: no finished runs compare methods on {self._subject}.",
            style.stopped_note(runs),
        )


def _heading(correlation: float | None) -> str:
    return "All instances" if correlation is None else f"Correlation {signed(correlation)}"
