import itertools
import signal
import subprocess
import sys

import numpy as np
import pytest
from brute_force import assert_valid, best_volume, graph_of

import hvgraph as hv
from hvgraph.solvers.budget import Budget
from hvgraph.study.instances.generators import generate


def grid(side):
    return hv.ShortestPath(generate({"type": "square", "n": side**2}, 1, 0), 0, side**2 - 1)


def subset_sum(stages=50):
    """Every path is efficient, and the optimum is the answer to a hard partition problem."""
    sizes = np.random.default_rng(0).integers(10**14, 10**15, stages).tolist()
    rows = [row for i, s in enumerate(sizes) for row in ((i, i + 1, s, 0), (i, i + 1, 0, s))]
    return hv.ShortestPath(graph_of(rows, stages + 1), 0, stages), sum(sizes)


@pytest.fixture
def ticking(monkeypatch):
    """A clock that counts its readings, so that a limit strikes at the same step on any machine."""
    ticks = itertools.count()
    monkeypatch.setattr(
        Budget, "elapsed", lambda self: next(ticks) - self.__dict__.setdefault("zero", next(ticks))
    )


@pytest.mark.parametrize("method", ["auto", "label", "label-d12"])
def test_a_stopped_search_brackets_the_optimum(method, ticking, any_step_limit):
    problem = grid(30)
    whole = hv.front(problem)
    best = best_volume([each.costs for each in whole.solutions], whole.reference)
    statuses = set()
    for limit in (0, 10, 30, 60, 100, 200, 10**9):
        result = hv.solve(problem, hv.Hypervolume(whole.reference), method, time_limit=limit)
        statuses.add(result.status)
        assert (result.value or 0) <= best <= result.bound
        assert result.solutions or method != "auto"
        for solution in result.solutions:
            assert_valid(problem, solution)
    assert statuses == {"time_limit", "optimal"}


def test_a_stopped_front_holds_efficient_points_and_bounds_the_hypervolume(ticking, any_step_limit):
    problem = grid(30)
    whole = hv.front(problem)
    assert hv.front(problem, time_limit=0).status == "time_limit"
    for limit in (0, 20, 40, 100):
        part = hv.front(problem, time_limit=limit)
        assert {each.costs for each in part.solutions} <= {each.costs for each in whole.solutions}
        assert part.value <= whole.value <= part.bound


@pytest.mark.parametrize(
    ("limit", "status"),
    [({"memory_limit": 5}, "memory_limit"), ({"time_limit": 0.2}, "time_limit")],
)
def test_a_hard_case_ends_at_its_limit_with_a_solution_and_a_bound(limit, status):
    problem, total = subset_sum()
    result = hv.solve(problem, **limit)
    assert result.status == status
    assert_valid(problem, result.solutions[0])
    assert result.value <= result.bound <= (total + 2) ** 2 // 4 + 1


def test_ctrl_c_reaches_a_running_search():
    script = """
import signal
import hvgraph as hv
from test_limits import subset_sum
signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job ignores it
tell = lambda stats: stats.get("labels_created", 0) > 1e5 and print(flush=True)
hv.solve(subset_sum()[0], memory_limit=3000, progress=tell)
"""
    prelude = f"import sys; sys.path[:0] = {sys.path!r}"
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen([sys.executable, "-c", prelude + script], **pipes) as process:
        process.stdout.readline()
        process.send_signal(signal.SIGINT)
        assert "KeyboardInterrupt" in process.communicate()[1]
