"""The library as released. Names and optional arguments may be added, and none taken away."""

import inspect

import networkx as nx
import pytest
from project import ROOT

import hvgraph as hv

REQUIRED = inspect.Parameter.empty
LIMITS = {"memory_limit": None, "progress": None}

# For each name: its positional arguments in order, then its keywords, all with their defaults.
SIGNATURES = {
    "Graph": (
        {"tails": REQUIRED, "heads": REQUIRED, "costs": REQUIRED},
        {"nodes": None, "cost_names": ("cost 1", "cost 2"), "directed": True},
    ),
    "read_graph": (
        {"path": REQUIRED, "second_path": None},
        {
            "costs": None,
            "endpoints": None,
            "directed": None,
            "format": None,
            "encoding": None,
            "delimiter": None,
            "decimal": None,
            "header": None,
        },
    ),
    "ShortestPath": ({"graph": REQUIRED, "source": REQUIRED, "target": REQUIRED}, {}),
    "SpanningTree": ({"graph": REQUIRED}, {}),
    "Hypervolume": ({"reference": REQUIRED}, {}),
    "WeightedSum": ({"weights": REQUIRED}, {}),
    "Chebyshev": ({"weights": REQUIRED}, {}),
    "EpsilonConstraint": ({"limits": REQUIRED}, {}),
    "solve": (
        {"problem": REQUIRED, "scalarization": None, "method": "auto", "time_limit": None},
        LIMITS,
    ),
    "front": ({"problem": REQUIRED, "method": "auto", "time_limit": None}, LIMITS),
    "represent": (
        {"problem": REQUIRED, "k": REQUIRED, "reference": None},
        {"method": "auto", "time_limit": None, **LIMITS},
    ),
}
STATUSES = ["optimal", "infeasible", "time_limit", "memory_limit", "too_large"]
SOLVE_METHODS = {
    "paths": ["auto", "label", "label-d1", "label-d2", "label-d12", "ilp", "conic"],
    "trees": ["auto", "branch", "branch-e1", "branch-e2", "branch-e12", "ilp", "conic"],
}
FRONT_METHODS = {"paths": ["auto", "martins"], "trees": ["auto", "branch"]}


def each(methods):
    return [(kind, method) for kind, names in methods.items() for method in names]


def three_ways(kind):
    """Three parallel edges, each of them both a path and a tree."""
    graph = hv.Graph(["s"] * 3, ["t"] * 3, [(1, 10), (6, 6), (10, 1)])
    return hv.ShortestPath(graph, "s", "t") if kind == "paths" else hv.SpanningTree(graph)


@pytest.fixture(scope="module")
def route():
    return hv.ShortestPath(hv.read_graph(ROOT / "examples/roads.csv"), "Alder", "Harbour")


def test_names():
    for name in [*SIGNATURES, "from_networkx", "InputError", "Result", "Solution", "Status"]:
        assert name in hv.__all__
        assert callable(getattr(hv, name))
    assert issubclass(hv.InputError, ValueError)
    assert [hv.Status(status) for status in STATUSES] == STATUSES


@pytest.mark.parametrize("name", SIGNATURES)
def test_arguments(name):
    positional, keywords = SIGNATURES[name]
    released = positional | keywords
    signature = inspect.signature(getattr(hv, name))
    assert list(signature.parameters)[: len(positional)] == list(positional)
    assert {key: signature.parameters[key].default for key in released} == released
    # Binding fails if an argument is passed differently, or a new one is required.
    signature.bind(*positional, **keywords)
    signature.bind(**released)


def test_attributes_of_a_graph():
    graph = hv.Graph(["s"], ["t"], [(1, 2)], nodes=["s", "t", "u"], cost_names=("a", "b"))
    assert (graph.n, graph.m, graph.directed) == (3, 1, True)
    assert list(graph.nodes) == ["s", "t", "u"]
    assert (list(graph.tails), list(graph.heads)) == (["s"], ["t"])
    assert graph.costs.tolist() == [[1, 2]]
    assert (tuple(graph.cost_names), list(graph.notes)) == (("a", "b"), [])


def test_from_networkx_takes_costs_by_position_or_by_name():
    streets = nx.MultiDiGraph([(1, 2, {"a": 3, "b": 4})])
    assert hv.from_networkx(streets, ("a", "b")).costs.tolist() == [[3, 4]]
    assert list(hv.from_networkx(streets, costs=("a", "b")).edge_keys) == [(1, 2, 0)]


def test_fields_of_a_result(route):
    result = hv.solve(route)
    assert (result.status, result.value, result.bound) == ("optimal", 150, 150)
    assert (result.reference, result.ideal, result.nadir) == ((90, 15), (38, 0), (89, 14))
    assert "nadir plus one unit" in result.notes[0]
    assert "total_seconds" in result.stats
    assert "labels_expanded" in hv.solve(route, method="label").stats
    (best,) = result.solutions
    assert (best.costs, best.edges) == ((65, 9), [1, 5, 12, 10])
    assert best.nodes == ["Alder", "Cairn", "Fern", "Elm", "Harbour"]

    three = hv.represent(route, 3)
    assert [three.solutions[i].costs for i in three.order] == [(65, 9), (75, 6), (38, 14)]
    assert (three.contributions, three.value, three.bound) == ([150, 45, 27], 222, None)


@pytest.mark.parametrize(("kind", "method"), each(SOLVE_METHODS))
def test_methods_of_solve(kind, method):
    result = hv.solve(three_ways(kind), hv.Hypervolume((11, 11)), method)
    assert (result.status, result.value, result.solutions[0].edges) == ("optimal", 25, [1])


@pytest.mark.parametrize(("kind", "method"), each(FRONT_METHODS))
def test_methods_of_front(kind, method):
    solutions = hv.front(three_ways(kind), method).solutions
    assert [solution.costs for solution in solutions] == [(1, 10), (6, 6), (10, 1)]


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("table", "from,to,a,b\ns,t,3,4\n"),
        ("dimacs", "p sp 2 1\na 1 2 3 4\n"),
        ("raith-ehrgott", "sp min 2 1\n1 1\n2 -1\n1 2 3 4\n"),
        (
            "tntp",
            "<NUMBER OF NODES> 2\n<NUMBER OF LINKS> 1\n<END OF METADATA>\n"
            "~ init_node term_node length free_flow_time ;\n1 2 3 4 ;\n",
        ),
        ("edge-list", "2 1\n0 1 3 4\n"),
        (
            "graphml",
            '<graphml><key id="a" for="edge" attr.name="a"/><key id="b" for="edge" attr.name="b"/>'
            '<graph edgedefault="directed"><node id="s"/><node id="t"/><edge source="s" target="t">'
            '<data key="a">3</data><data key="b">4</data></edge></graph></graphml>',
        ),
    ],
    ids=lambda word: word if len(word) < 14 else "",
)
def test_formats(name, text, tmp_path):
    (tmp_path / "graph").write_text(text)
    assert hv.read_graph(tmp_path / "graph", format=name).costs.tolist() == [[3, 4]]


def test_a_string_gives_a_cost_name_for_each_letter():
    assert hv.Graph(["s"], ["t"], [(1, 2)], cost_names="xy").cost_names == ("x", "y")
