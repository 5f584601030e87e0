"""No stated gap is smaller than the true one."""

import copy
import dataclasses
import gc
import math
import pickle
import weakref
from contextlib import contextmanager
from fractions import Fraction
from operator import le

import numpy as np
import pytest
from brute_force import (
    assert_valid,
    graph_of,
    nondominated,
    points,
    random_path_problem,
    random_tree_problem,
    references,
    true_front,
)

import hvgraph as hv
from hvgraph.solvers.budget import Budget
from hvgraph.solvers.search import representation
from hvgraph.solvers.search.approximate import front as approximate

GAPS = [0.001, 0.05, 0.3, 2]
ROUNDING = 1e-9


def larger(seed, d):
    """A grid or a complete graph, with zeros and ties, or with floats."""
    rng, side = np.random.default_rng(seed), {2: 9, 3: 6}.get(d, 4)
    if seed % 2:
        tails, heads = np.triu_indices(side + 1, 1)
    else:
        node = np.arange(side**2).reshape(side, side)
        tails, heads = (
            np.r_[node[:, :-1].flat, node[:-1].flat],
            np.r_[node[:, 1:].flat, node[1:].flat],
        )
    costs = rng.integers(0, [4, 100, 1000][seed % 3], (len(tails), d)) / [1, 1, 7][seed % 3]
    graph = hv.Graph(tails, heads, costs)
    return hv.SpanningTree(graph) if seed % 2 else hv.ShortestPath(graph, 0, side**2 - 1)


def cases(d):
    """Problems with their fronts, and a reference or None."""
    for seed in range(24):
        problem = (random_tree_problem if seed % 2 else random_path_problem)(seed, d=d)
        if front := true_front(problem):
            yield problem, front, [None, *references(front, seed)][seed // 2 % 9]
    for seed in range(12):
        front = points(hv.front(problem := larger(seed, d)))
        middle = tuple(np.quantile(front, 0.8, axis=0).round(2).tolist())
        yield problem, front, middle if seed >= 6 else None


pytestmark = pytest.mark.filterwarnings("ignore:.* has too many digits")


@pytest.fixture(scope="module", params=[2, 3, 4, 5])
def solved(request):
    return list(cases(request.param))


def within(front, reference):
    return [p for p in front if reference is None or all(map(le, p, reference))]


def assert_covers(result, front, reference):
    admitted, found = within(front, reference), points(result)
    assert found == nondominated(found) == within(found, reference)
    factor = (1 + result.gap) * (1 + ROUNDING)
    if admitted:
        is_covered = (np.array(found)[:, None] <= factor * np.array(admitted)).all(axis=2)
        assert is_covered.any(axis=0).all()


@pytest.fixture(params=["cover", "thinned"])
def either_way(request, monkeypatch):
    if request.param == "thinned":
        monkeypatch.setattr(approximate, "_COVERS_SHARE", 0)
        return
    monkeypatch.setattr(approximate, "_COVERS_SHARE", math.inf)
    monkeypatch.setattr(approximate, "_HEAD_START_SECONDS", -1)
    meanwhile = Budget.meanwhile

    @contextmanager
    def at_once(budget, task):
        with meanwhile(budget, task):
            if task:
                budget.report()
            yield

    monkeypatch.setattr(Budget, "meanwhile", at_once)


def test_a_front_covers_every_efficient_point(solved, either_way):
    for place, (problem, front, reference) in enumerate(solved):
        for gap in GAPS[place % 2 :: 2]:
            if gap < 0.01 and len(front) > 100:
                continue
            result = hv.front(problem, reference=reference, gap=gap)
            assert result.gap <= gap
            assert_covers(result, front, reference)
            assert (result.status == "infeasible") == (not within(front, reference))
            if result.status == "optimal":
                assert (result.gap, points(result)) == (0, within(front, reference))
            for solution in result.solutions:
                assert_valid(problem, solution)


@pytest.mark.parametrize("most_tried", [0, 1, 3])
def test_a_front_too_large_to_thin_fully_is_still_covered(solved, monkeypatch, most_tried):
    monkeypatch.setattr(approximate, "_COVERS_SHARE", 0)
    monkeypatch.setattr("hvgraph.solvers.search.approximate.thinning._MOST_TRIED", most_tried)
    for problem, front, reference in solved:
        result = hv.front(problem, reference=reference, gap=0.2)
        assert len(set(points(result))) == len(result.solutions)
        assert_covers(result, front, reference)


def test_an_optimum_is_within_its_gap(solved):
    statuses = set()
    for place, (problem, front, reference) in enumerate(solved):
        d, gap = problem.graph.d, GAPS[place % 4]
        weights, limits = range(1, d + 1), [None, *np.median(front, axis=0)[1:].round(2).tolist()]
        for goal in (
            reference and hv.Hypervolume(reference),
            *(hv.WeightedSum(weights), hv.Chebyshev(weights), hv.EpsilonConstraint(limits)),
        ):
            exact, result = hv.solve(problem, goal), hv.solve(problem, goal, gap=gap)
            statuses.add(result.status)
            assert exact.gap == 0 and result.gap <= gap
            assert bool(exact.solutions) == bool(result.solutions)
            if result.solutions:
                assert_valid(problem, result.solutions[0])
                assert (
                    min(result.value, result.bound)
                    <= exact.value
                    <= max(result.value, result.bound)
                )
                off = abs(Fraction(result.bound) - Fraction(result.value))
                assert off <= (result.gap + ROUNDING) * abs(result.value)
            if result.status == "optimal":
                assert result.value == exact.value and points(result)[0] in front
    assert statuses >= {"optimal", "within_gap"}


def largest_box(point, earlier, reference):
    """The largest box from a point that no earlier one reaches into."""
    corners = [reference]
    for other in earlier:
        corners = [
            (*corner[:k], other[k], *corner[k + 1 :]) if inside else corner
            for corner in corners
            for inside in [all(map(le, other, corner))]
            for k in range(len(corner) if inside else 1)
        ]
    return max(
        math.prod(max(r - c, 0) for r, c in zip(corner, point, strict=True)) for corner in corners
    )


def assert_steps(result, front):
    chosen = [points(result)[index] for index in result.order]
    for step, point in enumerate(chosen):
        best = max(largest_box(each, chosen[:step], result.reference) for each in front)
        own = largest_box(point, chosen[:step], result.reference)
        assert best <= (1 + result.gap + 1e-6) * own + ROUNDING


def test_each_step_of_represent_is_within_its_gap(solved):
    for place, (problem, front, reference) in enumerate(solved):
        result = hv.represent(problem, 3, reference, gap=(gap := GAPS[place % 4]))
        assert result.gap <= gap
        if result.solutions:
            assert len(result.solutions) == min(3, len(within(front, result.reference)))
            assert set(points(result)) <= set(front) or any(problem.graph.computed)
            assert_steps(result, front)


def test_a_gap_is_a_share_of_the_value_with_negative_costs_too():
    for seed in range(1, 20, 2):
        graph = larger(3 * seed + 4, 2).graph
        shifted = hv.Graph(graph.tails, graph.heads, graph.costs - 30, allow_negative=True)
        problem = hv.SpanningTree(shifted)
        goal = hv.EpsilonConstraint((None, points(hv.solve(problem))[0][1]))
        exact, result = hv.solve(problem, goal), hv.solve(problem, goal, gap=0.1)
        assert result.value - 0.1 * abs(result.value) <= result.bound <= exact.value <= result.value
    with pytest.raises(hv.InputError, match="no negative costs"):
        hv.front(problem, gap=0.1)


@pytest.fixture
def checks_as_seconds(monkeypatch):
    report = Budget.report

    def tick(budget):
        budget.checks = budget.elapsed() + 1
        report(budget)

    monkeypatch.setattr(Budget, "report", tick)
    monkeypatch.setattr(Budget, "elapsed", lambda budget: getattr(budget, "checks", 0))
    monkeypatch.setattr(approximate, "_SHARE_AFTER_A_LIMIT", 30)


def test_the_gap_of_a_stopped_search_is_proven(solved, checks_as_seconds):
    stated = 0
    for place, (problem, front, reference) in enumerate(solved[-12:]):
        result = hv.front(
            problem, time_limit=1 + place % 3, reference=reference, gap=place % 2 / 100
        )
        if result.status == "time_limit" and result.gap is not None:
            assert_covers(result, front, reference)
            stated += 1
        best, result = hv.solve(problem), hv.solve(problem, time_limit=1)
        if result.status == "time_limit" and result.gap:
            assert best.value <= (1 + result.gap + ROUNDING) * result.value
            enough = float(result.notes[-1].split()[4].rstrip(","))
            assert result.gap <= enough <= 1.1 * result.gap
    assert stated


def hard_half():
    """Between the first 30 stages lies a partition problem, and the other paths are few."""
    sizes = np.random.default_rng(0).integers(10**12, 10**13, 45).tolist()
    rows = [row for i, s in enumerate(sizes) for row in ((i, i + 1, s, 0), (i, i + 1, 0, s))]
    return hv.ShortestPath(graph_of(rows, 46), 0, 45)


def test_a_hard_box_does_not_block_the_others(checks_as_seconds, monkeypatch):
    monkeypatch.setattr(representation, "_TRUNCATED_STEPS", 5000)
    result = hv.represent(hard_half(), 6, time_limit=150, memory_limit=20)
    assert result.status in ("time_limit", "memory_limit")
    assert len(result.solutions) == 6 and 0 < result.gap < 0.01
    assert hv.represent(hard_half(), 6, gap=0.01).status == "within_gap"


def test_progress_sees_the_gap_and_the_stats_do_not():
    seen = []
    result = hv.solve(hard_half(), memory_limit=5, progress=lambda s: seen.append(s.get("gap")))
    assert seen[-1] >= result.gap > 0 and "gap" not in result.stats


@pytest.mark.parametrize("gap", [-0.1, math.nan, math.inf, "1%", True, None])
def test_a_gap_must_be_a_share(gap):
    with pytest.raises(hv.InputError, match="the gap must be"):
        hv.solve(random_path_problem(0), gap=gap)


def test_only_auto_takes_a_gap():
    with pytest.raises(hv.InputError, match="Only 'auto'"):
        hv.front(random_path_problem(0), "martins", gap=0.1)


@pytest.mark.parametrize("seed", [0, 1])
def test_edges_that_are_built_late_are_those_of_any_solution(seed):
    def fresh():
        return hv.front(larger(seed + 4, 2)).solutions[1]

    plain = hv.Solution(*dataclasses.astuple(fresh()))
    assert type(plain.edges) is list and (solution := fresh()).edges is solution.edges
    for same in (fresh(), copy.copy(fresh()), pickle.loads(pickle.dumps(fresh()))):
        assert (same, repr(same), type(same)) == (plain, repr(plain), hv.Solution)
    assert dataclasses.replace(fresh(), costs=()).edges == plain.edges
    assert not hasattr(fresh(), "other")


def test_a_point_that_was_not_searched_for_has_no_gap():
    result = hv.represent(larger(4, 2), 1, time_limit=1e-9)
    assert (result.status, len(result.solutions), result.gap) == ("time_limit", 1, None)


def test_a_solution_just_beyond_the_reference_covers_nothing(either_way):
    routes = [(0, 1, 1 / 3, 10.2 / 3), (0, 1, 1.02 / 3, 10.1 / 3), (0, 1, 1.04 / 3, 10 / 3)]
    tail = [(node, node + 1, 1 / 7, 1 / 7) for node in range(1, 2000)]
    problem, reference = hv.ShortestPath(graph_of(routes + tail, 2001), 0, 1), (1.04 / 3 - 1e-11, 9)
    result = hv.front(problem, reference=reference, gap=0.1)
    assert len(result.solutions) == 1
    assert_covers(result, [route[2:] for route in routes], reference)


def test_a_front_stopped_before_any_cover_holds_the_least_of_each_cost():
    result = hv.front(larger(4, 3), time_limit=1e-9, gap=7)
    assert result.status == "time_limit"
    assert tuple(np.min(points(result), axis=0)) == result.ideal


def test_the_fronts_to_several_targets_overrun_their_limit_only_once(
    checks_as_seconds, monkeypatch
):
    monkeypatch.setattr(approximate, "_SHARE_AFTER_A_LIMIT", 0.1)
    monkeypatch.setattr(approximate, "_GAPS", [Fraction(1, 10**9)] * 1000)
    given, extended = [], Budget.extended
    monkeypatch.setattr(Budget, "extended", lambda b, s: given.append(s) or extended(b, s))
    hv.fronts_from(hard_half().graph, 0, range(30, 46), time_limit=10)
    assert len(given) == 16 and 0 < sum(max(seconds, 0) for seconds in given) <= 0.2 * 10


def test_a_solution_lets_go_of_its_graph_once_its_edges_are_built():
    problem = larger(4, 2)
    costs, solution = weakref.ref(problem.graph.units), hv.solve(problem).solutions[0]
    del problem
    assert solution.edges
    gc.collect()
    assert costs() is None
