"""The front within a gap, and the gap of a front that was stopped.

A cover is quick unless the gap is small for the front's size. Then the exact front is quicker, and
is thinned. Nothing tells beforehand which it is, so the two take turns until one ends.
"""

from collections import deque
from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction

import numpy as np

from hvgraph.model.result import Status
from hvgraph.model.units import Exact, Point
from hvgraph.solvers.budget import LimitReached
from hvgraph.solvers.outcome import PERHAPS_DOMINATED, Candidate, Outcome
from hvgraph.solvers.search.approximate.cover import Cover
from hvgraph.solvers.search.approximate.thinning import thinned
from hvgraph.solvers.search.hull import Hull

_COVERS_SHARE = 1 / 4  # of the time
_HEAD_START_SECONDS = 0.002  # in which the exact search ends for a small front
# After a limit, these gaps are tried in turn, for a tenth of the time so far or a little more.
_GAPS = [Fraction(digit, 10**power) for power in range(5) for digit in (5, 2, 1)]
_SHARE_AFTER_A_LIMIT, _SECONDS_AFTER_A_LIMIT = 0.1, 0.2
_WITHIN_GAP = "These solutions stand for the front within the gap. Some may be dominated."


class _CoveredError(Exception):
    """Unwinds the exact search."""


def within_gap(hull: Hull, most: Point, gap: Exact, jobs: int) -> Outcome:
    budget, cover = hull.budget, Cover(hull, most, gap)
    try:
        with budget.meanwhile(_Turns(cover, hull).take):
            exact = hull.front(most, jobs, shares_oracle=True)
    except _CoveredError:
        budget.release()
        return _within(_undominated(cover.chosen), gap)
    if not exact.stopped:
        inside = [each for each in exact.candidates if all(map(int.__le__, each.costs, most))]
        kept, proven = thinned(inside, gap, budget) if inside else ([], 0)
        return _within(kept, proven) if proven else exact

    stopped = exact.stopped
    del exact
    budget.release()
    try:
        deque(cover.steps(), 0)
    except LimitReached as limit:
        stopped = limit.status
    else:
        return _within(_undominated(cover.chosen), gap)
    wider, proven_gap = _best_in_a_moment(hull, most, gap, only_efficient=False)
    known = (each for each in hull.points.values() if all(map(int.__le__, each.costs, most)))
    held = _undominated([*cover.chosen, *(wider or known)])
    return Outcome(held, stopped, None, PERHAPS_DOMINATED, proven_gap)


def _within(cover: list[Candidate], gap: Exact) -> Outcome:
    """If no solution is needed to cover the front, there is none."""
    return Outcome(cover, Status.WITHIN_GAP, None, _WITHIN_GAP, gap) if cover else Outcome([])


def with_proven_gap(hull: Hull, most: Point, stopped: Outcome) -> Outcome:
    """Add to a stopped front the efficient points of the narrowest cover that is quickly found."""
    more, gap = _best_in_a_moment(hull, most, 0, only_efficient=True)
    held = stopped.candidates
    if more and held:
        costs = np.array([each.costs for each in held])
        kept = np.ones(len(held), bool)
        for each in more:
            kept &= (costs < each.costs).any(axis=1)
        held = [each for each, keep in zip(held, kept.tolist(), strict=True) if keep]
    return stopped._replace(candidates=[*held, *more], gap=gap)


class _Turns:
    """Works on a cover whenever the exact search reports."""

    def __init__(self, cover: Cover, hull: Hull) -> None:
        self._cover, self._budget = cover, hull.budget
        self._steps: Iterator[object] | None = cover.steps()
        self._start, self._spent = self._budget.elapsed() + _HEAD_START_SECONDS, 0.0

    def take(self) -> None:
        budget = self._budget
        while self._steps and self._spent < _COVERS_SHARE * (
            (now := budget.elapsed()) - self._start
        ):
            try:
                next(self._steps, None)
            except LimitReached as limit:
                # The limit may be that of a part of the exact search, which is to meet it itself.
                self._steps = self._cover.steps() if limit.status == Status.TIME_LIMIT else None
                return
            finally:
                self._spent += budget.elapsed() - now
            if self._cover.is_complete:
                raise _CoveredError


def _best_in_a_moment(
    hull: Hull, most: Point, above: Exact, only_efficient: bool
) -> tuple[list[Candidate], Exact | None]:
    best: tuple[list[Candidate], Exact | None] = [], None
    spent, limit = hull.budget.elapsed(), hull.budget.time_limit
    seconds = max(_SHARE_AFTER_A_LIMIT * spent, min(spent, _SECONDS_AFTER_A_LIMIT))
    # The fronts to several targets share one limit, and their moments must not add up.
    latest = limit + max(1.5 * _SHARE_AFTER_A_LIMIT * limit, 3 * _SECONDS_AFTER_A_LIMIT)
    seconds = min(seconds, latest - spent)
    with suppress(LimitReached, MemoryError), hull.budget.extended(seconds):
        for gap in (each for each in _GAPS if each > above):
            cover = Cover(hull, most, gap, only_efficient)
            deque(cover.steps(), 0)
            if not cover.is_complete:
                break
            best = cover.chosen, gap
    return best


def _undominated(chosen: list[Candidate]) -> list[Candidate]:
    distinct = [*{each.costs: each for each in chosen}.values()]
    costs = np.array([each.costs for each in distinct])
    return [each for each in distinct if (costs <= each.costs).all(axis=1).sum() == 1]
