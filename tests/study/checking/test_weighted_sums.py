import pytest
from brute_force import graph_of, random_tree_problem, true_front

from hvgraph.errors import CheckError
from hvgraph.study.checking.weighted_sums import check_weighted_sums


@pytest.mark.parametrize("d", [2, 3])
def test_true_fronts_pass(d):
    for seed in range(40 if d == 2 else 6):
        if front := true_front(problem := random_tree_problem(seed, d=d)):
            assert check_weighted_sums(problem.graph, front, "a graph") >= d


@pytest.mark.parametrize("scale", [1, 10**15])
@pytest.mark.parametrize("missing", range(4))
def test_a_missing_corner_of_the_hull_is_found(missing, scale):
    front = [(x * scale + 1, y * scale) for x, y in [(0, 9), (1, 4), (4, 1), (10, 0)]]
    graph = graph_of([(0, 1, *point) for point in front], 2)
    assert check_weighted_sums(graph, front, "a graph") == 5
    with pytest.raises(CheckError, match=r"a graph: .* SciPy's tree has"):
        check_weighted_sums(graph, front[:missing] + front[missing + 1 :], "a graph")
