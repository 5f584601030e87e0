"""`fronts_from` gives each target what `front` gives it."""

import pickle
import random
from dataclasses import replace

import pytest
from brute_force import assert_valid, graph_of, points, random_path_problem, true_front
from project import ROOT

import hvgraph as hv
from hvgraph.solvers.paths.many_targets import fronts, search
from hvgraph.study.instances.generators import generate


@pytest.fixture(params=["each alone", "one search", "one search in tiny steps"])
def any_way(request, monkeypatch):
    if request.param != "each alone":
        monkeypatch.setattr(fronts, "FEW_TARGETS", 0)
    if request.param == "one search in tiny steps":
        monkeypatch.setattr(search, "_FIRST_SLICE", 1)
        monkeypatch.setattr(search, "FIRST_CAPACITY", 1)


def essence(result):
    """All but the timings, and the choice among paths of equal costs."""
    return replace(result, solutions=points(result), stats={})


def assert_like_front(graph, source, targets=None):
    found = hv.fronts_from(graph, source, targets)
    assert list(found) == (graph.nodes.tolist() if targets is None else targets)
    for target, result in found.items():
        assert essence(result) == essence(hv.front(hv.ShortestPath(graph, source, target)))
    return found


def grid(side, d=2, seed=1):
    rng = random.Random(seed)
    steps = [(v, v + 1) for v in range(side**2) if (v + 1) % side]
    steps += [(v, v + side) for v in range(side**2 - side)]
    rows = [(*step, *(rng.randint(1, 9) for _ in range(d))) for step in steps]
    return graph_of(rows, side**2 + 1, directed=False)  # the last node has no edge


@pytest.mark.parametrize("d", [2, 3, 4, 5])
def test_against_brute_force(any_way, d):
    for seed in range(40):
        graph, rng = random_path_problem(seed, d=d).graph, random.Random(seed)
        targets = rng.sample(range(graph.n), rng.randint(1, graph.n - 1)) if seed % 2 else None
        for target, result in assert_like_front(graph, 0, targets).items():
            problem = hv.ShortestPath(graph, 0, target)
            assert points(result) == true_front(problem), seed
            for solution in result.solutions:
                assert_valid(problem, solution)


@pytest.mark.filterwarnings("ignore:km has too many digits")
@pytest.mark.parametrize("file", ["float-tie.csv", "gmns-two-way.csv", "closed-by-inf.csv"])
def test_rounding_two_way_rows_and_closed_edges(any_way, file):
    graph = hv.read_graph(ROOT / "tests/inputs/reported" / file)
    for source in graph.nodes.tolist():
        assert_like_front(graph, source)


def test_zones_are_not_passed_through(any_way, tmp_path):
    links = [(1, 2, 1, 1), (2, 3, 1, 1), (1, 3, 5, 5), (3, 1, 1, 1), (3, 4, 1, 2), (4, 2, 0, 0)]
    (file := tmp_path / "net.tntp").write_text(
        "<NUMBER OF NODES> 4\n<FIRST THRU NODE> 3\n<NUMBER OF LINKS> 6\n<END OF METADATA>\n"
        "~ init_node term_node length free_flow_time ;\n"
        + "".join(" ".join(map(str, link)) + " ;\n" for link in links)
    )
    graph = hv.read_graph(file)
    found = assert_like_front(graph, 1)
    assert [points(each) for each in found.values()] == [[(0, 0)], [(1, 1)], [(5, 5)], [(6, 7)]]
    assert_like_front(graph, 1, [2, 1, 4])


@pytest.mark.parametrize("d", [2, 3, 4])
def test_near_targets_keep_the_search_near(d):
    graph = grid(60, d)
    corner = [row * 60 + column for row in range(5) for column in range(5)]
    found = assert_like_front(graph, 0, [*corner, graph.n - 1])
    assert found[0].stats["labels_expanded"] < graph.n


@pytest.mark.parametrize("d", [2, 3])
@pytest.mark.parametrize("limit", ["time_limit", "memory_limit"])
def test_a_stopped_search_holds_efficient_paths(any_way, monkeypatch, d, limit):
    graph = grid(9, d)
    whole = hv.fronts_from(graph, 0, targets := [0, 1, 10, 44, 80, 81])
    monkeypatch.setattr(search, "SLICE", 300)
    monkeypatch.setattr(search, "_FIRST_SLICE", 300)
    for target, result in hv.fronts_from(graph, 0, targets, **{limit: 0}).items():
        if result.status == limit:
            assert set() < set(points(result)) <= set(points(whole[target]))
            assert result.ideal == whole[target].ideal
            assert result.value <= result.bound
        else:
            assert essence(result) == essence(whole[target])


def test_a_stop_leaves_near_targets_answered_and_far_ones_open():
    graph = generate({"type": "square", "n": 200**2, "max_cost": 10}, 1, index=0)
    found = hv.fronts_from(graph, 0, time_limit=0)
    assert (found[403].status, found[graph.n - 1].status) == ("optimal", "time_limit")
    assert points(found[403]) == points(hv.front(hv.ShortestPath(graph, 0, 403)))


def test_progress_can_interrupt():
    def interrupt(counts):
        if counts.get("labels_expanded"):
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        hv.fronts_from(grid(60), 0, progress=interrupt)


def test_the_mapping(any_way):
    graph = hv.read_graph(ROOT / "examples/roads.csv")
    found = hv.fronts_from(graph, "Alder", iter(["Harbour", "Elm", "Harbour"]))
    assert (list(found), len(found)) == (["Harbour", "Elm"], 2)
    assert "Elm" in found and "Fern" not in found and [] not in found
    assert found.get("Nowhere") is None
    assert pickle.loads(pickle.dumps(found)) == found
    assert hv.fronts_from(graph, "Alder", []) == {}
    with pytest.raises(KeyError):
        found["Fern"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"source": "Aldr"}, "Did you mean 'Alder'"),
        ({"targets": ["Elm", "Oak"]}, "no node 'Oak'"),
        ({"targets": "Elm"}, "targets must be a list"),
        ({"time_limit": -1}, "time limit"),
        ({"graph": "roads.csv"}, "expected an hvgraph.Graph"),
    ],
)
def test_bad_arguments(arguments, message):
    good = {"graph": hv.read_graph(ROOT / "examples/roads.csv"), "source": "Alder"}
    with pytest.raises(hv.InputError, match=message):
        hv.fronts_from(**good | arguments)
