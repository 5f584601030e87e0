"""Writes each table as CSV, Markdown and LaTeX."""

from pathlib import Path

from hvgraph.study.analysis.comparison import Baselines
from hvgraph.study.report.tables import TABLES, write_tables


def tables(
    runs: Path, instances: Path, folder: Path, baselines: Baselines, partial: bool = False
) -> None:
    write_tables({name: folder / name for name in TABLES}, runs, instances, partial, baselines)
