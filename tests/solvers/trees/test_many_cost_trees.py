import json
import random
from decimal import Decimal
from itertools import product
from operator import le

import numpy as np
import pytest
from brute_force import (
    assert_valid,
    graph_of,
    is_tree,
    nondominated,
    points,
    random_edges,
    random_tree_problem,
    rows_of,
    totals_of,
    tree_points,
    true_front,
)

import hvgraph as hv
from hvgraph.solvers.budget import Budget
from hvgraph.solvers.search.oracle import Window, weighed
from hvgraph.solvers.trees import swaps
from hvgraph.solvers.trees.archive import Archive
from hvgraph.solvers.trees.many_costs import branching, front, relaxation
from hvgraph.solvers.trees.many_costs.corners import Corners
from hvgraph.solvers.trees.minimum import minimum_tree
from hvgraph.solvers.trees.oracle import tree_oracle

# Each makes small graphs take a way that otherwise only large or hard ones do.
DETOURS = {
    "none": [],
    "no local search": [(swaps.LocalSearch, "run", lambda *_: None)],
    "no listing": [(swaps.LocalSearch, "run", lambda *_: None), (branching, "_FIRST_LISTABLE", 0)],
    "too many corners": [
        (front, "_STRIDE", 99),
        (front, "_CORNERS", 3),
        (front, "_CORNERS_A_POINT", 0),
    ],
    "no step_limit": [
        (front, "_STRIDE", 99),
        (front, "_FIRST_SLICE", 1),
        (front, "_STEPS_A_LAYER", 1e-3),
        (branching, "_FIRST_LISTABLE", 0),
    ],
}


@pytest.fixture(scope="module")
def solved():
    problems = [random_tree_problem(seed, d=3 + seed % 4) for seed in range(120)]
    for seed in range(24):
        rng, d = random.Random(seed), (3, 4, 6, 16)[seed % 4]
        problems.append(hv.SpanningTree(graph_of(random_edges(rng, 6, 14, d), 6)))
    return [(problem, every := tree_points(problem), nondominated(every)) for problem in problems]


def within(some, most):
    return [point for point in some if all(map(le, point, most))]


def complete(nodes, costs):
    tails, heads = np.triu_indices(nodes, 1)
    return hv.SpanningTree(hv.Graph(tails, heads, costs(np.random.default_rng(0), len(tails))))


def explored(problem, search, windows, work):
    """The points met, in windows of which the last holds to the end."""
    rows, met, has_ended = rows_of(problem.graph), [], False
    while not has_ended:
        window, *later = windows
        has_ended, windows = search.advance(window, work), later or windows
        for costs, handle in search.news():
            tree = [rows[edge] for edge in search.edges(handle)]
            assert is_tree(tree, range(problem.graph.n))
            assert totals_of(tree, problem.graph.d) == costs
            met.append(costs)
    return met, window


@pytest.mark.parametrize("detour", DETOURS)
def test_fronts_agree_with_brute_force(solved, detour, monkeypatch):
    for patch in DETOURS[detour]:
        monkeypatch.setattr(*patch)
        monkeypatch.setattr(front, "_FEW_COSTS", 6)
    for problem, _, efficient in solved:
        result = hv.front(problem)
        assert points(result) == efficient
        assert result.status == ("optimal" if efficient else "infeasible")
        for solution in result.solutions[::7]:
            assert_valid(problem, solution)


def test_a_front_keeps_within_its_limits(solved):
    rng = random.Random(0)
    for problem, _, efficient in solved:
        if efficient:
            one, other = rng.choices(efficient, k=2)
            for most in (tuple(map(max, one, other)), (*one[:-1], max(one[-1] - 1, 0))):
                found = tree_oracle(problem, Budget()).front(most).candidates
                assert sorted(each.costs for each in found) == within(efficient, most)


def test_the_least_trees_agree_with_brute_force(solved):
    for problem, every, _ in solved:
        oracle = tree_oracle(problem, Budget())
        least = [each.costs[cost] for cost, each in enumerate(oracle.least_of_each())]
        assert least == [min(column) for column in zip(*every, strict=True)]
        for first in range(len(least)):
            expected = min(every, key=lambda point: point[first:] + point[:first])
            assert oracle.lexicographic(first).costs == expected


@pytest.mark.parametrize("listable", [0, 16])
def test_an_exploration_covers_its_last_window(solved, listable, monkeypatch):
    monkeypatch.setattr(branching, "_FIRST_LISTABLE", listable)
    monkeypatch.setattr(relaxation, "_STEPS_TO_A_REFRESH", 1)
    for name in ("_STEPS_TO_SWAPS", "_STEPS_TO_A_SCREENING"):
        monkeypatch.setattr(relaxation, name, 50)
    rng = random.Random(0)
    for problem, every, _ in solved:
        if every:
            weights = tuple(rng.choice([0, 1, 3]) for _ in range(problem.graph.d))
            relaxed = tree_oracle(problem, Budget()).relax(weights)
            assert relaxed.floor == min(weighed(weights, point) for point in every)
            some = rng.choices(sorted(every), k=4)
            wide = Window((10**30,) * len(weights), 10**30)
            narrow = Window(tuple(map(max, *some)), weighed(weights, some[0]))
            for windows in ([wide, narrow], [narrow]):
                met, last = explored(problem, relaxed.explore(windows[0]), windows, work=1)
                inside = [p for p in within(every, last.most) if weighed(weights, p) <= last.w]
                assert all(within(met, point) for point in inside)


def test_decimal_costs_tie_exactly():
    for seed in range(10):
        rng = random.Random(seed)
        rows = [(*rng.choices(range(5), k=2), *rng.choices(range(5), k=3)) for _ in range(11)]
        tenths = [(u, v, *(Decimal(cost) / 10 for cost in costs)) for u, v, *costs in rows]
        expected = true_front(hv.SpanningTree(graph_of(rows, 5)))
        found = points(hv.front(hv.SpanningTree(graph_of(tenths, 5))))
        assert found == [tuple(cost / 10 for cost in point) for point in expected]


def test_costs_that_add_up_to_the_most_allowed():
    problem = complete(5, lambda rng, m: rng.multinomial(2**60, rng.dirichlet([1] * m, 4)).T)
    assert points(hv.front(problem)) == true_front(problem)


def few_nodes(stats):
    assert stats.get("nodes_expanded", 0) < 100_000


def test_a_chain_of_like_choices_takes_few_nodes():
    """It has 6^70 trees, more edges than a word has bits, and only 71 points."""
    choices = [(1, 0, 0), (0, 1, 0)] * 3
    rows = [(node, node + 1, *costs) for node in range(70) for costs in choices]
    problem, line = hv.SpanningTree(graph_of(rows, 71)), [(k, 70 - k, 0) for k in range(71)]
    assert points(hv.front(problem, progress=few_nodes)) == line

    budget, window = Budget(), Window((70, 70, 0), 70)
    search = tree_oracle(problem, budget).relax((1, 1, 1)).explore(window)
    while not search.advance(window, 10_000):
        few_nodes(budget.stats)
    assert sorted(costs for costs, _ in search.news()) == line


@pytest.mark.parametrize(
    "costs",
    [
        lambda rng, m: np.zeros((m, 3), int),
        lambda rng, m: rng.integers(0, 2, (m, 5)),
        lambda rng, m: rng.multinomial(2, [1 / 3] * 3, m),
        lambda rng, m: np.c_[(x := rng.integers(0, 9, m)), 8 - x, x, 0 * x],
    ],
    ids=["zeros", "bits", "one plane", "one line"],
)
def test_ties_and_flat_hulls_take_few_nodes(costs):
    problem = complete(14, costs)
    result = hv.front(problem, progress=few_nodes)
    assert result.status == "optimal"
    found = np.array(points(result))
    for weights in product([0, 1], repeat=problem.graph.d):
        lightest = minimum_tree(problem.graph, problem.graph.units @ weights)
        assert (found @ weights).min() == weighed(weights, lightest.costs)
    best = hv.solve(problem, progress=few_nodes)
    assert best.value == np.maximum(best.reference - found, 0).prod(axis=1).max()


def test_a_small_reference_spares_most_of_a_huge_front():
    problem = complete(40, lambda rng, m: rng.integers(1, 100, (m, 3)))
    (middle,) = points(hv.solve(problem))
    reference = tuple(cost + 10 for cost in middle)
    result = hv.front(problem, reference=reference, progress=few_nodes)
    assert middle in points(result)
    assert points(hv.solve(problem, hv.Hypervolume(reference)))[0] in points(result)


@pytest.mark.parametrize("limit", [{"time_limit": 0.02}, {"memory_limit": 1}])
def test_a_stopped_front_returns_trees_that_do_not_dominate_each_other(limit):
    problem = complete(30, lambda rng, m: rng.integers(1, 1000, (m, 4)))
    result = hv.front(problem, **limit)
    assert [result.status] == [*limit]
    found = np.array(points(result))
    assert len(found) >= 4
    assert all((found <= point).all(axis=1).sum() == 1 for point in found[::5])
    assert_valid(problem, result.solutions[-1])


def test_corners_hold_just_what_no_point_dominates():
    rng = np.random.default_rng(0)
    for d in (2, 3, 4, 5):
        corners, grid = Corners(np.full((1, d), 5), (0,) * d, Budget()), np.indices((6,) * d)
        grid, known = grid.reshape(d, -1).T[:, None], rng.multinomial(2 * d, [1 / d] * d, 30)
        assert all(corners.exclude(batch, 10**6) for batch in np.split(known, 3))
        is_open = ~(known <= grid).all(axis=2).any(axis=1)
        assert ((grid <= corners.rows).all(axis=2).any(axis=1) == is_open).all()
        assert (corners.rows[:, None] <= corners.rows).all(axis=2).sum() == len(corners)


def test_local_search_leaves_no_new_neighbour_with_two_costs_either():
    problem = complete(7, lambda rng, m: np.c_[(x := rng.integers(0, 99, m)), 99 - x + x % 17])
    graph, budget = problem.graph, Budget()
    archive, rows = Archive(graph, budget), rows_of(graph)
    archive.offer(minimum_tree(graph, graph.units[:, 0]))
    swaps.LocalSearch(graph, archive, budget).run(swaps.up_to(graph, graph.totals))
    held = sorted(each.costs for each in archive.candidates())
    assert held == nondominated(held) and len(held) > 16
    for each in archive.candidates():
        tree = [rows[edge] for edge in each.edges]
        assert is_tree(tree, range(7)) and totals_of(tree, 2) == each.costs
        for place, row in product(range(6), rows):
            neighbour = [*tree[:place], row, *tree[place + 1 :]]
            assert not is_tree(neighbour, range(7)) or within(held, totals_of(neighbour, 2))


def test_the_published_fronts(reference_data):
    files = sorted(reference_data.glob("more-costs/trees/*.in"))
    assert len(files) == 16
    for file in files:
        table = np.loadtxt(file, np.int64, skiprows=1)
        problem = hv.SpanningTree(hv.Graph(table[:, 0], table[:, 1], table[:, 2:]))
        published = json.loads(file.with_suffix(".front.json").read_text())
        assert points(hv.front(problem)) == sorted(map(tuple, published))
