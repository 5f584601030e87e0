import subprocess
import sys

import networkx as nx
import numpy as np
import pytest

import hvgraph as hv

COSTS = ("length", "time")


def network(kind, *edges):
    return kind([(u, v, dict(zip(COSTS, costs, strict=False))) for u, v, *costs in edges])


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
def test_answers_map_back_to_edges(kind):
    a, b, c = (0, 1), "b", frozenset([3])
    original = network(kind, (a, b, 0.1, 5), (b, c, np.float64(0.2), "5"), (a, c, 1, 1))
    original.add_node(7)
    graph = hv.from_networkx(original, costs=COSTS)
    assert (graph.n, graph.cost_names) == (4, COSTS)

    solutions = hv.front(hv.ShortestPath(graph, a, c)).solutions
    assert [(each.costs, each.nodes) for each in solutions] == [
        ((0.3, 10), [a, b, c]),
        ((1, 1), [a, c]),
    ]
    lengths = [original.edges[graph.edge_keys[e]]["length"] for e in solutions[0].edges]
    assert lengths == [0.1, 0.2]
    back = hv.front(hv.ShortestPath(graph, c, a))
    assert len(back.solutions) == (0 if original.is_directed() else 2)
    assert hv.solve(hv.ShortestPath(graph, a, 7)).status == "infeasible"


def test_parallel_streets_keep_their_keys():
    u, v = 11_000_000_001, 42
    streets = network(nx.MultiDiGraph, (u, v, 10.5, 9), (u, v, 30.25, 2), (v, v, 0, 0))
    graph = hv.from_networkx(streets, COSTS)
    solutions = hv.front(hv.ShortestPath(graph, u, v)).solutions
    assert [graph.edge_keys[each.edges[0]] for each in solutions] == [(u, v, 0), (u, v, 1)]


def test_a_graph_without_edges():
    graph = hv.from_networkx(nx.empty_graph(3), COSTS)
    assert (graph.n, graph.m, graph.edge_keys) == (3, 0, [])


@pytest.mark.parametrize("bad", [-1, float("nan"), float("inf"), None, "fast", [30, 50]])
def test_a_bad_attribute_is_named_with_its_edge(bad):
    with pytest.raises(hv.InputError, match=r"edge \(2, 3, 0\), attribute 'time'"):
        hv.from_networkx(network(nx.MultiDiGraph, (1, 2, 1, 1.5), (2, 3, 1, bad)), COSTS)


def test_a_missing_attribute_is_named_with_its_edge():
    with pytest.raises(hv.InputError, match=r"edge \(2, 3\) has no attribute 'time'.*'length'"):
        hv.from_networkx(network(nx.DiGraph, (1, 2, 1, 1), (2, 3, 1)), COSTS)


@pytest.mark.parametrize(
    ("graph", "costs"), [({}, COSTS), (nx.Graph(), "ab"), (nx.Graph(), ("a", "b", "c"))]
)
def test_bad_arguments(graph, costs):
    with pytest.raises(hv.InputError):
        hv.from_networkx(graph, costs)


def test_networkx_is_not_imported():
    check = "import sys, hvgraph; hvgraph.from_networkx; assert 'networkx' not in sys.modules"
    subprocess.run([sys.executable, "-c", check], check=True)


def test_a_graph_that_was_not_converted_is_named_with_its_package():
    with pytest.raises(hv.InputError, match=r"not networkx\.Graph; make one with .* from_networkx"):
        hv.SpanningTree(nx.path_graph(3))
