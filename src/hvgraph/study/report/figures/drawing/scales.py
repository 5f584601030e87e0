"""Logarithmic axes with plain numbers, on which no size or count can be negative."""

import math

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.ticker import EngFormatter, LogLocator, NullLocator

_DIGITS = 70  # that fit between the least and the largest size, on an axis as wide as the page


def log_ticks(axis: Axis, most: int = 6, short: bool = False) -> None:
    """For an axis that has its scale and limits. `short` prints 10k for 10,000."""
    low, high = axis.get_view_interval()
    room = most / math.log10(high / low)  # ticks for each power of ten
    subs = (1, 2, 5) if room >= 3 else (1, 3) if room >= 2 else (1,)
    axis.set_major_locator(LogLocator(subs=subs, numticks=most + 1))
    prefixed = EngFormatter(sep="")
    axis.set_major_formatter(lambda x, _: prefixed(x) if short and x > 1 else f"{x:,.10g}")
    axis.set_minor_locator(NullLocator())


def size_axis(axes: Axes, sizes: "pd.Series[int]", label: str) -> None:
    """With a tick at each size whose label has room."""
    least, *others = sorted(set(sizes.clip(lower=1)))
    span = math.log(max(others, default=2 * least) / least)
    margin = math.exp(span / 7)
    axes.set(xlabel=label, xscale="log", xlim=(least / margin, max([least, *others]) * margin))
    ticks, digit = [least], span / (_DIGITS * axes.get_position().width)
    for size in others:
        if math.log(size / ticks[-1]) >= digit * (len(f"{size:,}{ticks[-1]:,}") / 2 + 1):
            ticks.append(size)
    axes.set_xticks(ticks, [f"{tick:,}" for tick in ticks])
    axes.xaxis.set_minor_locator(NullLocator())


def value_axis(axes: Axes, label: str, is_count: bool = False) -> None:
    """It spans a factor of five or more, so that a small difference looks small."""
    axes.set_yscale("log")
    low, high = axes.get_ylim()
    margin = max(1, math.sqrt(5 * low / high))
    axes.set(ylabel=label, ylim=(max(low / margin, 0.8 * is_count), high * margin))
    log_ticks(axes.yaxis, short=is_count)
