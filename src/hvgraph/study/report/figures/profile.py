"""A performance profile: how often each method comes within a factor of the fastest."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter

from hvgraph.study.analysis.clocks import clock_notes, clocked, pooled
from hvgraph.study.analysis.frames import FINISHED, FULL_SHARE, STUDY_OF, finished, select
from hvgraph.study.report.figures import style
from hvgraph.study.report.figures.drawing import scales
from hvgraph.study.report.figures.plot import Plot


@dataclass(frozen=True)
class Profile(Plot):
    """All curves of a panel cover the same instances. SCIP gets few, and so a panel of its own."""

    study: str
    problem: str
    is_for_any_task = True

    def data(self, runs: pd.DataFrame) -> pd.DataFrame:
        """A row for each panel and run. One that solved nothing has no factor."""
        panels = self._panels(self._select(runs)).items()
        rows = pd.concat(own.assign(panel=name, factor=_factors(own)) for name, own in panels)
        return rows[["panel", "set", "instance", "method", "status", "factor"]]

    def _caption(self, runs: pd.DataFrame) -> str:
        shown = self._shown(runs)
        stopped = len(shown) - len(finished(shown))
        return style.sentences(
            f"Share of the {self.study} study's instances that each method solved within a",
            "factor of the fastest time. Higher is better.",
            f"Left out, on instances that some methods lack: {len(runs) - len(shown):,} of "
            f"{len(runs):,} runs."
            if len(shown) < len(runs)
            else "",
            clock_notes(shown),
            f"Never solved: {stopped:,} of {len(shown):,} runs, {style.why_unsolved(shown)}."
            if stopped
            else "",
        )

    def _names(self, runs: pd.DataFrame) -> dict[str, str]:
        return {}

    def _draw(self, runs: pd.DataFrame) -> Figure:
        panels, looks = self._panels(runs), style.looks(self._shown(runs), self._names(runs))
        figure = style.new_figure(3)
        row = figure.subplots(1, len(panels), sharey=True, squeeze=False)[0]
        for axes, (heading, own) in zip(row, panels.items(), strict=True):
            _curves(axes, own, looks)
            count = style.counted(own["instance"].nunique(), "instance")
            axes.set_title(f"{heading}, {count}" if len(panels) > 1 else count)
        row[0].set_ylabel("Instances solved")
        style.legend(figure, looks.values())
        return figure

    def _select(self, runs: pd.DataFrame) -> pd.DataFrame:
        runs = select(runs.filter(style.COMPARED), study=self.study, problem=self.problem)
        runs = select(style.exact_only(pooled(clocked(runs))), share=FULL_SHARE)
        # A run that reports no time is neither slow nor unsolved.
        return runs[runs["total_seconds"].notna() | ~runs["status"].isin(FINISHED)]

    def _panels(self, runs: pd.DataFrame) -> dict[str, pd.DataFrame]:
        by_scip = runs["method"].isin(STUDY_OF[self.problem].models)
        searches, models = (runs.loc[rows, "method"].value_counts() for rows in (~by_scip, by_scip))
        panels = {}
        if not searches.empty:
            panels["Searches"] = _shared(runs[~by_scip], searches.index)
        if not models.empty:
            panels["With SCIP"] = _shared(runs, [*models.index, *searches.index[:1]])
        return {name: own for name, own in panels.items() if own["method"].nunique() > 1}

    def _shown(self, runs: pd.DataFrame) -> pd.DataFrame:
        return runs[runs.index.isin([i for own in self._panels(runs).values() for i in own.index])]

    def _has_data(self, runs: pd.DataFrame) -> bool:
        return super()._has_data(self._shown(runs))

    def _no_data(self, runs: pd.DataFrame) -> str:
        return f"No data: no finished runs compare methods on {self.problem} instances."


class ThesisProfile(Profile):
    """With the variants under the thesis's names, and in one reading."""

    is_for_any_task = False

    def _caption(self, runs: pd.DataFrame) -> str:
        reading = style.reading_note(runs, STUDY_OF[self.problem])
        return style.sentences(super()._caption(runs), reading)

    def _names(self, runs: pd.DataFrame) -> dict[str, str]:
        study = STUDY_OF[self.problem].as_run(runs)
        return {**study.variants, **{model: f"SCIP, {model}" for model in study.models}}

    def _select(self, runs: pd.DataFrame) -> pd.DataFrame:
        return style.without_other_readings(super()._select(runs), STUDY_OF[self.problem])


def _shared(runs: pd.DataFrame, methods: Iterable[str]) -> pd.DataFrame:
    """The instances that `methods` share, with every method that was given them all.

    A method that shares none with those before it is passed over.
    """
    for method in methods:
        given = select(runs, method=method)["instance"]
        if not given.empty:
            runs = runs[runs["instance"].isin(given)]
    return runs[runs.groupby("method")["instance"].transform("size") == runs["instance"].nunique()]


def _curves(axes: Axes, runs: pd.DataFrame, looks: dict[str, style.Look]) -> None:
    all_factors = _factors(runs)
    limit = max(10, 1.5 * all_factors.max())
    for place, (method, look) in enumerate(looks.items()):
        factors = all_factors[runs["method"] == method]
        if not factors.empty:
            # About four marks, staggered between methods, and none on the vertical axis.
            step = math.ceil(len(factors) / 4)
            first = 1 + (factors < 1.05).sum() + step * place // len(looks)
            # Unsolved runs lie beyond the edge, and a weightless one takes every curve there.
            style.seaborn().ecdfplot(
                x=[*factors.fillna(2 * limit), 2 * limit],
                weights=[1] * len(factors) + [0],
                markevery=slice(first, None, step),
                ax=axes,
                **look.line,
            )
    axes.set(xscale="log", xlim=(1, limit), ylim=(-0.03, 1.03))
    axes.set(xlabel="Time as a multiple of the fastest", ylabel="")
    scales.log_ticks(axes.xaxis, short=True)
    axes.yaxis.set_major_formatter(PercentFormatter(1))


def _factors(runs: pd.DataFrame) -> "pd.Series[float]":
    """Each run's time over the best on its instance, or NaN if it did not finish."""
    seconds = runs["total_seconds"].where(runs["status"].isin(FINISHED)).clip(lower=1e-9)
    return seconds / seconds.groupby(runs["instance"]).transform("min")
