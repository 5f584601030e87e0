"""The thesis's printed times and speedups against those that our runs predict."""

import pandas as pd

from hvgraph.study.analysis.frames import PATHS, optima
from hvgraph.study.analysis.measures import SCANNED, TIME
from hvgraph.study.analysis.prediction import FIXED_STEPS, fits, printed_speedups, printed_times
from hvgraph.study.report.tables.display import significant
from hvgraph.study.report.tables.table import Table, under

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
_NO_SPEEDUPS = "This run has no count of labels scanned where the thesis prints a speedup."
_SPEEDUP_NOTE = (
    "The rows at 50% and 10% are the thesis's Table 4.2, and the others its Table 4.3. A "
    "prediction is the mean over the instances of the labels scanned unpruned at 100%, divided by "
    "those of the row. An error is the factor by which it is too high or too low."
)
_FIXED_NOTE = (
    f"The fixed cost adds {FIXED_STEPS}n steps to each run on n nodes. That constant was fitted "
    "too, after the fact: of 13 terms tried on seed 2021, it had the least worst error."
)
_HEADINGS = {"by_scanned": "By labels scanned", "with_fixed_cost": "With the fixed cost"}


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


def speedup_predictions(runs: pd.DataFrame) -> Table:
    """A row for each printed speedup, and three that sum up the errors."""
    frame = printed_speedups(runs)
    lines = []
    for row in frame.to_dict("records"):
        line = {"Set": row["set"], "Reference": f"{row['share']}%", "Method": row["condition"]}
        line["Thesis"] = str(row["thesis_speedup"])
        for name, heading in _HEADINGS.items():
            line[under(heading, "speedup")] = significant(row[name])
            line[under(heading, "error")] = f"{significant(row[f'error_{name}'])}×"
        lines.append(line)
    if lines:
        sums = {under(its, "error"): _sum_up(frame[f"error_{by}"]) for by, its in _HEADINGS.items()}
        for i, label in enumerate(("Median error", "Worst error", f"Within {_CLOSE}×")):
            lines.append({"Set": label, **{heading: its[i] for heading, its in sums.items()}})
    reading = f"D1 is read as “{PATHS.as_run(runs).readings[0]}”."
    notes = {_SPEEDUP_NOTE: True, reading: any("D1" in each for each in frame["condition"])}
    notes |= {_FIXED_NOTE: True, _FIT_NOTE: True}
    title = "The thesis's speedups, and those that the labels scanned predict"
    return Table.of(title, frame, lines, notes, _NO_SPEEDUPS)


def speedup_finding(runs: pd.DataFrame) -> str | None:
    """What the labels scanned explain and what they miss, if the run has both kinds of figure."""
    runs = optima(runs)
    fit, frame = fits(printed_times(runs)).get(SCANNED), printed_speedups(runs)
    if not fit or frame.empty:
        return None
    alone, fixed = frame["error_by_scanned"], frame["error_with_fixed_cost"]
    (median, worst, close), (new_median, new_worst, new_close) = _sum_up(alone), _sum_up(fixed)
    time_median, time_worst, _ = _sum_up(fit.errors)
    return (
        f"The count {'explains' if fit.errors.median() <= _CLOSE else 'does not explain'} the "
        f"thesis's times: its median error is {time_median}, and its worst {time_worst}. It "
        f"{'misses' if alone.max() > _CLOSE else 'meets'} the mean speedups, with errors of up to "
        f"{worst}. A mean of ratios is ruled by the runs that end almost at once, and so by what "
        f"any run costs. A fixed cost of {FIXED_STEPS}n steps on n nodes takes the worst error to "
        f"{new_worst}, the median from {median} to {new_median}, and the speedups within a factor "
        f"of {_CLOSE} from {close} to {new_close}. That constant was fitted too, after the fact."
    )


def _sum_up(errors: "pd.Series[float]") -> tuple[str, str, str]:
    close = f"{(errors <= _CLOSE).sum()} of {len(errors)}"
    return f"{significant(errors.median())}×", f"{significant(errors.max())}×", close
