"""A child process, held from outside to a deadline and to a limit on memory."""

import os
import pickle
import signal
import subprocess
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from queue import Empty, SimpleQueue
from threading import Thread
from typing import IO, Any, Literal, NamedTuple

from hvgraph.processes.pipes import Output, write_message
from hvgraph.processes.tree import ProcessTree, end_descendants

TAIL_BYTES = 2000
_POLL_SECONDS = 0.02
MAXRSS_MB = 1e-6 if sys.platform == "darwin" else 1024e-6
"""The unit of `ru_maxrss`."""


class Command(NamedTuple):
    arguments: list[str]
    is_server: bool = False
    """Whether it stays, and answers requests on a `Channel`."""
    most_printed: int = 0
    most_logged: int = 0
    """The bytes that it may write to standard output and error. With 0, only their tail is kept."""


class Event(NamedTuple):
    kind: Literal["replied", "exited", "time", "memory", "flood", "unstarted"]
    detail: Any = None
    """The pickled reply, the exit status, or why the process could not start."""


def python_calling(function: Callable[[], None]) -> list[str]:
    """A command that runs one of our functions, unharmed by modules in the working folder."""
    name = function.__name__
    return [sys.executable, "-Pu", "-c", f"from {function.__module__} import {name}; {name}()"]


class Child:
    def __init__(self, command: Command, is_only_child: bool = False) -> None:
        """All descendants of this process count as an only child's, and end with it."""
        self._command, self._is_only_child = command, is_only_child
        self._events: SimpleQueue[Event] = SimpleQueue()
        self._limits = command.most_printed, command.most_logged
        self._outputs = printed, logged = [Output(most or TAIL_BYTES) for most in self._limits]
        self.started_at = self.exited_at = time.perf_counter()
        self.cpu_seconds = self.peak_mb = 0.0
        """Known once it has exited."""
        try:
            self._process = subprocess.Popen(
                command.arguments,
                stdin=subprocess.PIPE if command.is_server else subprocess.DEVNULL,
                stdout=subprocess.PIPE if command.is_server else printed.writer,
                stderr=logged.writer,
                start_new_session=is_only_child,
            )
        except OSError:
            self._close_outputs()
            raise
        self._tree = ProcessTree(os.getpid() if is_only_child else self._process.pid)
        self._waiter = Thread(target=self._await_exit, daemon=True)
        self._waiter.start()
        if self._process.stdout:
            Thread(target=self._forward, args=[self._process.stdout], daemon=True).start()

    def send(self, pickled: bytes) -> None:
        assert self._process.stdin
        with suppress(OSError):  # it has died, as the next event will show
            write_message(self._process.stdin, pickled)

    def next_event(self, seconds: float, megabytes: float, poll: Callable[[], object]) -> Event:
        """Wait, and call `poll` now and then. The process goes on after a limit."""
        deadline = time.perf_counter() + seconds
        while True:
            with suppress(Empty):
                left = max(deadline - time.perf_counter(), 0)
                return self._events.get(timeout=min(left, _POLL_SECONDS))
            poll()
            if self.has_flooded:
                return Event("flood")
            if time.perf_counter() >= deadline:
                return Event("time")
            if self._tree.exceeds(megabytes):
                return Event("memory")

    @property
    def has_flooded(self) -> bool:
        limited = (each for each, most in zip(self._outputs, self._limits, strict=True) if most)
        return any(each.has_overflowed for each in limited)

    def take_outputs(self) -> tuple[bytes, bytes]:
        """What it has printed and logged since the last call."""
        printed, logged = self._outputs
        return b"" if self._command.is_server else printed.take(), logged.take()

    def kill(self) -> None:
        if self._is_only_child:
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(self._process.pid, signal.SIGKILL)
        if self._waiter.is_alive():
            self._tree.kill()
        self._waiter.join()
        if self._is_only_child:
            end_descendants()

    def close(self) -> None:
        self.kill()
        self._close_outputs()
        if self._process.stdin:
            with suppress(OSError):
                self._process.stdin.close()

    def _close_outputs(self) -> None:
        for each in self._outputs:
            each.close()

    def _await_exit(self) -> None:
        with suppress(AttributeError, ChildProcessError):  # Windows, or SIGCHLD is ignored
            _, status, usage = os.wait4(self._process.pid, 0)
            self._process.returncode = os.waitstatus_to_exitcode(status)
            self.cpu_seconds = usage.ru_utime + usage.ru_stime
            self.peak_mb = usage.ru_maxrss * MAXRSS_MB
        status = self._process.wait()
        self.exited_at = time.perf_counter()
        self._events.put(Event("exited", status))

    def _forward(self, replies: IO[bytes]) -> None:
        with replies, suppress(EOFError, pickle.UnpicklingError):
            while True:
                self._events.put(Event("replied", pickle.load(replies)))
