import os
import signal
import threading
import time

import numpy as np
import pytest
from brute_force import graph_of, points, random_path_problem, random_tree_problem, true_front

import hvgraph as hv
from hvgraph.solvers.budget import Budget
from hvgraph.solvers.search import threads
from hvgraph.solvers.search.two_costs import box, front, layers
from hvgraph.study.instances.generators import generate


@pytest.fixture(autouse=True)
def eager(monkeypatch):
    """Threads begin at once on any machine, and none outlives its search."""
    monkeypatch.setattr(front, "_SECONDS_ALONE", 0)
    monkeypatch.setattr(os, "cpu_count", lambda: 4)
    before = threading.active_count()
    yield
    assert threading.active_count() == before


def grid(side, max_cost=10):
    graph = generate({"type": "square", "n": side**2, "max_cost": max_cost}, 1, 0)
    return hv.ShortestPath(graph, 0, graph.n - 1)


def complete(nodes, max_cost):
    return hv.SpanningTree(generate({"type": "complete", "n": nodes, "max_cost": max_cost}, 1, 0))


def on_a_line(stages):
    sizes = np.random.default_rng(0).integers(10**9, 10**10, stages).tolist()
    rows = [row for i, s in enumerate(sizes) for row in ((i, i + 1, s, 0), (i, i + 1, 0, s))]
    return hv.ShortestPath(graph_of(rows, stages + 1), 0, stages)


def counts(result):
    return {name: count for name, count in result.stats.items() if "seconds" not in name}


@pytest.mark.parametrize("random_problem", [random_path_problem, random_tree_problem])
def test_agrees_with_brute_force(random_problem, any_step_limit):
    for seed in range(30):
        problem = random_problem(seed, d=3 if seed % 6 == 0 else 2)
        assert points(hv.front(problem, jobs=3)) == true_front(problem)


@pytest.mark.parametrize("problem", [grid(25, 3), grid(40), complete(25, 5), complete(25, 100)])
def test_edges_and_counts_are_those_of_one_job(problem, any_step_limit):
    middle = points(hv.front(problem))[::3][1:-1]
    for reference in (None, (middle[-1][0], middle[0][1]) if middle else None):
        one = hv.front(problem, reference=reference)
        for jobs in (2, 4):
            many = hv.front(problem, reference=reference, jobs=jobs)
            assert (many.solutions, counts(many)) == (one.solutions, counts(one))


@pytest.mark.parametrize("jobs", [1, 2])
def test_boxes_that_were_put_off_give_the_same_front(jobs, monkeypatch):
    monkeypatch.setattr(layers, "_FIRST_SLICE", 1)
    whole = hv.front(problem := complete(25, 100))
    monkeypatch.setattr(front, "_TURNS", 10**12)
    again = hv.front(problem, time_limit=1000, jobs=jobs)
    assert again.solutions == whole.solutions
    assert again.stats["relaxations"] > whole.stats["relaxations"]


def test_a_memory_limit_that_suits_one_job_suits_many(monkeypatch):
    problem, statuses = on_a_line(13), set()
    monkeypatch.setattr(front, "explore_layers", lambda *_: False)
    for megabytes in (0, 1, 8, 100):
        one, many = (hv.front(problem, memory_limit=megabytes, jobs=jobs) for jobs in (1, 4))
        statuses.add(many.status)
        assert many.status == one.status
        assert many.solutions == one.solutions or one.status != "optimal"
    assert statuses == {"optimal", "memory_limit"}


def test_a_time_limit_leaves_efficient_points_and_a_bound():
    whole = hv.front(problem := grid(60))
    for share in (0, 0.2, 0.5):
        part = hv.front(problem, time_limit=share * whole.stats["total_seconds"], jobs=2)
        assert set(points(part)) <= set(points(whole))
        assert part.value <= whole.value <= part.bound
    assert hv.front(on_a_line(50), time_limit=0.05, jobs=2).status == "time_limit"


def test_progress_comes_from_the_callers_thread_and_ctrl_c_ends_the_others():
    callers = set()

    def interrupt(stats):
        callers.add(threading.current_thread())
        if stats.get("relaxations"):
            signal.default_int_handler(signal.SIGINT, None)

    with pytest.raises(KeyboardInterrupt):
        hv.front(on_a_line(50), time_limit=20, jobs=2, progress=interrupt)
    assert callers == {threading.current_thread()}


def test_an_error_in_a_thread_reaches_the_caller(monkeypatch):
    monkeypatch.setattr(box, "explore_layers", lambda *_: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        hv.front(complete(10, 100), jobs=2)


def test_without_threads_to_be_had_the_caller_does_the_work(monkeypatch):
    def refuse(_):
        raise RuntimeError("can't start new thread")

    whole = hv.front(problem := complete(10, 100))
    monkeypatch.setattr(threading.Thread, "start", refuse)
    assert hv.front(problem, jobs=2).solutions == whole.solutions


def test_time_off_the_clock_in_a_thread_does_not_count_for_its_search():
    def rest(share):
        with share.off_the_clock():
            before = budget.elapsed()
            time.sleep(0.002)
            return budget.elapsed() - before

    with threads.Threads(2, budget := Budget(), lambda share: share) as crew:
        crew.give(rest)
        assert crew.take() == 0


@pytest.mark.parametrize("jobs", [0, -1, 1.5, "2", None, True])
def test_bad_jobs_are_refused(jobs):
    with pytest.raises(hv.InputError, match="jobs must be a whole number"):
        hv.front(grid(3), jobs=jobs)
