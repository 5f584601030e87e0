"""Sums that only rounding tells apart are equal, and no others."""

import networkx as nx
import numpy as np
import pytest
from brute_force import points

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
