"""Figures 4.1 to 4.3: running time against the size of the efficient set."""

from dataclasses import dataclass

import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from hvgraph.study.analysis.frames import (
    FULL_SHARE,
    InstanceSet,
    Study,
    finished,
    instance_sets,
    select,
)
from hvgraph.study.analysis.published import Shape
from hvgraph.study.report.figures import style
from hvgraph.study.report.figures.plot import Plot


@dataclass(frozen=True)
class TimeByFront(Plot):
    """Box plots of the unpruned algorithm on the thesis's set, or the largest of its type."""

    study: Study
    shape: Shape

    def _caption(self, runs: pd.DataFrame) -> str:
        return style.sentences(
            f"{self._title(runs)}, by number of efficient paths.",
            "Each dot is an instance. Boxes show the median and quartiles, and whiskers reach the",
            "furthest instance within 1.5 interquartile ranges.",
            self._notes(runs),
        )

    def _draw(self, runs: pd.DataFrame) -> Figure:
        shown = finished(runs)
        figure = style.new_figure()
        axes = figure.subplots()
        x, y = shown["ef"], shown["seconds"] * style.MILLISECONDS
        # On a numeric axis, a size that no instance has leaves its gap.
        sizes = sorted(x.unique())
        axes.boxplot(
            [y[x == size].to_numpy() for size in sizes],
            positions=sizes,
            widths=0.7,
            showfliers=False,
            manage_ticks=False,
            patch_artist=True,
            boxprops={"facecolor": "#CFE5F3"},
            medianprops={"color": "black"},
        )
        axes.scatter(x, y, color=style.COLOURS[2], s=13, edgecolor="white", lw=0.3, zorder=3)
        axes.xaxis.set_major_locator(MaxNLocator(20, integer=True, min_n_ticks=1))
        axes.set(xlabel="Efficient paths", xlim=(x.min() - 0.9, x.max() + 0.9))
        axes.set(ylabel="Search time (ms)", ylim=(0, 1.06 * y.max()))
        return figure

    def _select(self, runs: pd.DataFrame) -> pd.DataFrame:
        runs = select(runs, study=self.study.name, type=self.shape[0], d=2)
        runs = select(runs, method=self.study.baseline, share=FULL_SHARE).dropna(subset="ef")
        if runs.empty:
            return runs
        return select(runs, set=max(instance_sets(runs), key=self._preference).name)

    def _preference(self, group: InstanceSet) -> tuple[bool, int, int]:
        return group.shape == self.shape, group.n, group.m

    def _title(self, runs: pd.DataFrame) -> str:
        (group,) = instance_sets(runs)
        graphs = style.GRAPHS[group.type]
        return f"Unpruned {self.study.algorithm} on {graphs}, n = {group.n:,}, m = {group.m:,}"

    def _notes(self, runs: pd.DataFrame) -> str:
        (group,) = instance_sets(runs)
        _, n, m = self.shape
        choice = (
            "has the size that the thesis shows"
            if group.shape == self.shape
            else f"is the largest of its type. The thesis shows n = {n:,}, m = {m:,}"
        )
        count = f"{len(runs)} instance{'' if len(runs) == 1 else 's'}"
        return style.sentences(f"Set {group.name} ({count}) {choice}.", style.stopped_note(runs))

    def _no_data(self, runs: pd.DataFrame) -> str:
        subject = f"unpruned {self.study.algorithm} on {style.GRAPHS[self.shape[0]]}"
        return style.sentences(f"No data: no finished runs of {subject}.", style.stopped_note(runs))
