import math

import numpy as np
import pandas as pd
import pytest

from hvgraph.study.analysis.statistics import Summary, deviation, mean_interval, speedup, summarize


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
    assert result == pytest.approx((2, 5, 4, 2, 8))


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
