import random

import pytest
from brute_force import (
    assert_optimal,
    assert_valid,
    graph_of,
    points,
    random_path_problem,
    references,
    true_front,
)

import hvgraph as hv
from hvgraph.study.instances.generators import generate


def grid(side, max_cost, seed=0):
    shape = {"type": "square", "n": side * side, "max_cost": max_cost}
    return hv.ShortestPath(generate(shape, seed, 0), 0, side * side - 1)


def test_agrees_with_brute_force(any_step_limit):
    for seed in range(400):
        problem = random_path_problem(seed)
        front, result = true_front(problem), hv.front(problem)
        assert points(result) == front
        for solution in result.solutions:
            assert_valid(problem, solution)
        for reference in references(front, seed):
            assert_optimal(problem, front, reference, "auto")


@pytest.mark.parametrize("max_cost", [2, 10, 1000, 10**9])
def test_agrees_with_algorithm_1_on_grids(max_cost, any_step_limit):
    for seed in range(6):
        problem = grid(14, max_cost, seed)
        front = points(hv.front(problem, method="martins"))
        assert points(hv.front(problem)) == front
        for reference in references(front, seed):
            assert_optimal(problem, front, tuple(map(int, reference)), "auto")


def test_costs_so_large_that_weights_and_keys_are_rounded(any_step_limit):
    for seed in range(50):
        rng = random.Random(seed)
        top = 2**60 // 24
        xs = [rng.choice([rng.randrange(top), rng.randrange(4), top - 9]) for _ in range(24)]
        rows = [
            (i // 4, i // 4 + 1, x, top - x - rng.randrange(9) * (x > 3)) for i, x in enumerate(xs)
        ]
        problem = hv.ShortestPath(graph_of([(*row[:3], max(row[3], 0)) for row in rows], 7), 0, 6)
        front = points(hv.front(problem, method="martins"))
        assert points(hv.front(problem)) == front
        assert_optimal(problem, front, (front[-1][0] + 1, front[0][1] + 1), "auto")


def test_many_free_arcs_do_not_slow_the_search():
    graph = grid(40, 1000).graph
    tolls = [cost if cost > 990 else 0 for cost in graph.costs[:, 0].tolist()]
    graph = hv.Graph(graph.tails, graph.heads, list(zip(tolls, graph.costs[:, 1], strict=True)))
    problem = hv.ShortestPath(graph, 0, graph.n - 1)
    result = hv.front(problem)
    assert points(result) == points(hv.front(problem, method="martins"))
    assert result.stats["labels_expanded"] < 5 * graph.n
