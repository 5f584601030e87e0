"""The scaling study: time against the size of the graph, far beyond the thesis's sizes."""

import pandas as pd
from matplotlib.figure import Figure

from hvgraph.study.analysis.clocks import clock_notes, clocked
from hvgraph.study.analysis.frames import FULL_SHARE, PATHS, select
from hvgraph.study.report.figures import style
from hvgraph.study.report.figures.drawing import lines, scales
from hvgraph.study.report.figures.plot import Plot


class Scaling(Plot):
    """A panel for each type of graph, and a line for each method."""

    def _caption(self, runs: pd.DataFrame) -> str:
        return style.sentences(
            "Time to find the optimum on large graphs, on logarithmic axes.",
            lines.BANDS,
            "A line ends where its method was no longer run.",
            style.reading_note(runs, PATHS),
            clock_notes(runs),
            style.stopped_note(runs),
        )

    def _draw(self, runs: pd.DataFrame) -> Figure:
        shown = style.timed(runs, "total_seconds")
        figure = style.new_figure()
        by_type = shown.groupby("type", sort=False)
        panels = figure.subplots(1, by_type.ngroups, sharey=True, squeeze=False)[0]
        looks = style.looks(shown, PATHS.as_run(runs).variants)
        for axes, (kind, own) in zip(panels, by_type, strict=True):
            lines.medians(axes, own, "n", "ms", looks)
            scales.size_axis(axes, own["n"], "Nodes, n")
            axes.set_title(style.GRAPHS.get(str(kind), "files").capitalize())
        scales.value_axis(panels[0], "Time (ms)")
        style.legend(figure, looks.values())
        return figure

    def _no_data(self, runs: pd.DataFrame) -> str:
        return "No data: the scaling study has no finished runs."

    def _select(self, runs: pd.DataFrame) -> pd.DataFrame:
        runs = select(clocked(select(runs, study="scaling")), d=2, share=FULL_SHARE)
        return style.without_other_readings(style.exact_only(runs), PATHS)
