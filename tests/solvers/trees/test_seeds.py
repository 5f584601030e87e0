from itertools import pairwise

import numpy as np
import pytest
from brute_force import (
    assert_optimal,
    assert_valid,
    points,
    random_tree_problem,
    references,
    true_front,
)

import hvgraph as hv
from hvgraph.solvers.search.two_costs import layers
from hvgraph.solvers.trees.two_costs import listing, oracle, search


@pytest.fixture(params=["then listing", "then brief listing", "beside branching"])
def seeding(request, monkeypatch):
    """Seed even the smallest search, and pause it at every step."""
    if request.param != "beside branching":
        monkeypatch.setattr(oracle, "_FEWEST_NODES_TO_SEED", 0)
        # Poor seeds leave more for the proof to find.
        monkeypatch.setattr(oracle, "_SEEDED_PART", 10**9 if "brief" in request.param else 2)
    if request.param == "then brief listing":
        monkeypatch.setattr(listing, "_TREES_A_POINT", 2)
    monkeypatch.setattr(search, "_STALLED_STEPS", 0)
    monkeypatch.setattr(search, "_FIRST_ROWS", 1)
    monkeypatch.setattr(layers, "_FIRST_SLICE", 1)


def never_seed(monkeypatch):
    monkeypatch.setattr(oracle, "_FEWEST_NODES_TO_SEED", 10**9)
    monkeypatch.setattr(search, "_STALLED_STEPS", float("inf"))


def tied(nodes, most, seed):
    """A complete graph whose two costs add up to nearly the same on every edge."""
    rng, (tails, heads) = np.random.default_rng(seed), np.triu_indices(nodes, 1)
    x = rng.integers(1, most + 1, len(tails))
    y = np.maximum(most + 1 - x + rng.integers(-2, 3, len(tails)), 1)
    return hv.SpanningTree(hv.Graph(tails, heads, np.c_[x, y]))


def assert_front(problem, front):
    result = hv.front(problem)
    assert points(result) == front
    for solution in result.solutions:
        assert_valid(problem, solution)


def few_nodes(stats):
    assert stats.get("nodes_expanded", 0) < 50_000


def test_seeded_searches_agree_with_brute_force(seeding):
    problems = [*map(random_tree_problem, range(60)), *(tied(5, 6, seed) for seed in range(20))]
    for seed, problem in enumerate(problems):
        assert_front(problem, front := true_front(problem))
        for reference in references(front, seed):
            assert_optimal(problem, front, reference, "auto")


def test_seeded_searches_agree_with_branch_and_bound_on_tied_graphs(seeding):
    for seed in range(20):
        problem = tied(7, 4 + seed, seed)
        assert_front(problem, front := points(hv.front(problem, "branch")))
        (r1, _), (_, r2) = front[2 * len(front) // 3], front[len(front) // 3]
        within = [(x, y) for x, y in front if x <= r1 and y <= r2]
        assert points(hv.front(problem, reference=(r1, r2))) == within
        assert_optimal(problem, front, (r1, r2), "auto")
        assert set(points(hv.represent(problem, 4))) <= set(front)


@pytest.mark.parametrize("most", [5, 100, 10**6, 10**12])
def test_seeds_change_no_front(monkeypatch, most):
    tails, heads = np.triu_indices(22, 1)
    costs = np.random.default_rng(most).integers(0, most, (len(tails), 2))
    problem = hv.SpanningTree(hv.Graph(tails, heads, costs))
    with monkeypatch.context() as unseeded:
        never_seed(unseeded)
        front = points(hv.front(problem))
    assert_front(problem, front)


@pytest.mark.parametrize("most", [10, 30])
def test_small_whole_costs_take_few_nodes(most):
    problem = tied(100, most, seed=0)
    whole = hv.front(problem, progress=few_nodes)
    front = points(whole)
    assert whole.status == "optimal" and len(front) > 60 * most
    assert all(x < next_x and y > next_y for (x, y), (next_x, next_y) in pairwise(front))
    for solution in whole.solutions[::50]:
        assert_valid(problem, solution)

    chosen = hv.represent(problem, 10, progress=few_nodes)
    assert chosen.status == "optimal" and set(points(chosen)) <= set(front)
    (r1, _), (_, r2) = front[len(front) // 2], front[len(front) // 3]
    part = hv.front(problem, reference=(r1, r2), progress=few_nodes)
    assert points(part) == front[len(front) // 3 : len(front) // 2 + 1]


def test_a_tied_front_that_is_stopped_has_a_valid_bound():
    problem = tied(100, 30, seed=1)
    whole = hv.front(problem)
    part = hv.front(problem, time_limit=0.01)
    found = points(part)
    assert part.status == "time_limit" and part.reference == whole.reference
    assert all(x < next_x and y > next_y for (x, y), (next_x, next_y) in pairwise(found))
    assert part.value <= whole.value <= part.bound
    for solution in part.solutions[::50]:
        assert_valid(problem, solution)
