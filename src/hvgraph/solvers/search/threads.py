"""Threads that work for one search, within its budget.

The caller's thread only hands out tasks and takes in their results. So it alone writes the counts,
reports progress and sees Ctrl-C. Threads share the hull and the solutions, which the processes of
`processes/pool.py` would have to send to each other.
"""

import os
import threading
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from queue import Empty, SimpleQueue
from typing import Generic, Self, TypeVar

from hvgraph.solvers.budget import Budget, LimitReached, this_thread

Tool = TypeVar("Tool")
Product = TypeVar("Product")

_SECONDS_BETWEEN_REPORTS = 0.05
# One task runs and the next lies ready, so that a thread need not wait for the caller's.
_TASKS_A_THREAD = 2


class MemoryShareError(Exception):
    """A task needs more than its thread's part of the memory. Alone it might fit."""


class _CalledOffError(Exception):
    pass


def usable(jobs: int) -> int:
    """More jobs than cores would only take memory."""
    return min(jobs, os.cpu_count() or 1)


class _Share(Budget):
    """One thread's budget: all of the time, and an equal part of the memory."""

    def __init__(self, whole: Budget, parts: int, ended: threading.Event) -> None:
        super().__init__(whole.time_limit, whole._memory_limit)
        self._whole, self._parts, self._ended = whole, parts, ended
        self.unreported: deque[tuple[str, float]] = deque()

    def elapsed(self) -> float:
        return self._whole.elapsed()

    def report(self) -> None:
        if self._ended.is_set():
            raise _CalledOffError

    def add(self, name: str, amount: float) -> None:
        self.unreported.append((name, amount))

    def memory(self) -> float:
        return self._whole.memory()

    def reserve(self, size: float) -> None:
        try:
            super().reserve(size * self._parts)
        except LimitReached:
            raise MemoryShareError from None

    @contextmanager
    def off_the_clock(self) -> Iterator[None]:
        self.clock.pause()
        try:
            yield
        finally:
            self.clock.resume()


class Threads(Generic[Tool, Product]):
    """Each thread has a tool of its own, made by `equip`, which it gives to its tasks.

    Leaving the block ends the tasks that still run, at their next check of the budget.
    """

    def __init__(self, count: int, budget: Budget, equip: Callable[[Budget], Tool]) -> None:
        self.pending = 0
        """The tasks whose products have not been taken."""
        self._budget, self._equip, self._ended = budget, equip, threading.Event()
        self._shares = [_Share(budget, count, self._ended) for _ in range(count)]
        self._tasks: SimpleQueue[Callable[[Tool], Product] | None] = SimpleQueue()
        self._products: SimpleQueue[Product | BaseException] = SimpleQueue()
        self._threads: list[threading.Thread] = []

    def __enter__(self) -> Self:
        # If the system has no more threads or memory to give, those begun so far do the work.
        with suppress(RuntimeError, MemoryError):
            for share in self._shares:
                thread = threading.Thread(target=self._work, args=[self._equip(share)], daemon=True)
                thread.start()
                self._threads.append(thread)
        return self

    def __exit__(self, *_: object) -> None:
        self._ended.set()
        for _thread in self._shares:
            self._tasks.put(None)
        for thread in self._threads:
            thread.join()
        self._gather_counts()

    @property
    def have_room(self) -> bool:
        return self.pending < _TASKS_A_THREAD * len(self._threads)

    def give(self, task: Callable[[Tool], Product]) -> None:
        self.pending += 1
        self._tasks.put(task)

    def take(self) -> Product:
        """Wait for any task to end. An error in it is raised here."""
        while True:
            self._gather_counts()
            self._budget.report()
            with suppress(Empty):
                product = self._products.get(timeout=_SECONDS_BETWEEN_REPORTS)
                break
        self.pending -= 1
        if isinstance(product, BaseException):
            raise product
        return product

    def _work(self, tool: Tool) -> None:
        this_thread.clock = self._budget.clock
        while (task := self._tasks.get()) and not self._ended.is_set():
            try:
                self._products.put(task(tool))
            except BaseException as error:
                self._products.put(error)

    def _gather_counts(self) -> None:
        for share in self._shares:
            while share.unreported:
                self._budget.add(*share.unreported.popleft())
