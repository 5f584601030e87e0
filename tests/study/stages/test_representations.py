import random
from itertools import combinations

import moocore
from brute_force import graph_of, nondominated

import hvgraph as hv
from hvgraph.study.checking.subsets import best_hypervolumes, greedy_hypervolumes, supported
from hvgraph.study.stages.choose_k_points import compared


def test_the_best_subsets_agree_with_brute_force():
    for seed in range(200):
        rng = random.Random(seed)
        xs = [rng.randrange(40) for _ in range(12)]
        front = nondominated((x, 50 - x + rng.randrange(9)) for x in xs)
        reference = front[-1][0] + rng.randint(1, 9), front[0][1] + rng.randint(1, 9)
        assert best_hypervolumes(front, reference, 4) == [
            max(moocore.hypervolume(subset, ref=reference) for subset in combinations(front, k))
            for k in range(1, min(len(front), 4) + 1)
        ]


def test_points_on_an_edge_of_the_hull_are_supported():
    assert supported([(0, 9), (1, 8), (2, 4), (4, 3), (6, 2), (7, 1)]) == {(0, 9), (2, 4), (7, 1)}
    assert supported([(0, 4), (1, 3), (2, 2)]) == {(0, 4), (1, 3), (2, 2)}


def test_only_the_weighted_sum_misses_an_unsupported_optimum():
    front = [(1, 10), (6, 5), (10, 0)]
    problem = hv.ShortestPath(graph_of([(0, 1, *point) for point in front], 2), 0, 1)
    rows = compared("g", problem, front, [1], 60, 0)
    assert {
        row["scalarization"]: (row["unsupported"], row["share_of_best"] == 1) for row in rows
    } == {
        "hypervolume": (1, True),
        "weighted sum": (0, False),
        "Chebyshev": (1, True),
        "epsilon-constraint": (1, True),
    }


def test_greedy_selection_takes_the_largest_gain_each_time():
    for seed in range(20):
        rng = random.Random(seed)
        front = nondominated(tuple(rng.randrange(1000) for _ in range(4)) for _ in range(40))
        reference, chosen, volumes = (1000,) * 4, [], []
        for _ in range(5):
            volume, point = max(
                (moocore.hypervolume([*chosen, p], ref=reference), p) for p in front
            )
            chosen.append(point)
            volumes.append(volume)
        assert greedy_hypervolumes(front, reference, 5) == volumes


def test_with_three_costs_too_the_weighted_sum_misses_an_unsupported_optimum():
    front = [(0, 0, 10), (0, 10, 0), (4, 4, 4), (10, 0, 0)]
    problem = hv.ShortestPath(hv.Graph([0] * 4, [1] * 4, front), 0, 1)
    rows = list(compared("g", problem, front, [1, 6], 60, 0))
    assert {row["status"] for row in rows} == {"optimal"}
    assert [(row["unsupported"], row["share_of_best"]) for row in rows[:4]] == [
        (1, 1),
        (0, 121 / 343),
        (1, 1),
        (1, 1),
    ]
