"""`auto` with three and more costs."""

import json
import math
import random
from fractions import Fraction
from operator import le, lt, mul, sub

import moocore
import numpy as np
import pytest
from brute_force import (
    assert_optimal,
    assert_valid,
    best_volume,
    points,
    random_path_problem,
    random_tree_problem,
    references,
    true_front,
)

import hvgraph as hv
from hvgraph.io.read import read_graph_file
from hvgraph.model.indicator import hypervolume
from hvgraph.solvers.paths.many_costs import detours, oracle
from hvgraph.solvers.search import optimum
from hvgraph.study.instances.generators import generate

either_kind = pytest.mark.parametrize("random_problem", [random_path_problem, random_tree_problem])


def solvable(random_problem, count):
    for seed in range(count):
        if front := true_front(problem := random_problem(seed, d=3 + seed % 4)):
            yield seed, problem, front


@pytest.fixture(params=["as shipped", "one step at a time", "listing paths"])
def any_pace(request, monkeypatch):
    if request.param != "as shipped":
        monkeypatch.setattr(optimum, "_FIRST_SLICE", 1)
    if request.param == "listing paths":
        monkeypatch.setattr(oracle, "_LABELS_TO_JUDGE_BY", 0)
        monkeypatch.setattr(detours, "_FIRST_CAPACITY", 1)
        monkeypatch.setattr(detours, "MOST_PATHS", 64)


def cases(front, seed):
    """Scalarizations, each with its value at every point that it admits."""
    rng, d = random.Random(seed), len(front[0])
    ideal = [min(column) for column in zip(*front, strict=True)]
    for choices in ([1], range(1, 10), [0, 0, 1, 3], [Fraction(3, 7), 1, 10**30 + 1]):
        weights = [rng.choice(choices) for _ in range(d)]
        weights[seed % d] = weights[seed % d] or 1
        yield hv.WeightedSum(weights), {p: sum(map(mul, weights, p)) for p in front}
        yield hv.Chebyshev(weights), {p: max(map(mul, weights, map(sub, p, ideal))) for p in front}
    for spare in ([0], [0, 0, -1], [0, Fraction(1, 2), 7, 300], [0, math.inf]):
        least, limits = rng.randrange(d), [cost + rng.choice(spare) for cost in rng.choice(front)]
        limits[least] = math.inf
        values = {p: p[least] for p in front if all(map(le, p, limits))}
        yield hv.EpsilonConstraint([*limits[:least], None, *limits[least + 1 :]]), values


def assert_all_optimal(problem, front, seed):
    for scalarization, values in cases(front, seed):
        result = hv.solve(problem, scalarization)
        assert result.status == ("optimal" if values else "infeasible"), (seed, scalarization)
        if values:
            best = min(values.values())
            assert values.get(points(result)[0]) == best, (seed, scalarization)
            assert result.value == (best if best.denominator == 1 else float(best))
            assert_valid(problem, result.solutions[0])


@either_kind
def test_the_hypervolume_agrees_with_brute_force(random_problem, any_pace):
    for seed, problem, front in solvable(random_problem, 50):
        for reference in references(front, seed):
            assert_optimal(problem, front, reference, "auto")


@either_kind
def test_the_other_scalarizations_agree_with_brute_force(random_problem, any_pace):
    for seed, problem, front in solvable(random_problem, 30):
        assert_all_optimal(problem, front, seed)


@either_kind
def test_the_default_reference_is_beyond_the_lexicographic_optima(random_problem):
    for _, problem, front in solvable(random_problem, 40):
        extremes = [min(front, key=lambda p: p[k:] + p[:k]) for k in range(problem.graph.d)]
        result = hv.solve(problem)
        assert result.reference == tuple(max(each) + 1 for each in zip(*extremes, strict=True))
        assert result.ideal == tuple(map(min, zip(*front, strict=True)))
        assert (result.value, result.nadir) == (best_volume(front, result.reference), None)
        assert "may leave out part of the front" in result.notes[0]


@either_kind
@pytest.mark.parametrize("d", [2, 3, 4])
def test_a_front_within_a_reference(random_problem, d):
    for seed in range(30):
        front = true_front(problem := random_problem(seed, d=d))
        for reference in references(front, seed, d):
            result = hv.front(problem, reference=reference)
            assert points(result) == [p for p in front if all(map(le, p, reference))]
            assert result.status == ("optimal" if result.solutions else "infeasible")
            assert (result.value or 0) == pytest.approx(hypervolume(front, reference))


@pytest.mark.parametrize("kind", ["path", "tree"])
def test_decimal_costs_and_a_reference_that_only_an_unsupported_point_meets(kind):
    costs = [(0, 1, 1), (1, 0, 1), (1, 1, 0), (0.75, 0.8, 0.9)]
    graph = hv.Graph("ssss", "tttt", costs)
    problem = hv.ShortestPath(graph, "s", "t") if kind == "path" else hv.SpanningTree(graph)
    assert hv.solve(problem, hv.Hypervolume((0.95, 0.95, 0.95))).value == 0.0015
    assert hv.solve(problem, hv.EpsilonConstraint((0.75, None, 0.9))).value == 0.8
    assert hv.solve(problem, hv.Chebyshev((1, 1, 1))).value == 0.9
    assert hv.solve(problem, hv.Hypervolume((0.95, 0.95, 0.89))).status == "infeasible"


@either_kind
def test_sixteen_costs(random_problem):
    for seed in range(6):
        if front := true_front(problem := random_problem(seed, d=16)):
            assert points(hv.front(problem)) == front
            assert_all_optimal(problem, front, seed)
            assert_optimal(problem, front, references(front, seed)[0], "auto")


def largest_box(point, chosen, reference):
    """The largest box above a point that overlaps none of the chosen points' boxes."""
    corners = [tuple(reference)]
    for other in chosen:
        corners = {
            (*corner[:k], other[k], *corner[k + 1 :]) if all(map(lt, other, corner)) else corner
            for corner in corners
            for k in range(len(corner))
        }
    return max(best_volume([point], corner) or 0 for corner in corners)


@either_kind
def test_represent_takes_the_largest_box_at_each_step(random_problem):
    for seed, problem, front in solvable(random_problem, 24):
        for k, reference in zip((3, 2, 10**6), references(front, seed)[::2], strict=False):
            result = hv.represent(problem, k, reference)
            admitted = {p for p in front if all(map(le, p, reference))}
            chosen = [points(result)[index] for index in result.order]
            assert len(admitted & set(chosen)) == len(chosen) == min(k, len(admitted))
            for step, point in enumerate(chosen[:4]):
                boxes = {p: largest_box(p, chosen[:step], reference) for p in admitted}
                assert boxes[point] == max(boxes.values())
            assert result.value == pytest.approx(hypervolume(chosen, reference), rel=1e-12)


def complete_graph(n, d):
    tails, heads = np.nonzero(~np.eye(n, dtype=bool))
    shares = np.random.default_rng(0).dirichlet(np.ones(d), len(tails))
    return hv.Graph(tails, heads, (1000 * shares).astype(int))


@pytest.mark.parametrize("limit", [0, 0.002])
def test_a_stopped_search_gives_a_solution_and_a_valid_bound(limit):
    graph = complete_graph(6, 3)
    for problem in (hv.ShortestPath(graph, 0, 5), hv.SpanningTree(graph)):
        best, stopped = hv.solve(problem), hv.solve(problem, time_limit=limit)
        assert stopped.status == "time_limit" or limit
        assert stopped.value <= best.value <= stopped.bound
        worst = hv.Chebyshev((1, 2, 3))
        best, stopped = hv.solve(problem, worst), hv.solve(problem, worst, time_limit=limit)
        assert stopped.bound <= best.value <= stopped.value
        best, stopped = hv.represent(problem, 3), hv.represent(problem, 3, time_limit=limit)
        assert stopped.solutions
        assert stopped.status == "optimal" or best.value <= stopped.bound


def test_a_scalarization_must_fit_the_graph():
    with pytest.raises(hv.InputError, match="has 2 entries, and the graph has 3 costs"):
        hv.solve(random_path_problem(0, d=3), hv.Hypervolume((1, 2)))


def known_fronts(folder, pattern):
    for file in sorted(folder.glob(f"paths/{pattern}.csv")):
        graph = hv.read_graph(file)
        for query in json.loads(file.with_suffix(".fronts.json").read_text()):
            problem = hv.ShortestPath(graph, str(query["source"]), str(query["target"]))
            yield problem, [*map(tuple, query["front"])]
    for file in sorted(folder.glob(f"trees/{pattern}.in")):
        front = json.loads(file.with_suffix(".front.json").read_text())
        yield hv.SpanningTree(hv.read_graph(file)), [*map(tuple, front)]


def greedy_volume(front, k, reference):
    chosen = []
    for _ in range(k):
        chosen.append(max(front, key=lambda p: moocore.hypervolume([*chosen, p], ref=reference)))
    return moocore.hypervolume(chosen, ref=reference)


@pytest.mark.parametrize("pattern", ["grid20_d3", "grid12_d5", "DC1_hops", "d?_10.corr1"])
def test_known_fronts_hold_every_optimum(reference_data, pattern):
    problems = list(known_fronts(reference_data / "more-costs", pattern))
    assert problems
    for seed, (problem, front) in enumerate(problems[:2]):
        assert_all_optimal(problem, front, seed)
        for reference in references(front, seed):
            assert_optimal(problem, front, reference, "auto")
        ten = hv.represent(problem, 10)
        assert ten.value >= 0.97 * greedy_volume(front, 10, ten.reference)


def test_published_optima_with_ten_resources(reference_data):
    folder = reference_data / "constrained"
    known = json.loads((folder / "optima-ten-resources.json").read_text())
    assert len(known) == 12
    for case in known:
        file = read_graph_file(folder / case["file"])
        problem = hv.ShortestPath(file.graph, file.source, file.target)
        assert hv.solve(problem, hv.EpsilonConstraint(file.limits)).value == case["least_cost"]


@pytest.mark.parametrize("d", [3, 6, 10])
def test_listing_a_windows_paths_agrees_with_labels(d, monkeypatch):
    listed = 0
    for seed in range(4):
        graph = generate({"type": "square", "n": 400, "max_cost": 10, "costs": d}, seed, 0)
        problem, results = hv.ShortestPath(graph, 0, 399), []
        for labels_first in (0, math.inf):
            monkeypatch.setattr(oracle, "_LABELS_TO_JUDGE_BY", labels_first)
            results.append(hv.solve(problem))
        assert results[0].value == results[1].value
        assert_valid(problem, results[0].solutions[0])
        listed += results[0].stats.get("paths_listed", 0)
    assert listed > 10
