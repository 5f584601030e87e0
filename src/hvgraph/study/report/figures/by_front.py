"""Figures 4.1 to 4.3: running time against the size of the efficient set."""

from dataclasses import dataclass

import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from hvgraph.study.analysis.frames import FULL_SHARE, Study, instance_sets, select
from hvgraph.study.analysis.published import Shape
from hvgraph.study.report.figures import style
from hvgraph.study.report.figures.plot import Plot


@dataclass(frozen=True)
class TimeByFront(Plot):
    """Box plots of the unpruned algorithm on the thesis's set, or the largest of its type."""

    study: Study
    shape: Shape

    def _caption(self, runs: pd.DataFrame) -> str:
        (group,) = instance_sets(runs)
        _, n, m = self.shape
        return style.sentences(
            f"Search time of {self._subject}, n = {group.n:,}, m = {group.m:,}.",
            "Dots are instances, and boxes their quartiles.",
            f"The set {group.name} stands in for the thesis's n = {n:,}, m = {m:,}."
            * (group.shape != self.shape),
            style.stopped_note(runs),
        )

    def _draw(self, runs: pd.DataFrame) -> Figure:
        shown = style.timed(runs, "seconds")
        figure = style.new_figure()
        axes = figure.subplots()
        x, y = shown["ef"], shown["ms"]
        # Not seaborn's box plot, which passes Matplotlib an argument that it has deprecated.
        sizes = sorted(x.unique())
        axes.boxplot(
            [y[x == size].to_numpy() for size in sizes],
            positions=sizes,
            widths=0.7,
            showfliers=False,
            showcaps=False,
            manage_ticks=False,
            patch_artist=True,
            boxprops={"facecolor": "0.88", "linewidth": 0.7},
            medianprops={"color": "black"},
        )
        style.seaborn().scatterplot(
            x=x, y=y, color=style.COLOURS[0], s=12, zorder=3, clip_on=False, ax=axes
        )
        axes.xaxis.set_major_locator(MaxNLocator(20, integer=True, min_n_ticks=1))
        axes.set(xlabel="Efficient paths", xlim=(x.min() - 0.9, x.max() + 0.9))
        axes.set(ylabel="Search time (ms)", ylim=(0, 1.06 * y.max()))
        return figure

    def _select(self, runs: pd.DataFrame) -> pd.DataFrame:
        runs = select(runs, study=self.study.name, type=self.shape[0], d=2)
        runs = select(runs, method=self.study.baseline, share=FULL_SHARE).dropna(subset="ef")
        if runs.empty:
            return runs
        best = max(instance_sets(runs), key=lambda each: (each.shape == self.shape, each.n, each.m))
        return select(runs, set=best.name)

    @property
    def _subject(self) -> str:
        return f"unpruned {self.study.algorithm} on {style.GRAPHS[self.shape[0]]}"

    def _no_data(self, runs: pd.DataFrame) -> str:
        return style.sentences(
            f"No data: no finished runs of {self._subject}.", style.stopped_note(runs)
        )
