"""The size figures for trees: mean time against the number of nodes, for each correlation."""

from dataclasses import dataclass

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, NullFormatter

from hvgraph.study.analysis.frames import (
    FULL_SHARE,
    Study,
    correlations,
    finished,
    select,
    with_correlation,
)
from hvgraph.study.report.figures import lines, style
from hvgraph.study.report.figures.plot import Plot


@dataclass(frozen=True)
class TimeByCorrelation(Plot):
    """A panel for each correlation, and a line for each method through the sets of one type."""

    study: Study
    type: str

    def _caption(self, runs: pd.DataFrame) -> str:
        return style.sentences(
            f"Mean time on {self._subject} against the number of nodes, for each correlation",
            "between the two costs of an edge. Both axes are logarithmic. The thesis has no such",
            "experiment.",
            self._footnote(runs),
        )

    def _draw(self, runs: pd.DataFrame) -> Figure:
        shown = finished(runs)
        means = {
            correlation: lines.means(with_correlation(shown, correlation), "total_seconds")
            for correlation in correlations(shown)
        }
        figure = style.new_figure(self._subject.capitalize(), self._footnote(runs))
        panels = figure.subplots(1, len(means), sharex=True, sharey=True, squeeze=False)[0]
        for axes, (correlation, points) in zip(panels, means.items(), strict=True):
            lines.draw(axes, points, "n", self.study)
            axes.set(title=_heading(correlation), xlabel="Nodes, n")
        _node_axis(panels[0], shown["n"])
        lines.time_axis(panels[0], pd.concat(means.values()), "Mean total time (ms)")
        named = {line.get_label(): line for axes in panels for line in axes.lines}
        panels[-1].legend(
            handles=named.values(), loc="center left", bbox_to_anchor=(1, 0.5), frameon=False
        )
        return figure

    @property
    def _subject(self) -> str:
        return f"spanning trees of {style.GRAPHS[self.type]}"

    def _select(self, runs: pd.DataFrame) -> pd.DataFrame:
        runs = select(runs, study=self.study.name, type=self.type, share=FULL_SHARE)
        return runs[~runs["method"].isin(self.study.models)]

    def _footnote(self, runs: pd.DataFrame) -> str:
        return style.sentences(
            f"All but auto are the thesis's {self.study.algorithm}. Times include precomputation,",
            "and for auto the call's overhead. Bars are 95% bootstrap intervals. Lines end where",
            "runs do.",
            style.stopped_note(runs),
        )

    def _no_data(self, runs: pd.DataFrame) -> str:
        return style.sentences(
            f"No data: no finished runs on {self._subject}.", style.stopped_note(runs)
        )


def _heading(correlation: float | None) -> str:
    if correlation is None:
        return "All instances"
    return f"Correlation {correlation:zg}".replace("-", "−")


def _node_axis(axes: Axes, sizes: "pd.Series[int]") -> None:
    """Logarithmic, or the sizes that branch and bound can finish would crowd at the left edge."""
    low, high = sizes.min() / 1.3, sizes.max() * 1.3
    axes.set(xscale="log", xlim=(low, high))
    axes.xaxis.set_major_locator(LogLocator(subs=(1, 2, 5) if high / low < 40 else (1, 3)))
    axes.xaxis.set_major_formatter("{x:,g}")
    axes.xaxis.set_minor_formatter(NullFormatter())
