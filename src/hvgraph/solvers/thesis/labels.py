"""The temporary and the permanent labels of Algorithms 1 and 2, and dominance among them."""

from typing import NamedTuple

import numpy as np

from hvgraph.model.units import Integers, Point
from hvgraph.solvers.budget import Budget
from hvgraph.solvers.kernels import INFINITY, NONE, Records, inline, record
from hvgraph.solvers.thesis.costs import COSTS, assign, covers, precedes, record_for_each_d
from hvgraph.solvers.thesis.heap import HEAP_ENTRY, heap_push
from hvgraph.solvers.thesis.reference import NO_INCUMBENT

_LABEL = record_for_each_d(costs=COSTS, node="u4", edge="u4", parent="i8", next="i8", deleted="b1")
_CHAINS = record_for_each_d(first_temporary="i8", last_permanent="i8", last_costs=COSTS)
COUNTS = ("created", "expanded", "pruned", "scanned")
_STATE = record(**dict.fromkeys(("stored", "queued", "deleted", *COUNTS), "i8"), incumbent="f8")


class Labels(NamedTuple):
    pool: Records
    """`next` chains a node's temporary labels in rising order, and its permanent in falling."""
    temporary: Records
    """The list TL, as a heap. Deleted labels stay in it and are skipped."""
    at: Records
    """Where each node's two chains begin, with the costs of its last permanent label."""
    state: Records

    def doubled(self, budget: Budget) -> "Labels":
        pool, temporary = budget.doubled(self.pool, self.temporary)
        return self._replace(pool=pool, temporary=temporary)

    def of_node(self, node: int) -> list[tuple[Point, int]]:
        """The costs and the index of each label at a node, in lexicographic order."""
        found, following = [], self.pool["next"]
        for index in (self.at[node]["last_permanent"], self.at[node]["first_temporary"]):
            while index != NONE:
                found.append(int(index))
                index = following[index]
        return sorted(zip(map(tuple, self.pool["costs"][found].tolist()), found, strict=True))

    def path(self, label: int) -> Integers:
        """Recover a label's edges from its predecessors."""
        parents, chain = self.pool["parent"], []
        while parents[label] != NONE:
            chain.append(label)
            label = parents[label]
        return self.pool["edge"][chain[::-1]].astype(np.int64)

    def least_temporary_costs(self) -> Point:
        queued = self.temporary["costs"][: self.state[0]["queued"]]
        return tuple(queued.min(axis=0, initial=INFINITY).tolist())


def new_labels(nodes: int, d: int) -> Labels:
    """Room for labels, to be used after `clear`."""
    capacity = 8 * nodes + 256
    pool, temporary = np.empty(capacity, _LABEL(d)), np.empty(capacity, HEAP_ENTRY(d))
    return Labels(pool, temporary, np.empty(nodes, _CHAINS(d)), np.zeros(1, _STATE))


@inline
def clear(labels: Labels) -> None:
    for node in range(len(labels.at)):
        at = labels.at[node]
        at.first_temporary, at.last_permanent, at.last_costs[0] = NONE, NONE, INFINITY
    labels.state[0].incumbent = NO_INCUMBENT


@inline
def make_permanent(labels: Labels, index: int) -> None:
    # The smallest label of all is also the first of its node.
    label = labels.pool[index]
    at = labels.at[label.node]
    at.first_temporary = label.next
    label.next, at.last_permanent = at.last_permanent, index
    assign(at.last_costs, label.costs)
    state = labels.state[0]
    # The size of TL: what this selection would have looked at, without a heap.
    state.scanned += state.stored - state.deleted - state.expanded
    state.expanded += 1


@inline
def add_temporary(labels: Labels, node: int, costs: Point, parent: int, edge: int) -> int:
    """Create a label and keep it unless one at its node is as good. Return the steps taken.

    A label can cover only those after it in lexicographic order, and every permanent label comes
    before the new one. With two costs each chain is a staircase, so most of it need not be read.
    """
    pool, at, state = labels.pool, labels.at[node], labels.state[0]
    is_staircase, steps = len(costs) == 2, 0
    state.created += 1
    if covers(at.last_costs, costs):
        return steps
    other = NONE if is_staircase else at.last_permanent
    while other != NONE:
        if covers(pool[other].costs, costs):
            return steps
        steps, other = steps + 1, pool[other].next

    before, after = NONE, at.first_temporary
    while after != NONE and not precedes(costs, pool[after].costs):
        if covers(pool[after].costs, costs):
            return steps
        steps, before, after = steps + 1, after, pool[after].next

    index = state.stored
    label = pool[index]
    assign(label.costs, costs)
    label.node, label.edge, label.parent, label.deleted = node, edge, parent, False
    label.next = after
    if before == NONE:
        at.first_temporary = index
    else:
        pool[before].next = index
    heap_push(labels.temporary, state.queued, costs, index)
    state.stored += 1
    state.queued += 1

    while after != NONE:
        if covers(costs, pool[after].costs):
            pool[after].deleted, pool[index].next = True, pool[after].next
            state.deleted += 1
        elif is_staircase:
            break
        else:
            index = after
        steps, after = steps + 1, pool[after].next
    return steps
