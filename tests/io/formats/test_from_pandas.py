"""Data frames follow the conventions of tables, and keep their own labels and types."""

import math

import numpy as np
import pandas as pd
import pytest

import hvgraph as hv

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


def links(**columns):
    usual = {"source": [1, 2], "target": [2, 3], "a": [1.5, 2], "b": [3, 4]}
    return pd.DataFrame(usual | columns, index=["x", "y"])


@pytest.mark.parametrize(
    "columns",
    [
        {},
        {"directed": [True, False]},
        {"directed": [0, None]},
        {"reverse_a": [-1, 7.25]},
        {"a": [math.inf, 1 / 3]},
        {"b": pd.array([None, 4], dtype="Int64")},
        {"a": np.array([0.1, 0.7], dtype=np.float32)},
    ],
)
def test_a_frame_is_read_as_its_file_is(columns, save):
    frame = links(**columns)
    before = frame.copy()
    graph = hv.from_pandas(frame, missing="closed")
    file = hv.read_graph(save(frame.to_csv(index=False)), missing="closed")
    for name in ("tail_index", "head_index", "units", "decimals", "rows", "directed"):
        assert np.array_equal(getattr(graph, name), getattr(file, name)), name
    assert (len(graph.notes), graph.edge_keys) == (len(file.notes), ["x", "y"])
    pd.testing.assert_frame_equal(frame, before)


def test_an_index_of_u_v_and_key():
    index = pd.MultiIndex.from_tuples([(1, 2, 0), (1, 2, 1), (2, 1, 0)], names=["u", "v", "key"])
    columns = {"length": [4, 6, 4], "time": [5, 3, 5], "name": ["a", ["b", "c"], None]}
    frame = pd.DataFrame(columns | {"oneway": [False, True, False]}, index)
    graph = hv.from_pandas(frame)
    fastest = hv.front(hv.ShortestPath(graph, 1, 2)).solutions[-1]
    assert frame.loc[[graph.edge_keys[edge] for edge in fastest.edges], "time"].tolist() == [3]
    assert graph.notes == ()


@pytest.mark.parametrize("nodes", [[7, 8, 9], ["007", "7", ""], [(0, 0), (0, 1), 2.5]])
def test_nodes_keep_their_types(nodes):
    found = hv.from_pandas(links(source=nodes[:2], target=nodes[1:])).nodes.tolist()
    assert (found, list(map(type, found))) == (nodes, list(map(type, nodes)))


def test_numbers_are_labels():
    frame = pd.DataFrame([[5, 6, 1, 2]])
    graph = hv.from_pandas(frame, (1, 0), endpoints=(2, 3))
    assert (graph.costs.tolist(), graph.nodes.tolist()) == ([[6, 5]], [1, 2])


def test_a_number_beside_its_text_gets_a_note():
    assert "2 and '2'" in hv.from_pandas(links(target=["2", "3"])).notes[0]


@pytest.mark.parametrize(
    ("frame", "message"),
    [
        (links(a=[1, None]), "row 'y', column a: .*missing"),
        (links(a=[1, -2]), "row 'y', column a: .*negative"),
        (links(a=[1, [2, 3]]), "row 'y', column a: .*not a number"),
        (links(a=["1", "1,234"]), "row 'y', column a: .*comma"),
        (links(target=[2, None]), "row 'y', column target: .*missing"),
        (links(target=[2, [3]]), "row 'y', column target: .*hashable"),
        (links(a=[1, None]).set_axis([0, 0]), r"row 0 \(position 1\)"),
        (links().set_index("b"), "only one was found"),
        (links()[:0], "no rows"),
        ({"a": [1]}, "expected a pandas DataFrame"),
    ],
)
def test_errors_name_the_row(frame, message):
    with pytest.raises(hv.InputError, match=message):
        hv.from_pandas(frame)
