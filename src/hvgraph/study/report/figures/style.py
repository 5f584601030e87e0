"""The look and the wording that all figures share."""

import textwrap
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from itertools import cycle
from typing import Any, NamedTuple

import matplotlib.style
import pandas as pd
from matplotlib.axes import Axes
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
    "axes.axisbelow": True,
    "axes.spines.right": False,
    "axes.spines.top": False,
    "axes.titlesize": 9,
    "font.family": "DejaVu Sans",  # ships with Matplotlib, so it is the same everywhere
    "font.size": 9,
    "grid.color": "0.9",
    "legend.columnspacing": 1.2,
    "legend.frameon": False,
    "legend.handlelength": 2.6,
    "lines.linewidth": 1.2,
    "lines.markersize": 4.5,
    "pdf.fonttype": 42,  # TrueType: publishers refuse the default, Type 3
    "savefig.dpi": 200,
    "text.parse_math": False,  # a dollar sign in the name of a set is only that
}


class Look(NamedTuple):
    name: str
    colour: str
    marker: str
    dashes: tuple[float, ...]

    @property
    def line(self) -> dict[str, Any]:
        """As arguments of `Axes.plot`."""
        return {
            "label": self.name,
            "color": self.colour,
            "marker": self.marker,
            "linestyle": (0, self.dashes),
        }


def looks(study: Study, more: Iterable[str] = ()) -> dict[str, Look]:
    """By method. The study's own come first, so each has one look whichever others ran."""
    names = {**study.variants, **{model: f"SCIP, {model}" for model in study.models}}
    methods = dict.fromkeys([*study.variants, *study.others, *study.models, *more])
    return looks_of({method: names.get(method, method) for method in methods})


def looks_of(names: Mapping[str, str]) -> dict[str, Look]:
    """A look for each key, under its printed name."""
    styles = cycle(zip(COLOURS, MARKERS, DASHES, strict=True))
    return {key: Look(name, *next(styles)) for key, name in names.items()}


def without_other_readings(runs: pd.DataFrame, study: Study) -> pd.DataFrame:
    """The other readings of a condition have a table; as lines they would hide the rest."""
    methods = {method for reading in study.readings for method in (reading.d1, reading.d12)}
    return runs[~runs["method"].isin(methods - set(study.variants))]


@contextmanager
def paper_style() -> Iterator[None]:
    """Draw for print, whatever the user's own Matplotlib settings."""
    with matplotlib.style.context(["default", _SETTINGS]):
        yield


def new_figure(height: float = 2.8) -> Figure:
    """An empty figure of the page's width. Its title and notes belong in the caption."""
    return Figure(figsize=(WIDTH, height), layout="constrained")


def legend(figure: Figure, panels: Iterable[Axes]) -> None:
    """One legend above all panels, which leaves them the whole width."""
    named = {line.get_label(): line for axes in panels for line in axes.lines}
    columns = len(named) if len(named) <= 5 else 4
    figure.legend(handles=named.values(), loc="outside upper center", ncols=columns)


def message_figure(message: str) -> Figure:
    """What stands in for a figure that has no data."""
    figure = Figure(figsize=(WIDTH, 1.2))
    figure.text(0.5, 0.5, textwrap.fill(message, 80), ha="center", va="center")
    return figure


def stopped_note(runs: pd.DataFrame) -> str:
    """Own up to the runs that a figure leaves out, if there are any."""
    stopped = len(runs) - len(finished(runs))
    return f"Left out: {stopped} of {len(runs)} runs, stopped by a limit." if stopped else ""


def sentences(*parts: str) -> str:
    """Join the parts that say something."""
    return " ".join(filter(None, parts))
