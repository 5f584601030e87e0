"""The kernels of a front: multiobjective A* on reduced costs.

Labels come up in the order of the leading cost, so dominance need compare only the others. Their
sum breaks ties, so a label comes before any that it beats, and each that arrives is efficient. One
is dropped if its node, or the target, has had one that is no worse. A path that came back to a
node would be such a label, so all paths are simple.
"""

from typing import NamedTuple

import numpy as np

from hvgraph.model.units import Integers
from hvgraph.solvers.kernels import DONE, FULL, PAUSED, Records, inline, kernel, record
from hvgraph.solvers.paths.many_costs.label_sets import (
    LabelSets,
    insert_label,
    is_covered,
    make_room,
    new_label_sets,
)
from hvgraph.solvers.paths.many_costs.packing import is_within
from hvgraph.solvers.paths.many_costs.reduced import ReducedStar
from hvgraph.solvers.paths.many_costs.row_queue import (
    RowQueue,
    has_room,
    is_empty,
    new_queue,
    pop,
    push,
)

# The columns of a label's row. Its step is its parent in the high half, and its edge in the low.
_LEADING, _OTHERS, _NODE, _STEP, _WORDS = range(5)
MOST_LABELS = 2**32

TRAIL = record(parent="u4", edge="u4")
_STATE = record(created="i8", expanded="i8", arrived="i8")


class Labels(NamedTuple):
    queue: RowQueue
    label_sets: LabelSets
    trail: Records
    """The last step of each label that was expanded. The source's comes first."""
    arrivals: Integers
    """Those of them that are at the target."""
    current: Integers
    """The rows of the label that is being expanded, and of its child."""
    state: Records


def first_labels(star: ReducedStar, source: int, capacity: int) -> Labels:
    width = _WORDS + len(star.guards)
    labels = Labels(
        new_queue(width, capacity),
        new_label_sets(len(star.first) - 1, star.guards, capacity),
        np.empty(capacity, TRAIL),
        np.empty(capacity, np.int64),
        np.zeros((2, width), np.int64),
        np.zeros(1, _STATE),
    )
    _start(labels, source)
    return labels


@kernel
def _start(labels: Labels, source: int) -> None:
    labels.current[0, _NODE], labels.state[0].created = source, 1
    push(labels.queue, labels.current[0])


@kernel
def expand(labels: Labels, star: ReducedStar, target: int, work: int) -> int:
    queue, label_sets = labels.queue, labels.label_sets
    state, label = labels.state[0], labels.current[0]
    while not is_empty(queue):
        if work <= 0:
            return PAUSED
        pop(queue, label)
        node = label[_NODE]
        steps = 2 + (label_sets.of[node].size + label_sets.of[target].size) // 128
        work -= steps
        if _is_dominated(label_sets, label, target):
            continue
        first, last = star.first[node], star.first[node + 1]
        is_full = state.expanded == len(labels.trail) or state.arrived == len(labels.arrivals)
        if is_full or not has_room(queue, last - first) or not make_room(label_sets, node):
            push(queue, label)
            return FULL

        insert_label(label_sets, node, label[_WORDS:])
        step = labels.trail[state.expanded]
        step.parent, step.edge = label[_STEP] >> 32, label[_STEP]
        if node == target:
            labels.arrivals[state.arrived] = state.expanded
            state.arrived += 1
        for arc in range(first, last):
            work -= steps
            child = labels.current[1]
            fits = _extend(label, state.expanded, star, arc, child)
            if fits and not _is_dominated(label_sets, child, target):
                push(queue, child)
                state.created += 1
        state.expanded += 1
    return DONE


@inline
def _is_dominated(label_sets: LabelSets, label: Integers, target: int) -> bool:
    words = label[_WORDS:]
    return is_covered(label_sets, label[_NODE], words) or is_covered(label_sets, target, words)


@inline
def _extend(label: Integers, number: int, star: ReducedStar, index: int, child: Integers) -> bool:
    """Write the label's child along an arc, and tell whether it is within the limits."""
    arc = star.arcs[index]
    child[_LEADING], child[_OTHERS] = label[_LEADING] + arc.leading, label[_OTHERS] + arc.others
    child[_NODE], child[_STEP] = arc.head, number << 32 | arc.edge
    for word in range(len(star.guards)):
        total = child[_WORDS + word] = label[_WORDS + word] + star.words[index, word]
        if not is_within(total, star.most_words[word], star.guards[word]):
            return False
    return bool(child[_LEADING] <= star.most_leading)


@kernel
def recover(
    trail: Records,
    arrivals: Integers,
    units: Integers,
    costs: Integers,
    edges: Integers,
    ends: Integers,
) -> int:
    """Add up each label's costs, and write the paths backward from the end of `edges`.

    Label i gets edges[ends[i + 1]:ends[i]]. Return how many paths had room.
    """
    place = ends[0] = len(edges)
    for index, label in enumerate(arrivals):
        costs[index, :] = 0
        while label != 0:
            if place == 0:
                return index
            place -= 1
            edges[place], label = trail[label].edge, trail[label].parent
            for cost in range(costs.shape[1]):
                costs[index, cost] += units[edges[place], cost]
        ends[index + 1] = place
    return len(arrivals)
