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
    assert graph.notes[0].endswith("Not used: 'name', 'oneway'.")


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


@pytest.mark.parametrize("kind", ["timedelta64[ms]", "timedelta64[ns]", object, "category"])
def test_durations_are_costs_in_seconds(kind):
    millis = np.random.default_rng(1).integers(0, 10**8, 20).tolist()
    times = pd.Series(pd.to_timedelta([*millis, None], unit="ms")).astype(kind)
    frame = pd.DataFrame({"u": 1, "v": 2, "time": times, "toll": 3})
    graph = hv.from_pandas(frame, missing="closed")
    assert graph.costs[:, 0].tolist() == [*(each / 1000 for each in millis), math.inf]
    assert graph.notes == ("'time' holds durations, read as seconds.",)
    with pytest.raises(hv.InputError, match="3 columns could be costs: 3 'time'"):
        hv.from_pandas(frame.assign(year=2020))


@pytest.mark.parametrize("kind", [bool, "boolean", object, "category"])
def test_booleans_are_costs_when_named(kind):
    frame = links(b=[True, False]).astype({"b": kind})
    assert hv.from_pandas(frame, ("a", "b")).costs[:, 1].tolist() == [1, 0]
    with pytest.raises(hv.InputError, match="column b: booleans count as 1 and 0 only if"):
        hv.from_pandas(frame)


def test_one_cost_gets_advice_in_python():
    with pytest.raises(hv.InputError, match=r'costs=\("a", "hops"\)$'):
        hv.from_pandas(links().drop(columns="b"))


@pytest.mark.parametrize("cost", ["a", "a/two"])
@pytest.mark.parametrize("kind", ["float32", "Float32", "category", object])
def test_float32_ties_within_its_own_precision(kind, cost):
    for parts in np.random.default_rng(2).choice([3, 7, 9, 11, 13], 3, replace=False).tolist():
        shares = np.array([1 / parts] * parts + [1], np.float32)
        a = pd.Series(list(shares) if kind is object else shares, dtype=kind)
        ends = {"u": [*range(parts), 0], "v": [*range(1, parts + 1), parts]}
        for b, best in ((parts + 1, parts), (parts - 1, parts - 1)):
            frame = pd.DataFrame(ends | {"a": a, "b": [1] * parts + [b], "two": 2})
            front = hv.front(hv.ShortestPath(hv.from_pandas(frame, (cost, "b")), 0, parts))
            assert [each.costs[1] for each in front.solutions] == [best]


def test_float32_climbs_make_no_negative_cycle():
    for heights in np.random.default_rng(3).uniform(400, 410, (10, 3)).round(1).astype(np.float32):
        climbs = np.roll(heights, -1) - heights
        frame = pd.DataFrame({"u": [0, 1, 2], "v": [1, 2, 0], "climb": climbs, "km": 1})
        graph = hv.from_pandas(frame, allow_negative=True)
        assert hv.front(hv.ShortestPath(graph, 0, 2)).solutions[0].costs[1] == 2


def test_a_sparse_float32_column_has_the_precision_of_a_dense_one():
    dense = pd.DataFrame({"u": [1, 2], "v": [2, 3], "a": np.float32([1 / 3, 0]), "b": [1, 2]})
    graph = hv.from_pandas(dense.astype({"a": pd.SparseDtype("float32", 0)}))
    assert (graph.errors, graph.costs.tolist()) == ((2**-22, 0), [[0.33333334, 1], [0, 2]])
