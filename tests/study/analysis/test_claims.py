import csv
import math

import numpy as np
import pytest
from synthetic_runs import SyntheticRuns, by_process, counted, cut_off

from hvgraph.study.analysis.claims import CLAIMS, judge
from hvgraph.study.analysis.claims.export import to_csv
from hvgraph.study.analysis.claims.judgement import weigh
from hvgraph.study.analysis.claims.precomputation import precomputation_finding
from hvgraph.study.analysis.claims.results import Results
from hvgraph.study.analysis.claims.sentences import exceptions, limits
from hvgraph.study.analysis.frames import PATHS, load
from hvgraph.study.analysis.measures import EXPANDED, SCANNED, TIME
from hvgraph.study.analysis.published import COMPLETE_25, TABLE_4_1
from hvgraph.study.report.verdicts import alternatives, summary_line

COUNT = 12
# Factors with a geometric mean of 1: the first leaves an interval narrow, the second wide.
STEADY = np.resize([1.01, 1 / 1.01], COUNT)
ERRATIC = np.resize([30, 1 / 30], COUNT)
SHAPES = list(dict.fromkeys(shape for shape, _ in TABLE_4_1))
METHODS = sorted({*PATHS.variants, *(name for each in PATHS.readings for name in each[2:])})


def costing(costs):
    return [counted(cost / 10) for cost in costs]


def study_of(cost, count=COUNT, **other_readings):
    """The thesis's sets, where `cost(topology, rank of size, method, share)` prices each run.

    Every reading costs the same, unless `late` or `inside` gives it a cost of its own.
    """
    study = SyntheticRuns()
    for index, shape in enumerate(SHAPES):
        study.add_set(f"{shape[0]}-{shape[1]}", shape, [5] * count, shares=(100, 10))
        for name, share in [("label", 10), *((name, 100) for name in METHODS)]:
            _, method, *words = *name.split("-"), ""
            price = next((other_readings[word] for word in words if word in other_readings), cost)
            costs = np.ones(COUNT) * price(shape[0], index % 3, method, share)
            study.add_runs(name, costing(costs), share)
    return study


# Each of these builds a study in which the claim's ratios are `effect`, instance by instance.


def front_sizes(effect):
    fronts = np.rint(TABLE_4_1[COMPLETE_25, 100].mean * effect).astype(int)
    return SyntheticRuns().add_set("complete", COMPLETE_25, fronts.tolist())


def faster_than_ilp(effect):
    study = SyntheticRuns().add_set("complete", COMPLETE_25, [5] * COUNT)
    return study.add_runs("label", [0.01] * COUNT).add_runs("ilp", (0.01 * effect).tolist())


def branching_beats_ilp(effect):
    study = SyntheticRuns().add_set(
        "k6", ("complete", 6, 15), [5] * COUNT, problem="tree", correlations=(-0.8, 0, 0.8)
    )
    return study.add_runs("branch", [0.01] * COUNT).add_runs("ilp", (0.01 * effect).tolist())


def main_condition(effect, count=COUNT):
    weaker = {"random": "d1", "square": "d1", "complete": "d2"}
    return study_of(
        lambda kind, size, method, share: effect if method == weaker[kind] else 1, count
    )


def both_conditions(effect):
    return study_of(lambda kind, size, method, share: {"d1": 9, "d12": 1 / effect}.get(method, 1))


def strict_references(effect):
    return study_of(
        lambda kind, size, method, share: 1 / effect if share == 10 and kind != "square" else 1
    )


def gains_grow(effect):
    """D2 saves the same share of the work on every size, so its speedup does not grow."""
    return study_of(
        lambda kind, size, method, share: effect ** (size / 2) * (0.1 if method == "d2" else 1)
    )


def d1_alone(effect, **other_readings):
    return study_of(d1_gains(effect), **other_readings)


def d1_gains(effect):
    return lambda kind, size, method, share: 1 / effect if method == "d1" else 1


CASES = {
    d1_alone: (STEADY, 3 * STEADY, ERRATIC),
    front_sizes: (STEADY, 3 * STEADY, np.resize([0.2, 2.5], COUNT)),
    faster_than_ilp: (100 * STEADY, 2 * STEADY, 10 * ERRATIC),
    branching_beats_ilp: (2 * STEADY, STEADY / 2, ERRATIC),
    main_condition: (2 * STEADY, STEADY / 2, ERRATIC),
    both_conditions: (STEADY, 3 * STEADY, ERRATIC),
    strict_references: (2 * STEADY, STEADY / 2, ERRATIC),
    gains_grow: (2 * STEADY, STEADY / 2, np.resize([4, 0.01, 0.01, 0.01], COUNT)),
}
VERDICTS = ("confirmed", "contradicted", "inconclusive")


@pytest.fixture
def judged(tmp_path):
    def judge_one(key, study):
        (claim,) = (claim for claim in CLAIMS if claim.key == key)
        return weigh(claim, Results(claim.study, *map(load, study.write(tmp_path))))

    return judge_one


def test_every_claim_has_cases():
    assert {build.__name__ for build in CASES} == {claim.key for claim in CLAIMS}


@pytest.mark.parametrize("expected", VERDICTS)
@pytest.mark.parametrize("build", CASES)
def test_the_data_decide(judged, build, expected):
    effect = CASES[build][VERDICTS.index(expected)]
    assert judged(build.__name__, build(effect)).verdict == expected


@pytest.mark.parametrize("key", [claim.key for claim in CLAIMS])
def test_no_data_is_inconclusive(judged, key):
    assert judged(key, SyntheticRuns()).verdict == "inconclusive"


def test_too_few_instances_are_inconclusive(judged):
    assert judged("main_condition", main_condition(9, count=9)).verdict == "inconclusive"


def test_a_small_set_does_not_sway_a_claim(judged):
    study = main_condition(2).add_set("tiny", ("complete", 6, 30), [2] * 5)
    study.add_runs("label", costing(np.ones(5)))
    study.add_runs("label-d1", costing(np.full(5, 1e4))).add_runs("label-d2", costing(np.ones(5)))
    assert judged("main_condition", study).verdict == "confirmed"


def test_a_missing_topology_leaves_a_claim_open_and_one_failure_settles_it(judged):
    for effect, expected in ((2, "inconclusive"), (0.5, "contradicted")):
        study = main_condition(effect)
        study.runs = [run for run in study.runs if run["type"] != "square"]
        assert judged("main_condition", study).verdict == expected


def would_differ(judgement):
    (choices, ((_, verdicts),)) = alternatives([judgement])
    return {c: v for c, v in zip(choices, verdicts, strict=True) if v != judgement.verdict}


def test_late_inside_decides_and_the_readings_that_would_differ_are_named(judged):
    judgement = judged("d1_alone", d1_alone(3, inside=d1_gains(1.2)))
    assert "Confirmed on labels scanned: the ratio is 1.20" in summary_line(judgement)
    assert "no independent check" in summary_line(judgement)
    assert would_differ(judgement) == {"late": "contradicted", "early": "contradicted"}


def test_a_run_with_one_reading_is_judged_under_that_and_says_so(judged):
    study = d1_alone(3)
    study.runs = [run for run in study.runs if len(run["method"].split("-")) <= 2]
    judgement = judged("d1_alone", study)
    assert judgement.verdict == "contradicted"
    assert [*limits(judgement)] == [
        "This run lacks the reading late-inside, so D1 is read as early."
    ]


@pytest.mark.parametrize("lacking", ["label", "label-d2"])
def test_a_run_without_the_labels_scanned_is_judged_on_those_expanded(judged, lacking):
    study = main_condition(2)
    study.runs = [r | {"scanned": None} if r["method"] >= lacking else r for r in study.runs]
    judgement = judged("main_condition", study)
    assert (judgement.verdict, judgement.view.measure) == ("confirmed", EXPANDED)
    assert [*limits(judgement)] == ["This run has no count of labels scanned."]


def test_time_does_not_sway_a_verdict(judged):
    study = d1_alone(1)
    for run in study.runs:
        run["seconds"] /= 9 if "d1" in run["method"] else 1
    judgement = judged("d1_alone", study)
    assert (judgement.verdict, judgement.view.measure) == ("confirmed", SCANNED)
    assert would_differ(judgement) == {"time": "contradicted"}


@pytest.mark.parametrize(("spread", "expected"), [(1.01, "confirmed"), (2, "inconclusive")])
def test_an_interval_on_time_covers_the_drift_of_processes(judged, spread, expected):
    study = d1_alone(1)
    for run in study.runs:
        if run["method"] == "label":
            run |= by_process(0.1 / spread, 0.1, 0.1 * spread)
    judgement = judged("d1_alone", study)
    assert judgement.verdict_in(judgement.view._replace(measure=TIME)) == expected


def test_the_geometric_mean_decides(judged):
    # D1 gains 100 times on one instance in twelve, and nothing on the rest.
    judgement = judged("d1_alone", d1_alone(np.r_[100, np.full(COUNT - 1, 0.5)]))
    assert judgement.parts[0].ratio.value == pytest.approx((100 / 2**11) ** (1 / 12), rel=1e-3)
    assert judgement.verdict == "confirmed" and "mean of ratios" in would_differ(judgement)


def test_gains_are_work_saved(judged):
    study = study_of(lambda kind, size, method, share: 10**size / (9 - size if method else 1))
    ratios = [each.ratio.value for each in judged("gains_grow", study).parts]
    assert ratios == pytest.approx([100 * (6 / 7) / (8 / 9)] * 3, rel=1e-4)


def test_a_loss_is_no_saving_to_divide_by(judged):
    study = study_of(lambda kind, size, method, share: (0.5 if size else 1.3) if method else 1)
    judgement = judged("gains_grow", study)
    assert judgement.verdict == "inconclusive" and "saves nothing" in judgement.parts[0].remark


def test_pooling_does_not_hide_that_one_set_carries_a_claim(judged):
    study = study_of(lambda kind, size, method, share: 0.01 if (method, size) == ("d2", 0) else 1)
    said = list(exceptions(judged("main_condition", study)))
    assert "D2 on random networks: supported by 1 of 3 sets." in said


@pytest.mark.parametrize(
    ("build", "printed"),
    [
        (faster_than_ilp, [72566]),
        (main_condition, [60.25, 1.80, 1.485]),
        (d1_alone, [1.5 ** (1 / 3)]),
        (both_conditions, [1.016, 0.991, 1.166]),
        (strict_references, [9.83, 43.1]),
        # The thesis's times on grids are rounded too coarsely to show a saving.
        (gains_grow, [105 / 0.8, 0.2 / 0.016]),
    ],
)
def test_the_thesis_own_figures_pass_each_test(judged, build, printed):
    judgement = judged(build.__name__, build(CASES[build][0]))
    if build is gains_grow:  # where the thesis finds D1 better
        costs = {"complete": "d1", "random": "d2", "square": "d2"}
        study = study_of(lambda kind, size, method, share: 0.1 if method == costs[kind] else 1)
        judgement = judged("gains_grow", study)
    ratios = [each.ratio for each in judgement.parts if not math.isnan(each.ratio.printed)]
    assert [each.printed for each in ratios] == pytest.approx(printed, rel=0.01)
    assert all(map(judgement.passes_as_printed, ratios))


def test_an_ilp_verdict_names_its_sizes(judged):
    study = faster_than_ilp(100 * STEADY)
    for n, count in ((6, COUNT), (50, 1)):
        study.add_set(f"k{n}", ("complete", n, n * (n - 1)), [2] * count)
        study.add_runs("label", [0.01] * count).add_runs("ilp", [9] * count)
    line = summary_line(judged("faster_than_ilp", study))
    assert line.endswith("above 10. The evidence covers only complete networks of 6 and 25 nodes.")


def test_the_csv_has_one_verdict_for_each_claim(tmp_path):
    study = d1_alone(3, inside=d1_gains(1))
    rows = list(csv.DictReader(to_csv(judge(*map(load, study.write(tmp_path)))).splitlines()))
    wholes = [row for row in rows if not row["part"]]
    assert [row["claim"] for row in wholes] == [claim.key for claim in CLAIMS]
    whole, *parts = (row for row in rows if row["claim"] == "d1_alone" and not row["set"])
    assert (whole["measure"], whole["reading"]) == ("labels scanned", "late-inside")
    assert (whole["holds_under"], whole["fails_under"]) == (
        "late-inside early-inside",
        "late early",
    )
    assert [row["verdict"] for row in parts] == ["confirmed"] + ["not counted"] * 6


@pytest.mark.parametrize(("label", "expected"), [(0.6, "confirmed"), (30, "inconclusive")])
def test_cut_off_scip_runs_bound_the_speedup_from_below(judged, label, expected):
    study = SyntheticRuns().add_set("complete", COMPLETE_25, [5] * COUNT)
    study.add_runs("label", [label] * COUNT).add_runs("ilp", [cut_off(900)] * COUNT)
    judgement = judged("faster_than_ilp", study)
    assert judgement.verdict == expected
    assert judgement.parts[0].ratio.interval == (pytest.approx(60 / label), math.inf)


def test_cut_off_label_runs_cannot_confirm_a_speedup(judged):
    study = SyntheticRuns().add_set("complete", COMPLETE_25, [5] * COUNT)
    study.add_runs("label", [cut_off()] + [0.01] * COUNT).add_runs("ilp", [50] * COUNT)
    assert judged("faster_than_ilp", study).verdict == "inconclusive"


def test_the_conjecture_on_trees_pools_the_correlations_and_shows_each(judged):
    study = branching_beats_ilp(np.resize([8, 4, 2], COUNT))
    (finding,) = judged("branching_beats_ilp", study).parts
    assert finding.ratio.value == pytest.approx(4)
    assert {name: own.value for name, own in finding.sets.items()} == pytest.approx(
        {"Correlation −0.8": 8, "Correlation 0": 4, "Correlation 0.8": 2}
    )
    assert judged("faster_than_ilp", study).verdict == "inconclusive"


def test_precomputation_is_weighed_against_our_search_and_against_the_thesis(tmp_path):
    study = study_of(lambda kind, size, method, share: 1e-4 if method else 1e-3)
    for run in study.runs:
        run["precompute_seconds"] = 0 if run["method"] == "label" else 1e-3
        run["total_seconds"] = run["seconds"] + run["precompute_seconds"]
    finding = precomputation_finding(*map(load, study.write(tmp_path)))
    assert "with our heap, pruning is slower than no pruning in 27 of the 27 cells" in finding
    assert finding.endswith("pruning is slower in none.")
