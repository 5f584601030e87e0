import math
import random
from itertools import combinations

import numpy as np
import pytest

import hvgraph as hv
from hvgraph.errors import CheckError
from hvgraph.model.units import CostColumn
from hvgraph.study.checking.own_answers import verdict
from hvgraph.study.own.instance_files import plain_graph

GRAPH = hv.Graph([0, 1, 0, 0, 1], [1, 2, 2, 2, 0], [(1, 1), (1, 4), (5, 2), (5, 7), (0, 0)])
PATH, FRONT = hv.ShortestPath(GRAPH, 0, 2), [(2, 5), (5, 2)]


def judge(*answers, problem=PATH, front=FRONT, reference=(6, 7), exact=True):
    row = {"instance": "i", "method": "m", "exact": exact}
    row["answers"] = [{"edges": edges, "output": ""} for edges in answers]
    return verdict(problem, front, reference, row)


@pytest.mark.parametrize(
    ("edges", "options", "status", "share"),
    [
        ([0, 1], {}, "optimal", 1),
        ([1, 0], {}, "optimal", 1),
        ([3], {"reference": (5, 7), "front": [(5, 2)]}, "optimal", 1),  # a dominated tie
        (None, {"reference": (1, 1)}, "infeasible", None),
        ([], {"reference": (1, 1)}, "infeasible", None),
        ([], {"problem": hv.ShortestPath(GRAPH, 1, 1), "front": [(0, 0)]}, "optimal", 1),
        ([2], {"exact": False}, "feasible", 5 / 8),
        (None, {"exact": False}, "infeasible", 0),
        ([4, 1], {"problem": hv.SpanningTree(GRAPH), "front": [(1, 4)]}, "optimal", 1),
    ],
)
def test_answers_that_are_not_wrong(edges, options, status, share):
    found = judge(edges, **options)
    assert (found["status"], found.get("share_of_optimum")) == (status, share)


@pytest.mark.parametrize(
    ("edges", "options", "fault"),
    [
        ([2], {}, "a volume of 5, but the optimum is 8"),
        (None, {}, "no solution, but one of volume 8 exists"),
        ([5], {}, "edges run from 0 to 4"),
        ([-3], {}, "edges run from 0 to 4"),
        ([0], {"exact": False}, "not a path"),
        ([0, 0, 1], {}, "not a path"),
        ([0, 4, 2], {}, "not a path"),
        ([3], {"reference": (6, 6), "exact": False}, "(5, 7), which exceeds the reference (6, 6)"),
        ([0, 4], {"problem": hv.SpanningTree(GRAPH)}, "not a spanning tree"),
    ],
)
def test_wrong_answers(edges, options, fault):
    found = judge(edges, **options)
    assert found["status"] == "wrong" and fault in found["fault"]


def test_an_answer_better_than_our_front_stops_the_study():
    with pytest.raises(CheckError, match=r"i, m: .* better than"):
        judge([0, 1], front=[(5, 2)])


@pytest.mark.parametrize(("costs", "status"), [("{}.01", "optimal"), ("{}01", "wrong")])
def test_only_decimals_are_allowed_the_rounding_of_floats(costs, status):
    x = 10**7
    graph = hv.Graph([0, 0], [1, 1], [(costs.format(x),) * 2] * 2)
    columns = [CostColumn(graph.units[:, k] + [0, 1 - 2 * k], graph.decimals[k]) for k in (0, 1)]
    graph = hv.Graph._from_positions(graph.nodes, graph.tail_index, graph.head_index, columns)
    front = [*map(tuple, graph.units.tolist())]
    reference = tuple(2 * cost for cost in front[0])  # the volumes differ by 1 in 10^18
    problem = hv.ShortestPath(graph, 0, 1)
    assert judge([1], problem=problem, front=front, reference=reference)["status"] == status


@pytest.mark.parametrize("seed", range(8))
def test_the_plain_graph_has_just_the_true_paths(seed):
    rng = random.Random(seed)
    tails, heads = (np.array(rng.choices(range(4), k=7)) for _ in range(2))
    columns = [CostColumn(np.array(rng.choices(range(9), k=7)), 0) for _ in range(2)]
    graph = hv.Graph._from_positions(
        np.arange(4), tails, heads, columns, directed=seed % 2 == 0, terminal_only=[0, 1]
    )
    problem = hv.ShortestPath(graph, 0, 3)
    posed = plain_graph(problem)
    front = [each.costs for each in hv.front(problem).solutions]
    assert [each.costs for each in hv.front(hv.ShortestPath(posed, 0, 3)).solutions] == front
    answers = [[*edges] for size in (1, 2, 3) for edges in combinations(range(posed.m), size)]
    verdicts = [judge(each, problem=problem, front=front, reference=(30, 30)) for each in answers]
    assert {each["value"] for each in verdicts if each["status"] == "optimal"} == set(
        sorted(math.prod(30 - cost for cost in point) for point in front)[-1:]
    )
