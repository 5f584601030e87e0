"""The figures that any methods get: some for each study, and a scatter plot for each rival."""

import re
from itertools import count
from pathlib import Path
from typing import TypeAlias

import pandas as pd

from hvgraph.io.atomic import write_text
from hvgraph.study.analysis.comparison import Baselines, Comparison, comparisons
from hvgraph.study.analysis.frames import STUDY_OF, load, select
from hvgraph.study.report.figures import style
from hvgraph.study.report.figures.comparison.fronts import Fronts
from hvgraph.study.report.figures.comparison.quality import Quality
from hvgraph.study.report.figures.comparison.scatter import Scatter
from hvgraph.study.report.figures.profile import Profile
from hvgraph.study.report.tables.formats.escape import escape_csv, escape_latex

Compared: TypeAlias = Quality | Fronts | Profile | Scatter
KINDS = ("quality", "fronts", "profile", "scatter")
"""How the names of their files begin."""
_LONGEST_NAME = 40
_FLOAT = r"""% Needs \usepackage{{graphicx}}, and {name}.pdf where LaTeX looks for pictures.
\begin{{figure}}[tbp]
\centering
\includegraphics[width={width}\linewidth]{{{name}.pdf}}
\caption{{{caption}}}\label{{fig:{name}}}
\end{{figure}}
"""


def comparison_plots(runs: pd.DataFrame, baselines: Baselines, raw: Path) -> dict[str, Compared]:
    """Those that have data, by the stem of their files. `raw` is the folder of runs.csv."""
    plots: dict[str, Compared] = {}
    for each in comparisons(runs, baselines):
        plots[f"quality-{each.name}"] = Quality(each.study, each.problem)
        if each.task == "front" and (raw / "points.csv").is_file():
            points = select(load(raw / "points.csv"), study=each.study)
            plots[f"fronts-{each.name}"] = Fronts(each.study, points)
        drawn = _drawn(each)
        if drawn.loc[drawn["exact"], "method"].nunique() > 1:
            plots[f"profile-{each.name}"] = Profile(each.study, each.problem)
        if each.baseline is None:
            continue
        for rival in drawn.loc[drawn["method"] != each.baseline, "method"].unique():
            stem = _unused(f"scatter-{each.name}-{_fit_for_files(rival)}", list(plots))
            plots[stem] = Scatter(each.study, each.problem, each.baseline, rival)
    return {stem: plot for stem, plot in plots.items() if plot.has_data(runs)}


def save_comparison(runs: pd.DataFrame, baselines: Baselines, raw: Path, folder: Path) -> None:
    """Write each figure with its caption, its numbers as CSV, and a LaTeX float."""
    folder.mkdir(parents=True, exist_ok=True)
    for name, plot in comparison_plots(runs, baselines, raw).items():
        caption, width = plot.caption(runs), "0.5" if isinstance(plot, Scatter) else ""
        plot.save(runs, folder / name, caption)
        write_text(folder / f"{name}.csv", escape_csv(plot.data(runs)))
        latex = _FLOAT.format(name=name, width=width, caption=escape_latex(caption))
        write_text(folder / f"{name}.tex", latex)


def _drawn(comparison: Comparison) -> pd.DataFrame:
    """Against the unpruned algorithm, further readings and dimensions have their own tables."""
    runs, study = comparison.runs, STUDY_OF[comparison.problem]
    if comparison.baseline != study.baseline or (runs["own"] != "").any():
        return runs
    return (
        runs[:0] if comparison.study == "dimensions" else style.without_other_readings(runs, study)
    )


def _fit_for_files(name: str) -> str:
    return re.sub(r"[^A-Za-z0-9]+", "-", name)[:_LONGEST_NAME].strip("-") or "method"


def _unused(stem: str, taken: list[str]) -> str:
    """Some file systems ignore case."""
    stems = (f"{stem}-{number}" if number > 1 else stem for number in count(1))
    return next(each for each in stems if each.lower() not in map(str.lower, taken))
