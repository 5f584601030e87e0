import pytest
from synthetic_runs import SyntheticRuns, cut_off

from hvgraph.study.analysis.frames import PATHS, load
from hvgraph.study.analysis.measures import SCANNED, TIME
from hvgraph.study.analysis.prediction import fits, printed_times
from hvgraph.study.analysis.published import MEAN_SECONDS, RANDOM_5000
from hvgraph.study.report.tables import build_table

METHODS = {name: method for method, name in PATHS.variants.items()}


def as_printed(seconds_each=2e-6):
    """Runs whose labels scanned explain the thesis's times, and whose own times are all alike."""
    study = SyntheticRuns()
    for shape in dict.fromkeys(shape for shape, _, _ in MEAN_SECONDS):
        study.add_set(f"{shape[0]}-{shape[1]}", shape, [5, 5])
        for (its_shape, method, share), seconds in MEAN_SECONDS.items():
            if its_shape == shape:
                scanned = seconds / seconds_each * (3 if (shape, share) == (RANDOM_5000, 50) else 1)
                outcomes = [{"seconds": 1e-3, "scanned": scanned * part} for part in (0.5, 1.5)]
                study.add_runs(METHODS[method], outcomes, share)
    return study


def test_one_constant_is_fitted_to_the_27_printed_times(tmp_path):
    runs, instances = map(load, as_printed().write(tmp_path))
    by_measure = fits(printed_times(runs))
    assert list(by_measure) == [SCANNED, TIME]
    assert by_measure[SCANNED].seconds_each == pytest.approx(2e-6)
    assert sorted(by_measure[SCANNED].errors) == pytest.approx([1] * 26 + [3])
    scanned, _ = build_table("table_predictors", runs, instances).rows
    assert scanned == ["labels scanned", "2.00 µs each", "1.00×", "3.00×", "26 of 27"]
    assert len(build_table("table_prediction", runs, instances).rows) == 27


def test_a_mean_with_a_stopped_run_predicts_nothing(tmp_path):
    study = as_printed()
    study.runs[0] |= cut_off()
    assert len(printed_times(load(study.write(tmp_path)[0]))) == 26


def test_a_few_times_are_not_fitted(tmp_path):
    study = as_printed()
    study.runs = [run for run in study.runs if run["n"] == 5000]
    assert not fits(printed_times(load(study.write(tmp_path)[0])))
