"""SCIP claims nothing that its tolerances could make false."""

import random
from fractions import Fraction

import pytest
from brute_force import assert_optimal, assert_valid, best_volume, graph_of, true_front

import hvgraph as hv
from hvgraph.solvers.thesis.scip import method as scip
from hvgraph.solvers.thesis.scip import worker

pytestmark = pytest.mark.parametrize("method", ["ilp", "conic"])


@pytest.fixture(autouse=True)
def messages(monkeypatch):
    """Runs the worker in this process, and holds what it sent in its last run."""
    sent = []

    def supervise(program, budget):
        sent.clear()
        worker.solve(program, sent.append)
        return sent

    monkeypatch.setattr(scip, "supervise", supervise)
    return sent


def chain(*stages):
    edges = [(i, i + 1, *costs) for i, stage in enumerate(stages) for costs in stage]
    return hv.ShortestPath(graph_of(edges, len(stages) + 1), 0, len(stages))


def seeded_case(seed, scale):
    """Costs that are spread out, nearly tied, of mixed sizes, or nearly of one sum."""
    rng = random.Random(f"{seed}/{scale}")

    def costs():
        x, y = rng.randint(1, scale), rng.randint(1, scale)
        dx, dy = rng.randint(0, 3), rng.randint(0, 3)
        mixed = rng.choice([x, dx]), rng.choice([y, dy])
        return [(x, y), (scale + dx, scale + dy), mixed, (x, scale - x + dy)][seed % 4]

    n = rng.randint(3, 5)
    ends = [(i, i + 1) for i in range(n - 1)]
    ends += [sorted(rng.sample(range(n), 2)) for _ in range(rng.randint(2, 4))]
    graph = graph_of([(*pair, *costs()) for pair in ends], n, directed=seed % 8 < 4)
    problem = hv.ShortestPath(graph, 0, n - 1) if seed % 8 < 4 else hv.SpanningTree(graph)
    front = true_front(problem)
    (x, y), right, top = rng.choice(front), front[-1][0], front[0][1]
    near = [(x, y), (max(x - 1, 0), y), (x, top + scale), (right + 0.5, top + 0.25)]
    far = [(right + 1, top + 1), (right + scale, top + scale), (50 * right, 50 * top)]
    return problem, front, [rng.choice(near), rng.choice(far)]


def assert_honest(problem, front, reference, method, messages):
    """The answer is exact, and each bound that a cutoff could have left is valid."""
    messages.clear()
    assert_optimal(problem, front, reference, method)
    exact = tuple(map(Fraction, reference))
    bounds = [message.bound for message in messages if message.event == "bound"]
    assert all(bound >= (best_volume(front, exact) or 0) for bound in bounds)


@pytest.mark.parametrize("digits", [1, 2, 3, 4, 5, 6, 7, 12])
def test_agrees_with_brute_force_at_every_scale(method, digits, messages):
    for seed in range(digits, digits + 5):
        problem, front, references = seeded_case(seed, 10**digits)
        assert_honest(problem, front, references[(seed + digits) % 2], method, messages)


def test_costs_of_very_different_sizes(method):
    result = hv.solve(chain([(1, 2445030), (1, 5)], [(7, 1378507), (2170954, 2)]), method=method)
    assert (result.status, result.value) == ("optimal", 2170948)


def test_large_costs_that_differ_in_their_last_digit(method):
    stages = [(3, 3), (3, 2)], [(3, 1), (3, 0)], [(2, 1), (0, 2)]
    problem = chain(*([(1500000 + x, 1500000 + y) for x, y in stage] for stage in stages))
    result = hv.solve(problem, method=method)
    assert (result.status, result.value) == ("optimal", 3)


@pytest.mark.parametrize("reference", [(10**9, 10**9), (0, 10**10)])
def test_the_empty_path_is_ruled_out_like_any_other(method, reference):
    stay = hv.ShortestPath(chain([(1, 5), (5, 1)], [(2, 2)]).graph, 0, 0)
    result = hv.solve(stay, hv.Hypervolume(reference), method=method)
    assert (result.status, result.value) == ("optimal", reference[0] * reference[1])


def test_exact_ties_do_not_use_up_the_rounds(method):
    problem = chain(*[[(999, 1), (1, 999)]] * 8)  # 70 paths tie for the best
    result = hv.solve(problem, hv.Hypervolume((30000, 30000)), method=method)
    assert (result.status, result.value) == ("optimal", 26000**2)


def test_too_many_near_ties_end_with_a_solution_and_a_valid_bound(method, monkeypatch):
    monkeypatch.setattr(worker, "MAX_ROUNDS", 3)
    problem = chain(*[[(10**6 + i, 10**6), (10**6, 10**6 + i)] for i in range(1, 5)])
    reference = (4 * 10**6 + 11,) * 2
    result = hv.solve(problem, hv.Hypervolume(reference), method=method)
    assert result.status == "too_large"
    assert "close solutions" in result.notes[-1]
    assert_valid(problem, result.solutions[0])
    assert result.value <= best_volume(true_front(problem), reference) <= result.bound


def test_infeasible_is_claimed_only_once_it_is_shown(method, monkeypatch):
    problem = chain(*[[(10**6 + 1, 10**6), (10**6, 10**6 + 1)]] * 3)
    beyond_reach = hv.Hypervolume((3 * 10**6 + 1,) * 2)
    assert hv.solve(problem, beyond_reach, method=method).status == "infeasible"
    monkeypatch.setattr(worker, "MAX_ROUNDS", 3)
    result = hv.solve(problem, beyond_reach, method=method)
    assert (result.status, result.solutions) == ("too_large", [])
