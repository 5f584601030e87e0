import random

import numpy as np
import pytest
from brute_force import (
    assert_optimal,
    assert_valid,
    best_volume,
    graph_of,
    points,
    random_edges,
    random_tree_problem,
    references,
    true_front,
)

import hvgraph as hv
from hvgraph.io.read import read_graph_file
from hvgraph.study.instances.generators import generate
from hvgraph.study.stages.choose_references import reference_point

VARIANTS = ["branch", "branch-e1", "branch-e2", "branch-e12", "branch-e1-inside"]


@pytest.fixture(scope="module")
def solved():
    return [(seed, p := random_tree_problem(seed), true_front(p)) for seed in range(400)]


@pytest.mark.parametrize("method", ["auto", "branch"])
def test_fronts_agree_with_brute_force(solved, method):
    for _, problem, front in solved:
        result = hv.front(problem, method)
        assert points(result) == front
        for solution in result.solutions:
            assert_valid(problem, solution)


@pytest.mark.parametrize("method", ["auto", *VARIANTS])
def test_optima_agree_with_brute_force(solved, method):
    for seed, problem, front in solved:
        for reference in references(front, seed):
            assert_optimal(problem, front, reference, method)


@pytest.mark.parametrize("scale", [1, 10**13])
def test_auto_agrees_with_branch_and_bound_on_larger_graphs(scale):
    for seed in range(60):
        rng = random.Random(seed)
        rows = [
            (u, v, x * scale + rng.randrange(scale), y * scale + rng.randrange(scale))
            for u, v, x, y in random_edges(rng, 10, 28)
        ]
        problem = hv.SpanningTree(graph_of(rows, 10))
        front = points(hv.front(problem, "branch"))
        assert points(hv.front(problem)) == front
        for reference in references(front, seed):
            assert_optimal(problem, front, tuple(map(int, reference)), "auto")


def test_each_condition_only_ever_prunes():
    problem = hv.SpanningTree(graph_of(random_edges(random.Random(5), 8, 24), 8))
    front = points(hv.front(problem))
    reference = hv.Hypervolume(reference_point(front, len(front) // 2, 0.5))
    plain, e1, e2, both = (hv.solve(problem, reference, method).stats for method in VARIANTS[:4])
    assert plain["nodes_pruned"] == 0
    assert both["nodes_created"] <= min(e1["nodes_created"], e2["nodes_created"])
    assert max(e1["nodes_created"], e2["nodes_created"]) < plain["nodes_created"]


@pytest.mark.parametrize("method", ["auto", "branch-e12", "conic"])
def test_a_disconnected_graph_is_explained(method):
    problem = hv.SpanningTree(hv.Graph("ac", "bd", [(1, 1), (1, 1)], nodes="abcde"))
    result = hv.solve(problem, hv.Hypervolume((9, 9)), method)
    assert result.status == "infeasible"
    assert "3 components, and nothing joins 'a' to 'c'" in result.notes[0]


@pytest.mark.parametrize("method", ["auto", "branch-e12"])
def test_edges_of_one_cost_sum_stop_at_the_limit_with_a_bound(method):
    tails, heads = np.triu_indices(30, 1)
    x = np.random.default_rng(0).integers(0, 10**14, len(tails))
    problem = hv.SpanningTree(hv.Graph(tails, heads, np.c_[x, 10**14 - x]))
    result = hv.solve(problem, hv.Hypervolume((29 * 10**14,) * 2), method, time_limit=0.2)
    assert result.status == "time_limit"
    assert_valid(problem, result.solutions[0])
    assert result.value <= (29 * 10**14) ** 2 // 4 <= result.bound


def test_a_front_too_large_for_memory_stops_with_what_it_has():
    tails, heads = np.triu_indices(30, 1)
    x = np.random.default_rng(0).integers(0, 10**14, len(tails))
    result = hv.front(hv.SpanningTree(hv.Graph(tails, heads, np.c_[x, 10**14 - x])), memory_limit=1)
    assert result.status == "memory_limit"
    assert len(result.solutions) >= 2 and result.value < result.bound


def published(reference_data):
    files = sorted((reference_data / "trees").glob("*.in"))
    assert len(files) == 15
    for content in map(read_graph_file, files):
        yield hv.SpanningTree(content.graph), sorted(content.front)


def test_the_smaller_published_fronts(reference_data):
    for problem, front in published(reference_data):
        if problem.graph.n <= 50:
            assert points(hv.front(problem)) == front
        if problem.graph.n <= 10:
            assert points(hv.front(problem, "branch")) == front


def test_published_optima_from_the_nadir_down_to_empty_boxes(reference_data):
    for problem, front in published(reference_data):
        sizes = {max(len(front) >> halvings, 1) for halvings in range(0, 17, 2)}
        boxes = [reference_point(front, size, at) for size in sizes for at in (0, 0.3, 0.5, 1)]
        for index in random.Random(0).sample(range(len(front) - 1), 5):
            (x, y), (next_x, _) = front[index], front[index + 1]
            boxes += [(x, y), (next_x - 1, y - 1)]
        for reference in boxes:
            result = hv.solve(problem, hv.Hypervolume(reference))
            assert result.value == best_volume(front, reference)
            assert set(points(result)) <= set(front)


@pytest.mark.parametrize("shape", [{"type": "square", "n": 900}, {"type": "complete", "n": 100}])
def test_thousands_of_tied_trees_take_few_nodes(shape):
    def few_nodes(stats):
        assert stats.get("nodes_expanded", 0) < 50_000

    for seed in range(3):
        problem = hv.SpanningTree(generate(shape | {"max_cost": 10}, seed, 0, correlation=-0.8))
        widest = hv.solve(problem, progress=few_nodes)
        for share in (0.6, 0.3):
            r1 = widest.ideal[0] + int(share * (widest.nadir[0] - widest.ideal[0])) + 1
            result = hv.solve(
                problem, hv.Hypervolume((r1, widest.reference[1])), progress=few_nodes
            )
            assert result.status == "optimal"
