"""A heuristic as a program of its own: try a few weighted sums. Replace it with any executable.

Usage: sums.py INSTANCE SOURCE TARGET R1,R2,...
"""

import csv
import heapq
import json
import math
import sys
import time
from collections import defaultdict
from operator import add, le, mul, sub
from pathlib import Path

Costs = tuple[float, ...]
Arcs = dict[str, list[tuple[int, str, Costs]]]


def read_arcs(instance: Path) -> Arcs:
    """The file has a header, then source,target,c1,c2... Its rows are the edges, from 0."""
    leaving = defaultdict(list)
    with instance.open(newline="", encoding="utf-8") as text:
        _, *rows = csv.reader(text)
    for edge, (tail, head, *costs) in enumerate(rows):
        leaving[tail].append((edge, head, tuple(map(float, costs))))
    return leaving


def lightest(leaving: Arcs, source: str, target: str, weights: Costs) -> dict[Costs, list[int]]:
    """Dijkstra's algorithm: the path's edges by its costs, or nothing."""
    queue, settled = [(0.0, source, (0.0,) * len(weights), [])], set()
    while queue:
        _, node, costs, edges = heapq.heappop(queue)
        if node == target:
            return {costs: edges}
        if node not in settled:
            settled.add(node)
            for edge, head, more in leaving[node]:
                longer = tuple(map(add, costs, more))
                heapq.heappush(
                    queue, (sum(map(mul, weights, longer)), head, longer, [*edges, edge])
                )
    return {}


def main(instance: str, source: str, target: str, written_reference: str) -> None:
    leaving, reference = read_arcs(Path(instance)), [*map(float, written_reference.split(","))]
    start, found = time.perf_counter(), {}
    for favoured in range(len(reference)):
        for factor in (1, 3, 100):
            weights = tuple(factor if cost == favoured else 1 for cost in range(len(reference)))
            found |= lightest(leaving, source, target, weights)
    within = [costs for costs in found if all(map(le, costs, reference))]
    if within:
        best = max(within, key=lambda costs: math.prod(map(sub, reference, costs)))
        print(json.dumps({"edges": found[best], "seconds": time.perf_counter() - start}))


if __name__ == "__main__":
    main(*sys.argv[1:])
