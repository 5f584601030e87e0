"""Answers by plain enumeration, sharing no code with the solvers."""

import random
from itertools import combinations, pairwise

import hvgraph as hv


def random_edges(rng, nodes, edges):
    """A multigraph with loops, parallel edges, zeros and ties, and often with trade-offs."""
    top = rng.choice([1, 3, 10, 1000])
    opposed = rng.random() < 0.6
    rows = []
    for _ in range(edges):
        x = rng.randint(0, top)
        y = top - x + rng.randint(0, top // 3) if opposed else rng.randint(0, top)
        rows.append((rng.randrange(nodes), rng.randrange(nodes), x, y))
    return rows


def graph_of(rows, nodes, **options):
    tails, heads = [row[0] for row in rows], [row[1] for row in rows]
    return hv.Graph(tails, heads, [row[2:] for row in rows], nodes=range(nodes), **options)


def random_path_problem(seed, max_nodes=7, density=4):
    rng = random.Random(seed)
    nodes = rng.randint(2, max_nodes)
    rows = random_edges(rng, nodes, rng.randint(nodes, density * nodes))
    graph = graph_of(rows, nodes, directed=rng.random() < 0.8)
    return hv.ShortestPath(graph, 0, nodes - 1 if rng.random() < 0.95 else 0)


def random_tree_problem(seed, max_nodes=6, density=2.2):
    rng = random.Random(seed)
    nodes = rng.randint(1, max_nodes)
    rows = random_edges(rng, nodes, rng.randint(nodes - 1, round(density * nodes)))
    return hv.SpanningTree(graph_of(rows, nodes))


def rows_of(graph):
    columns = graph.tails.tolist(), graph.heads.tolist(), *graph.units.T.tolist()
    return list(zip(*columns, strict=True))


def path_points(problem):
    arcs = rows_of(problem.graph)
    if not problem.graph.directed:
        arcs += [(head, tail, x, y) for tail, head, x, y in arcs]

    def extend(node, seen, x, y):
        if node == problem.target:
            yield x, y
            return
        for tail, head, dx, dy in arcs:
            if tail == node and head not in seen:
                yield from extend(head, seen | {head}, x + dx, y + dy)

    return set(extend(problem.source, {problem.source}, 0, 0))


def is_tree(rows, nodes):
    component = {node: node for node in nodes}
    for tail, head, _, _ in rows:
        merged, into = component[tail], component[head]
        component = {node: into if own == merged else own for node, own in component.items()}
    return len(rows) == len(nodes) - 1 and len(set(component.values())) == 1


def tree_points(problem):
    nodes = problem.graph.nodes.tolist()
    choices = combinations(rows_of(problem.graph), len(nodes) - 1)
    trees = (rows for rows in choices if is_tree(rows, nodes))
    return {(sum(row[2] for row in rows), sum(row[3] for row in rows)) for rows in trees}


def nondominated(points):
    front = []
    for x, y in sorted(points):
        if not front or y < front[-1][1]:
            front.append((x, y))
    return front


def points(result):
    return [solution.costs for solution in result.solutions]


def true_front(problem):
    return nondominated((path_points if problem.kind == "path" else tree_points)(problem))


def references(front, seed):
    """Loose, tight, on the boundary, just infeasible, and between whole numbers."""
    if not front:
        return [(5, 5)]
    rng = random.Random(seed)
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
    r1, r2 = reference
    return max(((r1 - x) * (r2 - y) for x, y in front if x <= r1 and y <= r2), default=None)


def assert_valid(problem, solution):
    """The edges form a spanning tree, or a simple path to the target, of the stated costs."""
    rows = rows_of(problem.graph)
    taken = [rows[edge] for edge in solution.edges]
    totals = sum(row[2] for row in taken), sum(row[3] for row in taken)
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
    assert result.value == expected, (reference, front)
    if expected is None:
        assert (result.status, result.solutions) == ("infeasible", [])
        return
    (solution,) = result.solutions
    assert (result.status, result.bound) == ("optimal", expected)
    assert solution.costs in front
    assert best_volume([solution.costs], reference) == expected
    assert_valid(problem, solution)
