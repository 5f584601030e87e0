"""Checks a solution against its graph, sharing no code with the solvers."""

from hvgraph.errors import CheckError
from hvgraph.model.problems import Problem, ShortestPath
from hvgraph.model.units import Point


def verified_costs(problem: Problem, edges: list[int], name: str) -> Point:
    """The costs of a solution in inner units, once it is seen to be one."""
    graph = problem.graph
    if not all(0 <= edge < len(graph.units) for edge in edges):
        raise CheckError(f"{name}: the solution has an edge that the graph does not")
    ends: list[Point] = list(
        zip(graph.tail_index[edges].tolist(), graph.head_index[edges].tolist(), strict=True)
    )
    valid = _is_path(problem, ends) if isinstance(problem, ShortestPath) else _spans(graph.n, ends)
    if not valid:
        raise CheckError(f"{name}: the solution is not a valid {problem.kind}")
    return tuple(graph.units[edges].sum(axis=0).tolist())


def _spans(n: int, ends: list[Point]) -> bool:
    """Whether these are n - 1 edges that reach every node, and so a tree."""
    neighbours: list[list[int]] = [[] for _ in range(n)]
    for one, other in ends:
        neighbours[one].append(other)
        neighbours[other].append(one)
    reached, waiting = {0}, [0]
    while waiting:
        for node in neighbours[waiting.pop()]:
            if node not in reached:
                reached.add(node)
                waiting.append(node)
    return len(ends) == n - 1 and len(reached) == n


def _is_path(problem: ShortestPath, ends: list[Point]) -> bool:
    visited = [problem.start]
    for tail, head in ends:
        if not problem.graph.directed and head == visited[-1]:
            tail, head = head, tail
        if tail != visited[-1]:
            return False
        visited.append(head)
    passes_a_terminal = set(visited[1:-1]) & set(problem.graph.terminal_only.tolist())
    return (
        visited[-1] == problem.end and len(set(visited)) == len(visited) and not passes_a_terminal
    )
