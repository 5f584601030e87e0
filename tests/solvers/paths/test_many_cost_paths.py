"""The oracle for three and more costs, and its fronts."""

import json
import random
from itertools import count
from operator import add, le

import numpy as np
import pytest
from brute_force import (
    assert_valid,
    graph_of,
    nondominated,
    path_points,
    points,
    random_edges,
    random_path_problem,
    rows_of,
    true_front,
)
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

import hvgraph as hv
from hvgraph.solvers.budget import Budget
from hvgraph.solvers.outcome import priced
from hvgraph.solvers.paths.many_costs import front as space_front
from hvgraph.solvers.paths.many_costs import window as space_window
from hvgraph.solvers.paths.many_costs.dijkstra import ManyCostTree
from hvgraph.solvers.paths.network import network_of
from hvgraph.solvers.paths.oracle import path_oracle
from hvgraph.solvers.search.oracle import Window, weighed
from hvgraph.study.instances.generators import generate


@pytest.fixture(params=["as shipped", "cramped"])
def any_room(request, monkeypatch):
    """With no room to spare, every array fills up and every kernel is resumed."""
    if request.param == "cramped":
        monkeypatch.setattr(space_front, "FIRST_CAPACITY", 1)
        monkeypatch.setattr(space_front, "SLICE", 1)
        monkeypatch.setattr(space_window, "_FIRST_CAPACITY", 1)


def mostly_free(seed, d):
    """Cycles that cost nothing, and ties in every cost."""
    rng = random.Random(seed)
    ends = [(rng.randrange(6), rng.randrange(6)) for _ in range(16)]
    rows = [(*pair, *(rng.choice([0, 0, 0, 1, 2]) for _ in range(d))) for pair in ends]
    return hv.ShortestPath(graph_of(rows, 6, directed=seed % 3 > 0), 0, 5)


def nearly_overflowing(seed, d):
    """Each cost totals close to 2^60, and paths differ by single units as well as by 2^57."""
    rng = random.Random(seed)
    costs = np.array([[rng.randrange(3) for _ in range(d)] for _ in range(12)])
    for column in costs.T:
        heavy = rng.sample(range(12), rng.choice([1, 2, 7]))
        column[heavy] += (2**60 - 30) // len(heavy)
    rows = [(i // 3, i // 3 + 1, *row) for i, row in enumerate(costs.tolist())]
    return hv.ShortestPath(graph_of(rows, 5, directed=seed % 3 > 0), 0, 4)


def problems(seeds):
    for seed in range(seeds):
        d = 3 + seed % 4
        yield random_path_problem(seed, d=d)
        yield (mostly_free, nearly_overflowing)[seed // 4 % 2](seed, d)


def grid(side, d, top=10):
    graph = generate({"type": "square", "n": side**2}, 1, 0)
    costs = np.random.default_rng(side).integers(1, top, (graph.m, d), endpoint=True)
    return hv.ShortestPath(hv.Graph(graph.tails, graph.heads, costs), 0, side**2 - 1)


def assert_is_path(problem, costs, edges):
    assert priced(problem.graph, edges).costs == costs
    assert_valid(problem, hv.Solution(costs, *problem._written(edges)))


def assert_front(problem, front, **options):
    result = hv.front(problem, **options)
    assert points(result) == front
    assert result.status == ("optimal" if front else "infeasible")
    for solution in result.solutions:
        assert_valid(problem, solution)


def test_fronts_agree_with_brute_force(any_room):
    rng, sizes = random.Random(0), set()
    for problem in problems(100):
        front = true_front(problem)
        sizes.add(len(front))
        assert_front(problem, front)
        if front:
            most = tuple(map(max, rng.choice(front), rng.choice(front)))
            assert_front(problem, [p for p in front if all(map(le, p, most))], reference=most)
    assert {0, 1} < sizes and max(sizes) > 16


def test_sixteen_costs_whose_sum_needs_all_64_bits():
    for seed in range(8):
        problem = nearly_overflowing(seed, 16)
        assert_front(problem, true_front(problem))
    heavy, light = [2**60 - 9] * 15, [1] * 14
    rows = [(0, 1, 0, *heavy), (0, 1, 1, 0, *light), (1, 2, 0, 2, *light), (1, 2, 2, 0, *light)]
    problem = hv.ShortestPath(graph_of([*rows, (1, 2, 0, 1, *light)], 3), 0, 2)
    assert_front(problem, true_front(problem))


def test_least_lexicographic_and_weighted_optima_agree_with_brute_force():
    rng = random.Random(0)
    for problem in problems(80):
        oracle, front, d = path_oracle(problem, Budget()), true_front(problem), problem.graph.d
        least = oracle.least_of_each()
        assert [each.costs[k] for k, each in enumerate(least)] == [
            *map(min, zip(*front, strict=True))
        ]
        for first in range(len(least)):
            best = oracle.lexicographic(first)
            assert best.costs == min(front, key=lambda p: p[first:] + p[:first])
            assert_is_path(problem, *best)
            weights = some_weights(rng, problem, first)
            relaxation = oracle.relax(weights)
            assert relaxation.floor == min(weighed(weights, p) for p in front)
            assert_is_path(problem, *relaxation.optimum)
        assert len(least) == d * bool(front)


def some_weights(rng, problem, first):
    d = problem.graph.d
    weights = tuple(rng.choice([0, 0, 1, 7]) + (k == first) for k in range(d))
    fits = weighed(weights, problem.graph.totals) <= 2**60
    return weights if fits else tuple(int(k == first) for k in range(d))


def test_an_exploration_covers_its_last_window(any_room):
    rng = random.Random(0)
    for problem in problems(80):
        oracle, every = path_oracle(problem, Budget()), sorted(path_points(problem))
        for first in range(len(oracle.least_of_each())):
            weights, point = some_weights(rng, problem, first), rng.choice(every)
            most = tuple(map(max, point, rng.choice(every)))
            last = Window(most, weighed(weights, point))
            window = rng.choice([last, Window(problem.graph.totals, 2**60)])
            search, met = oracle.relax(weights).explore(window), []
            for step in count():
                has_ended = search.advance(window if step < 2 else last, 3)
                for costs, handle in search.news():
                    assert_is_path(problem, costs, search.edges(handle))
                    met.append(costs)
                if has_ended:
                    break
            for p in every:
                if all(map(le, p, last.most)) and weighed(weights, p) <= last.w:
                    assert any(all(map(le, other, p)) for other in met)


def test_distances_are_final_up_to_the_radius_where_no_arc_is_short():
    graph, weights = grid(12, 3).graph, (3, 0, 5)
    graph = hv.Graph(graph.tails, graph.heads, graph.costs + 6)
    ends = graph.head_index, graph.tail_index
    true = dijkstra(csr_array((graph.units @ weights, ends)), indices=0)
    tree = ManyCostTree(network_of(graph).many_cost_backward, 0, weights, Budget())
    for options in ({"until": 30}, {"radius": 700}, {"radius": 701}, {"until": 130}, {}):
        tree.grow(**options)
        found, within = tree.nodes["distance"], true <= tree.radius
        assert (found[within] == true[within]).all() and (found[~within] > tree.radius).all()
    assert within.all()


def test_no_path_passes_through_a_terminal_only_node():
    for seed in range(40):
        rows = random_edges(random.Random(seed), 6, 26, d=3)
        graph, closed = graph_of(rows, 6), [0, 1 + seed % 4, 5]
        graph.terminal_only = np.array(closed)
        allowed = graph_of([row for row in rows if row[1] not in closed[:2]], 6)
        problem, same = hv.ShortestPath(graph, 0, 5), hv.ShortestPath(allowed, 0, 5)
        assert_front(problem, true_front(same))
        assert hv.solve(problem).value == hv.solve(same).value


def test_decimal_costs_tie_exactly():
    costs = [(0.1, 0.5, 1), (0.2, 0.25, 1), (0.3, 0.75, 2.5), (0.3, 0.7, 3)]
    problem = hv.ShortestPath(hv.Graph("sass", "attt", costs), "s", "t")
    assert_front(problem, [(0.3, 0.7, 3), (0.3, 0.75, 2)])


def corrected_front(problem):
    """By label correction, for graphs with too many paths to list."""
    rows, at = rows_of(problem.graph), {problem.source: [(0,) * problem.graph.d]}
    changed = {problem.source}
    while changed:
        changed.remove(node := min(changed))
        for _, head, *costs in (row for row in rows if row[0] == node):
            known = at.get(head, [])
            at[head] = nondominated({*known, *(tuple(map(add, p, costs)) for p in at[node])})
            changed |= {head} if at[head] != known else set()
    return at[problem.target]


@pytest.mark.parametrize("shape", [(9, 3, 2), (7, 4, 10), (6, 5, 10**6), (6, 6, 10**15)])
def test_fronts_of_grids_agree_with_label_correction(shape, any_room):
    problem = grid(*shape)
    assert_front(problem, corrected_front(problem))


def test_a_node_with_more_arcs_than_the_queue_has_rows():
    costs = np.random.default_rng(0).integers(0, 1000, (60_000, 3))
    graph = hv.Graph(np.zeros(len(costs), int), np.ones(len(costs), int), costs)
    front = nondominated({row[2:] for row in rows_of(graph)})
    assert points(hv.front(hv.ShortestPath(graph, 0, 1))) == front


def test_one_huge_arc_does_not_slow_the_search():
    problem = grid(12, 4, top=2)
    graph, huge = problem.graph, [(2**59,) * 4]
    wider = hv.Graph([*graph.tails, 0], [*graph.heads, 1], [*graph.costs.tolist(), *huge])
    plain, result = hv.front(problem), hv.front(hv.ShortestPath(wider, 0, graph.n - 1))
    assert points(result) == points(plain)
    assert result.stats["labels_expanded"] < 1.1 * plain.stats["labels_expanded"]


def test_a_reference_prunes():
    whole = hv.front(problem := grid(14, 3))
    part = hv.front(problem, reference=np.median(points(whole), axis=0).tolist())
    assert part.solutions
    assert part.stats["labels_expanded"] < whole.stats["labels_expanded"] / 2


def test_a_stopped_front_holds_efficient_points_and_bounds_the_hypervolume(monkeypatch):
    whole, sizes = hv.front(problem := grid(12, 3)), set()
    monkeypatch.setattr(space_front, "SLICE", 1000)
    for limit in (0, 15, 30):
        ticks = count()
        monkeypatch.setattr(Budget, "elapsed", lambda _, ticks=ticks: next(ticks))
        reports = []
        part = hv.front(
            problem, time_limit=limit, reference=whole.reference, progress=reports.append
        )
        assert part.status == "time_limit" and reports
        assert set(points(part)) < set(points(whole))
        assert part.value < whole.value <= part.bound
        sizes.add(len(part.solutions))
    assert len(sizes) == 3


@pytest.mark.parametrize("megabytes", [0, 6])
def test_a_front_stops_at_its_memory_limit(megabytes):
    result = hv.front(problem := grid(40, 3), memory_limit=megabytes)
    assert result.status == "memory_limit"
    assert "are efficient" in result.notes[-1]
    assert len(result.solutions) >= 3 and points(result) == nondominated(points(result))
    assert_valid(problem, result.solutions[-1])


@pytest.mark.parametrize("name", ["grid20_d3", "grid20_d4", "grid12_d5", "DC1_hops", "DC1_rand"])
def test_known_fronts(reference_data, name):
    file = reference_data / f"more-costs/paths/{name}.csv"
    graph = hv.read_graph(file, costs=file.read_text().partition("\n")[0].split(",")[2:])
    for query in json.loads(file.with_suffix(".fronts.json").read_text())[:4]:
        problem = hv.ShortestPath(graph, str(query["source"]), str(query["target"]))
        result = hv.front(problem)
        assert points(result) == sorted(map(tuple, query["front"]))
        assert_valid(problem, result.solutions[-1])
