import csv
import math
import re

import numpy as np
import pytest
from synthetic_runs import SyntheticRuns, by_process, cut_off

from hvgraph.study.analysis.claims import CLAIMS, judge, summary_lines
from hvgraph.study.analysis.claims.export import to_csv
from hvgraph.study.analysis.claims.judgement import weigh
from hvgraph.study.analysis.claims.precomputation import precomputation_finding
from hvgraph.study.analysis.claims.ratios import Statistic
from hvgraph.study.analysis.claims.results import Results
from hvgraph.study.analysis.claims.rules import LABELS, TIME
from hvgraph.study.analysis.claims.sentences import against_thesis, limits, notes
from hvgraph.study.analysis.frames import PATHS, load
from hvgraph.study.analysis.published import COMPLETE_25, TABLE_4_1, TABLE_4_3

COUNT = 12
# Factors with a geometric mean of 1: the first leaves an interval narrow, the second wide.
STEADY = np.resize([1.01, 1 / 1.01], COUNT)
ERRATIC = np.resize([30, 1 / 30], COUNT)
SHAPES = list(dict.fromkeys(shape for shape, _ in TABLE_4_1))
METHODS = sorted({*PATHS.variants, *(name for each in PATHS.readings for name in each[2:])})


def costing(costs):
    return [{"seconds": cost / 1e6, "created": round(cost)} for cost in costs * 1e5]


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
    return study_of(
        lambda kind, size, method, share: 0.1 / effect ** (size / 2) if method == "d2" else 1
    )


def d1_alone(effect, **other_readings):
    return study_of(d1_gains(effect), **other_readings)


def d1_gains(effect):
    return lambda kind, size, method, share: 1 / effect if method == "d1" else 1


def precomputation(effect):
    study = study_of(lambda kind, size, method, share: 0.1 if method else 1)
    for run in study.runs:
        if run["method"] != "label":
            index = int(run["instance"].rpartition("-")[2])
            run["total_seconds"] = 0.1 * effect[index]
    return study


CASES = {
    d1_alone: (STEADY, 3 * STEADY, ERRATIC),
    front_sizes: (STEADY, 3 * STEADY, np.resize([0.2, 2.5], COUNT)),
    faster_than_ilp: (100 * STEADY, 2 * STEADY, 10 * ERRATIC),
    branching_beats_ilp: (2 * STEADY, STEADY / 2, ERRATIC),
    main_condition: (2 * STEADY, STEADY / 2, ERRATIC),
    both_conditions: (STEADY, 3 * STEADY, ERRATIC),
    strict_references: (2 * STEADY, STEADY / 2, ERRATIC),
    gains_grow: (2 * STEADY, STEADY / 2, ERRATIC),
}
VERDICTS = ("confirmed", "contradicted", "inconclusive")


@pytest.fixture
def judged(tmp_path):
    def judge_one(key, study):
        (claim,) = (claim for claim in CLAIMS if claim.key == key)
        return weigh(claim, Results(claim.study, *map(load, study.write(tmp_path))))

    return judge_one


def verdicts(judgement):
    return {judgement.verdict(measure) for measure in judgement.claim.measures}


def test_every_claim_has_cases():
    assert {build.__name__ for build in CASES} == {claim.key for claim in CLAIMS}


@pytest.mark.parametrize("expected", VERDICTS)
@pytest.mark.parametrize("build", CASES)
def test_the_data_decide(judged, build, expected):
    effect = CASES[build][VERDICTS.index(expected)]
    assert verdicts(judged(build.__name__, build(effect))) == {expected}


@pytest.mark.parametrize("key", [claim.key for claim in CLAIMS])
def test_no_data_is_inconclusive(judged, key):
    assert verdicts(judged(key, SyntheticRuns())) == {"inconclusive"}


def test_too_few_instances_are_inconclusive(judged):
    assert verdicts(judged("main_condition", main_condition(9, count=9))) == {"inconclusive"}


def test_a_small_set_does_not_sway_a_claim(judged):
    study = main_condition(2).add_set("tiny", ("complete", 6, 30), [2] * 5)
    study.add_runs("label", costing(np.ones(5)))
    study.add_runs("label-d1", costing(np.full(5, 1e4))).add_runs("label-d2", costing(np.ones(5)))
    assert verdicts(judged("main_condition", study)) == {"confirmed"}


def test_a_missing_topology_leaves_a_claim_open_and_one_failure_settles_it(judged):
    for effect, expected in ((2, "inconclusive"), (0.5, "contradicted")):
        study = main_condition(effect)
        study.runs = [run for run in study.runs if run["type"] != "square"]
        assert verdicts(judged("main_condition", study)) == {expected}


def test_readings_that_disagree_leave_a_claim_open_and_are_named(judged):
    judgement = judged("d1_alone", d1_alone(3, inside=d1_gains(1)))
    assert verdicts(judgement) == {"inconclusive"}
    assert list(notes(judgement, LABELS)) == [
        "Holds under the readings early-inside and late-inside.",
        "Fails under the readings early and late.",
    ]
    assert "holds under the readings early-inside and late-inside" in summary_lines([judgement])[0]


@pytest.mark.parametrize("build", [d1_alone, main_condition, both_conditions])
def test_a_run_with_one_reading_settles_nothing_and_says_so(judged, build):
    study = build(CASES[build][1])
    study.runs = [run for run in study.runs if run["method"] in PATHS.variants]
    judgement = judged(build.__name__, study)
    assert verdicts(judgement) == {"inconclusive"}
    assert judgement.under("early", judgement.claim.measures[-1]) == "contradicted"
    assert "lacks the readings late, early-inside and late-inside" in next(limits(judgement))


def test_time_cannot_settle_what_the_counts_do_not(judged):
    study = d1_alone(1)
    for run in study.runs:
        run["seconds"] /= 9 if "d1" in run["method"] else 1
    judgement = judged("d1_alone", study)
    assert (judgement.verdict(LABELS), judgement.verdict(TIME)) == ("confirmed", "inconclusive")
    assert judgement.by(Statistic.GEOMETRIC, TIME) == "contradicted"


@pytest.mark.parametrize(
    ("spread", "alone", "expected"),
    [
        (1.01, "confirmed", "confirmed"),
        (1.2, "confirmed", "inconclusive"),
        (2, "inconclusive", "inconclusive"),
    ],
)
def test_time_must_clear_its_threshold_by_the_drift_of_processes(judged, spread, alone, expected):
    study = d1_alone(1)
    for run in study.runs:
        if run["method"] == "label":
            run |= by_process(0.1 / spread, 0.1, 0.1 * spread)
    judgement = judged("d1_alone", study)
    assert judgement.verdict(LABELS) == "confirmed"
    assert (judgement.by(Statistic.GEOMETRIC, TIME), judgement.verdict(TIME)) == (alone, expected)


def test_a_claim_that_holds_by_the_thesis_statistic_is_not_contradicted(judged):
    # D2 gains 100 times on a quarter of the instances and loses 100 times on the rest.
    costs = {"d2": np.resize([0.01, 100, 100, 100], COUNT)}
    study = study_of(lambda kind, size, method, share: costs.get(method, 1))
    finding = judged("main_condition", study).findings[LABELS][0]
    assert finding.estimate.like_thesis.value == pytest.approx(25.0075)
    assert list(finding.estimate.says.values()) == ["contradicted", "confirmed"]
    assert finding.verdict == "inconclusive"


def test_pooling_does_not_hide_that_one_set_carries_a_claim(judged):
    study = study_of(lambda kind, size, method, share: 0.01 if (method, size) == ("d2", 0) else 1)
    said = list(notes(judged("main_condition", study), LABELS))
    assert "D2 on random networks: supported by 1 of 3 sets." in said


def test_the_thesis_figure_is_compared_apart_from_the_verdict(judged):
    def as_printed(kind, size, method, share):
        speedup = TABLE_4_3[SHAPES[size], "label-d1"].speedup
        return STEADY / speedup if method == "d1" else 1

    same, lower = (judged("d1_alone", each) for each in (study_of(as_printed), d1_alone(STEADY)))
    assert verdicts(same) == verdicts(lower) == {"confirmed"}
    assert same.findings[TIME][0].estimate.like_thesis.printed == pytest.approx(1.5 ** (1 / 3))
    assert "lies in our interval" in against_thesis(same)
    assert "outside" in against_thesis(lower)


def test_an_ilp_verdict_names_its_sizes(judged):
    study = faster_than_ilp(100 * STEADY)
    for n, count in ((6, COUNT), (50, 1)):
        study.add_set(f"k{n}", ("complete", n, n * (n - 1)), [2] * count)
        study.add_runs("label", [0.01] * count).add_runs("ilp", [9] * count)
    (line,) = summary_lines([judged("faster_than_ilp", study)])
    assert line.endswith("confirmed. The evidence covers only complete networks of 6 and 25 nodes.")


def test_the_csv_has_one_verdict_for_each_claim_and_measure_counts_first(tmp_path):
    study = d1_alone(3, inside=d1_gains(1))
    rows = csv.DictReader(to_csv(judge(*map(load, study.write(tmp_path)))).splitlines())
    wholes = [row for row in rows if not row["part"]]
    assert len(wholes) == sum(len(claim.measures) for claim in CLAIMS)
    assert [
        (row["measure"], row["holds_under"]) for row in wholes if row["claim"] == "d1_alone"
    ] == [
        ("label counts", "early-inside late-inside"),
        ("time", "early-inside late-inside"),
    ]


@pytest.mark.parametrize(("label", "expected"), [(0.6, "confirmed"), (30, "inconclusive")])
def test_cut_off_scip_runs_bound_the_speedup_from_below(judged, label, expected):
    study = SyntheticRuns().add_set("complete", COMPLETE_25, [5] * COUNT)
    study.add_runs("label", [label] * COUNT).add_runs("ilp", [cut_off(900)] * COUNT)
    (finding,) = judged("faster_than_ilp", study).findings[TIME]
    assert finding.verdict == expected
    assert finding.estimate.first.interval == (pytest.approx(60 / label), math.inf)


def test_cut_off_label_runs_cannot_confirm_a_speedup(judged):
    study = SyntheticRuns().add_set("complete", COMPLETE_25, [5] * COUNT)
    study.add_runs("label", [cut_off()] + [0.01] * COUNT).add_runs("ilp", [50] * COUNT)
    assert verdicts(judged("faster_than_ilp", study)) == {"inconclusive"}


def test_the_conjecture_on_trees_pools_the_correlations_and_shows_each(judged):
    study = branching_beats_ilp(np.resize([8, 4, 2], COUNT))
    (finding,) = judged("branching_beats_ilp", study).findings[TIME]
    assert finding.estimate.first.value == pytest.approx(4)
    assert {name: own.first.value for name, own in finding.sets.items()} == pytest.approx(
        {"Correlation −0.8": 8, "Correlation 0": 4, "Correlation 0.8": 2}
    )
    assert verdicts(judged("faster_than_ilp", study)) == {"inconclusive"}


@pytest.mark.parametrize(("effect", "slower", "speedup"), [(2, True, "0.50"), (0.5, False, "2.00")])
def test_our_finding_counts_the_cells_in_which_pruning_loses(tmp_path, effect, slower, speedup):
    finding = precomputation_finding(*map(load, precomputation([effect] * COUNT).write(tmp_path)))
    losing, cells = re.search(r"in (\d+) of the (\d+) cells", finding).groups()
    assert losing == (cells if slower else "0") and f"has a speedup of {speedup}." in finding
