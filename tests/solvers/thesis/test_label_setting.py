import numpy as np
import pytest
from brute_force import (
    assert_optimal,
    assert_valid,
    graph_of,
    random_path_problem,
    references,
    true_front,
)

import hvgraph as hv

VARIANTS = ["label", "label-d1", "label-d2", "label-d12"]
VARIANTS += ["label-d1-late", "label-d1-inside", "label-d1-late-inside", "label-d12-late"]


def test_algorithm_1_finds_the_front():
    for seed in range(400):
        problem = random_path_problem(seed)
        result = hv.front(problem, method="martins")
        assert [solution.costs for solution in result.solutions] == true_front(problem)
        for solution in result.solutions:
            assert_valid(problem, solution)


@pytest.mark.parametrize("method", VARIANTS)
def test_algorithm_2_agrees_with_brute_force(method):
    for seed in range(300):
        problem = random_path_problem(seed)
        front = true_front(problem)
        for reference in references(front, seed):
            assert_optimal(problem, front, reference, method)


@pytest.mark.parametrize(
    ("method", "created", "expanded", "pruned"),
    [("label", 7, 5, 0), ("label-d1", 3, 3, 2), ("label-d2", 6, 4, 1), ("label-d12", 2, 2, 3)],
)
def test_each_condition_prunes_what_the_thesis_says_and_no_more(method, created, expanded, pruned):
    # 1 is met before any solution, and cannot finish within the reference: only D2 sees it.
    # 2 and 3 are met after the direct arc, and are feasible but worse: only D1 sees them.
    rows = [(0, 1, 1, 1), (0, 4, 2, 2), (0, 2, 3, 3), (0, 3, 4, 4)]
    rows += [(1, 4, 20, 20), (2, 4, 1, 1), (3, 4, 6, 6)]
    problem = hv.ShortestPath(graph_of(rows, 5), 0, 4)
    stats = hv.solve(problem, hv.Hypervolume((10, 10)), method=method).stats
    counts = [stats[f"labels_{count}"] for count in ("created", "expanded", "pruned")]
    assert counts == [created, expanded, pruned]
    assert (stats["precompute_seconds"] > 0) == (method != "label")


@pytest.mark.parametrize("method", VARIANTS)
def test_volumes_beyond_floats_are_compared_exactly(method):
    big = 4 * 10**12
    rows = [(0, 1, big - 1, big + 1), (0, 1, big + 1, big - 1), (0, 1, big, big)]
    problem = hv.ShortestPath(graph_of(rows, 2), 0, 1)
    result = hv.solve(problem, hv.Hypervolume((9 * 10**12,) * 2), method=method)
    assert (result.value, result.solutions[0].edges) == (25 * 10**24, [2])


@pytest.mark.parametrize(
    ("method", "pruned"),
    [("label-d1", 4), ("label-d1-inside", 2), ("label-d1-late", 2), ("label-d1-late-inside", 1)],
)
def test_each_reading_of_d1_prunes_its_own_labels(method, pruned):
    # 1 and 2 are met once the target's label is created, and 4 and 5 once it is permanent.
    # The bounds of 1 and 4 are worse than it, and those of 2 and 5 are outside the reference.
    rows = [(0, 6, 5, 5), (0, 1, 1, 9), (0, 2, 1, 9), (0, 3, 6, 0), (3, 4, 1, 1), (3, 5, 1, 1)]
    rows += [(1, 6, 1, 10), (4, 6, 1, 10), (2, 6, 99, 99), (5, 6, 99, 99), (3, 6, 99, 0)]
    problem = hv.ShortestPath(graph_of(rows, 7), 0, 6)
    stats = hv.solve(problem, hv.Hypervolume((20, 20)), method=method).stats
    assert stats["labels_pruned"] == pruned


def scanned_by_lists(problem):
    """Algorithm 1 with TL as a plain list, which each selection reads whole."""
    graph = problem.graph
    arcs = list(zip(graph.tails, graph.heads, map(tuple, graph.costs), strict=True))
    temporary, permanent, scanned = [((0, 0), problem.source)], [], 0

    def covers(one, other):
        return one[1] == other[1] and one[0][0] <= other[0][0] and one[0][1] <= other[0][1]

    while temporary:
        scanned += len(temporary)
        permanent.append(label := min(temporary))
        temporary.remove(label)
        for tail, head, costs in arcs:
            new = (label[0][0] + costs[0], label[0][1] + costs[1]), head
            if tail == label[1] and not any(covers(old, new) for old in temporary + permanent):
                temporary = [old for old in temporary if not covers(new, old)] + [new]
    return scanned


def test_labels_scanned_are_those_that_a_search_without_a_heap_reads():
    for seed in range(30):
        rng = np.random.default_rng(seed)
        tails, heads = np.nonzero((rng.random((12, 12)) < 0.4) & ~np.eye(12, dtype=bool))
        # Wide costs, so that no tie leaves the order of selection open.
        graph = hv.Graph(tails, heads, rng.integers(1, 10**6, (len(tails), 2)))
        problem = hv.ShortestPath(graph, int(tails[0]), int(heads[-1]))
        unpruned = hv.solve(problem, hv.Hypervolume((10**8, 10**8)), method="label")
        assert unpruned.stats["labels_scanned"] == scanned_by_lists(problem)
        assert hv.front(problem, "martins").stats["labels_scanned"] == scanned_by_lists(problem)
