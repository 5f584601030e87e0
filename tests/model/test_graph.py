from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import hvgraph as hv


def column(values):
    graph = hv.Graph([0] * len(values), [1] * len(values), [(value, 1) for value in values])
    return graph.units[:, 0].tolist(), graph.decimals[0]


@pytest.mark.parametrize(
    ("values", "expected"),
    [
        ([0.1, 0.2, 0.3], ([1, 2, 3], 1)),
        ([2.0, 3], ([2, 3], 0)),
        ([Decimal("1.25"), "2", Fraction(1, 2)], ([125, 200, 50], 2)),
        ([np.float32(0.1)], ([1], 1)),
        ([2**53 + 1, 1.0], ([2**53 + 1, 1], 0)),
        ([1e15, 0.5], ([10**16, 5], 1)),
        ([1e-30, 2.5e-30], ([10, 25], 31)),
    ],
)
def test_costs_are_scaled_exactly(values, expected):
    assert column(values) == expected


@given(st.lists(st.integers(0, 10**12), min_size=1, max_size=8), st.integers(0, 9))
def test_any_short_decimal_survives_a_float(units, decimals):
    scaled, found = column([unit / 10**decimals for unit in units])
    assert [Fraction(s, 10**found) for s in scaled] == [Fraction(u, 10**decimals) for u in units]


def test_long_floats_are_rounded_and_the_user_is_told():
    with pytest.warns(UserWarning, match="cost 1 .* rounded to units of 1e-14"):
        assert column([1 / 3, 5.0]) == ([33333333333333, 5 * 10**14], 14)


@pytest.mark.parametrize(
    ("costs", "message"),
    [
        ([[1, -2]], "edge 0, column cost 2: -2 is negative"),
        ([[float("nan"), 1]], "nan is not a finite number"),
        (np.array([[-np.inf, 1]]), "-inf is not a finite number"),
        ([[None, 1]], "empty"),
        ([["far", 1]], "'far' is not a number"),
        ([[2**61, 1]], "more than the limit"),
        ([[-(2**70), 1]], "negative"),
        ([[1]], "from 2 to 16 costs, and these edges have 1"),
        ([[1] * 17], "from 2 to 16 costs"),
        ([[1, 2], [3, 4]], r"shape \(1, d\)"),
    ],
)
def test_bad_costs_are_refused(costs, message):
    with pytest.raises(hv.InputError, match=message):
        hv.Graph([0], [1], costs)


def test_nodes_keep_their_names():
    graph = hv.Graph([(0, 0), "007"], ["007", "7"], [[1, 1], [1, 1]])
    assert graph.nodes.tolist() == [(0, 0), "007", "7"]
    assert [graph.position(node) for node in ((0, 0), "007", 7)] == [0, 1, 2]
    with pytest.raises(hv.InputError, match=r"no node '008'. Did you mean '007'"):
        graph.position("008")


def test_inputs_are_copied():
    tails, costs = np.array([5]), np.array([[1, 2]])
    graph = hv.Graph(tails, [9], costs)
    tails[0] = costs[0, 0] = 7
    assert (graph.tails.tolist(), graph.costs.tolist()) == ([5], [[1, 2]])


@pytest.mark.parametrize("closed", [np.inf, "inf", Decimal("Infinity")])
def test_an_infinite_cost_closes_its_edge_and_the_rows_stay(closed):
    graph = hv.Graph("ssa", "tat", [(1, closed), (2, 0.5), (3, 1)])
    assert (graph.m, graph.costs.tolist()) == (3, [[1, np.inf], [2, 0.5], [3, 1]])
    for problem in (hv.ShortestPath(graph, "s", "t"), hv.SpanningTree(graph)):
        assert [(s.costs, s.edges) for s in hv.front(problem).solutions] == [((5, 1.5), [1, 2])]


@pytest.mark.filterwarnings("ignore:cost 1 has too many digits")
@pytest.mark.parametrize("closures", [1, 200, 20_000])
@pytest.mark.parametrize("power", range(3, 14))
def test_a_huge_cost_is_refused_or_leaves_the_others_their_digits(closures, power):
    times = np.random.default_rng(power).uniform(0.5, 90, 1000)
    try:
        units, decimals = column([*times, *[10.0**power] * closures])
    except hv.InputError as error:
        assert closures * 10**power > 10**11 and "write inf" in str(error)
    else:
        assert np.array(units[:1000]) / 10**decimals == pytest.approx(times, rel=0, abs=1e-6)


@pytest.mark.filterwarnings("ignore:cost 1 has too many digits")
def test_what_floats_leave_of_a_zero_is_no_reason_to_refuse():
    assert column([0.1 + 0.2 - 0.3, 100 / 3])[0] == [0, 333333333333333]
