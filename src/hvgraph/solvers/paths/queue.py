"""A priority queue for whole keys that never fall below the last one popped.

It is a radix heap in base 64. An entry is filed under the highest digit in which its key differs
from the last key popped, and moves down a level or more each time that its bucket comes up.
So the lowest level holds one key a bucket, and no two keys are ever compared. With the few
entries of a search for an optimum, it is twice as fast as our other queues (`make bench`).
"""

from typing import NamedTuple

import numpy as np

from hvgraph.model.units import Integers
from hvgraph.solvers.kernels import (
    INFINITY,
    NONE,
    Records,
    inline,
    leading_zeros,
    record,
    trailing_zeros,
)

_BITS = 6
_BASE = 1 << _BITS
_LEVELS = 11

_ENTRY = record(key="i8", item="u4", next="i4")
_STATE = record(last="i8", size="i8", used="i8", free="i8")


class Queue(NamedTuple):
    entries: Records
    buckets: Integers
    """The first entry of each bucket, valid where `occupied` has the bucket's bit set."""
    occupied: Integers
    state: Records


def new_queue(capacity: int) -> Queue:
    """An empty queue for up to `capacity` entries at a time."""
    return Queue(
        np.empty(capacity, _ENTRY),
        np.empty(_LEVELS * _BASE, np.int64),
        np.zeros(_LEVELS, np.int64),
        np.array([(0, 0, 0, NONE)], _STATE),
    )


@inline
def clear(queue: Queue) -> None:
    state = queue.state[0]
    state.last, state.size, state.used, state.free = 0, 0, 0, NONE
    queue.occupied[:] = 0


@inline
def is_empty(queue: Queue) -> bool:
    return bool(queue.state[0].size == 0)


@inline
def push(queue: Queue, key: int, item: int) -> None:
    state = queue.state[0]
    index = state.free
    if index == NONE:
        index = state.used
        state.used += 1
    else:
        state.free = queue.entries[index].next
    queue.entries[index].key, queue.entries[index].item = key, item
    state.size += 1
    _file(queue, index, key)


@inline
def pop(queue: Queue) -> tuple[int, int]:
    """Remove an entry of least key, and return its key and item."""
    if queue.occupied[0] == 0:
        _spread_next_bucket(queue)
    state = queue.state[0]
    digit = trailing_zeros(queue.occupied[0])
    index = queue.buckets[digit]
    entry = queue.entries[index]
    queue.buckets[digit] = entry.next
    queue.occupied[0] ^= int(entry.next == NONE) << digit
    entry.next, state.free = state.free, index
    state.size -= 1
    state.last = entry.key
    return entry.key, entry.item


@inline
def _file(queue: Queue, index: int, key: int) -> None:
    level = (63 - leading_zeros((key ^ queue.state[0].last) | 1)) // _BITS
    digit = (key >> (level * _BITS)) & (_BASE - 1)
    bucket = level * _BASE + digit
    in_use = (queue.occupied[level] >> digit) & 1
    queue.entries[index].next = queue.buckets[bucket] if in_use else NONE
    queue.buckets[bucket] = index
    queue.occupied[level] |= 1 << digit


@inline
def _spread_next_bucket(queue: Queue) -> None:
    level = 1
    while queue.occupied[level] == 0:
        level += 1
    digit = trailing_zeros(queue.occupied[level])
    queue.occupied[level] ^= 1 << digit
    first = queue.buckets[level * _BASE + digit]

    least, index = INFINITY, first
    while index != NONE:
        least = min(least, queue.entries[index].key)
        index = queue.entries[index].next
    queue.state[0].last = least

    index = first
    while index != NONE:
        following = queue.entries[index].next
        _file(queue, index, queue.entries[index].key)
        index = following
