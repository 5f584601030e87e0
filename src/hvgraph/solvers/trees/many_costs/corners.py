"""The region that no known point dominates, as a union of boxes.

Each box runs from the ideal point to a *corner*, a local upper bound, which belongs to the box.
"""

from typing import NamedTuple

import numpy as np

from hvgraph.model.units import Integers, Point
from hvgraph.solvers.budget import SLICE, Budget
from hvgraph.solvers.kernels import DONE, FULL, PAUSED, Records, inline, kernel, record
from hvgraph.solvers.trees.archive import at_most

_STATE = record(size="i8", passed="i8", next="i8")


class _Sweep(NamedTuple):
    """Points come in order of their first cost, so none reaches the first `passed` corners."""

    corners: Integers
    ideal: Integers
    points: Integers
    state: Records


class Corners:
    def __init__(self, corners: Integers, ideal: Point, budget: Budget) -> None:
        self._room, self._size = corners.copy(), len(corners)
        self._ideal, self._budget = np.array(ideal), budget

    def __len__(self) -> int:
        return self._size

    @property
    def rows(self) -> Integers:
        return self._room[: self._size]

    def exclude(self, points: Integers, allowed: int, each: int = 0) -> bool:
        """Cut out what the points dominate, and tell whether that went to the end.

        It is given up, with some of them cut out, once the corners are more than `allowed`, plus
        `each` for every point so far.
        """
        state = np.array([(self._size, 0, 0)], _STATE)
        sweep = _Sweep(self._room, self._ideal, points[points[:, 0].argsort()], state)
        while (signal := _exclude(sweep, allowed, each, 10 * SLICE)) != DONE:
            self._size, _, done = state.item()
            if self._size > allowed + each * done:
                return False
            if signal == FULL:
                (self._room,) = self._budget.doubled(self._room)
                sweep = sweep._replace(corners=self._room)
            self._budget.check()
        self._size = state.item()[0]
        return True

    def take_up_to(self, weights: Point, ceiling: int) -> Integers:
        """Remove and return the corners that weigh at most so much."""
        rows = self.rows
        self._size = _put_last(rows, np.array(weights), ceiling)
        return rows[self._size :].copy()

    def put_back(self, taken: Integers) -> None:
        """Undo `take_up_to`."""
        self._room[self._size : self._size + len(taken)] = taken
        self._size += len(taken)


@kernel
def _exclude(sweep: _Sweep, allowed: int, each: int, work: int) -> int:
    corners, state = sweep.corners, sweep.state[0]
    while state.next < len(sweep.points):
        if work <= 0 or state.size > allowed + each * state.next:
            return PAUSED
        point = sweep.points[state.next]
        near = _gather_near(sweep, point)
        work -= state.size - state.passed
        for place in range(state.size - 1, near - 1, -1):
            if at_most(point, corners[place]):
                if state.size + len(point) >= len(corners):
                    return FULL
                work -= len(point) * (state.size - near)
                _split(sweep, point, place, near)
        state.next += 1
    return DONE


@inline
def _gather_near(sweep: _Sweep, point: Integers) -> int:
    """Put last the corners that are above the point or just short of it. Return their start."""
    corners, state = sweep.corners, sweep.state[0]
    place, near = state.passed, state.size
    while place < near:
        is_near = True
        for cost in range(len(point)):
            is_near &= corners[place, cost] >= point[cost] - 1
        if is_near:
            near -= 1
            _exchange(corners, place, near)
            continue
        if corners[place, 0] < point[0] - 1:
            _exchange(corners, place, state.passed)
            state.passed += 1
        place += 1
    return int(near)


@inline
def _split(sweep: _Sweep, point: Integers, place: int, near: int) -> None:
    """Replace a corner by one for each cost that can beat the point, unless another holds it."""
    corners, state = sweep.corners, sweep.state[0]
    state.size -= 1
    _exchange(corners, place, state.size)
    _exchange(corners, state.size, len(corners) - 1)
    parent, others = corners[-1], state.size
    for lowered in range(len(point)):
        child = corners[state.size]
        for cost in range(len(point)):
            child[cost] = parent[cost]
        child[lowered] = point[lowered] - 1
        if child[lowered] >= sweep.ideal[lowered]:
            for other in range(near, others):
                if at_most(child, corners[other]):
                    break
            else:
                state.size += 1


@kernel
def _put_last(corners: Integers, weights: Integers, ceiling: int) -> int:
    size = len(corners)
    for place in range(size - 1, -1, -1):
        weight = 0
        for cost in range(len(weights)):
            weight += weights[cost] * corners[place, cost]
        if weight <= ceiling:
            size -= 1
            _exchange(corners, place, size)
    return size


@inline
def _exchange(corners: Integers, one: int, other: int) -> None:
    for cost in range(corners.shape[1]):
        corners[one, cost], corners[other, cost] = corners[other, cost], corners[one, cost]
