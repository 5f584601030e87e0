"""A performance profile: how often each method comes within a factor of the fastest."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import EngFormatter, NullLocator, PercentFormatter

from hvgraph.study.analysis.frames import FINISHED, FULL_SHARE, STUDY_OF, finished, select
from hvgraph.study.report.figures import style
from hvgraph.study.report.figures.plot import Plot

CLOSE_UP = 30  # up to this factor, the powers of ten are too few to label the axis


@dataclass(frozen=True)
class Profile(Plot):
    """All curves of a panel cover the same instances. SCIP gets few, and so a panel of its own."""

    study: str
    problem: str

    def data(self, runs: pd.DataFrame) -> pd.DataFrame:
        """A row for each panel and run. One that solved nothing has no factor."""
        panels = self._panels(self._select(runs)).items()
        rows = pd.concat(own.assign(panel=name, factor=_factors(own)) for name, own in panels)
        return rows[["panel", "set", "instance", "method", "status", "factor"]]

    def _caption(self, runs: pd.DataFrame) -> str:
        panels = self._panels(runs)
        shown = runs[runs.index.isin(pd.concat(panels.values()).index)]
        stopped = len(shown) - len(finished(shown))
        return style.sentences(
            "Each curve shows how often a method solved an instance within a given factor of the",
            "fastest method's time. A curve through (2, 80%) means at most twice that time on 80%",
            "of the instances. Higher and further left is better. The time axis is logarithmic.",
            "A panel holds only the instances that all its methods were given.",
            f"That leaves out {len(runs) - len(shown):,} of {len(runs):,} runs."
            if len(shown) < len(runs)
            else "",
            self._subject(),
            "Times include precomputation. The reference point admits the whole front, unless a",
            "query gives its own.",
            style.command_note(shown),
            f"Never solved: {stopped:,} of the {len(shown):,} runs shown, "
            f"{style.why_unsolved(shown)}."
            if stopped
            else "",
        )

    def _subject(self) -> str:
        return f"These are the exact methods for {self.problem}s in the study {self.study}."

    def _names(self) -> dict[str, str]:
        return {}

    def _draw(self, runs: pd.DataFrame) -> Figure:
        panels, looks = self._panels(runs), style.looks(runs, self._names())
        figure = style.new_figure(3)
        row = figure.subplots(1, len(panels), sharey=True, squeeze=False)[0]
        for axes, (heading, own) in zip(row, panels.items(), strict=True):
            _curves(axes, own, looks)
            count = style.counted(own["instance"].nunique(), "instance")
            axes.set_title(f"{heading}, {count}" if len(panels) > 1 else count)
        row[0].set_ylabel("Instances solved")
        style.legend(figure, row)
        return figure

    def _select(self, runs: pd.DataFrame) -> pd.DataFrame:
        runs = style.exact_only(runs)
        return select(runs, study=self.study, problem=self.problem, share=FULL_SHARE)

    def _panels(self, runs: pd.DataFrame) -> dict[str, pd.DataFrame]:
        by_scip = runs["method"].isin(STUDY_OF[self.problem].models)
        searches, models = (runs.loc[rows, "method"].value_counts() for rows in (~by_scip, by_scip))
        panels = {}
        if not searches.empty:
            panels["Searches"] = _shared(runs[~by_scip], searches.index)
        if not models.empty:
            panels["With SCIP"] = _shared(runs, [*models.index, *searches.index[:1]])
        return panels

    def _no_data(self, runs: pd.DataFrame) -> str:
        return f"No data: no finished runs on {self.problem} instances."


class ThesisProfile(Profile):
    """With the variants under the thesis's names, and in one reading."""

    def _subject(self) -> str:
        study = STUDY_OF[self.problem]
        *first, last = study.variants.values()
        variants = f"The thesis's {study.algorithm} is shown as {', '.join(first)} and {last}"
        return f"{variants}; auto is hvgraph's own method."

    def _names(self) -> dict[str, str]:
        study = STUDY_OF[self.problem]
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
    for method, look in looks.items():
        factors = all_factors[runs["method"] == method]
        if factors.empty:
            continue
        solved = np.sort(factors.dropna())
        steps = np.array([1, *solved, limit])
        share = np.searchsorted(solved, steps, side="right") / len(factors)
        axes.step(steps, share, where="post", **look._replace(marker="").line)
    axes.set(xscale="log", xlim=(1, limit), ylim=(-0.02, 1.02), xlabel="Time over the fastest")
    if limit <= CLOSE_UP:
        axes.set_xticks([tick for tick in (1, 2, 3, 5, 10, 20) if tick <= limit])
    axes.xaxis.set_major_formatter(EngFormatter(sep=""))
    axes.xaxis.set_minor_locator(NullLocator())
    axes.yaxis.set_major_formatter(PercentFormatter(1))


def _factors(runs: pd.DataFrame) -> "pd.Series[float]":
    """Each run's time over the best on its instance, or NaN if it did not finish."""
    seconds = runs["total_seconds"].where(runs["status"].isin(FINISHED)).clip(lower=1e-9)
    return seconds / seconds.groupby(runs["instance"]).transform("min")
