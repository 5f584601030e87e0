"""Whatever carries names is matched by name. What has no order, or a mask, is no plain list."""

import math
from collections import deque, namedtuple
from datetime import timedelta

import numpy as np
import pandas as pd
import pytest
from brute_force import points, random_path_problem

import hvgraph as hv

ROWS = [(10, 9), (20, 5), (40, 1)]
ROUTE = hv.ShortestPath(hv.Graph("sss", "ttt", ROWS, cost_names=["time", "toll"]), "s", "t")
CARRIERS = {
    "dict": dict,
    "series": lambda named: pd.Series(named, dtype=object),
    "frame": lambda named: pd.DataFrame([named], dtype=object),
    "named tuple": lambda named: namedtuple("Costs", named)(**named),
}


@pytest.mark.parametrize("carrier", CARRIERS.values(), ids=CARRIERS)
def test_any_order_of_names_gives_the_answer_of_a_list(carrier):
    for seed in range(12):
        rng, d = np.random.default_rng(seed), 2 + seed % 2
        plain, names = random_path_problem(seed, d=d), [*"abc"[:d]]
        old = plain.graph
        graph = hv.Graph(old.tails, old.heads, old.costs, nodes=old.nodes, cost_names=names)
        problem = hv.ShortestPath(graph, plain.source, plain.target)
        values = [int(total * rng.random()) + 1 for total in graph.totals]
        for call, listed in [
            *((kind, values) for kind in (hv.Hypervolume, hv.WeightedSum, hv.Chebyshev)),
            (hv.EpsilonConstraint, [None, *values[1:]]),
            *((function, values) for function in (hv.front, hv.represent)),
        ]:
            named = carrier({names[k]: listed[k] for k in np.roll(range(d), 1)})
            one, other = (answer(call, problem, each) for each in (listed, named))
            assert (points(one), one.value, one.notes) == (points(other), other.value, other.notes)
            assert one.reference == other.reference


def answer(call, problem, values):
    if isinstance(call, type):
        return hv.solve(problem, call(values))
    return call(problem, *[2] * (call is hv.represent), reference=values)


def test_the_reported_calls():
    result = hv.solve(ROUTE, hv.Hypervolume(pd.Series({"toll": 10, "time": 45})))
    assert (points(result), result.value, result.reference) == ([(20, 5)], 125, (45, 10))
    assert points(hv.solve(ROUTE, hv.WeightedSum(pd.DataFrame([[1, 0]])))) == [(10, 9)]


def test_names_that_are_no_costs_are_taken_in_order_with_a_note():
    result = hv.solve(ROUTE, hv.Hypervolume(pd.Series({"a": 45, "b": 10})))
    assert result.value == 125 and "taken in order" in result.notes[0]


@pytest.mark.parametrize(
    ("values", "cause"),
    [
        ({45, 10}, "not a set"),
        ({"a": 45, "b": 10}, "Name each cost once"),
        (pd.Series({"toll": 10, "minutes": 45}), "Name each cost once"),
        (pd.Series([10, 45], ["toll", "toll"]), "Name each cost once"),
        (pd.DataFrame(ROWS), "one row"),
        (np.ma.masked_equal([45, 10], 10), "masked"),
        (np.ma.array([(45, 10)], [("time", int), ("toll", int)], mask=[(0, 1)])[0], "masked"),
    ],
)
def test_what_cannot_be_matched_is_refused(values, cause):
    for call in (hv.Hypervolume, hv.WeightedSum, hv.front, hv.represent):
        with pytest.raises(hv.InputError, match=cause):
            answer(call, ROUTE, values)


@pytest.mark.parametrize(
    "costs",
    [
        pd.DataFrame({"time": [3], "toll": [0.5]}),
        {"time": [3], "toll": [0.5]},
        np.array([(3, 0.5)], [("time", int), ("toll", float)]),
        [{"time": 3, "toll": 0.5}],
        [pd.Series({"time": 3, "toll": 0.5})],
    ],
)
def test_named_columns_are_matched_with_cost_names_or_give_them(costs):
    assert hv.Graph([1], [2], costs, cost_names=["toll", "time"]).costs.tolist() == [[0.5, 3]]
    assert hv.Graph([1], [2], costs).cost_names == ("time", "toll")


def test_each_named_row_is_matched_on_its_own():
    graph = hv.Graph("ab", "bc", [{"x": 1, "y": 2}, {"y": 4, "x": 3}])
    assert graph.costs.tolist() == [[1, 2], [3, 4]]


@pytest.mark.parametrize("carrier", ["dict", "series", "named tuple"])
@pytest.mark.parametrize("container", [list, deque])
def test_plain_rows_among_named_ones_follow_cost_names(carrier, container):
    rows = [(1, 2), CARRIERS[carrier]({"toll": 4, "time": 3})]
    for step in (1, -1):
        graph = hv.Graph("ab", "bc", container(rows[::step]), cost_names=["time", "toll"])
        assert graph.costs.tolist() == [[1, 2], [3, 4]][::step]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("ab", "bc", np.ma.masked_equal([[0, 0], [3, 4]], 0)), "edge 0, column cost 1"),
        (("ab", "bc", [*np.ma.masked_equal([[1, 2], [3, 4]], 4)]), "edge 1, column cost 2"),
        ((np.ma.masked_equal([0, 1], 0), [1, 2], ROWS[:2]), "masked"),
        (("ab", "bc", {"x": pd.array([1, None]), "y": [1, 2]}), "edge 1, column x"),
        (({"a", "b"}, "bc", ROWS[:2]), "not a set"),
        (("a", "b", np.array([["2020-01-01"] * 2], "datetime64[ns]")), "not a number"),
    ],
)
def test_a_graph_takes_nothing_masked_or_without_order(arguments, cause):
    with pytest.raises(hv.InputError, match=cause):
        hv.Graph(*arguments)


@pytest.mark.parametrize("unit", ["ms", "us", "ns"])
def test_durations_are_seconds(unit):
    times = np.array([90_500, 120_000], "timedelta64[ms]").astype(f"timedelta64[{unit}]")
    for column in (times, pd.Series(times), [*pd.Series(times)]):
        graph = hv.Graph("ss", "tt", {"time": column, "toll": [2, 1]})
        assert graph.costs.tolist() == [[90.5, 2], [120, 1]]
    limit = hv.EpsilonConstraint({"toll": None, "time": timedelta(minutes=1.75)})
    assert points(hv.solve(hv.ShortestPath(graph, "s", "t"), limit)) == [(90.5, 2)]


@pytest.mark.parametrize("method", ["auto", "martins"])
def test_inf_leaves_a_cost_of_a_front_unlimited(method):
    result = hv.front(ROUTE, method, reference=(25, math.inf))
    assert (points(result), result.reference, result.value) == (ROWS[:2], (25, 10), 35)
    assert points(hv.front(ROUTE, method, reference=[math.inf] * 2)) == ROWS
    assert hv.front(ROUTE, method, reference=(9, math.inf)).status == "infeasible"


def test_a_table_of_another_library_is_matched_by_name():
    class Table:
        columns = ("toll", "time")

        def __getitem__(self, name):
            return {"toll": [1], "time": [2]}[name]

    assert hv.Graph([0], [1], Table(), cost_names=["time", "toll"]).units.tolist() == [[2, 1]]
