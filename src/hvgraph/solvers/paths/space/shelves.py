"""The test of dominance: each node has a shelf with the packed costs of the labels it has had.

A shelf has a column for each word, and moves to twice the room when it is full. It is scanned in
blocks from the newest end, where a label that beats a newcomer most likely is.
"""

from typing import NamedTuple

import numpy as np

from hvgraph.model.units import Integers
from hvgraph.solvers.kernels import NONE, Records, inline, leading_zeros, record
from hvgraph.solvers.paths.space.packing import BLOCK, which_within

_SHELF = record(start="i8", size="i8", capacity="i8")
# `wanted` is what `used` would be after the latest move, even if that found no room.
_STATE = record(used="i8", wanted="i8")
_NO_WORSE, _NO_BETTER = 1, -1


class Shelves(NamedTuple):
    of: Records
    words: Integers
    guards: Integers
    state: Records


def new_shelves(nodes: int, guards: Integers, capacity: int) -> Shelves:
    words = np.empty(capacity, np.int64)
    return Shelves(np.zeros(nodes, _SHELF), words, guards, np.zeros(1, _STATE))


@inline
def make_room(shelves: Shelves, node: int) -> bool:
    """Make room for one more on a node's shelf. Tell whether `words` is long enough for that."""
    shelf, state, words = shelves.of[node], shelves.state[0], shelves.words
    if shelf.size < shelf.capacity:
        return True
    capacity = max(2 * shelf.capacity, BLOCK)
    state.wanted = state.used + len(shelves.guards) * capacity
    if state.wanted > len(words):
        return False
    for word in range(len(shelves.guards)):
        old, new = shelf.start + word * shelf.capacity, state.used + word * capacity
        for place in range(shelf.size):
            words[new + place] = words[old + place]
    shelf.start, shelf.capacity, state.used = state.used, capacity, state.wanted
    return True


@inline
def is_beaten(shelves: Shelves, node: int, label: Integers) -> bool:
    """Whether the node has had a label that is no worse in any cost."""
    return _find(shelves, node, shelves.of[node].size, label, _NO_WORSE) != NONE


@inline
def shelve(shelves: Shelves, node: int, label: Integers) -> None:
    """Add a label, and drop those that it beats."""
    shelf, words = shelves.of[node], shelves.words
    place = _find(shelves, node, shelf.size, label, _NO_BETTER)
    while place != NONE:
        shelf.size -= 1
        for word in range(len(label)):
            column = shelf.start + word * shelf.capacity
            words[column + place] = words[column + shelf.size]
        place = _find(shelves, node, place, label, _NO_BETTER)
    for word in range(len(label)):
        words[shelf.start + word * shelf.capacity + shelf.size] = label[word]
    shelf.size += 1


@inline
def _find(shelves: Shelves, node: int, end: int, label: Integers, sign: int) -> int:
    """The last place before `end` that holds one no worse than the label, or one no better."""
    shelf, words, guards = shelves.of[node], shelves.words, shelves.guards
    block = (end - 1) & -BLOCK
    in_use = (1 << (end - block)) - 1
    while block >= 0:
        # Nearly every block fails on its first word, so that is kept out of the loop.
        hits = in_use & which_within(words, shelf.start + block, label[0], guards[0], sign)
        if hits:
            for word in range(1, len(label)):
                start = shelf.start + word * shelf.capacity + block
                hits &= which_within(words, start, label[word], guards[word], sign)
            if hits:
                return int(block + 63 - leading_zeros(hits))
        block, in_use = block - BLOCK, -1
    return NONE
