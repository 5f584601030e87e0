"""The nondominated points that a search has met, and the room that they leave for more.

A point that no archived point covers lies at or below one of the staircase's inner corners.
So a partial solution with lower bounds (x, y, w) is worth pursuing only if some corner
(u, v) has u ≥ x, v ≥ y and a·u + b·v ≥ w. This is the three-way bound as kernels apply it.
The k-d tree of `trees/archive.py` has no such corners, and is slower on two costs (`make bench`).
"""

from typing import NamedTuple

import numpy as np

from hvgraph.model.units import Integers, Point
from hvgraph.solvers.kernels import NONE, Records, inline, kernel, record

_POINT = record(x="i8", y="i8", handle="i8")
_LATTICE_STEPS = 32


class Window(NamedTuple):
    """Where a search looks: costs of at most x and y, with a·x + b·y at most w."""

    a: int
    b: int
    x: int
    y: int
    w: int


class Archive(NamedTuple):
    points: Records
    """By rising x and falling y. A handle tells the search which solution has those costs."""
    size: Integers


def new_archive(known: list[Point]) -> Archive:
    """An archive of nondominated points, in order of x, with room for more."""
    points = np.empty(2 * len(known) + 64, _POINT)
    points[: len(known)] = [(x, y, NONE) for x, y in known]
    return Archive(points, np.array([len(known)]))


@inline
def is_full(archive: Archive, more: int) -> bool:
    return bool(archive.size[0] + more > len(archive.points))


@inline
def offer(archive: Archive, window: Window, x: int, y: int, handle: int) -> bool:
    """Add a point if it lies in the window and nothing covers it. Drop those that it dominates."""
    if x > window.x or y > window.y or window.a * x + window.b * y > window.w:
        return False
    points, size = archive.points, archive.size[0]
    start = end = _first_beyond(archive, x)
    if start > 0 and points[start - 1].y <= y:
        return False
    if start > 0 and points[start - 1].x == x:
        start -= 1
    while end < size and points[end].y >= y:
        end += 1

    shift = start + 1 - end
    for step in range(size - end if shift else 0):
        index = size - 1 - step if shift > 0 else end + step
        moved, place = points[index], points[index + shift]
        place.x, place.y, place.handle = moved.x, moved.y, moved.handle
    points[start].x, points[start].y, points[start].handle = x, y, handle
    archive.size[0] += shift
    return True


@inline
def is_open(archive: Archive, window: Window, x: int, y: int, w: int) -> bool:
    """Whether some corner has costs of at least (x, y), and weighs at least w."""
    return _scan(archive, window, x, y, w, False) >= w


@inline
def reach(archive: Archive, window: Window, x: int, y: int) -> int:
    """The most that an open whole point with costs of at least (x, y) may weigh, or NONE."""
    return _scan(archive, window, x, y, window.w, True)


@inline
def _scan(archive: Archive, window: Window, x: int, y: int, enough: int, whole: bool) -> int:
    points, size = archive.points, archive.size[0]
    index, most = _first_beyond(archive, x), NONE
    v = window.y if index == 0 else min(window.y, points[index - 1].y - 1)
    while v >= y and x <= window.x:
        u = window.x if index == size else min(window.x, points[index].x - 1)
        weight = _heaviest_under(window, u, v) if whole else window.a * u + window.b * v
        most = max(most, min(weight, window.w))
        if most >= enough or u == window.x:
            break
        v = min(v, points[index].y - 1)
        index += 1
    return most


@kernel
def heaviest_opening(archive: Archive, window: Window) -> int:
    """The most that a point still to be found in the window may weigh, or NONE."""
    return reach(archive, window, 0, 0)


@inline
def _heaviest_under(window: Window, u: int, v: int) -> int:
    """The most that a whole point of the window may weigh, at or below the corner (u, v).

    Where many solutions tie along a line, it matters that no whole point lies between two of them.
    """
    a, b = window.a, window.b
    excess = a * u + b * v - window.w
    if excess <= 0 or b == 0 or excess // _LATTICE_STEPS >= a:
        return window.w + min(excess, 0)
    most = NONE
    for x in range(u - (excess + a - 1) // a, u + 1):
        most = max(most, a * x + b * min(v, (window.w - a * x) // b))
    return most


@inline
def _first_beyond(archive: Archive, x: int) -> int:
    low, high = 0, archive.size[0]
    while low < high:
        middle = (low + high) >> 1
        if archive.points[middle].x <= x:
            low = middle + 1
        else:
            high = middle
    return low
