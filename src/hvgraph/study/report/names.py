"""The tables and figures of a run, in the report's order. The workflow reads this at every start,
so it imports nothing."""

TABLES = (
    *("table_4_1", "table_4_2", "table_4_3", "table_readings", "table_ilp"),
    *("table_5_1", "table_5_2", "table_5_3", "table_readings_trees", "table_ilp_trees"),
    *("table_scalarizations", "table_dimensions"),
)
FIGURES = (
    *("figure_4_1", "figure_4_2", "figure_4_3", "figure_4_4", "figure_4_5", "figure_4_6"),
    *("performance_profile", "scaling", "figure_5_1", "figure_5_2", "scalarizations"),
    "dimensions",
)
