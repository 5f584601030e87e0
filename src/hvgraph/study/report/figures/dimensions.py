"""The study `dimensions`: the front, the work and the time against the number of costs."""

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from hvgraph.study.analysis.clocks import clock_notes, clocked
from hvgraph.study.analysis.frames import (
    FULL_SHARE,
    PATHS,
    STUDY_OF,
    TREES,
    InstanceSet,
    select,
    signed,
    split_sets,
)
from hvgraph.study.report.figures import style
from hvgraph.study.report.figures.drawing import lines, scales
from hvgraph.study.report.figures.plot import Plot

ROW_HEIGHT = 1.8  # inches
_FRONT = style.Look("", "0.45", "h", ())
_CREATED = {"path": "Labels created", "tree": "Search nodes created"}


class Dimensions(Plot):
    """A row of three panels for each set."""

    def _caption(self, runs: pd.DataFrame) -> str:
        return style.sentences(
            "Front size, search effort and time as costs are added to the same graphs.",
            lines.BANDS,
            style.reading_note(runs, PATHS),
            style.reading_note(runs, TREES),
            clock_notes(runs),
            style.stopped_note(runs),
        )

    def _draw(self, runs: pd.DataFrame) -> Figure:
        shown = style.timed(runs, "total_seconds")
        groups = split_sets(shown)
        figure = style.new_figure(0.5 + ROW_HEIGHT * len(groups))
        rows = figure.subplots(len(groups), 3, sharex=True, squeeze=False)
        looks = style.looks(shown, PATHS.as_run(runs).variants | TREES.as_run(runs).variants)
        for (fronts, work, time), group in zip(rows, groups, strict=True):
            own = group.rows(shown)
            study = STUDY_OF[own["problem"].iloc[0]]
            instances = group.rows(runs).drop_duplicates("instance").assign(method="front")
            _panel(fronts, instances, "ef", {"front": _FRONT}, "Nondominated points")
            searches = own[~own["method"].isin(study.others)]
            _panel(work, searches, "created", looks, _CREATED[study.problem])
            _panel(time, own, "ms", looks, "Time (ms)")
            work.set_title(_title(group, study.problem))
        for axes in rows[-1]:
            axes.set(xlabel="Costs, d", xticks=sorted(set(runs["d"])))
        style.legend(figure, looks.values())
        return figure

    def _no_data(self, runs: pd.DataFrame) -> str:
        return "No data: the study of dimensions has no finished runs."

    def _select(self, runs: pd.DataFrame) -> pd.DataFrame:
        runs = clocked(select(style.exact_only(runs), study="dimensions", share=FULL_SHARE))
        return style.without_other_readings(style.without_other_readings(runs, PATHS), TREES)


def _title(group: InstanceSet, problem: str) -> str:
    title = f"{problem.capitalize()}s in {style.GRAPHS[group.type]}, n = {group.n:,}"
    title += f", m = {group.m:,}" if group.type == "random" else ""
    return f"{title}, correlation {signed(group.correlation)}" if group.correlation else title


def _panel(axes: Axes, runs: pd.DataFrame, column: str, looks: lines.Looks, label: str) -> None:
    if (runs[column] > 0).any():
        lines.medians(axes, runs.dropna(subset=column), "d", column, looks)
        scales.value_axis(axes, label, is_count=column != "ms")
    else:  # a skipped front, or methods that count nothing
        axes.set(ylabel=label, yticks=[])
        axes.text(0.5, 0.5, "not counted", ha="center", transform=axes.transAxes)
