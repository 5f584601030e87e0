"""The figures of chapter 4, their counterparts for trees, and ours, drawn from a run."""

import re
from pathlib import Path

import pandas as pd
from matplotlib.figure import Figure

from hvgraph.study.analysis.frames import PATHS, TREES, load, source_of
from hvgraph.study.analysis.published import COMPLETE_50, RANDOM_2500, SQUARE_100
from hvgraph.study.report.figures.by_correlation import TimeByCorrelation
from hvgraph.study.report.figures.by_front import TimeByFront
from hvgraph.study.report.figures.by_size import TimeBySize
from hvgraph.study.report.figures.dimensions import Dimensions
from hvgraph.study.report.figures.plot import Plot
from hvgraph.study.report.figures.prediction import Prediction
from hvgraph.study.report.figures.profile import ThesisProfile
from hvgraph.study.report.figures.scalarizations import Scalarizations
from hvgraph.study.report.figures.scaling import Scaling

__all__ = ["FIGURES", "build_figure", "caption", "save_figure", "write_figure"]

FIGURES: dict[str, Plot] = {
    "prediction": Prediction(),
    "figure_4_1": TimeByFront(PATHS, RANDOM_2500),
    "figure_4_2": TimeByFront(PATHS, SQUARE_100),
    "figure_4_3": TimeByFront(PATHS, COMPLETE_50),
    "figure_4_4": TimeBySize(PATHS, "random"),
    "figure_4_5": TimeBySize(PATHS, "square"),
    "figure_4_6": TimeBySize(PATHS, "complete"),
    "performance_profile": ThesisProfile(PATHS.name, PATHS.problem),
    "scaling": Scaling(),
    "figure_5_1": TimeByCorrelation(TREES, "complete"),
    "figure_5_2": TimeByCorrelation(TREES, "square"),
    "scalarizations": Scalarizations(),
    "dimensions": Dimensions(),
}


def caption(name: str, runs: pd.DataFrame) -> str:
    """Say in plain, unescaped text what a figure shows of these runs."""
    title = re.sub(r"(?<=\d)_", ".", name).replace("_", " ").capitalize()
    return f"{title}: {_plot(name).caption(runs)}"


def build_figure(name: str, runs: pd.DataFrame) -> Figure:
    """Draw a figure from a frame read by `hvgraph.study.analysis.frames.load`."""
    return _plot(name).draw(runs)


def write_figure(name: str, runs_csv: str | Path, stem: Path) -> None:
    """Read a run and `save_figure`."""
    save_figure(name, load(source_of(name, runs_csv)), stem)


def save_figure(name: str, runs: pd.DataFrame, stem: Path) -> None:
    """Write a figure to `stem` with the endings .png and .pdf, and its caption with .txt."""
    _plot(name).save(runs, stem, caption(name, runs))


def _plot(name: str) -> Plot:
    if name not in FIGURES:
        raise ValueError(f"unknown figure {name!r}; choose from {', '.join(FIGURES)}")
    return FIGURES[name]
