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


@pytest.mark.parametrize("bad", [-1, float("nan"), -float("inf"), None, "fast", [30, 50]])
def test_a_bad_attribute_is_named_with_its_edge(bad):
    with pytest.raises(hv.InputError, match=r"edge \(2, 3, 0\), attribute 'time'"):
        hv.from_networkx(network(nx.MultiDiGraph, (1, 2, 1, 1.5), (2, 3, 1, bad)), COSTS)


def test_a_missing_attribute_is_named_with_its_edge():
    with pytest.raises(hv.InputError, match=r"edge \(2, 3\) has no attribute 'time'.*'length'"):
        hv.from_networkx(network(nx.DiGraph, (1, 2, 1, 1), (2, 3, 1)), COSTS)


@pytest.mark.parametrize(
    ("graph", "costs"), [({}, COSTS), (nx.Graph(), "ab"), (nx.Graph(), ("a",) * 17)]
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


@pytest.mark.parametrize("blank", [(), (None,), (float("nan"),), (np.float32("nan"),), ("",)])
def test_missing_settles_blank_costs(blank):
    roads = network(nx.DiGraph, (1, 2, 1, 1), (2, 3, 1, *blank), (1, 3, 9, float("inf")))
    with pytest.raises(hv.InputError, match=r'edge \(2, 3\).*missing="closed"'):
        hv.from_networkx(roads, COSTS)
    closed, free = (hv.from_networkx(roads, COSTS, missing=way) for way in ("closed", "zero"))
    assert hv.solve(hv.ShortestPath(closed, 1, 3)).status == "infeasible"
    assert [each.costs for each in hv.front(hv.ShortestPath(free, 1, 3)).solutions] == [(2, 1)]


def test_missing_does_not_hide_a_misspelt_attribute():
    with pytest.raises(hv.InputError, match="no attribute 'tim'"):
        hv.from_networkx(network(nx.Graph, (1, 2, 1, 1)), ("length", "tim"), missing="zero")


@pytest.mark.parametrize(
    "wrong",
    [{"costs": None}, {"costs": (["a"], "b")}, {"costs": b"ab"}, {"missing": 0}, {"missing": []}],
)
def test_wrong_types(wrong):
    with pytest.raises(hv.InputError):
        hv.from_networkx(network(nx.Graph, (1, 2, 1, 1)), **{"costs": COSTS, **wrong})


def test_a_class_is_not_a_graph():
    with pytest.raises(hv.InputError, match="expected a NetworkX graph"):
        hv.from_networkx(nx.Graph, COSTS)
