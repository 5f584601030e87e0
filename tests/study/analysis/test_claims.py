import math

import numpy as np
import pytest
from synthetic_runs import SyntheticRuns, cut_off

from hvgraph.study.analysis.claims import CLAIMS
from hvgraph.study.analysis.claims.rules import LABELS, TIME
from hvgraph.study.analysis.frames import load
from hvgraph.study.analysis.published import COMPLETE_25, TABLE_4_1

COUNT = 12
# Factors with a geometric mean of 1: the first leaves an interval narrow, the second wide.
STEADY = np.resize([1.01, 1 / 1.01], COUNT)
ERRATIC = np.resize([30, 1 / 30], COUNT)
SHAPES = list(dict.fromkeys(shape for shape, _ in TABLE_4_1))


def costing(costs):
    return [{"seconds": cost / 1e6, "created": round(cost)} for cost in costs * 1e5]


def study_of(cost, count=COUNT):
    """The thesis's sets, where `cost(topology, rank of size, method, share)` prices each run."""
    study = SyntheticRuns()
    for index, shape in enumerate(SHAPES):
        study.add_set(f"{shape[0]}-{shape[1]}", shape, [5] * count, shares=(100, 10))
        for method, share in [("", 100), ("", 10), ("-d1", 100), ("-d2", 100), ("-d12", 100)]:
            costs = np.ones(COUNT) * cost(shape[0], index % 3, method.lstrip("-"), share)
            study.add_runs(f"label{method}", costing(costs), share)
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


CASES = {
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
    claims = {claim.key: claim for claim in CLAIMS}
    return lambda key, study: claims[key].judge(*map(load, study.write(tmp_path)))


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
    study.add_runs("label-d1", costing(np.full(5, 1e4))).add_runs("label-d2", costing(np.ones(5)))
    assert verdicts(judged("main_condition", study)) == {"confirmed"}


def test_a_missing_topology_leaves_a_claim_open_and_one_failure_settles_it(judged):
    for effect, expected in ((2, "inconclusive"), (0.5, "contradicted")):
        study = main_condition(effect)
        study.runs = [run for run in study.runs if run["type"] != "square"]
        assert verdicts(judged("main_condition", study)) == {expected}


def test_an_effect_within_the_drift_of_a_machine_shows_only_in_counts(judged):
    judgement = judged("main_condition", main_condition(1.15))
    assert (judgement.verdict(TIME), judgement.verdict(LABELS)) == ("inconclusive", "confirmed")


@pytest.mark.parametrize(("label", "expected"), [(0.6, "confirmed"), (30, "inconclusive")])
def test_cut_off_scip_runs_bound_the_speedup_from_below(judged, label, expected):
    study = SyntheticRuns().add_set("complete", COMPLETE_25, [5] * COUNT)
    study.add_runs("label", [label] * COUNT).add_runs("ilp", [cut_off(900)] * COUNT)
    (finding,) = judged("faster_than_ilp", study).findings[TIME]
    assert finding.verdict == expected
    assert finding.evidence.ratio.interval == (pytest.approx(60 / label), math.inf)


def test_cut_off_label_runs_cannot_confirm_a_speedup(judged):
    study = SyntheticRuns().add_set("complete", COMPLETE_25, [5] * COUNT)
    study.add_runs("label", [cut_off()] + [0.01] * COUNT).add_runs("ilp", [50] * COUNT)
    assert verdicts(judged("faster_than_ilp", study)) == {"inconclusive"}


def test_the_conjecture_on_trees_pools_the_correlations_and_shows_each(judged):
    study = branching_beats_ilp(np.resize([8, 4, 2], COUNT))
    (finding,) = judged("branching_beats_ilp", study).findings[TIME]
    assert finding.evidence.ratio.value == pytest.approx(4)
    assert {name: ratio.value for name, ratio in finding.evidence.behind.items()} == pytest.approx(
        {"Correlation −0.8": 8, "Correlation 0": 4, "Correlation 0.8": 2}
    )
    assert verdicts(judged("faster_than_ilp", study)) == {"inconclusive"}
