"""Negative costs against brute force, in the user's units."""

import math
import random
from fractions import Fraction
from operator import le, mul, sub

import numpy as np
import pytest
from brute_force import (
    assert_optimal,
    assert_valid,
    graph_of,
    points,
    random_edges,
    references,
    rows_of,
    true_front,
)

import hvgraph as hv
from hvgraph.model.indicator import hypervolume
from hvgraph.solvers import methods
from hvgraph.solvers.negative import bellman_ford, paths
from hvgraph.solvers.paths.many_targets import fronts


def hilly(seed, d, nodes=6, top=None):
    """Costs of zero or more, plus the climb between random heights: so no cycle is negative."""
    rng = random.Random(seed)
    rows = random_edges(rng, nodes, rng.randint(nodes, 4 * nodes), d)
    top = top or 3 * max(max(row[2:]) for row in rows) + 2
    heights = [[rng.randint(0, top) for _ in range(d)] for _ in range(nodes)]
    rows = [
        (u, v, *map(sum, zip(c, map(sub, heights[v], heights[u]), strict=True)))
        for u, v, *c in rows
    ]
    return hv.ShortestPath(graph_of(rows, nodes, allow_negative=True), 0, nodes - 1)


def sunken(seed, d, nodes=5):
    rng = random.Random(seed)
    rows = random_edges(rng, nodes, rng.randint(nodes, 2 * nodes), d)
    drops = [rng.randint(0, 2 * max(row[2 + k] for row in rows) + 1) for k in range(d)]
    rows = [(u, v, *map(sub, costs, drops)) for u, v, *costs in rows]
    return hv.SpanningTree(graph_of(rows, nodes, allow_negative=True))


def in_hundredths(problem):
    rows = [(u, v, *(Fraction(c, 100) for c in costs)) for u, v, *costs in rows_of(problem.graph)]
    graph = graph_of(rows, problem.graph.n, allow_negative=True)
    return (
        hv.SpanningTree(graph) if problem.kind == "tree" else hv.ShortestPath(graph, 0, problem.end)
    )


def floats(point):
    return tuple(float(each) if each % 1 else each for each in point)


def check_everything(problem, seed):
    graph = problem.graph
    front = [tuple(map(Fraction, point, graph.scale)) for point in true_front(problem)]
    result = hv.front(problem)
    assert points(result) == [*map(floats, front)]
    if not front:
        assert result.status == hv.solve(problem).status == "infeasible"
        return
    for solution in result.solutions:
        assert_valid(problem, solution)
    ideal, nadir = (tuple(map(end, zip(*front, strict=True))) for end in (min, max))
    beyond = [cost + Fraction(1, per) for cost, per in zip(nadir, graph.scale, strict=True)]
    assert (result.ideal, result.nadir, result.reference) == (*map(floats, (ideal, nadir, beyond)),)
    assert result.value == pytest.approx(float(hypervolume(front, beyond)), rel=1e-12)

    rng = random.Random(seed)
    weights = [rng.randint(1, 5) for _ in range(graph.d)]
    limits = tuple(map(max, rng.choice(front), rng.choice(front)))
    within = [point for point in front if all(map(le, point, limits))]
    expected = {
        hv.WeightedSum(weights): min(sum(map(mul, weights, p)) for p in front),
        hv.Chebyshev(weights): min(max(map(mul, weights, map(sub, p, ideal))) for p in front),
        hv.EpsilonConstraint((None, *limits[1:])): min(
            p[0] for p in front if all(map(le, p[1:], limits[1:]))
        ),
        hv.Hypervolume(limits): max(math.prod(map(sub, limits, p)) for p in within),
        hv.Hypervolume(beyond): max(math.prod(map(sub, beyond, p)) for p in front),
    }
    for scalarization, value in expected.items():
        best = hv.solve(problem, scalarization)
        assert (best.value, best.bound) == floats((value, value)), scalarization
        assert points(best)[0] in points(result)
    assert points(hv.front(problem, reference=limits)) == [*map(floats, within)]
    assert points(hv.represent(problem, len(front) + 1, beyond)) == points(result)


@pytest.mark.parametrize("d", [2, 3, 4])
@pytest.mark.parametrize("make", [hilly, sunken])
def test_every_question_has_the_answer_of_brute_force(make, d):
    for seed in range(25):
        problem = make(seed, d)
        check_everything(problem, seed)
        if seed % 2 and max(problem.graph.totals) < 10**12:
            check_everything(in_hundredths(problem), seed)


@pytest.mark.parametrize("d", [2, 3])
@pytest.mark.parametrize("make", [hilly, sunken])
def test_the_thesis_s_methods(make, d):
    for seed in range(8):
        problem = make(seed, d)
        front = true_front(problem)
        for method in methods.FRONT[problem.kind]:
            assert points(hv.front(problem, method)) == front
        for method in methods.SOLVE[problem.kind].keys() - methods.SCIP.keys():
            for reference in references(front, seed, d):
                assert_optimal(problem, front, reference, method)


@pytest.mark.parametrize("method", methods.SCIP)
@pytest.mark.parametrize("make", [hilly, sunken])
def test_scip(make, method):
    pytest.importorskip("pyscipopt")
    problem = next(each for seed in range(99) if len(true_front(each := make(seed, 2))) > 2)
    front = true_front(problem)
    assert_optimal(problem, front, references(front, 0)[0], method)


def negative_cycle_is_on_the_way(graph, source, target, zones):
    """By Floyd–Warshall, through every node but the zones."""
    arcs = rows_of(graph)
    arcs += [(v, u, *costs) for u, v, *costs in arcs if not graph.directed]
    through = [node for node in range(graph.n) if node not in zones]
    for cost in range(graph.d):
        least = np.full((graph.n, graph.n), np.inf)
        for u, v, *costs in arcs:
            least[u, v] = min(least[u, v], costs[cost])
        for node in through:
            least = np.minimum(least, least[:, [node]] + least[[node]])
        reaches = np.isfinite(least)
        if any(least[v, v] < 0 and reaches[source, v] and reaches[v, target] for v in through):
            return True
    return False


@pytest.mark.parametrize("d", [2, 3])
def test_only_a_cycle_on_the_way_is_refused(d, monkeypatch):
    monkeypatch.setattr(bellman_ford, "SLICE", 2)
    refused = answered = 0
    for seed in range(60):
        rng, n = random.Random(seed), 7
        rows = [
            (rng.randrange(n), rng.randrange(n), *(rng.randint(-2, 8) for _ in range(d)))
            for _ in range(rng.randint(5, 14))
        ]
        options = {"allow_negative": True, "directed": seed % 4 > 0}
        graph, zones = graph_of(rows, n, **options), [0, 1][: seed % 3]
        graph.terminal_only = np.array(zones, np.int64)
        for source, target in [(0, 1), (0, 6), (5, 1), (2, 3), (2, 4), (4, 2)]:
            problem = hv.ShortestPath(graph, source, target)
            if negative_cycle_is_on_the_way(graph, source, target, zones):
                refused += 1
                with pytest.raises(hv.InputError, match="negative cycle"):
                    hv.front(problem)
                continue
            barred = set(zones) - {source, target}
            usable = graph_of([row for row in rows if not barred & {*row[:2]}], n, **options)
            result = hv.front(problem)
            assert points(result) == true_front(hv.ShortestPath(usable, source, target))
            answered += bool(result.solutions)
            for solution in result.solutions:
                assert_valid(problem, solution)
    assert refused > 30 and answered > 30


@pytest.mark.parametrize("d", [2, 3])
@pytest.mark.parametrize("few_targets", [0, 16])
def test_all_targets_from_one_source(d, few_targets, monkeypatch):
    monkeypatch.setattr(fronts, "FEW_TARGETS", few_targets)
    for seed in range(10):
        # From node 1, a road leads past a negative loop to node 7.
        extra = [(0, 1, *[-(10**16)] * d), (1, 6, *[1] * d), (6, 6, *[-1] * d), (6, 7, *[1] * d)]
        rows = [row for row in rows_of(hilly(seed, d).graph) if row[1] != 0]
        graph = graph_of(rows + extra, 8, allow_negative=True)
        results = hv.fronts_from(graph, 0)
        for target in range(6):
            problem = hv.ShortestPath(graph, 0, target)
            assert points(results[target]) == true_front(problem)
            for solution in results[target].solutions:
                assert_valid(problem, solution)
        with pytest.raises(hv.InputError, match="6 > 6 adds up to -1"):
            results[7]


def named(*rows, **options):
    tails, heads, *costs = zip(*rows, strict=True)
    costs = list(zip(*costs, strict=True))
    return hv.Graph(
        tails, heads, costs, cost_names=["time", "energy"], allow_negative=True, **options
    )


def test_a_refusal_names_the_cycle_and_the_cost():
    graph = named(
        ("s", "a", 1, 1), ("a", "b", 1, -2.5), ("b", "c", 1, 1), ("c", "a", 1, 1), ("b", "t", 1, 1)
    )
    with pytest.raises(hv.InputError, match=r"^energy .* 'a' > 'b' > 'c' > 'a' adds up to -0.5\."):
        hv.solve(hv.ShortestPath(graph, "s", "t"))


def test_a_negative_edge_that_runs_both_ways_is_a_cycle_for_paths_only():
    graph = named(("s", "a", 1, 1), ("a", "t", 1, -2), ("x", "y", 1, 3), directed=False)
    with pytest.raises(hv.InputError, match=r"\(edge 1\) runs both ways, and its energy is -2\."):
        hv.solve(hv.ShortestPath(graph, "s", "t"))
    assert hv.solve(hv.ShortestPath(graph, "y", "x")).solutions[0].nodes == ["y", "x"]
    assert "disconnected" in hv.front(hv.SpanningTree(graph)).notes[0]


def test_notes_and_costs_are_in_the_user_s_units():
    graph = named(("s", "t", 1, -1.5), ("s", "t", 9, math.inf), ("s", "t", 2, -4))
    assert graph.costs.tolist() == [[1, -1.5], [9, math.inf], [2, -4]]
    problem = hv.ShortestPath(graph, "s", "t")
    best = hv.solve(problem)
    assert best.reference == (3, -1.4) and "(3, -1.4)" in best.notes[0]
    assert best.solutions[0].edges == [2]
    assert "from (1, -4)" in hv.solve(problem, hv.Hypervolume((9, -5))).notes[0]


@pytest.mark.parametrize("make", [hilly, sunken])
def test_a_stopped_search_has_a_true_bound(make):
    for seed in range(15):
        problem = make(seed, 2 + seed % 2)
        limits = [None, *(hv.front(problem).nadir or [0] * problem.graph.d)[1:]]
        for goal in hv.WeightedSum([0, *[1] * len(limits[1:])]), hv.EpsilonConstraint(limits):
            best, stopped = hv.solve(problem, goal), hv.solve(problem, goal, time_limit=0)
            assert stopped.bound is None or stopped.bound <= best.value


@pytest.mark.parametrize("d", [2, 3])
def test_costs_near_the_limit_do_not_overflow(d):
    for seed in range(15):
        rng = random.Random(seed)
        # One deep drop makes every other arc into its head as dear, and their sum far too large.
        rows = [(*sorted(rng.sample(range(5), 2)), *rng.choices(range(9), k=d)) for _ in range(40)]
        rows.append((5, 4, *[1000 - 2**60] * d))
        rows += [(0, 5, *rng.choices(range(9), k=d))] * (seed % 2)
        check_everything(hv.ShortestPath(graph_of(rows, 6, allow_negative=True), 0, 4), seed)
        rows = [*rows[:9], (5, 4, *[1000 - 2**60 // 5] * d)]
        check_everything(hv.SpanningTree(graph_of(rows, 6, allow_negative=True)), seed)


def test_the_limit_counts_costs_without_their_signs():
    for costs in [2**60, -(2**60)], [-(2**63), 0], [-(2**70), 1], [-1e300, 0.5]:
        with pytest.raises(hv.InputError, match=r"2\^60"):
            named(("a", "b", 1, costs[0]), ("b", "c", 1, costs[1]))
    with pytest.raises(hv.InputError, match="not a finite number"):
        named(("a", "b", 1, -math.inf))
    star = named(("a", "b", 1, -(2**59)), *(("a", leaf, 1, 1) for leaf in "cdef"))
    with pytest.raises(hv.InputError, match=r"energy: for a spanning tree.*2\^60"):
        hv.front(hv.SpanningTree(star))


@pytest.mark.filterwarnings("ignore:.*too many digits")
def test_cycles_that_only_rounding_makes_negative_count_as_zero():
    noted = 0
    for seed in range(20):
        rng = random.Random(seed)
        height = [rng.uniform(0, 500) for _ in range(7)]
        ends = [(u, v) for u in range(7) for v in range(7) if abs(u - v) in (1, 2)]
        rows = [(u, v, rng.randint(1, 9), 9.81 * (height[v] - height[u])) for u, v in ends]
        problem, climb = hv.ShortestPath(named(*rows), 0, 6), 9.81 * (height[6] - height[0])
        fastest = true_front(problem)[0][0]
        result = hv.front(problem)
        assert points(result) == [(fastest, pytest.approx(climb, abs=1e-8))]
        assert hv.solve(problem, hv.EpsilonConstraint((None, climb))).value == fastest
        assert hv.solve(problem, hv.EpsilonConstraint((None, climb - 1e-6))).status == "infeasible"
        noted += any("negative only by rounding" in note for note in result.notes)

        rows[0] = (*rows[0][:3], rows[0][3] - 1e-6)
        with pytest.raises(hv.InputError, match="negative cycle"):
            hv.front(hv.ShortestPath(named(*rows), 0, 6))
    assert noted > 10


def test_a_limit_summed_in_floats_admits_its_path_though_the_costs_cancel():
    costs = [1000.3, -1000.2]
    problem = hv.ShortestPath(named((0, 1, 1, costs[0]), (1, 2, 1, costs[1])), 0, 2)
    assert sum(costs) < 0.1 - 1e-14
    assert hv.solve(problem, hv.EpsilonConstraint((None, sum(costs)))).value == 2
    assert hv.solve(problem, hv.EpsilonConstraint((None, 0.0999))).status == "infeasible"


def test_potentials_are_found_once_and_can_be_interrupted(monkeypatch):
    monkeypatch.setattr(bellman_ford, "SLICE", 1)
    problem = hilly(1, 2)

    def interrupt(_):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        hv.front(problem, progress=interrupt)
    assert problem.graph not in paths._reweightings
    assert "potentials_seconds" in hv.front(problem).stats
    assert "potentials_seconds" not in hv.front(hv.ShortestPath(problem.graph, 1, 2)).stats
