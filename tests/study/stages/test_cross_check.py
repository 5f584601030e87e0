import pytest
from brute_force import graph_of

import hvgraph as hv
from hvgraph.errors import CheckError
from hvgraph.study.checking.optima import check_run

ROWS = [(0, 1, 1, 10), (0, 1, 6, 6), (0, 1, 10, 1), (0, 1, 6, 11), (1, 1, 0, 0)]
FRONT = [(1, 10), (6, 6), (10, 1)]
RIGHT = {"status": "optimal", "edges": [1], "costs": [6, 6], "value": 25, "bound": 25}
WORSE = {"edges": [0], "costs": [1, 10], "value": 10}
NOTHING = {"edges": None, "costs": None, "value": None}


def check(reference=(11, 11), front=FRONT, **changes):
    row = {"instance": "set/7", "method": "label", "share": 100, **RIGHT, **changes}
    return check_run(hv.ShortestPath(graph_of(ROWS, 2), 0, 1), front, reference, row)


@pytest.mark.parametrize(
    "run",
    [
        {},
        {**WORSE, "status": "time_limit", "bound": 30},
        {**NOTHING, "status": "too_large", "bound": None},
        {**NOTHING, "status": "infeasible", "reference": (5, 5)},
    ],
)
def test_true_runs_pass(run):
    assert check(**run) == {}


@pytest.mark.parametrize(
    ("run", "cause"),
    [
        (WORSE, "the best is 25"),
        ({**NOTHING, "status": "infeasible"}, "the best is 25"),
        ({"value": 26}, "not those of the solution"),
        ({"edges": [1, 4]}, "not a valid path"),
        ({"edges": []}, "not a valid path"),
        ({"edges": [9]}, "an edge that the graph does not"),
        ({"reference": (5, 11)}, "exceeds the reference"),
        ({**WORSE, "status": "time_limit", "bound": 24}, "below the optimum"),
        (
            {"reference": (6, 11), "front": [(6, 6)], "edges": [3], "costs": [6, 11], "value": 0},
            "not efficient",
        ),
    ],
)
def test_a_false_run_fails_by_name(run, cause):
    with pytest.raises(CheckError, match=f"set/7, label at 100%: .*{cause}"):
        check(**run)


def test_without_the_front_a_tie_with_the_optimum_passes_and_less_does_not():
    problem = hv.ShortestPath(graph_of(ROWS, 2), 0, 1)
    row = {"instance": "g", "method": "label", "share": 100, "status": "optimal"}
    tie = row | {"edges": [2], "costs": [10, 1], "value": 99 * 90}
    check_run(problem, [(1, 10)], (100, 100), tie, is_whole=False)
    with pytest.raises(CheckError, match="the best is 25"):
        check_run(problem, [(6, 6)], (11, 11), row | WORSE, is_whole=False)
    dominated = row | {"edges": [3], "costs": [6, 11], "value": 0}
    with pytest.raises(CheckError, match="not efficient"):
        check_run(problem, [(6, 6)], (6, 11), dominated, is_whole=False)


def test_every_cost_is_checked():
    front = [(1, 1, 9), (2, 2, 2)]
    problem = hv.ShortestPath(hv.Graph([0, 0], [1, 1], front), 0, 1)
    row = {"instance": "g", "method": "label", "share": 100, "status": "optimal"}
    first = row | {"edges": [0], "costs": [1, 1, 9], "value": 9}
    check_run(problem, front, (4, 4, 10), row | {"edges": [1], "costs": [2, 2, 2], "value": 32})
    with pytest.raises(CheckError, match="the best is 32"):
        check_run(problem, front, (4, 4, 10), first)
    with pytest.raises(CheckError, match="exceeds the reference"):
        check_run(problem, front, (4, 4, 8), first)
