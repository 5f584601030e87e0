"""Time and memory limits. Kernels run in slices, and the budget is checked between them."""

import math
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hvgraph.model.result import Status

# Steps of work in one call of a kernel: some hundredths of a second, so Ctrl-C is soon seen.
SLICE = 1_000_000
MEGABYTE = 1_000_000
_NEGLIGIBLE_BYTES = 64 * MEGABYTE
_SHARE_OF_FREE_MEMORY = 0.8


class LimitReached(Exception):  # noqa: N818
    """Unwinds a search. The solver catches it, and returns the best that it holds."""

    def __init__(self, status: Status) -> None:
        super().__init__(status)
        self.status = status


class _OutOfMemoryError(LimitReached, MemoryError):
    """An allocation failed. Where no solver has anything to return, it stays a MemoryError."""

    def __init__(self) -> None:
        super().__init__(Status.MEMORY_LIMIT)


class _Compiling(threading.local):
    seconds = 0.0


compiling = _Compiling()
"""The time that this thread has spent on compiling kernels, which no limit or timing counts."""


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
        self._start = time.perf_counter() - compiling.seconds

    def elapsed(self) -> float:
        return time.perf_counter() - compiling.seconds - self._start

    def check(self) -> None:
        """Report progress, and stop the search if its time is up."""
        if self._progress is not None:
            self._progress(self.stats)
        if self.elapsed() > self.time_limit:
            raise LimitReached(Status.TIME_LIMIT)

    def memory(self) -> float:
        """The bytes that the search may hold."""
        from hvgraph.solvers.memory import headroom

        free = _SHARE_OF_FREE_MEMORY * headroom()
        return free if self._memory_limit is None else min(free, self._memory_limit * MEGABYTE)

    def reserve(self, size: float) -> None:
        """Stop the search if it may not hold `size` bytes."""
        if (self._memory_limit is not None or size > _NEGLIGIBLE_BYTES) and size > self.memory():
            raise LimitReached(Status.MEMORY_LIMIT)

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
        spent, stats = self._budget.elapsed() - self._start, self._budget.stats
        stats[self._key] = stats.get(self._key, 0.0) + spent
        if error is not None and isinstance(error, MemoryError):
            raise _OutOfMemoryError from error
