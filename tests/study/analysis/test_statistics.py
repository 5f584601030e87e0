import math

import numpy as np
import pandas as pd
import pytest
from synthetic_runs import SyntheticRuns, by_process, cut_off

from hvgraph.study.analysis.frames import load, select
from hvgraph.study.analysis.statistics import (
    Summary,
    deviation,
    mean_interval,
    speedup,
    summarize,
    timed_speedup,
)


def test_summary_uses_the_sample_standard_deviation():
    assert summarize([2, 4, 6]) == (3, 4, 2)


@pytest.mark.filterwarnings("error")
def test_small_samples_give_nan_quietly():
    assert math.isnan(summarize([]).mean)
    assert math.isnan(summarize([3]).sd)
    assert math.isnan(deviation(summarize([3]), Summary(50, 2, 1)))
    assert np.isnan(mean_interval([3])).all()


def test_deviation_counts_the_error_of_both_means():
    assert deviation(Summary(4, 20, 6), Summary(25, 30, 20)) == pytest.approx(-2)


def test_speedup_averages_ratios_paired_by_instance():
    result = speedup(pd.Series({"a": 2.0, "b": 80.0}), pd.Series({"b": 10.0, "a": 1.0}))
    assert result == pytest.approx((2, 5, 4, 2, 8, 2, 8))


def test_speedup_skips_unpaired_and_zero_times():
    slow = pd.Series({"a": 6.0, "b": 1.0, "c": 1.0})
    result = speedup(slow, pd.Series({"a": 2.0, "c": 0.0, "d": 1.0}))
    assert (result.pairs, result.mean) == (1, 3)
    assert math.isnan(result.low)


def test_interval_matches_normal_theory_and_ignores_order():
    sample = np.random.default_rng(3).normal(10, 2, 400)
    half = 1.96 * sample.std() / 20
    expected = sample.mean() - half, sample.mean() + half
    assert mean_interval(sample) == pytest.approx(expected, abs=0.1 * half)
    assert mean_interval(sample) == mean_interval(sample[::-1])


@pytest.fixture
def compared(tmp_path):
    def compare(slow, fast, with_precompute=False):
        study = SyntheticRuns().add_set("set", ("random", 9, 20), [1] * 12, shares=(100,))
        study.add_runs("slow", slow).add_runs("fast", fast, precompute=3)
        runs = load(study.write(tmp_path)[0])
        series = select(runs, method="slow"), select(runs, method="fast")
        return timed_speedup(*series, with_precompute)

    return compare


def test_timed_speedup_pairs_finished_runs(compared):
    assert compared([2, 8, 5, 5], [1, 1, cut_off()]) == pytest.approx((2, 5, 4, 2, 8, 2, 8))
    assert compared([8, 8], [1, 1], with_precompute=True).geomean == pytest.approx(2)
    assert compared([8], []).pairs == 0


def test_an_interval_covers_the_disagreement_of_processes(compared):
    result = compared([by_process(1, 2, 4)] * 12, [by_process(1, 1, 1)] * 12)
    assert result == pytest.approx((12, 2, 2, 1, 4, 1, 4))


def test_drift_cancels_only_between_runs_that_were_timed_together(compared):
    slow = [by_process(2, 4, 8)] * 12
    assert compared(slow, [by_process(1, 2, 4)] * 12) == pytest.approx((12, *[2] * 6))
    apart = compared(slow, [by_process(1, 2, 4, job="another")] * 12)
    assert apart.low < 1 < 4 < apart.high
