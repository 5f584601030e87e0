"""Bellman–Ford from all nodes at once, with Tarjan's subtree disassembly.

The best paths so far form a tree, kept as a list in preorder. When a node improves, its subtree is
taken apart, since all of it will improve too. That saves most scans, and shows a negative cycle as
soon as it closes. Each distance is that of a simple path, so none overflows.
"""

from typing import NamedTuple

import numpy as np

from hvgraph.model.units import Integers
from hvgraph.solvers.budget import SLICE, Budget
from hvgraph.solvers.kernels import DONE, NONE, PAUSED, Records, inline, kernel, record

_NODE = record(distance="i8", arc="i8", before="i4", after="i4", depth="i4", queued="?")


class Arcs(NamedTuple):
    """In the order of their tails."""

    tails: Integers
    heads: Integers
    costs: Integers


class _Search(NamedTuple):
    first: Integers
    nodes: Records
    """The root comes last. A node outside the tree has the depth NONE."""
    queue: Integers
    ends: Integers
    """How many nodes have left the queue, and how many have entered it."""
    part: Integers
    closing: Integers
    """For each part, the arc that closed a negative cycle in it."""


def potentials(size: int, arcs: Arcs, budget: Budget) -> Integers | None:
    """The least cost of a path that ends at each node. None if there is a negative cycle."""
    search = _run(arcs, np.zeros(size, np.int64), budget)
    return search.nodes["distance"][:size].copy() if search.closing[0] == NONE else None


def negative_cycles(arcs: Arcs, part: Integers, budget: Budget) -> list[list[int]]:
    """The arcs of one negative cycle in each part that has any. No arc may join two parts."""
    search = _run(arcs, part, budget)
    arc_into, cycles = search.nodes["arc"], []
    for closing in search.closing[search.closing != NONE].tolist():
        cycle = [closing]
        while (node := arcs.tails[cycle[-1]]) != arcs.heads[closing]:
            cycle.append(int(arc_into[node]))
        cycles.append(cycle[::-1])
    return cycles


def _run(arcs: Arcs, part: Integers, budget: Budget) -> _Search:
    size = len(part)
    nodes, order = np.zeros(size + 1, _NODE), np.arange(size + 1)
    nodes["before"], nodes["after"] = np.roll(order, 1), np.roll(order, -1)
    nodes["depth"][:size], nodes["queued"] = 1, True
    first = np.r_[0, np.bincount(arcs.tails, minlength=size).cumsum()]
    closing = np.full(part.max() + 1, NONE)
    search = _Search(first, nodes, order[:size], np.array([0, size]), part, closing)
    while _scan(arcs, search, SLICE) == PAUSED:
        budget.check()
    return search


@kernel
def _scan(arcs: Arcs, search: _Search, steps: int) -> int:
    # A node in the tree is queued, or none of its arcs improves a distance.
    first, nodes, queue, ends, part, closing = search
    while ends[0] < ends[1]:
        if steps <= 0:
            return PAUSED
        tail = queue[ends[0] % len(queue)]
        ends[0] += 1
        steps -= 1
        nodes[tail].queued = False
        if nodes[tail].depth == NONE or closing[part[tail]] != NONE:
            continue
        steps -= first[tail + 1] - first[tail]
        for arc in range(first[tail], first[tail + 1]):
            head, distance = arcs.heads[arc], nodes[tail].distance + arcs.costs[arc]
            if distance >= nodes[head].distance:
                continue
            _take_apart(nodes, head)
            if nodes[tail].depth == NONE:  # it was in the subtree of `head`
                closing[part[tail]] = arc
                break
            _attach(nodes, head, tail)
            nodes[head].distance, nodes[head].arc = distance, arc
            if not nodes[head].queued:
                nodes[head].queued = True
                queue[ends[1] % len(queue)] = head
                ends[1] += 1
    return DONE


@inline
def _take_apart(nodes: Records, top: int) -> None:
    """Remove a node and its subtree from the tree."""
    depth, before, after = nodes[top].depth, nodes[top].before, nodes[top].after
    if depth != NONE:
        nodes[top].depth = NONE
        while nodes[after].depth > depth:
            nodes[after].depth = NONE
            after = nodes[after].after
        nodes[before].after, nodes[after].before = after, before


@inline
def _attach(nodes: Records, child: int, parent: int) -> None:
    after = nodes[parent].after
    nodes[child].before, nodes[child].after = parent, after
    nodes[parent].after = nodes[after].before = child
    nodes[child].depth = nodes[parent].depth + 1
