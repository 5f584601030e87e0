"""Lets one job compile at a time, so that the others find its kernels in the cache."""

import fcntl
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from importlib import import_module
from pathlib import Path
from typing import IO

from numba.core import event


class _Turn(event.Listener):  # type: ignore[misc]
    def __init__(self, lock: IO[str]) -> None:
        self._lock, self._depth = lock, 0

    def on_start(self, _: object) -> None:
        self._depth += 1
        if self._depth == 1:
            self._set(fcntl.LOCK_EX)

    def on_end(self, _: object) -> None:
        self._depth -= 1
        if self._depth == 0:
            self._set(fcntl.LOCK_UN)

    def _set(self, state: int) -> None:
        with suppress(OSError):  # on a file system without locks, several jobs may compile
            fcntl.flock(self._lock, state)


@contextmanager
def taking_turns(lock_file: Path) -> Iterator[None]:
    # The solvers' own listener must come first, so that waiting counts as compiling.
    import_module("hvgraph.solvers.kernels")
    lock_file.parent.mkdir(exist_ok=True)
    with lock_file.open("w") as lock, event.install_listener("numba:compiler_lock", _Turn(lock)):
        yield
