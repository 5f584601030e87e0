"""An exact method in plain Python: list the efficient paths, and take the best. Replace it."""

import heapq
import math
from collections import defaultdict
from operator import add, le, sub

import hvgraph as hv


def solve(problem: hv.ShortestPath, reference: tuple[float, ...]) -> list[int] | None:
    """The edges of the path with the largest volume, or None if no path is within the reference."""
    graph, leaving = problem.graph, defaultdict(list)
    rows = zip(graph.tails.tolist(), graph.heads.tolist(), graph.costs.tolist(), strict=True)
    for edge, (tail, head, costs) in enumerate(rows):
        leaving[tail].append((edge, head, costs))
        if not graph.directed:
            leaving[head].append((edge, tail, costs))

    efficient = defaultdict(dict)  # for each node, the edges of a path by its costs
    queue = [((0,) * graph.d, [], problem.source)]
    while queue:
        costs, edges, node = heapq.heappop(queue)
        if any(all(map(le, other, costs)) for other in efficient[node]):
            continue
        efficient[node][costs] = edges
        for edge, head, more in leaving[node]:
            longer = tuple(map(add, costs, more))
            if all(map(le, longer, reference)):
                heapq.heappush(queue, (longer, [*edges, edge], head))

    found = efficient[problem.target]
    best = max(found, key=lambda costs: math.prod(map(sub, reference, costs)), default=None)
    return found.get(best)
