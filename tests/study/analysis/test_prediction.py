import pytest
from synthetic_runs import SyntheticRuns, cut_off, thesis_like

from hvgraph.study.analysis.frames import PATHS, load
from hvgraph.study.analysis.measures import SCANNED, TIME
from hvgraph.study.analysis.prediction import fits, printed_speedups, printed_times
from hvgraph.study.analysis.published import MEAN_SECONDS, RANDOM_1000, RANDOM_5000
from hvgraph.study.report.tables import build_table
from hvgraph.study.report.tables.prediction import speedup_finding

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


def scanning(*counts):
    return [{"seconds": 1, "scanned": count} for count in counts]


def one_set():
    """The fixed cost is 5,000 steps. The thesis has 3.9 at 50%, 1.0 for D1 and 56.7 for D2."""
    study = SyntheticRuns().add_set("r", RANDOM_1000, [5, 5])
    study.add_runs("label", scanning(95_000, 15_000)).add_runs("label-d2", scanning(5, 15_000))
    study.add_runs("label", scanning(20_000, 5_000), share=50)
    study.add_runs("label-d1", scanning(1, 1))  # not the leading reading
    return study.add_runs("label-d1-late-inside", scanning(95_000, 15_000))


def test_a_speedup_is_a_mean_of_ratios_without_and_with_the_fixed_cost(tmp_path):
    table = build_table("table_speedup_predictions", *map(load, one_set().write(tmp_path)))
    assert table.rows == [
        ["r", "50%", "unpruned", "3.9", "3.88", "1.01×", "3.00", "1.30×"],
        ["r", "100%", "D1", "1.0", "1.00", "1.00×", "1.00", "1.00×"],
        ["r", "100%", "D2", "56.7", "9,500", "168×", "10.5", "5.41×"],
        ["Median error", "", "", "", "", "1.01×", "", "1.30×"],
        ["Worst error", "", "", "", "", "168×", "", "5.41×"],
        ["Within 2×", "", "", "", "", "2 of 3", "", "2 of 3"],
    ]
    assert "D1 is read as “late-inside”." in table.notes


def test_all_45_printed_speedups_are_predicted(tmp_path):
    frame = printed_speedups(load(thesis_like(2).write(tmp_path)[0]))
    assert frame["share"].value_counts().to_dict() == {100: 27, 50: 9, 10: 9}


@pytest.mark.parametrize("outcome", [cut_off(), {"scanned": ""}])
@pytest.mark.parametrize(("run", "left"), [(0, []), (2, ["unpruned", "D1"])])
def test_a_speedup_needs_every_count_on_both_sides(tmp_path, outcome, run, left):
    study = one_set()
    study.runs[run] |= outcome
    runs, instances = map(load, study.write(tmp_path))
    table = build_table("table_speedup_predictions", runs, instances)
    assert table.frame["condition"].tolist() == left
    assert bool(table.rows) == bool(left)
    assert speedup_finding(runs) is None


def test_the_finding_has_the_figures_of_the_tables(tmp_path):
    runs, instances = map(load, as_printed().write(tmp_path))
    *_, median, worst, close = build_table("table_speedup_predictions", runs, instances).rows
    finding = speedup_finding(runs)
    assert "explains the thesis's times: its median error is 1.00×, and its worst 3.00×" in finding
    assert f"misses the mean speedups, with errors of up to {worst[5]}" in finding
    assert f"worst error to {worst[7]}, the median from {median[5]} to {median[7]}" in finding
    assert f"from {close[5]} to {close[7]}" in finding
