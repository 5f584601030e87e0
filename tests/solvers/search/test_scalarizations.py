import json
import random
from fractions import Fraction

import pytest
from brute_force import assert_valid, points, random_path_problem, random_tree_problem, true_front

import hvgraph as hv
from hvgraph.study.instances.generators import generate


def cases(front, seed):
    """Scalarizations, each with its value at every point that it admits."""
    rng = random.Random(seed)
    z1, z2 = front[0][0], front[-1][1]
    drawn = [(rng.randint(1, 9), rng.randint(1, 9)), (Fraction(rng.randint(1, 99), 70), 1)]
    for w1, w2 in [(1, 1), (1, 0), (0, 2), (10**30 + 1, 10**30), *drawn]:
        yield hv.WeightedSum((w1, w2)), {(x, y): w1 * x + w2 * y for x, y in front}
        yield hv.Chebyshev((w1, w2)), {(x, y): max(w1 * (x - z1), w2 * (y - z2)) for x, y in front}
    at_x, at_y = rng.choice(front)
    for more in (-1, 0, 0.5, rng.randint(1, 30), 10**20):
        yield (
            hv.EpsilonConstraint((None, at_y + more)),
            {p: p[0] for p in front if p[1] <= at_y + more},
        )
        yield (
            hv.EpsilonConstraint((at_x + more, None)),
            {p: p[1] for p in front if p[0] <= at_x + more},
        )


def assert_all_optimal(problem, front, seed):
    for scalarization, values in cases(front, seed):
        result = hv.solve(problem, scalarization)
        assert result.status == ("optimal" if values else "infeasible")
        if values:
            best = min(values.values())
            assert values.get(points(result)[0]) == best, (seed, scalarization)
            assert result.value == (best if best.denominator == 1 else float(best))
            assert_valid(problem, result.solutions[0])


def test_paths_agree_with_brute_force(any_step_limit):
    for seed in range(150):
        if front := true_front(problem := random_path_problem(seed)):
            assert_all_optimal(problem, front, seed)


def test_trees_agree_with_brute_force():
    for seed in range(200):
        if front := true_front(problem := random_tree_problem(seed)):
            assert_all_optimal(problem, front, seed)


@pytest.mark.parametrize("max_cost", [4, 1000])
def test_larger_graphs_agree_with_the_thesis_fronts(max_cost, any_step_limit):
    for seed in range(5):
        grid = generate({"type": "square", "n": 144, "max_cost": max_cost}, seed, 0)
        complete = generate({"type": "complete", "n": 8, "max_cost": max_cost}, seed, 0, -0.8)
        for problem, method in (
            (hv.ShortestPath(grid, 0, 143), "martins"),
            (hv.SpanningTree(complete), "branch"),
        ):
            assert_all_optimal(problem, points(hv.front(problem, method)), seed)


@pytest.mark.parametrize(
    ("scalarization", "costs", "value"),
    [
        (hv.WeightedSum((10, 0.5)), (0.1, 9), 5.5),
        (hv.Chebyshev((10, 1)), (0.55, 6.25), 5.25),
        (hv.EpsilonConstraint((None, 6.25)), (0.55, 6.25), 0.55),
        (hv.EpsilonConstraint((0.549, None)), (0.1, 9), 9),
    ],
    ids=repr,
)
def test_parameters_and_values_are_in_the_users_units(scalarization, costs, value):
    graph = hv.Graph("sss", "ttt", [(0.1, 9), (0.55, 6.25), (1, 1)])
    result = hv.solve(hv.ShortestPath(graph, "s", "t"), scalarization)
    assert (points(result), result.value) == ([costs], value)


def test_a_weighted_sum_takes_one_relaxation():
    problem = hv.SpanningTree(generate({"type": "complete", "n": 30}, 0, 0, -0.8))
    assert hv.solve(problem, hv.WeightedSum((2, 7))).stats["relaxations"] == 1


@pytest.mark.parametrize(
    ("make", "numbers"),
    [(hv.WeightedSum, (0, 0)), (hv.Chebyshev, (-1, 2)), (hv.WeightedSum, (1,) * 17)]
    + [(hv.EpsilonConstraint, limits) for limits in ((1, 2), (None, None), (None, "x"))],
)
def test_bad_parameters_are_refused(make, numbers):
    with pytest.raises(hv.InputError):
        make(numbers)


def test_the_thesis_methods_are_for_the_hypervolume_alone():
    with pytest.raises(hv.InputError, match="needs 'auto'"):
        hv.solve(random_path_problem(0), hv.Chebyshev((1, 1)), "label")


def test_published_constrained_optima(reference_data):
    known = json.loads((reference_data / "constrained/optima.json").read_text())
    assert len(known) == 12
    for case in known:
        graph = hv.read_graph(reference_data / "constrained" / case["file"])
        problem = hv.ShortestPath(graph, case["source"], case["target"])
        limit = hv.EpsilonConstraint((None, case["resource_limit"]))
        assert hv.solve(problem, limit).value == case["least_cost"]
