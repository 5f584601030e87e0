import random
from fractions import Fraction
from itertools import product
from operator import le

import pytest
from brute_force import nondominated

from hvgraph.model.indicator import contributions, hypervolume, measure


def drawn(seed, d, count, top):
    rng = random.Random(seed)
    return [tuple(rng.randint(0, top) for _ in range(d)) for _ in range(count)]


def cells_covered(points, reference):
    cells = product(*map(range, reference))
    return sum(any(all(map(le, point, cell)) for point in points) for cell in cells)


@pytest.mark.parametrize("d", [2, 3, 4, 5])
def test_the_volume_is_the_number_of_cells_covered(d):
    for seed in range(25):
        points, reference = drawn(seed, d, seed % 9, 4), (4, 5, 3, 4, 3)[:d]
        expected = cells_covered(points, reference)
        assert hypervolume(points, reference) == expected
        assert measure(points, reference) == (expected, True)


@pytest.mark.parametrize("d", [2, 3, 5])
def test_each_contribution_is_what_the_point_adds(d):
    points, reference = nondominated(drawn(d, d, 12, 30)), (Fraction(57, 2),) * d
    random.Random(0).shuffle(points)
    totals = [hypervolume(points[:count], reference) for count in range(len(points) + 1)]
    added = [(totals[count + 1] - totals[count], True) for count in range(len(points))]
    assert contributions(points, reference) == added


def test_huge_volumes_are_exact_for_few_points_and_close_for_many():
    points, reference = drawn(0, 3, 400, 10**15), (10**15 + 1,) * 3
    assert measure(points[:20], reference) == (hypervolume(points[:20], reference), True)
    amount, is_exact = measure(points, reference)
    assert not is_exact
    assert amount / hypervolume(points, reference) == pytest.approx(1, rel=1e-12)


def test_a_volume_that_would_take_too_long_is_left_out():
    assert measure(drawn(0, 16, 500, 100), (101,) * 16) == (None, False)
