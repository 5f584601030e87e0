import numpy as np
import pytest
from brute_force import assert_valid, graph_of, nondominated, points

import hvgraph as hv
from hvgraph.solvers.budget import Budget
from hvgraph.solvers.paths.many_costs import front as space_front
from hvgraph.solvers.search.two_costs import layers
from hvgraph.study.instances.generators import generate


@pytest.fixture(autouse=True)
def checks_as_seconds(monkeypatch):
    """Each check of the budget takes a second, so a limit strikes alike on any machine."""

    def tick(budget):
        budget.checks = budget.elapsed() + 1

    monkeypatch.setattr(Budget, "report", tick)
    monkeypatch.setattr(Budget, "elapsed", lambda budget: getattr(budget, "checks", 0))


def with_costs(shape, d):
    graph = generate(shape, 1, 0)
    costs = np.random.default_rng(1).integers(1, 100, (len(graph.units), d))
    return hv.Graph(graph.tail_index, graph.head_index, costs)


def grid(side, d):
    return hv.ShortestPath(with_costs({"type": "square", "n": side**2}, d), 0, side**2 - 1)


def complete(nodes, d):
    return hv.SpanningTree(with_costs({"type": "complete", "n": nodes}, d))


@pytest.mark.parametrize(
    ("problem", "share"),
    [(grid(60, 2), 0.4), (complete(30, 2), 0.1), (grid(16, 3), 0.3), (complete(8, 3), 0.5)],
)
def test_a_stopped_front_holds_most_of_the_hypervolume(problem, share, monkeypatch):
    monkeypatch.setattr(space_front, "SLICE", 300)
    checks = []
    tick = Budget.report
    monkeypatch.setattr(Budget, "report", lambda budget: checks.append(tick(budget)))
    whole = hv.front(problem)
    limit = share * len(checks)
    part = hv.front(problem, time_limit=limit, reference=whole.reference)
    assert part.status == "time_limit" and "stopped" in part.notes[-1]
    assert 0.9 * whole.value < part.value <= whole.value <= part.bound
    assert points(part) == nondominated(points(part))
    assert set(points(part)) <= set(points(whole)) or "may be dominated" in part.notes[-1]
    for solution in part.solutions:
        assert_valid(problem, solution)


def test_sums_at_half_time_leave_a_finished_front_as_it_was(monkeypatch):
    monkeypatch.setattr(space_front, "SLICE", 300)
    whole = hv.front(problem := grid(12, 3))
    again = hv.front(problem, time_limit=1.8 * whole.stats["total_seconds"])
    assert again.stats["relaxations"] and again.solutions == whole.solutions


def test_sums_are_steered_within_a_reference(monkeypatch):
    monkeypatch.setattr(space_front, "SLICE", 30)
    whole = hv.front(problem := grid(16, 3))
    reference = (whole.reference[0], sorted(y for _, y, _ in points(whole))[200], 10**6)
    within = hv.front(problem, reference=reference)
    part = hv.front(problem, time_limit=within.stats["total_seconds"] / 4, reference=reference)
    assert set(points(part)) < set(points(within)) and part.value > 0.8 * within.value


def test_hard_edges_of_the_hull_each_get_a_turn(monkeypatch):
    """Every path of either half of the front is efficient, and there are 2^30 of them."""
    monkeypatch.setattr(layers, "SLICE", 5000)
    sizes = np.random.default_rng(0).integers(10**8, 10**9, 60).tolist()
    slopes = [(1, 2)] * 30 + [(2, 1)] * 30
    rows = [
        row
        for i, (s, (a, b)) in enumerate(zip(sizes, slopes, strict=True))
        for row in ((i, i + 1, a * s, 0), (i, i + 1, 0, b * s))
    ]
    part = hv.front(hv.ShortestPath(graph_of(rows, 61), 0, 60), time_limit=60)
    knee = sum(sizes[:30])
    assert part.status == "time_limit" and "are efficient" in part.notes[-1]
    assert sum(x < knee for x, _ in points(part)) > 10 < sum(x > knee for x, _ in points(part))
    assert points(part) == nondominated(points(part))
