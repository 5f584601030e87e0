"""The tables of chapter 4, set beside the thesis's, their counterparts for trees, and ours."""

import json
from collections.abc import Mapping
from dataclasses import replace
from functools import cache
from pathlib import Path

import pandas as pd

from hvgraph.io.atomic import write_text
from hvgraph.study.analysis.comparison import Baselines, comparisons
from hvgraph.study.analysis.frames import PATHS, TREES, Study, load, optima, select, source_of
from hvgraph.study.report.names import TABLES, TEXTS
from hvgraph.study.report.tables.comparison.methods import heuristics, solved_and_times, speedups
from hvgraph.study.report.tables.comparison.quality import front_quality
from hvgraph.study.report.tables.dimensions import by_number_of_costs
from hvgraph.study.report.tables.formats.latex import to_latex
from hvgraph.study.report.tables.formats.text import to_csv, to_markdown
from hvgraph.study.report.tables.fronts import checked_fronts, front_sizes
from hvgraph.study.report.tables.ilp import ilp_comparison
from hvgraph.study.report.tables.prediction import predictions, predictors, speedup_predictions
from hvgraph.study.report.tables.pruning import pruning_by_labels, pruning_conditions
from hvgraph.study.report.tables.readings import readings
from hvgraph.study.report.tables.references import references_by_labels, stricter_references
from hvgraph.study.report.tables.scalarizations import scalarization_comparison
from hvgraph.study.report.tables.table import Table

__all__ = ["OF_A_STUDY", "OF_THE_PREDICTION", "TABLES", "Table", "build_table", "write_tables"]

OF_A_STUDY = {
    "table_4_1": (front_sizes, PATHS),
    "table_4_2": (stricter_references, PATHS),
    "table_4_2_scanned": (references_by_labels, PATHS),
    "table_4_3": (pruning_conditions, PATHS),
    "table_4_3_scanned": (pruning_by_labels, PATHS),
    "table_readings": (readings, PATHS),
    "table_ilp": (ilp_comparison, PATHS),
    "table_5_1": (front_sizes, TREES),
    "table_5_2": (stricter_references, TREES),
    "table_5_3": (pruning_conditions, TREES),
    "table_readings_trees": (readings, TREES),
    "table_ilp_trees": (ilp_comparison, TREES),
}
OF_THE_PREDICTION = {
    "table_predictors": predictors,
    "table_prediction": predictions,
    "table_speedup_predictions": speedup_predictions,
}
_OF_ANY_METHODS = {
    "table_methods": solved_and_times,
    "table_speedups": speedups,
    "table_heuristics": heuristics,
    "table_quality": front_quality,
}


def build_table(
    name: str,
    runs: pd.DataFrame,
    instances: pd.DataFrame,
    partial: bool = False,
    baselines: Baselines | None = None,
) -> Table:
    """Compute a table from frames read by `hvgraph.study.analysis.frames.load`."""
    if name not in TABLES:
        raise ValueError(f"unknown table {name!r}; choose from {', '.join(TABLES)}")
    runs = runs if name in _OF_ANY_METHODS else optima(runs)
    if name in OF_A_STUDY:
        build, study = OF_A_STUDY[name]
        instances = select(instances, study=study.name)
        runs = runs if build is ilp_comparison else select(runs, study=study.name)
        table = build(runs, instances, study.as_run(runs))
        table = replace(table, frame=table.frame.drop(columns=_unused(table.frame, study)))
    elif name in OF_THE_PREDICTION:
        table = OF_THE_PREDICTION[name](runs)
    elif name in _OF_ANY_METHODS:
        table = _OF_ANY_METHODS[name](comparisons(runs, baselines or {}))
    elif name == "table_fronts":
        table = checked_fronts(instances)
    elif name == "table_dimensions":
        table = by_number_of_costs(runs, instances)
    else:
        table = scalarization_comparison(runs)
    return table.as_partial() if partial else table


def write_tables(
    stems: Mapping[str, Path],
    runs_csv: str | Path,
    instances_csv: str | Path,
    partial: bool = False,
    baselines: Baselines | None = None,
) -> None:
    """Write each named table to its stem, and beside them the text of all, for the page."""
    read, texts = cache(load), {}
    for name, stem in stems.items():
        runs, instances = read(source_of(name, runs_csv)), read(instances_csv)
        table = build_table(name, runs, instances, partial, baselines)
        write_text(f"{stem}.csv", to_csv(table))
        write_text(f"{stem}.md", to_markdown(table))
        write_text(f"{stem}.tex", to_latex(table, label=name))
        texts[name] = {key: value for key, value in vars(table).items() if key != "frame"}
    write_text(stem.with_name(TEXTS), json.dumps(texts, ensure_ascii=False))


def read_texts(folder: Path) -> dict[str, Table]:
    """The tables as they are shown, without their numbers."""
    texts = json.loads((folder / TEXTS).read_bytes())
    return {name: Table(frame=pd.DataFrame(), **text) for name, text in texts.items()}


def _unused(frame: pd.DataFrame, study: Study) -> list[str]:
    """The columns that no run of this study can fill."""
    if study.in_thesis:
        return ["correlation"]
    return [name for name in frame.columns if name.startswith(("thesis_", "ef_deviation"))]
