import numpy as np
import pytest
from brute_force import points
from scipy import sparse
from scipy.sparse import csgraph

import hvgraph as hv

pytestmark = pytest.mark.filterwarnings("ignore:The matrices have different patterns")

FORMS = [np.array, np.ndarray.tolist, sparse.csr_array, sparse.coo_matrix, sparse.lil_array]


def edges(graph):
    return [*zip(graph.tails.tolist(), graph.heads.tolist(), graph.costs.tolist(), strict=True)]


@pytest.mark.parametrize("directed", [True, False])
def test_the_shortest_path_is_that_of_csgraph(directed):
    for seed in range(40):
        rng = np.random.default_rng(seed)
        length = rng.integers(1, 20, (7, 7)) * (rng.random((7, 7)) < 0.3)
        toll = rng.integers(0, 3, (7, 7)) * (length > 0)
        matrices = FORMS[seed % 5](length), FORMS[seed // 8](toll)
        graph = hv.from_matrices(*matrices, directed=directed)
        result = hv.front(hv.ShortestPath(graph, 0, 6))
        least = csgraph.dijkstra(length, directed, 0)[6]
        assert min((x for x, _ in points(result)), default=np.inf) == least
        if directed:
            pairs = zip(*length.nonzero(), strict=True)
            assert edges(graph) == [(i, j, [length[i, j], toll[i, j]]) for i, j in pairs]


def test_a_toll_of_zero_is_ordinary_and_gets_a_note():
    with pytest.warns(UserWarning, match="toll is 0 on 1 of the 2 edges"):
        graph = hv.from_matrices([[0, 5], [6, 0]], [[0, 0], [1, 0]], cost_names=["km", "toll"])
    assert edges(graph) == [(0, 1, [5, 0]), (1, 0, [6, 1])] and len(graph.notes) == 1


def test_a_stored_zero_is_an_edge_and_the_input_is_not_changed():
    twice = sparse.coo_array(([0, 2, 3], ([0, 1, 1], [1, 0, 0])), (3, 3))
    graph = hv.from_matrices(twice, twice)
    assert (edges(graph), graph.n, graph.notes) == ([(0, 1, [0, 0]), (1, 0, [5, 5])], 3, ())
    assert twice.nnz == 3


@pytest.mark.parametrize("closed", [np.inf, np.nan, "mask"])
def test_inf_nan_and_a_mask_close_an_edge(closed):
    length = np.array([[0.0, 1, 1], [0, 0, 1], [0, 0, 0]])
    time = np.ma.masked_array(length, np.eye(3, k=2)) if closed == "mask" else length.copy()
    if closed != "mask":
        time[0, 2] = closed
    result = hv.front(hv.ShortestPath(hv.from_matrices(length, time), 0, 2))
    assert points(result) == [(2, 2)]


def test_an_undirected_edge_is_given_once_or_twice():
    length, toll = [[0, 5], [5, 0]], [[0, 0], [2, 0]]
    assert edges(hv.from_matrices(length, toll, directed=False)) == [(0, 1, [5, 2])]


@pytest.mark.parametrize(
    ("matrices", "cause"),
    [
        ([np.eye(2)], "from 2 to 16 costs"),
        ([np.eye(2), np.eye(3)], "cost 2 has 3 rows"),
        ([np.ones((2, 3))] * 2, "must be square"),
        ([[["a"]], [[1]]], "must hold numbers"),
        ([np.eye(2), [[0, -1], [0, 0]]], r"cost 2, entry \[0, 1\]: -1 is negative"),
    ],
)
def test_bad_matrices_are_refused(matrices, cause):
    with pytest.raises(hv.InputError, match=cause):
        hv.from_matrices(*matrices)


@pytest.mark.parametrize("mask", [np.ma.nomask, False])
def test_an_unmasked_zero_is_an_edge_even_if_nothing_is_masked(mask):
    matrix = np.ma.array([[0, 0], [1, 0]], mask=mask)
    assert (0, 1, [0, 0]) in edges(hv.from_matrices(matrix, matrix))


def test_a_list_of_rows_keeps_their_masks():
    rows = [*np.ma.masked_equal([[9, 9], [1, 9]], 9)]
    assert edges(hv.from_matrices(rows, [[0, 0], [2, 0]])) == [(1, 0, [1, 2])]


def test_a_toll_stays_on_its_own_of_two_parallel_edges():
    toll = [[0, 3], [0, 0]]
    graph = hv.from_matrices([[0, 5], [7, 0]], toll, directed=False)
    assert edges(graph) == [(0, 1, [5, 3]), (1, 0, [7, 0])]
    assert edges(hv.from_matrices([[0, 5], [5, 0]], toll, directed=False)) == [(0, 1, [5, 3])]


def test_a_masked_matrix_keeps_every_digit():
    large = np.ma.masked_equal([[0, 2**53 + 1], [0, 0]], 0)
    assert hv.from_matrices(large, large).units.tolist() == [[2**53 + 1] * 2]
