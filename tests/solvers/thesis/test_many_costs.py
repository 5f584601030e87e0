"""The thesis's methods with more than two costs."""

import json
import math
import random
from fractions import Fraction
from functools import cache
from itertools import permutations
from operator import le

import numpy as np
import pytest
from brute_force import (
    assert_optimal,
    assert_valid,
    best_volume,
    graph_of,
    points,
    random_path_problem,
    random_tree_problem,
    references,
    rows_of,
    true_front,
)

import hvgraph as hv
from hvgraph.solvers import methods
from hvgraph.solvers.thesis import branch_and_bound, label_setting

FRONT = {"path": "martins", "tree": "branch"}
SOLVE = {
    kind: [name for name in names if name.startswith(("label", "branch"))]
    for kind, names in methods.SOLVE.items()
}
both_kinds = pytest.mark.parametrize("kind", FRONT)


@cache
def solved(kind, d, count=40):
    make = random_path_problem if kind == "path" else random_tree_problem
    problems = [make(100 * d + seed, d=d) for seed in range(count)]
    return [(problem, true_front(problem)) for problem in problems]


def problem_on(kind, rows, nodes):
    graph = graph_of(rows, nodes)
    return hv.ShortestPath(graph, 0, nodes - 1) if kind == "path" else hv.SpanningTree(graph)


def choice_of(kind, costs):
    """A problem whose solutions have just these costs."""
    return problem_on(kind, [(0, 1, *each) for each in costs], 2)


def chain(kind, links, d, top=50):
    """Each link is a choice of three edges, so the front is large."""
    rng = random.Random(links)
    ends = [(node, node + 1) for node in range(links) for _ in range(3)]
    rows = [(*pair, *(rng.randint(1, top) for _ in range(d))) for pair in ends]
    return problem_on(kind, rows, links + 1)


@both_kinds
@pytest.mark.parametrize("d", [3, 4, 5, 6])
def test_fronts_agree_with_brute_force(kind, d):
    for seed, (problem, front) in enumerate(solved(kind, d)):
        result = hv.front(problem, FRONT[kind])
        assert points(result) == front
        for solution in result.solutions:
            assert_valid(problem, solution)
        for reference in references(front, seed, d)[1:5]:
            within = [point for point in front if all(map(le, point, reference))]
            assert points(hv.front(problem, FRONT[kind], reference=reference)) == within


@both_kinds
@pytest.mark.parametrize("d", [3, 4, 5, 6])
def test_optima_agree_with_brute_force(kind, d):
    for seed, (problem, front) in enumerate(solved(kind, d)):
        for reference in references(front, seed, d):
            for method in SOLVE[kind]:
                assert_optimal(problem, front, reference, method)


@both_kinds
def test_decimal_costs_give_the_same_answers_in_their_own_units(kind):
    for seed, (whole, front) in enumerate(solved(kind, 3)):
        rows = rows_of(whole.graph)
        if not front or not rows or whole.graph.units.max() > 10**6:
            continue
        rows = [(u, v, x / 10, y, z / 100) for u, v, x, y, z in rows]
        graph = graph_of(rows, whole.graph.n, directed=whole.graph.directed)
        ends = (whole.source, whole.target) if kind == "path" else ()
        problem = type(whole)(graph, *ends)
        assert points(hv.front(problem, FRONT[kind])) == [(x / 10, y, z / 100) for x, y, z in front]
        for x, y, z in references(front, seed, 3)[:6]:
            volume = best_volume(front, (x, y, z))
            for method in SOLVE[kind]:
                result = hv.solve(problem, hv.Hypervolume((x / 10, y, z / 100)), method)
                assert result.value == (None if volume is None else volume / 1000)


@both_kinds
def test_a_reference_that_only_an_unsupported_point_meets(kind):
    problem = choice_of(kind, [(9, 0, 0), (0, 9, 0), (0, 0, 9), (4, 4, 4)])
    for method in SOLVE[kind]:
        result = hv.solve(problem, hv.Hypervolume((6, 6, 6)), method)
        assert (result.value, points(result)) == (8, [(4, 4, 4)])


@both_kinds
def test_volumes_that_floats_cannot_tell_apart(kind):
    big = 10**17
    for costs in permutations([(big - 1, big + 1, big), (big, big, big), (big + 2, big, big - 2)]):
        for method in SOLVE[kind]:
            result = hv.solve(choice_of(kind, costs), hv.Hypervolume((3 * big,) * 3), method)
            assert (result.value, points(result)) == (8 * big**3, [(big,) * 3])


@both_kinds
@pytest.mark.parametrize("room", [10**90, Fraction(1, 10**90)], ids=["overflow", "underflow"])
def test_volumes_beyond_the_range_of_floats(kind, room):
    for costs in permutations([(1, 5, *[7] * 4), (2, 2, *[7] * 4), (5, 1, *[7] * 4)]):
        for method in SOLVE[kind]:
            result = hv.solve(
                choice_of(kind, costs), hv.Hypervolume((6, 6, *[7 + room] * 4)), method
            )
            assert (result.status, points(result)) == ("optimal", [(2, 2, *[7] * 4)])


@both_kinds
@pytest.mark.parametrize("d", [2, 3])
def test_a_reference_spares_a_front_method_work(kind, d):
    problem, count = chain(kind, 7, d), "labels_created" if kind == "path" else "nodes_created"
    whole = hv.front(problem, FRONT[kind])
    middle = points(whole)[len(whole.solutions) // 2]
    part = hv.front(problem, FRONT[kind], reference=middle)
    assert points(part) == [middle]
    assert part.stats[count] < whole.stats[count]


@both_kinds
def test_a_search_stopped_at_any_step_has_a_true_bound(kind, monkeypatch):
    problem = chain(kind, 5, 4, top=10**15)
    reference = (4 * 10**15 + 1,) * 4
    optimum, stopped = best_volume(true_front(problem), reference), 0
    for steps in (1, 10, 100, 300, 1000):
        monkeypatch.setattr(label_setting if kind == "path" else branch_and_bound, "SLICE", steps)
        for method in SOLVE[kind]:
            result = hv.solve(problem, hv.Hypervolume(reference), method, time_limit=0)
            stopped += result.status == "time_limit"
            assert isinstance(result.bound, int)
            assert (result.value or 0) <= optimum <= result.bound <= math.prod(reference)
            for solution in result.solutions:
                assert_valid(problem, solution)
    assert stopped >= 3 * len(SOLVE[kind])


@both_kinds
@pytest.mark.parametrize("limit", ["time_limit", "memory_limit"])
def test_a_front_beyond_reach_stops_at_its_limit(kind, limit):
    problem = chain(kind, 40, 5)
    result = hv.front(problem, FRONT[kind], reference=(2000,) * 5, **{limit: 0.05})
    assert result.status == limit
    for solution in result.solutions[:20]:
        assert_valid(problem, solution)


def test_algorithm_1_finds_a_published_front(reference_data):
    folder = reference_data / "more-costs/paths"
    rows = np.loadtxt(folder / "grid12_d5.csv", np.int64, delimiter=",", skiprows=1)
    graph = hv.Graph(rows[:, 0], rows[:, 1], rows[:, 2:])
    for query in json.loads((folder / "grid12_d5.fronts.json").read_text()):
        result = hv.front(hv.ShortestPath(graph, query["source"], query["target"]), "martins")
        assert points(result) == sorted(map(tuple, query["front"]))


@both_kinds
@pytest.mark.parametrize("method", ["ilp", "conic"])
def test_the_scip_models_refuse_a_third_cost_by_name(kind, method):
    with pytest.raises(hv.InputError, match=f"'{method}' takes two costs, and the graph has 3"):
        hv.solve(choice_of(kind, [(1, 2, 3)]), method=method)
