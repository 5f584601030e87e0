"""Draws each figure as PNG and PDF, with its caption as text."""

from functools import cache
from pathlib import Path

from hvgraph.study.analysis.comparison import Baselines
from hvgraph.study.analysis.frames import load, source_of
from hvgraph.study.report.figures import FIGURES, save_figure
from hvgraph.study.report.figures.comparison import save_comparison
from hvgraph.study.report.names import COMPARISON


def figures(runs: Path, folder: Path, baselines: Baselines) -> None:
    read = cache(load)
    for name in FIGURES:
        save_figure(name, read(source_of(name, runs)), folder / name)
    save_comparison(read(runs), baselines, runs.parent, folder / COMPARISON)
