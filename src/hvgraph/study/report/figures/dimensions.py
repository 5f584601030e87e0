"""The study `dimensions`: the front, the work and the time against the number of costs."""

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import EngFormatter, LogLocator, NullLocator

from hvgraph.study.analysis.frames import (
    FULL_SHARE,
    PATHS,
    STUDY_OF,
    TREES,
    InstanceSet,
    finished,
    select,
    signed,
    split_sets,
)
from hvgraph.study.report.figures import style
from hvgraph.study.report.figures.plot import Plot

ROW_HEIGHT = 1.8  # inches
_FRONT = style.Look("", "0.4", "o", ())
_CREATED = {"path": "Labels created", "tree": "Search nodes created"}


class Dimensions(Plot):
    """A row of three panels for each set."""

    def _caption(self, runs: pd.DataFrame) -> str:
        return style.sentences(
            "What happens as costs are added to the same graphs. Left: the number of points on the",
            "front. Middle: the labels or search nodes that the thesis's algorithms create. Right:",
            "the time to find the hypervolume optimum, precomputation included.",
            "D1 and D2 prune paths, E1 and E2 prune trees, and auto is hvgraph's own method.",
            "Lines are medians, and bands run from the lowest instance to the highest.",
            "The vertical axes are logarithmic.",
            style.command_note(runs),
            style.stopped_note(runs),
        )

    def _draw(self, runs: pd.DataFrame) -> Figure:
        groups = split_sets(finished(runs))
        figure = style.new_figure(0.5 + ROW_HEIGHT * len(groups))
        rows = figure.subplots(len(groups), 3, sharex=True, squeeze=False)
        looks = _looks(runs)
        for (fronts, work, time), group in zip(rows, groups, strict=True):
            own = group.rows(runs)
            study = STUDY_OF[own["problem"].iloc[0]]
            _band(fronts, own.drop_duplicates("instance"), "ef", _FRONT)
            done = finished(own).assign(ms=own["total_seconds"] * style.MILLISECONDS)
            for method, its_runs in done.groupby("method", sort=False):
                _band(time, its_runs, "ms", looks[str(method)])
                if method not in study.others:
                    _band(work, its_runs, "created", looks[str(method)])
            work.set_title(_title(group, study.problem))
            fronts.set_ylabel("Nondominated points")
            work.set_ylabel(_CREATED[study.problem])
            time.set_ylabel("Total time (ms)")
            time.yaxis.set_major_formatter("{x:,.10g}")
        for axes in rows[-1]:
            axes.set(xlabel="Costs, d", xticks=sorted(set(runs["d"])))
        style.legend(figure, rows[:, -1])
        return figure

    def _no_data(self, runs: pd.DataFrame) -> str:
        return "No data: the study of dimensions has no finished runs."

    def _select(self, runs: pd.DataFrame) -> pd.DataFrame:
        runs = select(style.exact_only(runs), study="dimensions", share=FULL_SHARE)
        return style.without_other_readings(style.without_other_readings(runs, PATHS), TREES)


def _looks(runs: pd.DataFrame) -> dict[str, style.Look]:
    """A method for paths and one for trees may look alike, and then share a line of the legend."""
    looks = style.looks(runs, {**PATHS.variants, **TREES.variants})
    names: dict[object, list[str]] = {}
    for look in looks.values():
        names.setdefault(look[1:], []).append(look.name)
    return {
        method: look._replace(name=" or ".join(dict.fromkeys(names[look[1:]])))
        for method, look in looks.items()
    }


def _title(group: InstanceSet, problem: str) -> str:
    title = f"{problem.capitalize()}s in {style.GRAPHS[group.type]}, n = {group.n:,}"
    title += f", m = {group.m:,}" if group.type == "random" else ""
    return f"{title}, correlation {signed(group.correlation)}" if group.correlation else title


def _band(axes: Axes, runs: pd.DataFrame, column: str, look: style.Look) -> None:
    if runs[column].isna().all():  # a skipped front, or a method that counts nothing
        return
    by_costs = runs[column].groupby(runs["d"])
    median, least, most = by_costs.median(), by_costs.min(), by_costs.max()
    axes.plot(median, **look.line)
    axes.fill_between(median.index, least, most, color=look.colour, alpha=0.2, linewidth=0)
    axes.set_yscale("log")
    low, high = axes.get_ylim()
    axes.yaxis.set_major_locator(LogLocator(subs=(1, 2, 5) if high < 50 * low else (1,)))
    axes.yaxis.set_major_formatter(EngFormatter(sep=""))
    axes.yaxis.set_minor_locator(NullLocator())
