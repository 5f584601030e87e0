"""The look and the wording that all figures share."""

import textwrap
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from importlib import import_module
from itertools import count
from types import ModuleType
from typing import Any, NamedTuple

import matplotlib.style
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from hvgraph.study.analysis.frames import FAILED, STUDY_OF, Study, finished

WIDTH = 6.3  # inches: the text width of an A4 page
MILLISECONDS = 1000
_LEGEND_WIDTH, _HANDLE_WIDTH = 92, 8  # in characters
GRAPHS = {"random": "random networks", "square": "square grids", "complete": "complete networks"}
# The columns that a comparison reads. Rows are selected faster without the others.
COMPARED = (
    *("study", "problem", "set", "instance", "share", "method", "own", "exact", "place"),
    *("status", "seed", "task", "share_of_optimum", "hypervolume_ratio", "clock"),
    *("total_seconds", "call_seconds", "reported_seconds"),
    *("seconds_by_process", "call_by_process", "reported_by_process"),
)

# Okabe and Ito's colours, then five more. Markers and dashes repeat the distinction for greyscale
# print. The three lengths have no common factor, so looks differ even once the colours repeat.
COLOURS = (
    *("#000000", "#E69F00", "#0072B2", "#009E73", "#D55E00", "#CC79A7", "#56B4E9"),
    *("#999933", "#AA1144", "#6633CC", "#888888", "#774411"),
)
MARKERS = ("o", "s", "^", "D", "v", "P", "<", ">", "X", "p", "d", "h", "*")
DASHES = ((), (5, 2), (1, 1.5), (5, 1.5, 1, 1.5), (11, 2), (2.5, 1.5), (7, 1.5, 1, 1.5, 1, 1.5))
# Marks that coincide do not hide each other.
HOLLOW: dict[str, Any] = {
    "markerfacecolor": "none",
    "markeredgecolor": "auto",
    "markeredgewidth": 0.9,
}

_SETTINGS = {
    "axes.grid": True,
    "axes.grid.axis": "y",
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
    "lines.markersize": 5,
    "pdf.fonttype": 42,  # TrueType: publishers refuse the default, Type 3
    "savefig.dpi": 200,
    "text.parse_math": False,  # a dollar sign in the name of a set is only that
}


class Look(NamedTuple):
    name: str
    colour: str
    marker: str
    dashes: tuple[float, ...] | None
    """None for marks alone."""

    @property
    def line(self) -> dict[str, Any]:
        """As arguments of `Axes.plot`."""
        return {
            "label": self.name,
            "color": self.colour,
            "marker": self.marker,
            "linestyle": "none" if self.dashes is None else (0, self.dashes),
            **HOLLOW,
        }


def seaborn() -> ModuleType:
    """It takes a second to import, which whoever wants only captions is spared."""
    return import_module("seaborn")


def with_places(runs: pd.DataFrame) -> pd.DataFrame:
    """Add each method's `place` among the looks. The thesis's variants get the clearest.

    A method has one place on both problems. Methods that share no problem may share a place.
    """
    if "method" not in runs:
        return runs
    studies = [study.as_run(runs) for study in STUDY_OF.values()]
    first = [*(m for s in studies for m in s.variants), *(m for s in studies for m in s.others)]
    problems: dict[str, set[str]] = {method: set() for method in first}
    for method, problem in runs[["method", "problem"]].drop_duplicates().to_numpy():
        problems.setdefault(method, set()).add(problem)
    places: dict[str, int] = {}
    for method, its in problems.items():
        taken = {place for other, place in places.items() if problems[other] & its}
        places[method] = next(place for place in count() if place not in taken)
    return runs.assign(place=runs["method"].map(places))


def looks(runs: pd.DataFrame, names: Mapping[str, str] | None = None) -> dict[str, Look]:
    """By method, for some of the runs from `with_places`. `names` has what to print instead."""
    places = runs[["method", "place"]].drop_duplicates().sort_values("place", kind="stable")
    return {
        method: look_at(place, (names or {}).get(method, method))
        for method, place in places.to_numpy()
    }


def look_at(place: int, name: str) -> Look:
    colour, marker = COLOURS[place % len(COLOURS)], MARKERS[place % len(MARKERS)]
    return Look(name, colour, marker, DASHES[place % len(DASHES)])


def timed(runs: pd.DataFrame, column: str) -> pd.DataFrame:
    """The finished runs, with a column of seconds as `ms`."""
    return finished(runs).assign(ms=lambda done: done[column] * MILLISECONDS)


def exact_only(runs: pd.DataFrame) -> pd.DataFrame:
    """A heuristic's time is not that of finding the optimum."""
    return runs[runs["exact"]]


def without_other_readings(runs: pd.DataFrame, study: Study) -> pd.DataFrame:
    """The other readings of a condition have a table; as lines they would hide the rest."""
    return runs[~runs["method"].isin(_with_a_reading(study) - set(study.as_run(runs).variants))]


def without_lone_variants(runs: pd.DataFrame, study: Study) -> pd.DataFrame:
    """A set with one variant and no other method, such as one meant for SCIP, compares nothing."""
    is_alone = runs.groupby("set")["method"].transform("nunique") == 1
    return runs[~(is_alone & runs["method"].isin(study.as_run(runs).variants))]


def reading_note(runs: pd.DataFrame, study: Study) -> str:
    """Name the reading of the runs shown, unless it makes no difference to them."""
    shown = _with_a_reading(study) & set(runs["method"])
    names = [each.name for each in study.readings if shown <= {each.d1, each.d12}]
    if len(names) in (0, len(study.readings)):
        return ""
    return f"Reading of {study.conditions[0]}: {min(names, key=len)}."


def _with_a_reading(study: Study) -> set[str]:
    return {method for reading in study.readings for method in (reading.d1, reading.d12)}


@contextmanager
def paper_style() -> Iterator[None]:
    """Draw for print, whatever the user's own Matplotlib settings."""
    with matplotlib.style.context(["default", seaborn().axes_style("ticks"), _SETTINGS]):
        yield


def new_figure(height: float = 2.8) -> Figure:
    """An empty figure of the page's width. Its title and notes belong in the caption."""
    return Figure(figsize=(WIDTH, height), layout="constrained")


def legend(figure: Figure, shown: Iterable[Look]) -> None:
    """One legend above all panels. Methods that look alike, on two problems, share an entry."""
    alike: dict[Look, dict[str, None]] = {}
    for look in shown:
        alike.setdefault(look._replace(name=""), {})[look.name] = None
    lines = [Line2D([], [], **look.line) for look in alike]
    names = [shortened(" or ".join(its), _LEGEND_WIDTH // 2) for its in alike.values()]
    widths = [len(name) + _HANDLE_WIDTH for name in names]
    fits_a_row = len(names) <= 5 and sum(widths) <= _LEGEND_WIDTH
    columns = len(names) if fits_a_row else min(4, _LEGEND_WIDTH // max(widths))
    box = figure.legend(lines, ["-"] * len(names), loc="outside upper center", ncols=columns)
    # Given at once, a name that starts with an underscore may be dropped.
    for text, name in zip(box.get_texts(), names, strict=True):
        text.set_text(name)
    figure.set_figheight(figure.get_figheight() + 0.19 * max((len(names) - 1) // columns - 1, 0))


def message_figure(message: str) -> Figure:
    """What stands in for a figure that has no data."""
    figure = Figure(figsize=(WIDTH, 1.2))
    figure.text(0.5, 0.5, textwrap.fill(message, 80), ha="center", va="center")
    return figure


def stopped_note(runs: pd.DataFrame) -> str:
    """Own up to the runs that a figure leaves out, if there are any."""
    stopped = len(runs) - len(finished(runs))
    return f"Left out: {stopped} of {len(runs)} runs, {why_unsolved(runs)}." if stopped else ""


def why_unsolved(runs: pd.DataFrame) -> str:
    failed = runs["status"].isin(FAILED).any()
    return "wrong, crashed or stopped by a limit" if failed else "stopped by a limit"


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def shortened(name: str, length: int) -> str:
    name = " ".join(name.split())
    return name if len(name) <= length else f"{name[: length - 9]}…{name[-8:]}"


def sentences(*parts: str) -> str:
    """Join the parts that say something."""
    return " ".join(filter(None, parts))
