"""Answers by plain enumeration, sharing no code with the solvers."""

import math
import random
from fractions import Fraction
from itertools import combinations, pairwise
from operator import add, le, sub

import hvgraph as hv


def random_edges(rng, nodes, edges, d=2):
    """A multigraph with loops, parallel edges, zeros and ties, and often with trade-offs."""
    top = rng.choice([1, 3, 10, 1000, *[10**15] * (d > 2)])
    opposed = rng.random() < 0.6
    rows = []
    for _ in range(edges):
        costs = [rng.randint(0, top) for _ in range(d - 1)]
        last = (
            top - sum(costs) // (d - 1) + rng.randint(0, top // 3)
            if opposed
            else rng.randint(0, top)
        )
        rows.append((rng.randrange(nodes), rng.randrange(nodes), *costs, last))
    return rows


def graph_of(rows, nodes, **options):
    tails, heads = [row[0] for row in rows], [row[1] for row in rows]
    return hv.Graph(tails, heads, [row[2:] for row in rows], nodes=range(nodes), **options)


def random_path_problem(seed, max_nodes=7, density=4, d=2):
    rng = random.Random(seed)
    nodes = rng.randint(2, max_nodes)
    rows = random_edges(rng, nodes, rng.randint(nodes, density * nodes), d)
    graph = graph_of(rows, nodes, directed=rng.random() < 0.8)
    return hv.ShortestPath(graph, 0, nodes - 1 if rng.random() < 0.95 else 0)


def random_tree_problem(seed, max_nodes=6, density=2.2, d=2):
    rng = random.Random(seed)
    nodes = rng.randint(1, max_nodes)
    rows = random_edges(rng, nodes, rng.randint(nodes - 1, round(density * nodes)), d)
    return hv.SpanningTree(graph_of(rows, nodes, cost_names=[*map(str, range(d))]))


def rows_of(graph):
    columns = graph.tails.tolist(), graph.heads.tolist(), *graph.units.T.tolist()
    return list(zip(*columns, strict=True))


def path_points(problem):
    arcs = rows_of(problem.graph)
    if not problem.graph.directed:
        arcs += [(head, tail, *costs) for tail, head, *costs in arcs]

    def extend(node, seen, costs):
        if node == problem.target:
            yield costs
            return
        for tail, head, *more in arcs:
            if tail == node and head not in seen:
                yield from extend(head, seen | {head}, tuple(map(add, costs, more)))

    return set(extend(problem.source, {problem.source}, (0,) * problem.graph.d))


def is_tree(rows, nodes):
    component = {node: node for node in nodes}
    for tail, head, *_ in rows:
        merged, into = component[tail], component[head]
        component = {node: into if own == merged else own for node, own in component.items()}
    return len(rows) == len(nodes) - 1 and len(set(component.values())) == 1


def totals_of(rows, d):
    return tuple(sum(row[2 + cost] for row in rows) for cost in range(d))


def tree_points(problem):
    nodes = problem.graph.nodes.tolist()
    choices = combinations(rows_of(problem.graph), len(nodes) - 1)
    trees = (rows for rows in choices if is_tree(rows, nodes))
    return {totals_of(rows, problem.graph.d) for rows in trees}


def nondominated(points):
    front = []
    for point in sorted(points):
        if not any(all(map(le, other, point)) for other in reversed(front)):
            front.append(point)
    return front


def points(result):
    return [solution.costs for solution in result.solutions]


def true_front(problem):
    return nondominated((path_points if problem.kind == "path" else tree_points)(problem))


def references(front, seed, d=2):
    """Loose, tight, on the boundary, just infeasible, and between whole numbers."""
    if not front:
        return [(5,) * d]
    rng = random.Random(seed)
    if len(front[0]) > 2:
        one, other = rng.choice(front), rng.choice(front)
        nadir = [max(column) for column in zip(*front, strict=True)]
        return [
            tuple(worst + 1 for worst in nadir),
            one,
            (one[0], *(worst + 3 for worst in nadir[1:])),
            (*one[:-1], one[-1] - 1),
            tuple(map(max, one, other)),
            tuple(cost + rng.randint(1, 5) for cost in one),
            (nadir[0] + Fraction(1, 2), *(cost + Fraction(1, 4) for cost in other[1:])),
            (10**30, *(worst + 2 for worst in nadir[1:])),
        ]
    (x, y), (other_x, other_y) = rng.choice(front), rng.choice(front)
    nadir_x, nadir_y = front[-1][0], front[0][1]
    return [
        (nadir_x + 1, nadir_y + 1),
        (x, y),
        (x, nadir_y + 3),
        (x - 1, y),
        (max(x, other_x), max(y, other_y)),
        (x + rng.randint(0, 5), other_y + rng.randint(0, 5)),
        (nadir_x + 0.5, y + 0.25),
        (3 * nadir_x + 7, nadir_y + 2),
    ]


def best_volume(front, reference):
    within = (point for point in front if all(map(le, point, reference)))
    return max((math.prod(map(sub, reference, point)) for point in within), default=None)


def assert_valid(problem, solution):
    """The edges form a spanning tree, or a simple path to the target, of the stated costs."""
    rows = rows_of(problem.graph)
    taken = [rows[edge] for edge in solution.edges]
    totals = totals_of(taken, problem.graph.d)
    scaled = zip(totals, problem.graph.scale, strict=True)
    assert solution.costs == tuple(
        total if scale == 1 else total / scale for total, scale in scaled
    )
    nodes = solution.nodes
    if problem.kind == "tree":
        assert is_tree(taken, problem.graph.nodes.tolist())
        assert (nodes, solution.edges) == (None, sorted(solution.edges))
        return
    assert (nodes[0], nodes[-1]) == (problem.source, problem.target)
    assert len(set(nodes)) == len(nodes)
    for step, row in zip(pairwise(nodes), taken, strict=True):
        assert step == row[:2] or (not problem.graph.directed and step[::-1] == row[:2])


def assert_optimal(problem, front, reference, method):
    result = hv.solve(problem, hv.Hypervolume(reference), method=method)
    expected = best_volume(front, reference)
    shown = float(expected) if expected is not None and expected % 1 else expected
    assert result.value == shown, (reference, front)
    if expected is None:
        assert (result.status, result.solutions) == ("infeasible", [])
        return
    (solution,) = result.solutions
    assert (result.status, result.bound) == ("optimal", shown)
    assert solution.costs in front
    assert best_volume([solution.costs], reference) == expected
    assert_valid(problem, solution)
