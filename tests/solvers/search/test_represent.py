import math
from itertools import combinations

import moocore
import pytest
from brute_force import (
    assert_valid,
    points,
    random_path_problem,
    random_tree_problem,
    references,
    true_front,
)

import hvgraph as hv
from hvgraph.study.instances.generators import generate


def volume(chosen, reference):
    return moocore.hypervolume(list(chosen), ref=reference) if chosen else 0


def assert_greedy(problem, front, k, reference=None):
    result = hv.represent(problem, k, reference)
    r1, r2 = reference = reference or (front[-1][0] + 1, front[0][1] + 1)
    admitted = [(x, y) for x, y in front if x <= r1 and y <= r2]
    assert points(result) == sorted(set(points(result)) & set(admitted))
    assert len(result.solutions) == min(k, len(admitted))
    assert result.stats.get("solves", 0) <= 2 * k - 1
    chosen = []
    for index, added in zip(result.order or [], result.contributions or [], strict=True):
        assert_valid(problem, result.solutions[index])
        before = volume(chosen, reference)
        gains = {each: volume([*chosen, each], reference) - before for each in admitted}
        chosen.append(points(result)[index])
        assert added == gains[chosen[-1]] == max(gains.values())
    assert (result.value or 0) == volume(chosen, reference)
    return result, admitted


@pytest.mark.parametrize("random_problem", [random_path_problem, random_tree_problem])
def test_each_step_adds_the_most_and_the_whole_is_near_the_best(random_problem, any_step_limit):
    for seed in range(80):
        if front := true_front(problem := random_problem(seed)):
            for k, reference in enumerate(references(front, seed), start=1):
                result, admitted = assert_greedy(problem, front, k % 4 + 1, reference)
                subsets = combinations(admitted, len(result.solutions))
                best = max(volume(subset, reference) for subset in subsets)
                assert (result.value or 0) >= (1 - 1 / math.e) * best


@pytest.mark.parametrize("k", [1, 7, 10**9])
def test_on_larger_fronts_up_to_the_whole(k, any_step_limit):
    grid = generate({"type": "square", "n": 225}, 1, 0)
    complete = generate({"type": "complete", "n": 8}, 1, 0, -0.5)
    for problem in (hv.ShortestPath(grid, 0, 224), hv.SpanningTree(complete)):
        result, front = assert_greedy(problem, points(hv.front(problem)), k)
        assert ("whole front" in result.notes[-1]) == (k > len(front))


def test_a_limit_returns_the_points_so_far_and_a_bound():
    problem = hv.SpanningTree(generate({"type": "complete", "n": 20}, 1, 0, -0.8))
    stopped = hv.represent(problem, 5, time_limit=0)
    assert stopped.status == "time_limit"
    assert stopped.value < hv.represent(problem, 5).value <= stopped.bound


@pytest.mark.parametrize("k", [0, 2.5, "3"])
def test_k_must_be_a_count(k):
    with pytest.raises(hv.InputError, match="k must be"):
        hv.represent(random_path_problem(0), k)
