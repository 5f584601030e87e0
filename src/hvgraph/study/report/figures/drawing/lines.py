"""A line for each method, through the means or the medians of its runs.

Draw before making an axis logarithmic: on such an axis, seaborn averages the logarithms.
"""

from collections.abc import Mapping
from typing import Any

import pandas as pd
from matplotlib.axes import Axes

from hvgraph.study.analysis.statistics import mean_interval
from hvgraph.study.report.figures import style

BARS = "Bars are 95% bootstrap intervals, and axes logarithmic."
BANDS = "Lines are medians, and bands span the instances."

Looks = Mapping[str, style.Look]


def draw(axes: Axes, runs: pd.DataFrame, x: str, y: str, looks: Looks, **options: Any) -> None:
    """The column `method` chooses the look. `options` are those of `seaborn.lineplot`."""
    style.seaborn().lineplot(
        runs[[x, y, "method"]].reset_index(drop=True),
        x=x,
        y=y,
        hue="method",
        hue_order=list(looks),
        style="method",
        palette={method: look.colour for method, look in looks.items()},
        markers={method: look.marker for method, look in looks.items()},
        dashes={method: look.dashes for method, look in looks.items()},
        legend=False,
        ax=axes,
        **style.HOLLOW,
        **options,
    )
    axes.set(xlabel="", ylabel="")


def medians(axes: Axes, runs: pd.DataFrame, x: str, y: str, looks: Looks) -> None:
    band = {"alpha": 0.15, "linewidth": 0}
    draw(axes, runs, x, y, looks, estimator="median", errorbar=("pi", 100), err_kws=band)


def means(axes: Axes, runs: pd.DataFrame, size: str, y: str, looks: Looks) -> None:
    """A mark for each set. Sets that share a size are not pooled, but lie on separate lines."""
    runs = runs.sort_values(["n", "m"], kind="stable")
    bars = {"elinewidth": 0.8}
    for _, own in runs.groupby(runs.groupby(size)["set"].transform(lambda s: s.factorize()[0])):
        draw(axes, own, size, y, looks, errorbar=_interval, err_style="bars", err_kws=bars)


def with_set_sizes(runs: pd.DataFrame) -> pd.DataFrame:
    """Graphs from files may differ in size; their set then has the largest."""
    return runs.assign(**{size: runs.groupby("set")[size].transform("max") for size in "nm"})


def _interval(sample: "pd.Series[float]") -> tuple[float, float]:
    # Rounding can put the mean of equal times outside its interval, which Matplotlib refuses.
    low, high = mean_interval(sample)
    return min(low, sample.mean()), max(high, sample.mean())
