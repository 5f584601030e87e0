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
