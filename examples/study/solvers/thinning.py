"""An approximate front for two costs: label setting that skips small gains. Replace it."""

import heapq
import math
from collections import defaultdict
from collections.abc import Iterator

import hvgraph as hv


def solve(problem: hv.ShortestPath, eps: float) -> Iterator[tuple[float, float]]:
    """Yield each point as it is found, so that a run which is stopped can still be scored."""
    graph, leaving = problem.graph, defaultdict(list)
    rows = zip(graph.tails.tolist(), graph.heads.tolist(), graph.costs.tolist(), strict=True)
    for tail, head, costs in rows:
        leaving[tail].append((head, *costs))

    least_y = defaultdict(lambda: math.inf)  # of the labels that each node has kept
    queue = [(0, 0, problem.source)]
    while queue:
        x, y, node = heapq.heappop(queue)
        if y * (1 + eps) >= least_y[node]:
            continue
        least_y[node] = y
        if node == problem.target:
            yield x, y
            continue
        for head, more_x, more_y in leaving[node]:
            heapq.heappush(queue, (x + more_x, y + more_y, head))
