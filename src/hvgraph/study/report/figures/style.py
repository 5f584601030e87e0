"""The look and the wording that all figures share."""

import textwrap
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import cycle
from typing import NamedTuple

import matplotlib.style
import pandas as pd
import seaborn as sns
from matplotlib.figure import Figure

from hvgraph.study.analysis.frames import Study, finished

WIDTH = 6.3  # inches: the text width of an A4 page
MILLISECONDS = 1000
GRAPHS = {"random": "random networks", "square": "square grids", "complete": "complete networks"}

# Okabe and Ito's colours. Markers and dashes repeat the distinction for greyscale print.
COLOURS = ("#000000", "#E69F00", "#0072B2", "#009E73", "#D55E00", "#CC79A7", "#56B4E9")
MARKERS = ("o", "s", "^", "D", "X", "v", "P")
DASHES = ((), (5, 2), (1, 1.5), (5, 1.5, 1, 1.5), (), (2.5, 1.5), (7, 1.5, 1, 1.5, 1, 1.5))

_SETTINGS = {
    "axes.grid": True,
    "axes.grid.axis": "y",
    "axes.spines.right": False,
    "axes.spines.top": False,
    "figure.titlesize": 10,
    "font.family": "DejaVu Sans",  # ships with Matplotlib, so it is the same everywhere
    "grid.color": "0.9",
    "pdf.fonttype": 42,  # TrueType: publishers refuse the default, Type 3
    "savefig.dpi": 200,
    "text.parse_math": False,  # a dollar sign in the name of a set is only that
}


class Look(NamedTuple):
    name: str
    colour: str
    marker: str
    dashes: tuple[float, ...]


def looks(study: Study, more: Iterable[str] = ()) -> dict[str, Look]:
    """By method. The study's own come first, so each has one look whichever others ran."""
    names = {**study.variants, **{model: f"SCIP, {model}" for model in study.models}}
    methods = dict.fromkeys([*study.variants, *study.others, *study.models, *more])
    styles = cycle(zip(COLOURS, MARKERS, DASHES, strict=True))
    return {method: Look(names.get(method, method), *next(styles)) for method in methods}


@contextmanager
def paper_style() -> Iterator[None]:
    """Draw for print, whatever the user's own Matplotlib settings."""
    theme = {**sns.axes_style("ticks"), **sns.plotting_context("paper"), **_SETTINGS}
    with matplotlib.style.context(["default", theme]):
        yield


def new_figure(title: str, footnote: str = "", height: float = 3.3) -> Figure:
    """An empty figure of the page's width."""
    figure = Figure(figsize=(WIDTH, height), layout="constrained")
    figure.suptitle(_wrapped(title, 80))
    if footnote:
        figure.supxlabel(_wrapped(footnote, 105), fontsize=7.5, color="0.3")
    return figure


def message_figure(message: str) -> Figure:
    """What stands in for a figure that has no data."""
    figure = Figure(figsize=(WIDTH, 1.2))
    figure.text(0.5, 0.5, _wrapped(message, 80), ha="center", va="center")
    return figure


def stopped_note(runs: pd.DataFrame) -> str:
    """Own up to the runs that a figure leaves out, if there are any."""
    stopped = len(runs) - len(finished(runs))
    return f"Left out: {stopped} of {len(runs)} runs, stopped by a limit." if stopped else ""


def sentences(*parts: str) -> str:
    """Join the parts that say something."""
    return " ".join(filter(None, parts))


def _wrapped(text: str, width: int) -> str:
    return textwrap.fill(text, width, break_on_hyphens=False)
