"""The tables and figures of a run, in the report's order. The workflow reads this at every start,
so it imports nothing that is slow to load."""

from collections.abc import Mapping
from typing import Any

OF_ANY_METHODS = ("table_methods", "table_speedups", "table_heuristics", "table_quality")
TABLES = (
    *("table_predictors", "table_prediction", "table_speedup_predictions"),
    *("table_4_1", "table_4_2", "table_4_2_scanned", "table_4_3", "table_4_3_scanned"),
    *("table_readings", "table_ilp"),
    *("table_5_1", "table_5_2", "table_5_3", "table_readings_trees", "table_ilp_trees"),
    *("table_scalarizations", "table_dimensions", "table_fronts"),
    *OF_ANY_METHODS,
)
FIGURES = (
    "prediction",
    *("figure_4_1", "figure_4_2", "figure_4_3", "figure_4_4", "figure_4_5", "figure_4_6"),
    *("performance_profile", "scaling", "figure_5_1", "figure_5_2", "scalarizations"),
    "dimensions",
)
TEXTS = "texts.json"  # among the tables
COMPARISON = "comparison"  # a folder among the figures, since its files depend on the methods


def baselines(config: Mapping[str, Any]) -> dict[str, list[str]]:
    """By study, the methods that the config would have as its baseline, best first."""
    wishes = {}
    for study in ("paths", "scaling", "trees", "dimensions"):
        section = config.get(study, {})
        names = section.get("baseline"), config.get("baseline"), *section.get("methods", [])[:1]
        wishes[study] = [name for name in names if name]
    return wishes
