"""The test of dominance: each node has a set with the packed costs of the labels it has had.

A set has a column for each word, and moves to twice the room when it is full. It is scanned in
blocks from the newest end, where a label that dominates a newcomer most likely is.
"""

from typing import NamedTuple

import numpy as np

from hvgraph.model.units import Integers
from hvgraph.solvers.kernels import NONE, Records, inline, leading_zeros, record
from hvgraph.solvers.paths.many_costs.packing import BLOCK, which_within

_LABEL_SET = record(start="i8", size="i8", capacity="i8")
# `wanted` is what `used` would be after the latest move, even if that found no room.
_STATE = record(used="i8", wanted="i8")
_NO_WORSE, _NO_BETTER = 1, -1


class LabelSets(NamedTuple):
    of: Records
    words: Integers
    guards: Integers
    state: Records


def new_label_sets(nodes: int, guards: Integers, capacity: int) -> LabelSets:
    words = np.empty(capacity, np.int64)
    return LabelSets(np.zeros(nodes, _LABEL_SET), words, guards, np.zeros(1, _STATE))


@inline
def make_room(label_sets: LabelSets, node: int) -> bool:
    """Make room for one more in a node's set. Tell whether `words` is long enough for that."""
    label_set, state, words = label_sets.of[node], label_sets.state[0], label_sets.words
    if label_set.size < label_set.capacity:
        return True
    capacity = max(2 * label_set.capacity, BLOCK)
    state.wanted = state.used + len(label_sets.guards) * capacity
    if state.wanted > len(words):
        return False
    for word in range(len(label_sets.guards)):
        old, new = label_set.start + word * label_set.capacity, state.used + word * capacity
        for place in range(label_set.size):
            words[new + place] = words[old + place]
    label_set.start, label_set.capacity, state.used = state.used, capacity, state.wanted
    return True


@inline
def is_covered(label_sets: LabelSets, node: int, label: Integers) -> bool:
    """Whether the node has had a label that is no worse in any cost."""
    return _find(label_sets, node, label_sets.of[node].size, label, _NO_WORSE) != NONE


@inline
def insert_label(label_sets: LabelSets, node: int, label: Integers) -> None:
    """Add a label, and drop those that it beats."""
    label_set, words = label_sets.of[node], label_sets.words
    place = _find(label_sets, node, label_set.size, label, _NO_BETTER)
    while place != NONE:
        label_set.size -= 1
        for word in range(len(label)):
            column = label_set.start + word * label_set.capacity
            words[column + place] = words[column + label_set.size]
        place = _find(label_sets, node, place, label, _NO_BETTER)
    for word in range(len(label)):
        words[label_set.start + word * label_set.capacity + label_set.size] = label[word]
    label_set.size += 1


@inline
def _find(label_sets: LabelSets, node: int, end: int, label: Integers, sign: int) -> int:
    """The last place before `end` that holds one no worse than the label, or one no better."""
    label_set, words, guards = label_sets.of[node], label_sets.words, label_sets.guards
    block = (end - 1) & -BLOCK
    in_use = (1 << (end - block)) - 1
    while block >= 0:
        # Nearly every block fails on its first word, so that is kept out of the loop.
        hits = in_use & which_within(words, label_set.start + block, label[0], guards[0], sign)
        if hits:
            for word in range(1, len(label)):
                start = label_set.start + word * label_set.capacity + block
                hits &= which_within(words, start, label[word], guards[word], sign)
            if hits:
                return int(block + 63 - leading_zeros(hits))
        block, in_use = block - BLOCK, -1
    return NONE
