"""The thesis's printed times against those that our runs predict."""

import pandas as pd

from hvgraph.study.analysis.measures import SCANNED, TIME
from hvgraph.study.analysis.prediction import fits, printed_times
from hvgraph.study.report.tables.display import significant
from hvgraph.study.report.tables.table import Table

_MICROSECONDS = 1e6
_CLOSE = 2
_NO_FIT = "This run has too few of the experiments for which the thesis prints a time."
_METHOD_NOTE = (
    "A prediction is our mean on the same set, times one constant: the median of the thesis's "
    "times divided by our means. An error is the factor by which it is too high or too low."
)
_FIT_NOTE = (
    "The labels scanned and the reading of D1 were both chosen after the fact, by their fit to "
    "the thesis's tables. Neither is known to be the author's."
)
_ROWS_NOTE = "Left out are the times printed as 0.0, and the misprint in Table 4.2."


def predictors(runs: pd.DataFrame) -> Table:
    """A row for each measure of work."""
    records = [
        {
            "predictor": measure.name,
            "seconds_each": fit.seconds_each,
            "times": len(fit.errors),
            "median_error": fit.errors.median(),
            "worst_error": fit.errors.max(),
            "within_factor_2": int((fit.errors <= _CLOSE).sum()),
        }
        for measure, fit in fits(printed_times(runs)).items()
    ]
    columns = [
        "predictor",
        "seconds_each",
        "times",
        "median_error",
        "worst_error",
        "within_factor_2",
    ]
    frame = pd.DataFrame(records, columns=columns)
    lines = [
        {
            "Predictor": "our time, with a heap" if is_time else row["predictor"],
            "Constant": f"{significant(row['seconds_each'])} times as long"
            if is_time
            else f"{significant(row['seconds_each'] * _MICROSECONDS)} µs each",
            "Median error": f"{significant(row['median_error'])}×",
            "Worst error": f"{significant(row['worst_error'])}×",
            f"Within {_CLOSE}×": f"{row['within_factor_2']} of {row['times']}",
        }
        for row in frame.to_dict("records")
        for is_time in [row["predictor"] == TIME.name]
    ]
    notes = {_METHOD_NOTE: True, _FIT_NOTE: SCANNED.name in set(frame["predictor"])}
    return Table.of("What predicts the thesis's times", frame, lines, notes, _NO_FIT)


def predictions(runs: pd.DataFrame) -> Table:
    """A row for each printed time."""
    frame = printed_times(runs)
    by_measure = fits(frame)
    lines = [
        {
            "Set": row["set"],
            "Reference": f"{row['share']}%",
            "Method": row["condition"],
            "Thesis (s)": f"{row['thesis_seconds']:g}",
            **{f"By {by} (s)": significant(fit.predicted[i]) for by, fit in by_measure.items()},
        }
        for i, row in enumerate(frame.to_dict("records") if by_measure else [])
    ]
    predicted = {f"predicted_by_{by.column}": fit.predicted for by, fit in by_measure.items()}
    notes = {_METHOD_NOTE: True, _ROWS_NOTE: True, _FIT_NOTE: SCANNED in by_measure}
    title = "The thesis's times, and those that our runs predict"
    return Table.of(title, frame.assign(**predicted), lines, notes, _NO_FIT)
