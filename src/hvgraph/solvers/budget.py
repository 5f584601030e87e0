"""Time and memory limits. Kernels run in slices, and the budget is checked between them."""

import math
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from typing import Any, SupportsFloat

import numpy as np
from numpy.typing import NDArray

from hvgraph.model.result import Status

# Steps of work in one call of a kernel: some hundredths of a second, so Ctrl-C is soon seen.
SLICE = 1_000_000
MEGABYTE = 1_000_000
_NEGLIGIBLE_BYTES = 64 * MEGABYTE
_SHARE_OF_FREE_MEMORY = 0.8
# Writing out an answer takes about this long for each point. A little of that may overrun a limit.
_SECONDS_A_POINT, _SECONDS_OF_GRACE = 2e-5, 0.2


class LimitReached(Exception):  # noqa: N818
    """Unwinds a search. The solver catches it, and returns the best that it holds."""

    def __init__(self, status: Status) -> None:
        super().__init__(status)
        self.status = status


class _OutOfMemoryError(LimitReached, MemoryError):
    """An allocation failed. Where no solver has anything to return, it stays a MemoryError."""

    def __init__(self) -> None:
        super().__init__(Status.MEMORY_LIMIT)


class Clock:
    """Stands still while kernels are compiled, which no limit or timing counts."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._pauses, self._paused_at, self._behind = 0, 0.0, 0.0

    def now(self) -> float:
        return self._paused_at if self._pauses else time.perf_counter() - self._behind

    def pause(self) -> None:
        with self._lock:
            self._paused_at = self.now()
            self._pauses += 1

    def resume(self) -> None:
        with self._lock:
            if self._pauses:  # none, if the clock was first watched in the midst of compiling
                self._behind = time.perf_counter() - self._paused_at
                self._pauses -= 1


class _ThisThread(threading.local):
    def __init__(self) -> None:
        self.clock = Clock()


this_thread = _ThisThread()
"""Each thread has a clock of its own, but those of one search share their caller's."""


class Budget:
    """What one call of `solve` or `front` may spend, and the record of what it did."""

    def __init__(
        self,
        time_limit: float | None = None,
        memory_limit: float | None = None,
        progress: Callable[[dict[str, float]], None] | None = None,
    ) -> None:
        self.time_limit = math.inf if time_limit is None else time_limit
        self.stats: dict[str, float] = {}
        self._memory_limit = memory_limit
        self._progress = progress
        self._held = 0
        self._meanwhile: Callable[[], None] | None = None
        self.clock = this_thread.clock
        self._start = self.clock.now()

    def elapsed(self) -> float:
        return self.clock.now() - self._start

    def check(self) -> None:
        """Report progress, and stop the search if its time is up."""
        self.report()
        if self.is_late:
            raise LimitReached(Status.TIME_LIMIT)

    @property
    def is_late(self) -> bool:
        return self.time_limit < math.inf and self._committed() > self.time_limit

    def _committed(self) -> float:
        owed = _SECONDS_A_POINT * self.stats.get("points", 0) - _SECONDS_OF_GRACE
        return self.elapsed() + max(owed, 0)

    @property
    def is_watched(self) -> bool:
        return self._progress is not None

    def show_gap(self, gap: SupportsFloat | None) -> None:
        """Let `progress` see the gap that is proven so far."""
        if gap is not None and self.is_watched:
            self.stats["gap"] = float(gap)

    @contextmanager
    def meanwhile(self, task: Callable[[], None] | None) -> Iterator[None]:
        """Call a task each time that the block reports, but never from within itself."""
        before, self._meanwhile = self._meanwhile, task
        try:
            yield
        finally:
            self._meanwhile = before

    def report(self) -> None:
        if (task := self._meanwhile) is not None:
            with self.meanwhile(None):
                task()
        if self._progress is not None:
            self._progress(self.stats)

    def memory(self) -> float:
        """The bytes that the search may hold, beside its answer so far."""
        from hvgraph.solvers.memory import headroom

        free = _SHARE_OF_FREE_MEMORY * headroom()
        return (
            free
            if self._memory_limit is None
            else min(free, self._memory_limit * MEGABYTE - self._held)
        )

    def reserve(self, size: float) -> None:
        """Stop the search if it may not hold `size` bytes."""
        if (self._memory_limit is not None or size > _NEGLIGIBLE_BYTES) and size > self.memory():
            raise LimitReached(Status.MEMORY_LIMIT)

    def hold(self, size: int) -> None:
        """Count some more bytes of the answer. Stop the search if they leave it next to no room."""
        if size:
            self.reserve(size + self._held // 8)
            self._held += size

    def release(self) -> None:
        """The answer so far has been dropped."""
        self._held = 0
        self.stats.pop("points", None)

    def doubled(self, *arrays: NDArray[Any]) -> list[NDArray[Any]]:
        """Copies of the arrays with twice the room, if they fit beside the old ones."""
        self.reserve(3 * sum(array.nbytes for array in arrays))
        larger = [np.empty((2 * len(array), *array.shape[1:]), array.dtype) for array in arrays]
        for old, new in zip(arrays, larger, strict=True):
            # As bytes, since NumPy copies records one field at a time.
            new[: len(old)].view(np.uint8)[:] = old.view(np.uint8)
        return larger

    def count(self, **amounts: float) -> None:
        for name, amount in amounts.items():
            self.add(name, amount)

    def add(self, name: str, amount: float) -> None:
        self.stats[name] = self.stats.get(name, 0) + amount

    def phase(self, name: str) -> AbstractContextManager[None]:
        """Add the time of a block to `<name>_seconds`."""
        return _Phase(self, f"{name}_seconds")

    @contextmanager
    def off_the_clock(self) -> Iterator[None]:
        """Leave a block out of all timings and of the time limit."""
        start = self.elapsed()
        try:
            yield
        finally:
            self._start += self.elapsed() - start

    @contextmanager
    def uncounted(self) -> Iterator[None]:
        """Leave a block out of the counts too."""
        stats, self.stats = self.stats, {}
        try:
            with self.off_the_clock():
                yield
        finally:
            self.stats = stats

    @contextmanager
    def at_most(self, seconds: float) -> Iterator[None]:
        """Give a block no more than so much of the time that is left."""
        limit = self.time_limit
        self.time_limit = min(limit, self.elapsed() + seconds)
        try:
            yield
        finally:
            self.time_limit = limit

    @contextmanager
    def extended(self, seconds: float) -> Iterator[None]:
        """Give a block so much time, even after the limit."""
        limit, self.time_limit = self.time_limit, self._committed() + seconds
        try:
            yield
        finally:
            self.time_limit = limit

    @contextmanager
    def unlimited(self) -> Iterator[None]:
        """Let a block run to its end. Its time still counts."""
        limits = self.time_limit, self._memory_limit
        self.time_limit, self._memory_limit = math.inf, None
        try:
            yield
        finally:
            self.time_limit, self._memory_limit = limits


class _Phase:
    # A class, since a generator would add microseconds to searches that take few more.
    def __init__(self, budget: Budget, key: str) -> None:
        self._budget, self._key = budget, key

    def __enter__(self) -> None:
        self._start = self._budget.elapsed()

    def __exit__(self, _: object, error: BaseException | None, __: object) -> None:
        self._budget.add(self._key, self._budget.elapsed() - self._start)
        if error is not None and isinstance(error, MemoryError):
            raise _OutOfMemoryError from error
