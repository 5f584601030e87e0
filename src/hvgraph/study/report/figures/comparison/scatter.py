"""One rival's time against the baseline's, with a mark for each instance."""

import math
from dataclasses import dataclass

import pandas as pd
from matplotlib.figure import Figure

from hvgraph.study.analysis.clocks import clock_notes, clocked, pooled
from hvgraph.study.analysis.frames import FAILED, FULL_SHARE, LIMITED, answered, select
from hvgraph.study.report.figures import style
from hvgraph.study.report.figures.drawing import scales
from hvgraph.study.report.figures.plot import Plot

SIDE = style.WIDTH / 2
_LONGEST_NAME = 22  # characters that fit along an axis; the caption has the whole name


@dataclass(frozen=True)
class Scatter(Plot):
    study: str
    problem: str
    baseline: str
    rival: str
    is_for_any_task = True

    def data(self, runs: pd.DataFrame) -> pd.DataFrame:
        """A row for each instance that both were given. Only an answer has a time."""
        return self._pairs(self._select(runs))

    def _caption(self, runs: pd.DataFrame) -> str:
        pairs = self._pairs(runs)
        shown = _shown(pairs)
        stopped = int(shown[["baseline_seconds", "rival_seconds"]].isna().any(axis=1).sum())
        failed = int(pairs[["baseline_status", "rival_status"]].isin(FAILED).any(axis=1).sum())
        unanswered = len(pairs) - len(shown) - failed
        return style.sentences(
            f"Time of {self.rival} against {self.baseline} on",
            f"{style.counted(len(shown), 'instance')} of the {self.study} study.",
            f"Below the diagonal, {self.rival} is faster.",
            "" if runs["exact"].all() else "It is a heuristic, so its answers may be worse.",
            clock_notes(runs),
            f"Stopped by a limit, on the dotted border: {stopped:,}." * bool(stopped),
            f"Left out for a wrong answer or an error: {failed:,}." * bool(failed),
            f"Left out for want of an answer or a time: {unanswered:,}." * bool(unanswered),
        )

    def _draw(self, runs: pd.DataFrame) -> Figure:
        times = _shown(self._pairs(runs))[["baseline_seconds", "rival_seconds"]]
        times = times.clip(lower=1e-9) * style.MILLISECONDS
        least, most = times.min().min(), times.max().max()
        margin = max(1.3, (most / least) ** 0.06, math.sqrt(10 * least / most))
        stopped = times.isna().any(axis=1)
        edge = most * margin
        span = least / margin, edge * (edge / least) ** 0.06 if stopped.any() else edge

        # Fixed margins: a layout engine would double the time, and a run has many of these.
        figure = Figure(figsize=(SIDE, SIDE))
        axes = figure.add_axes((0.25, 0.2, 0.71, 0.71))
        axes.set(xscale="log", yscale="log", xlim=span, ylim=span)
        # Before the marks: seaborn would make all the default ticks, which is slow.
        for axis, method in ((axes.xaxis, self.baseline), (axes.yaxis, self.rival)):
            scales.log_ticks(axis, most=5, short=True)
            axis.set_label_text(f"{style.shortened(method, _LONGEST_NAME)}: time (ms)")
        axes.grid(axis="x")
        axes.plot(span, span, color="0.5", linewidth=0.8)
        look = style.looks(runs)[self.rival]
        x, y = times.fillna(edge).to_numpy().T
        marks = {"marker": look.marker, "facecolor": "none", "edgecolor": look.colour}
        style.seaborn().scatterplot(x=x, y=y, s=14, linewidth=0.6, ax=axes, **marks)
        if stopped.any():
            corner = (span[0], edge, edge), (edge, edge, span[0])
            axes.plot(*corner, color="0.5", linewidth=0.8, linestyle=":")
            axes.text(span[0], edge, " stopped", color="0.4", fontsize=7, va="bottom")
        return figure

    def _select(self, runs: pd.DataFrame) -> pd.DataFrame:
        runs = clocked(select(runs.filter(style.COMPARED), study=self.study, problem=self.problem))
        runs = runs[runs["method"].isin((self.baseline, self.rival))]
        return pooled(select(runs, share=FULL_SHARE))

    def _has_data(self, runs: pd.DataFrame) -> bool:
        shown = _shown(self._pairs(runs))
        return bool(shown[["baseline_seconds", "rival_seconds"]].notna().any(axis=None))

    def _no_data(self, runs: pd.DataFrame) -> str:
        return f"No data: no instance has a time of {self.rival} to set against {self.baseline}."

    def _pairs(self, runs: pd.DataFrame) -> pd.DataFrame:
        seconds = answered(runs)["total_seconds"].reindex(runs.index)
        runs = runs[["set", "instance", "method", "status"]].assign(seconds=seconds)
        left, right = (
            select(runs, method=method).rename(
                columns={"method": side, "status": f"{side}_status", "seconds": f"{side}_seconds"}
            )
            for side, method in (("baseline", self.baseline), ("rival", self.rival))
        )
        return left.merge(right, on=["set", "instance"])


def _shown(pairs: pd.DataFrame) -> pd.DataFrame:
    """The instances on which each of the two answered or met a limit."""
    for side in ("baseline", "rival"):
        pairs = pairs[pairs[f"{side}_seconds"].notna() | pairs[f"{side}_status"].isin(LIMITED)]
    return pairs
