"""The radix heap of `paths/queue.py`, for when it outgrows the processor's cache.

A front has hundreds of thousands of labels waiting, and following a link to each costs more than
all the rest. So here an entry is a whole row, and a bucket is a stack of rows in linked chunks.
With a million labels, that is several times faster (`make bench`).
A row's key is its first two numbers, taken as unsigned: the second breaks ties in the first.
"""

from typing import Any, NamedTuple

import numpy as np

from hvgraph.model.units import Integers
from hvgraph.solvers.kernels import (
    NONE,
    Records,
    inline,
    leading_zeros,
    prefetch,
    record,
    trailing_zeros,
)

_BITS = 6
_BASE = 1 << _BITS
# The lower levels are for the digits of a key's second number, and the upper for its first.
_DIGITS = 11
_LEVELS = 2 * _DIGITS
_CHUNK = 32
# Each bucket may leave a chunk almost empty.
_SPARE_ROWS = (_LEVELS * _BASE + 2) * _CHUNK
_GREATEST = np.uint64(2**64 - 1)

# `top` is the bucket's last row, and `least` the least of the numbers by which its rows are filed.
_BUCKET = record(top="i8", least="u8")
_STATE = record(size="i8", used="i8", free="i8")


class RowQueue(NamedTuple):
    rows: Integers
    below: Integers
    """For a chunk in a bucket, the row under its first. For a free one, the next that is free."""
    buckets: Records
    occupied: Integers
    floor: Integers
    """A key that no row lies below. Rows are filed by the highest digit in which they differ."""
    state: Records


def new_queue(width: int, capacity: int) -> RowQueue:
    """An empty queue for rows of five numbers or more. `rows` and `below` must grow together."""
    chunks = (capacity + _SPARE_ROWS) // _CHUNK + 1
    return RowQueue(
        np.empty((chunks * _CHUNK, width), np.int64),
        np.empty(chunks, np.int64),
        np.full(_LEVELS * _BASE, np.array((NONE, _GREATEST), _BUCKET)),
        np.zeros(_LEVELS, np.int64),
        np.zeros(2, np.int64),
        np.array([(0, 0, NONE)], _STATE),
    )


def room(queue: RowQueue) -> int:
    """How many more rows are sure to fit."""
    return len(queue.rows) - _SPARE_ROWS - int(queue.state["size"][0])


@inline
def has_room(queue: RowQueue, more: int) -> bool:
    return bool(queue.state[0].size + more + _SPARE_ROWS <= len(queue.rows))


@inline
def is_empty(queue: RowQueue) -> bool:
    return bool(queue.state[0].size == 0)


@inline
def push(queue: RowQueue, entry: Integers) -> None:
    """Copy a row into the queue. Its key may not be below the last one popped."""
    state, part = queue.state[0], int(entry[0] == queue.floor[0])
    place = (63 - leading_zeros((entry[part] ^ queue.floor[part]) | 1)) // _BITS
    level, digit = place + (1 - part) * _DIGITS, (entry[part] >> (place * _BITS)) & (_BASE - 1)
    bucket = queue.buckets[level * _BASE + digit]
    row = bucket.top + 1
    if row % _CHUNK == 0:
        chunk = state.free
        if chunk == NONE:
            chunk, state.used = state.used, state.used + 1
        else:
            state.free = queue.below[chunk]
        queue.below[chunk], row = bucket.top, chunk * _CHUNK
    _copy(entry, queue.rows[row])
    bucket.top, bucket.least = row, min(bucket.least, np.uint64(entry[part]))
    queue.occupied[level] |= 1 << digit
    state.size += 1


@inline
def pop(queue: RowQueue, entry: Integers) -> None:
    """Move a row of least key into `entry`."""
    while queue.occupied[0] == 0:
        _spread_next_bucket(queue, entry)
    digit = trailing_zeros(queue.occupied[0])
    _take(queue, queue.buckets[digit], entry)
    queue.occupied[0] ^= int(queue.buckets[digit].top == NONE) << digit


@inline
def _spread_next_bucket(queue: RowQueue, entry: Integers) -> None:
    level = 1
    while queue.occupied[level] == 0:
        level += 1
    digit = trailing_zeros(queue.occupied[level])
    queue.occupied[level] ^= 1 << digit
    bucket = queue.buckets[level * _BASE + digit]
    if level < _DIGITS:
        queue.floor[1] = bucket.least
    else:
        queue.floor[0], queue.floor[1] = bucket.least, 0
    bucket.least = _GREATEST
    while bucket.top != NONE:
        _take(queue, bucket, entry)
        push(queue, entry)


@inline
def _take(queue: RowQueue, bucket: Any, entry: Integers) -> None:
    state, row = queue.state[0], bucket.top
    _copy(queue.rows[row], entry)
    state.size -= 1
    bucket.top -= 1
    chunk = row // _CHUNK
    # The same row of the chunk below is wanted a chunk's time from now.
    prefetch(queue.rows, (queue.below[chunk] - _CHUNK + 1 + row % _CHUNK) * len(entry))
    if row % _CHUNK == 0:
        bucket.top, queue.below[chunk], state.free = queue.below[chunk], state.free, chunk


@inline
def _copy(old: Integers, new: Integers) -> None:
    # Most rows have just five, and a loop of unknown length costs more than copying them.
    for column in range(5):
        new[column] = old[column]
    for column in range(5, len(old)):
        new[column] = old[column]
