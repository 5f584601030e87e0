"""Sums that only rounding tells apart are equal, and no others."""

from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from brute_force import best_volume, points, true_front

import hvgraph as hv

pytestmark = pytest.mark.filterwarnings("ignore:.* has too many digits")


@pytest.mark.parametrize("digits", [None, 3])
def test_a_length_summed_in_floats_admits_its_own_path_and_a_shorter_one_does_not(digits):
    rng = np.random.default_rng(0)
    streets = nx.grid_2d_graph(25, 25).to_directed()
    for _, _, data in streets.edges(data=True):
        length = rng.uniform(5, 300)
        data.update(length=round(length, digits or 20), time=rng.uniform(1, 30))
    graph = hv.from_networkx(streets, costs=("length", "time"))
    lengths = nx.single_source_dijkstra_path_length(streets, (0, 0), weight="length")
    for target, length in list(lengths.items())[5::20]:
        problem = hv.ShortestPath(graph, (0, 0), target)
        found = hv.solve(problem, hv.EpsilonConstraint((length, None))).solutions[0]
        assert found.costs[0] == pytest.approx(length, rel=1e-10)
        for method in ("auto", "label-d12"):
            boxed = hv.solve(problem, hv.Hypervolume((length, 1e4)), method)
            assert boxed.solutions[0].edges == found.edges and 0 <= boxed.value < 1e-3
        assert hv.represent(problem, 2, (length, 1e4)).solutions[0].edges == found.edges
        shorter = hv.EpsilonConstraint((length * (1 - 1e-10), None))
        assert hv.solve(problem, shorter).status == "infeasible"


@pytest.mark.parametrize("method", ["auto", "martins"])
@pytest.mark.parametrize(("direct", "size"), [(4 / 3, 1), (4 / 3 - 1e-9, 2)])
def test_a_front_has_no_point_that_only_rounding_put_there(method, direct, size):
    graph = hv.Graph("sasa", "attz", [(2 / 3, 2), (2 / 3, 2), (direct, 5), (500, 0)])
    found = points(hv.front(hv.ShortestPath(graph, "s", "t"), method))
    assert len(found) == size and found[-1] == (pytest.approx(4 / 3), 4)


@pytest.mark.parametrize(("cost", "limit"), [(10**15, 10**15 - 0.125), (0.125, 0.124999999999)])
def test_whole_numbers_and_short_decimals_stay_exact(cost, limit):
    problem = hv.ShortestPath(hv.Graph([0], [1], [(cost, 1)]), 0, 1)
    assert hv.solve(problem, hv.EpsilonConstraint((limit, None))).status == "infeasible"


def hours(*rows):
    """Routes from s to t, each as the kilometres of its legs and its toll. All is at 30 km/h."""
    edges = []
    for route, (legs, toll) in enumerate(rows):
        nodes = ["s", *(f"{route}-{leg}" for leg in range(1, len(legs))), "t"]
        edges += [(*nodes[i : i + 2], (km / 30, toll * (i == 0))) for i, km in enumerate(legs)]
    return hv.ShortestPath(hv.Graph(*zip(*edges, strict=True)), "s", "t")


def rounded(result):
    return [tuple(round(cost, 9) for cost in point) for point in points(result)]


def test_no_optimum_is_dominated_but_for_rounding():
    problem = hours(([30], 10), ([36], 5), ([54], 0), ([10, 10, 10], 100))
    for goal in (
        hv.EpsilonConstraint((None, np.inf)),
        hv.WeightedSum((1, 0)),
        hv.Chebyshev((1, 0)),
        hv.Hypervolume((1, 200)),
    ):
        assert rounded(hv.solve(problem, goal)) == [(1, 10)], goal
    default = hv.solve(problem)
    assert (default.nadir, rounded(default)) == ((1.8, 10), [(1.2, 5)])


def test_represent_keeps_a_point_on_the_reference_and_drops_a_sliver():
    problem = hours(([10], 5), ([20, 20, 20], 0), ([10] * 6, 1))
    for reference in (None, (2, 10)):
        assert rounded(hv.represent(problem, 5, reference)) == [(0.333333333, 5), (2, 0)]


def test_represent_with_a_gap_has_no_point_that_only_rounding_put_there():
    costs = np.random.default_rng(1).integers(1, 12, (45, 2)) / 7
    problem = hv.SpanningTree(hv.Graph(*np.triu_indices(10, 1), costs))
    result = hv.represent(problem, 999, gap=0.5)
    assert result.status == "within_gap" and rounded(result) == rounded(hv.front(problem))


@pytest.mark.parametrize("d", [2, 3])
def test_represent_stays_on_the_front_with_thirds_and_sevenths(d):
    for seed in range(60):
        rng = np.random.default_rng(seed)
        ends = np.sort(np.r_[rng.integers(0, 6, (10, 2)), np.c_[0:5, 1:6]])
        graph = hv.Graph(*ends.T, rng.integers(1, 10, (15, d)) / rng.choice([1, 3, 7], (15, d)))
        problem = hv.SpanningTree(graph) if seed % 2 else hv.ShortestPath(graph, 0, 5)
        reference = np.max(rounded(hv.front(problem))[-3:], axis=0) + 1e-9
        for within in (hv.front(problem).reference, reference):
            front = rounded(hv.front(problem, reference=within))
            assert sorted(rounded(hv.represent(problem, 999, within))) == sorted(front)
            assert set(rounded(hv.represent(problem, 2, within))) <= set(front)


@pytest.mark.parametrize("method", ["auto", "label", "label-d12"])
def test_no_method_returns_a_path_that_only_rounding_made_efficient(method):
    graph = hv.Graph("sas", "att", [(1 / 3, 1), (1 / 3, 1), (2 / 3, 1)])
    result = hv.solve(hv.ShortestPath(graph, "s", "t"), hv.Hypervolume((2 / 3, 4)), method)
    assert rounded(result) == [(0.666666667, 1)]
    assert ("relaxations" in result.stats or "extremes_seconds" in result.stats) == (
        method == "auto"
    )


def in_thirds(seed, d, dtype):
    """The same problem in whole numbers, and with its first costs divided by three in floats."""
    rng = np.random.default_rng(seed)
    ends = np.sort(np.r_[rng.integers(0, 5, (6, 2)), np.c_[0:4, 1:5]])
    whole, divisors = rng.integers(1, 5, (10, d)), np.r_[3, rng.choice([1, 3], d - 1)]
    graphs = hv.Graph(*ends.T, whole), hv.Graph(*ends.T, (whole / divisors).astype(dtype))
    problems = [hv.SpanningTree(g) if seed % 2 else hv.ShortestPath(g, 0, 4) for g in graphs]
    return *problems, divisors


@pytest.mark.parametrize("dtype", [np.float64, np.float32])
@pytest.mark.parametrize("d", [2, 3])
def test_thirds_give_the_answers_of_whole_numbers(d, dtype):
    for seed in range(40):
        exact, thirds, divisors = in_thirds(seed, d, dtype)
        front = true_front(exact)

        def whole(costs, divisors=divisors):
            return tuple(np.rint(costs * divisors).astype(int).tolist())

        assert sorted(map(whole, points(hv.front(thirds)))) == front
        extremes = [min(front, key=lambda p, k=k: p[k:] + p[:k]) for k in range(d)]
        default = hv.solve(thirds)
        beyond = np.array(default.reference) - 1 / np.array(thirds.graph.scale)
        assert whole(beyond) == tuple(np.max(extremes, axis=0))
        assert whole(points(default)[0]) in front
        for corner in {front[0], tuple(np.add(front[-1], np.arange(d) * 3).tolist())}:
            reference = hv.Hypervolume(map(Fraction, corner, divisors.tolist()))
            for method in ("auto", "branch" if seed % 2 else "label"):
                (found,) = map(whole, points(hv.solve(thirds, reference, method)))
                assert found in front
                assert best_volume([found], corner) == best_volume(front, corner)


def test_short_float32_decimals_stay_exact():
    costs = np.float32([(99999.9, 1), (0.1, 1), (99999.9, 5), (0, 0)])
    problem = hv.ShortestPath(hv.Graph("sasb", "atbt", costs), "s", "t")
    assert points(hv.front(problem)) == [(99999.9, 5), (100000, 2)]


def test_differences_of_float32_heights_make_no_negative_cycle():
    tails, heads = np.array([0, 1, 2, 1, 2, 0]), np.array([1, 2, 0, 0, 1, 2])
    for seed in range(30):
        heights = np.random.default_rng(seed).uniform(300, 500, 3).round(1).astype(np.float32)
        heights = heights if seed else np.float32([400.1, 405.7, 401.3])
        costs = np.column_stack([heights[heads] - heights[tails], np.ones(6, np.float32)])
        graph = hv.Graph(tails, heads, costs, allow_negative=True)
        ((climb, hops),) = points(hv.front(hv.ShortestPath(graph, 0, 2)))
        assert (climb, hops) == (pytest.approx(heights[2] - heights[0], abs=1e-4), 1)
