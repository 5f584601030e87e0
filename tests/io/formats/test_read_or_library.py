import math
import random
import warnings
from contextlib import suppress
from fractions import Fraction

import pytest

import hvgraph as hv
from hvgraph.io.read import read_graph_file

RCSP = " 3 3 2\n 0 0\n 10 7.5\n 0 0\n 0 0\n 0 0\n 1 2 2 7 1\n 2 3 2 7 1\n 1 3 6 5 2\n"
COSTS = [[2, 7, 1], [2, 7, 1], [6, 5, 2]]
ON_NODES = "3 4 1\n0\n99\n1\n20\n0.5\n1 2 2 7\n2 3 2 7\n1 3 6 5\n2 1 1 1\n"


@pytest.mark.parametrize("per_line", [None, 1, 3, 6, 100])
def test_a_file_brings_its_ends_and_limits_however_its_lines_break(save, per_line):
    words = RCSP.split()
    content = per_line and "\n".join(
        " ".join(words[k : k + per_line]) for k in range(0, len(words), per_line)
    )
    found = read_graph_file(save(content or RCSP))
    assert (found.source, found.target, found.limits) == (1, 3, (None, 10, Fraction(15, 2)))
    assert found.graph.costs.tolist() == COSTS
    assert found.graph.cost_names == ("cost", "resource 1", "resource 2")


def test_every_node_of_a_path_counts_once(save):
    with pytest.warns(UserWarning, match="node's amounts were added"):
        graph = hv.read_graph(save(ON_NODES))
    front = hv.front(hv.ShortestPath(graph, 1, 3)).solutions
    assert [each.costs for each in front] == [(4, 1 + 7 + 20 + 7 + 0.5), (6, 1 + 5 + 0.5)]
    assert graph.costs[[3, 2], 1].sum() == 1 + 1 + 5 + 0.5  # through node 1
    with pytest.raises(hv.InputError, match="one-way"):
        hv.read_graph(save(ON_NODES), directed=False)


@pytest.mark.filterwarnings("ignore:Each node")
def test_inf_closes_a_node_and_lifts_a_limit(save):
    found = read_graph_file(save(ON_NODES.replace("20", "inf").replace("99", "inf")))
    assert (found.graph.units.tolist(), found.limits) == ([[6, 65]], (None, math.inf))


def test_limits_follow_the_chosen_costs(save):
    with pytest.warns(UserWarning, match="without a limit: resource 2"):
        assert read_graph_file(save(RCSP), costs=("resource 1", "cost")).limits == (10, None)
    assert read_graph_file(save(RCSP), costs=(4, 5)).limits is None


@pytest.mark.parametrize(
    ("content", "costs"),
    [
        ("1 2 3 4\n" * 6, None),  # 24 numbers, as `1 2 3` promises
        ("4 2 2 9 9\n" * 5, (3, 4, 5)),
    ],
)
def test_a_list_of_edges_that_fits_by_chance_stays_one(save, content, costs):
    found = read_graph_file(save(content), costs=costs)
    assert (found.limits, found.graph.m) == (None, content.count("\n"))


def test_a_table_whose_first_row_has_a_blank_stays_one(save):
    path = save("1\t2\t4\t\n2\t3\t1\t1\n1\t3\t5\t5\n")
    assert hv.read_graph(path, missing="zero").costs.tolist() == [[4, 0], [1, 1], [5, 5]]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (RCSP.replace(" 0 0", " 0 4", 1), "line 2: resource 2 has the lower limit 4"),
        (RCSP.replace("7.5", "x"), "line 3: a limit of resource 2: 'x' is not a number"),
        (RCSP[:-3], "line 9: the file is cut short: .*promises 28 numbers, and there are 27"),
        (RCSP + "1 3 1 1 1\n", "line 10: .*promises 28 numbers, and there are 33"),
        (RCSP.replace("1 3 6", "1 4 6"), "line 9, column head: node 4 is out of range"),
        (RCSP.replace("6 5", "6 -5"), "line 9, column resource 1: -5 is negative"),
        (ON_NODES.replace("20", "-20"), "line 5, column resource 1: -20 is negative"),
        (ON_NODES.replace("0.5", str(2**59 + 2**50)), "more than 2\\^60"),
        (RCSP.replace("3 3", f"3 {10**12}"), "line 1: the file claims .* arcs"),
        ("1 2 3\n2 3 4\n3 4 5\n", "two columns of nodes and two of costs"),
    ],
)
def test_a_bad_file_is_refused_with_place_and_cause(save, content, message):
    with pytest.raises(hv.InputError, match=message):
        hv.read_graph(save(content))


@pytest.mark.parametrize(
    ("format", "sample"), [("or-library", ON_NODES), ("mmst", "mmst 2 1 3\ne 0 1 4 5 6\n")]
)
def test_damage_raises_nothing_but_input_error(save, format, sample):
    rng = random.Random(1)
    for _ in range(200):
        damaged = list(sample)
        start = rng.randrange(len(damaged))
        noise = rng.choices(' \n\t,."-#019e', k=rng.randrange(3))
        damaged[start : start + rng.choice([0, 1, 5, 1000])] = noise
        with suppress(hv.InputError), warnings.catch_warnings(action="ignore"):
            hv.read_graph(save("".join(damaged)), format=rng.choice([None, format]))
