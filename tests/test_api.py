import numpy as np
import pytest
from brute_force import graph_of

import hvgraph as hv

ROWS = [(0, 1, 1, 10), (0, 1, 6, 6), (0, 1, 10, 1), (0, 1, 20, 20)]
METHODS = ["auto", "label-d12", "conic"]


@pytest.fixture
def problem():
    return hv.ShortestPath(graph_of(ROWS, 2), 0, 1)


@pytest.mark.parametrize("method", METHODS)
def test_without_a_reference_it_takes_the_nadir_plus_one_and_says_so(problem, method):
    result = hv.solve(problem, method=method)
    assert (result.reference, result.value, result.solutions[0].edges) == ((11, 11), 25, [1])
    assert "nadir plus one unit: (11, 11)" in result.notes[0]


def test_one_unit_is_the_last_decimal_of_each_cost():
    graph = hv.Graph([0, 0], [1, 1], [(0.25, 3), (1.5, 1)])
    result = hv.front(hv.ShortestPath(graph, 0, 1))
    assert (result.reference, result.value) == ((1.51, 4), 1.28)


@pytest.mark.parametrize("method", METHODS)
def test_an_infeasible_reference_is_answered_with_the_ideal_and_the_nadir(problem, method):
    result = hv.solve(problem, hv.Hypervolume((5, 5)), method=method)
    assert (result.status, result.value, result.bound) == ("infeasible", None, None)
    assert (result.ideal, result.nadir) == ((1, 1), (10, 10))


def test_an_unreachable_target_is_named():
    problem = hv.ShortestPath(graph_of(ROWS, 2), 1, 0)
    for result in (hv.solve(problem), hv.front(problem), hv.front(problem, "martins")):
        assert (result.status, result.notes) == ("infeasible", ["No path leads from 1 to 0."])


@pytest.mark.parametrize("method", ["auto", "label-d12"])
def test_a_reference_may_be_huge_or_negative(problem, method):
    assert hv.solve(problem, hv.Hypervolume((10**30, 11)), method).value == (10**30 - 10) * 10
    assert hv.solve(problem, hv.Hypervolume((-1e30, -5)), method).status == "infeasible"


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda p: hv.solve(p, method="label-d21"), "Did you mean 'label-d"),
        (lambda p: hv.solve(p, (11, 11)), "such as Hypervolume"),
        (lambda p: hv.solve(p, time_limit=-1), "time limit"),
        (lambda p: hv.front(p, memory_limit=float("nan")), "memory limit"),
        (lambda p: hv.solve(p.graph), "expected a ShortestPath"),
        (lambda p: hv.ShortestPath(p.graph, 0, 7), "no node 7"),
        (lambda p: hv.solve(p, hv.Hypervolume((1, 2, 3))), "3 entries, and the graph has 2 costs"),
        (lambda p: hv.Hypervolume((1, float("inf"))), "not a finite number"),
    ],
)
def test_misuse_is_explained(problem, call, message):
    with pytest.raises(hv.InputError, match=message):
        call(problem)


ODD = [None, 3, 2.5, "text", b"x", object(), [], [[]], {}, {"a": 1}, [None, []], np.array(1), len]


@pytest.mark.parametrize("odd", ODD, ids=lambda odd: type(odd).__name__)
def test_a_wrong_type_anywhere_is_an_input_error(problem, odd):
    limits = {"time_limit": 9, "memory_limit": 900, "progress": None, "method": "auto"}
    edges = {"tails": [0], "heads": [1], "costs": [(1, 2)], "nodes": [0, 1]}
    calls = {
        hv.Graph: edges | {"cost_names": ["a", "b"], "directed": True},
        hv.ShortestPath: {"graph": problem.graph, "source": 0, "target": 1},
        hv.SpanningTree: {"graph": problem.graph},
        hv.Hypervolume: {"reference": (1, 1)},
        hv.WeightedSum: {"weights": (1, 1)},
        hv.Chebyshev: {"weights": (1, 1)},
        hv.EpsilonConstraint: {"limits": (None, 1)},
        hv.solve: {"problem": problem, "scalarization": None, **limits},
        hv.front: {"problem": problem, "reference": None, **limits},
        hv.represent: {"problem": problem, "k": 2, "reference": None, **limits},
    }
    refused = 0
    for call, arguments in calls.items():
        for name, right in arguments.items():
            for value in (odd, [odd] * len(right)) if isinstance(right, list | tuple) else (odd,):
                try:
                    call(**arguments | {name: value})
                except hv.InputError:
                    refused += 1
    assert refused > 20
