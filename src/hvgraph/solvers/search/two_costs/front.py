"""The whole front: bisect the hull until the box between two points is cheap to search.

The largest box comes first, so a search that is stopped has points over the whole range.
"""

import math
from heapq import heappop, heappush
from operator import attrgetter
from typing import NamedTuple

from hvgraph.model.indicator import hypervolume
from hvgraph.model.result import Status
from hvgraph.model.units import Point
from hvgraph.solvers.budget import LimitReached
from hvgraph.solvers.outcome import (
    ONLY_EFFICIENT,
    PERHAPS_DOMINATED,
    Candidate,
    Outcome,
    footprint,
)
from hvgraph.solvers.search.threads import Threads, usable
from hvgraph.solvers.search.two_costs.box import Box, Visit
from hvgraph.solvers.search.two_costs.chord import Chord
from hvgraph.solvers.search.two_costs.layers import explore_layers
from hvgraph.solvers.search.two_costs.oracle import Oracle

# Visits shorter than this on average are mostly Python, which threads would only slow down.
_SECONDS_ALONE = 0.002
_FEWEST_TO_JUDGE = 5
# The kth box to be put off has had the time limit divided by k times this.
_TURNS = 10
# Once a box has not fitted in memory, the front cannot be finished. The others get a brief visit.
_SECONDS_A_LAST_VISIT = 0.01


def whole_front(oracle: Oracle, root: Chord, most: Point, jobs: int) -> Outcome:
    """At least the points up to `most`. `root` joins the extremes. A bound is in inner units."""
    search = _FrontSearch(oracle, root)
    try:
        search.run(most, jobs)
    except LimitReached as limit:
        search.stopped = limit.status
    found = [search.by_x[x] for x in sorted(search.by_x)]
    if not search.stopped or not search.open:
        return Outcome(found)
    held = _nondominated([*found, *search.unproven])
    note = ONLY_EFFICIENT if len(held) == len(found) else PERHAPS_DOMINATED
    # At best, a box still open holds the point in its near corner.
    corners = [(box.chord.left.x + 1, box.chord.right.y + 1) for box in search.open]
    points = [*(each.costs for each in found), *corners]
    bound = hypervolume(points, (root.right.x + 1, root.left.y + 1))
    return Outcome(held, search.stopped, bound, note)


def _nondominated(candidates: list[Candidate]) -> list[Candidate]:
    kept: list[Candidate] = []
    for each in sorted(candidates, key=attrgetter("costs")):
        if not kept or each.y < kept[-1].y:
            kept.append(each)
    return kept


class _Waiting(NamedTuple):
    was_put_off: bool
    minus_area: int
    x: int
    box: Box


class _FrontSearch:
    def __init__(self, oracle: Oracle, root: Chord) -> None:
        self._oracle, self._root, self._budget = oracle, root, oracle.budget
        self.by_x: dict[int, Candidate] = {end.x: end for end in (root.left, root.right)}
        """The efficient solutions so far. A large front may need more memory than its search."""
        self.unproven: list[Candidate] = []
        self.open: set[Box] = set()
        self.stopped: Status | None = None
        self._waiting: list[_Waiting] = []
        self._put_off = 0

    def run(self, most: Point, jobs: int) -> None:
        whole = Box(self._root, [], most)
        if not whole.area:
            return
        self.open.add(whole)
        first = Visit(whole, self._budget, math.inf)
        try:
            # A small front is settled sooner without any bisection.
            by_x, steps = self._oracle.by_first_cost(), self._oracle.first_step_limit
            is_settled = by_x is not None and explore_layers(by_x, first, self._budget, steps)
        finally:
            self._keep(first.efficient)
        self.open.clear()
        if is_settled:
            return
        self._add(Box(self._root, first.known(), most))

        if jobs > 1 and usable(jobs) > 1:
            self._visit_while_quick()
            if self._goes_on():
                self._visit_in_threads(usable(jobs))
        while self._goes_on():
            self._take_in(self._next_visit().make(self._oracle))

    def _visit_while_quick(self) -> None:
        start, visits = self._budget.elapsed(), 0
        while self._goes_on():
            if self._budget.elapsed() - start >= _SECONDS_ALONE * max(visits, _FEWEST_TO_JUDGE):
                return
            self._take_in(self._next_visit().make(self._oracle))
            visits += 1

    def _visit_in_threads(self, count: int) -> None:
        """Until all is done, or a box needs more than a thread's part of the memory."""
        threads: Threads[Oracle, Visit] = Threads(count, self._budget, self._oracle.twin)
        is_short_of_memory = False
        with threads:
            while True:
                while threads.have_room and not is_short_of_memory and self._goes_on():
                    threads.give(self._next_visit().make)
                if not threads.pending:
                    return
                self._take_in(visit := threads.take())
                is_short_of_memory |= visit.needs_more_memory

    def _goes_on(self) -> bool:
        if self._budget.is_late:
            self.stopped = self.stopped or Status.TIME_LIMIT
            return False
        return bool(self._waiting) and not (self.stopped and self._waiting[0].was_put_off)

    def _next_visit(self) -> Visit:
        """A hard box must not use up the time of all the others. It is put off until last."""
        was_put_off, _, _, box = heappop(self._waiting)
        if self.stopped:
            seconds = _SECONDS_A_LAST_VISIT
        elif was_put_off or len(self.open) == 1:
            seconds = math.inf
        else:
            seconds = self._budget.time_limit / (_TURNS * (1 + self._put_off))
        return Visit(box, self._budget, seconds)

    def _take_in(self, visit: Visit) -> None:
        self._keep(visit.efficient)
        self._budget.hold(footprint(visit.unproven))
        self.unproven += visit.unproven
        if visit.stopped == Status.MEMORY_LIMIT:
            self.stopped = visit.stopped
        elif visit.stopped or visit.needs_more_memory:
            self._put_off += not visit.needs_more_memory
            self._add(visit.box, was_put_off=not visit.needs_more_memory)
        else:
            self.open.remove(visit.box)
            for half in visit.halves:
                self._add(half)
        self._budget.stats["points"] = len(self.by_x) + len(self.unproven)

    def _add(self, box: Box, was_put_off: bool = False) -> None:
        if box.area:
            self.open.add(box)
            heappush(self._waiting, _Waiting(was_put_off, -box.area, box.chord.left.x, box))

    def _keep(self, efficient: list[Candidate]) -> None:
        self._budget.hold(footprint([each for each in efficient if each.x not in self.by_x]))
        self.by_x.update((each.x, each) for each in efficient)
