"""A small process that starts a user's method, times it, and stops it at its limits.

It stands between the job and the method so that the method ends with the job however that ends:
the connection then closes, and the warden kills all its descendants.
"""

import os
import shutil
import signal
import socket
import subprocess
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from multiprocessing.connection import Connection, Pipe, wait
from tempfile import mkdtemp
from typing import Any, Literal, NamedTuple, TypeAlias

from hvgraph.errors import SolverError
from hvgraph.study.own.family import Family

Ending: TypeAlias = Literal["replied", "exited", "time", "memory", "flood", "unstarted"]

TAIL_BYTES = 2000
_POLL_SECONDS = 0.02
_CHUNK_BYTES = 2**20  # no less than a pipe holds


class Order(NamedTuple):
    arguments: list[str]
    seconds: float
    megabytes: int
    most_bytes: int = 0
    """How much a command may print as its answer."""
    request: Any = None
    """If given, the process is a server: it gets this on a connection, replies, and stays."""


class Report(NamedTuple):
    ending: Ending
    seconds: float
    detail: Any
    """The reply, the exit status, or why the process could not start."""
    printed: bytes = b""
    """A command's standard output."""
    tail: bytes = b""
    """The end of both outputs."""


def calling(function: Callable[[], None]) -> list[str]:
    """A command that runs one of our functions, unharmed by modules in the working folder."""
    name = function.__name__
    return [sys.executable, "-Pu", "-c", f"from {function.__module__} import {name}; {name}()"]


class Warden:
    """The job's end of the connection."""

    def __init__(self) -> None:
        self._connection, theirs = Pipe()
        with theirs:
            self._process = _started(calling(keep_watch), theirs)
        self.folder: str = self._exchange()
        """For the method's input files. The warden removes it."""

    def run(self, order: Order) -> Report:
        report: Report = self._exchange(order)
        return report

    def close(self) -> None:
        self._connection.close()
        self._process.wait()

    def _exchange(self, order: Order | None = None) -> Any:
        try:
            if order:
                self._connection.send(order)
            return self._connection.recv()
        except (EOFError, ConnectionError):
            raise SolverError("the process that watches an own method was ended") from None


def keep_watch() -> None:
    job, folder = Connection(int(sys.argv[1])), mkdtemp(prefix="hvgraph-")
    watch = _Watch(job)
    try:
        with suppress(EOFError, ConnectionError):
            job.send(folder)
            while True:
                watch.await_order()
                job.send(watch.carry_out(job.recv()))
    finally:
        watch.end_process()
        shutil.rmtree(folder, ignore_errors=True)


class _Watch:
    def __init__(self, job: Connection) -> None:
        self._job, self._family = job, Family()
        self._process: subprocess.Popen[bytes] | None = None
        self._server: Connection | None = None
        self._outputs: list[Any] = []
        self._printed, self._tail = bytearray(), b""
        # Signals arrive as bytes, so that an exit ends the wait at once, and nothing is cut short.
        self._signals, self._alarm = socket.socketpair()
        self._alarm.setblocking(False)
        signal.set_wakeup_fd(self._alarm.fileno(), warn_on_full_buffer=False)
        for number in (signal.SIGCHLD, signal.SIGTERM, signal.SIGINT, signal.SIGHUP):
            signal.signal(number, lambda *_: None)

    def await_order(self) -> None:
        while self._job not in self._ready([], None):
            pass

    def carry_out(self, order: Order) -> Report:
        self._printed, self._tail = bytearray(), b""
        start = time.perf_counter()
        try:
            process = self._process or self._start(order)
        except OSError as error:
            return Report("unstarted", 0, error.strerror)
        if self._server:
            with suppress(ConnectionError):  # it has died, as the wait will show
                self._server.send(order.request)
        ending, detail = self._outcome(process, order, start)
        seconds = time.perf_counter() - start
        self._read(wait(self._outputs, 0))
        if ending != "replied":
            self.end_process()
        return Report(ending, seconds, detail, bytes(self._printed), self._tail)

    def end_process(self) -> None:
        if self._process:
            self._family.end(self._process.pid)
            self._process.wait()
        for stream in filter(None, [*self._outputs, self._server]):
            stream.close()
        self._process, self._server, self._outputs = None, None, []

    def _start(self, order: Order) -> subprocess.Popen[bytes]:
        pipe = subprocess.PIPE
        if order.request is None:
            self._process = _started(order.arguments, None, stdout=pipe, stderr=pipe)
        else:
            self._server, theirs = Pipe()
            with theirs:
                self._process = _started(
                    order.arguments, theirs, stdout=pipe, stderr=subprocess.STDOUT
                )
        self._outputs = [*filter(None, (self._process.stdout, self._process.stderr))]
        return self._process

    def _outcome(
        self, process: subprocess.Popen[bytes], order: Order, start: float
    ) -> tuple[Ending, Any]:
        deadline, next_poll = start + order.seconds, start + _POLL_SECONDS
        while True:
            awaited = [*self._outputs, *filter(None, [self._server])]
            ready = self._ready(awaited, min(deadline, next_poll) - time.perf_counter())
            if self._job in ready:
                raise EOFError
            if self._server and self._server in ready:
                with suppress(EOFError, OSError):
                    return "replied", self._server.recv()
                self._server.close()
                self._server = None
            if process.poll() is not None:
                return "exited", process.returncode
            self._read(ready)
            if order.request is not None:
                self._printed.clear()
            elif len(self._printed) > order.most_bytes:
                return "flood", None
            if time.perf_counter() >= deadline:
                return "time", None
            if time.perf_counter() >= next_poll:
                if self._family.exceeds(order.megabytes):
                    return "memory", None
                next_poll = time.perf_counter() + _POLL_SECONDS

    def _ready(self, awaited: list[Any], seconds: float | None) -> list[Any]:
        ready = wait([self._job, self._signals, *awaited], seconds)
        if self._signals in ready and set(self._signals.recv(4096)) != {signal.SIGCHLD}:
            raise EOFError
        return ready

    def _read(self, ready: list[Any]) -> None:
        for stream in [each for each in self._outputs if each in ready]:
            chunk = os.read(stream.fileno(), _CHUNK_BYTES)
            self._tail = (self._tail + chunk[-TAIL_BYTES:])[-TAIL_BYTES:]
            if self._process and stream is self._process.stdout:
                self._printed += chunk
            if not chunk:
                self._outputs.remove(stream)
                stream.close()


def _started(
    arguments: list[str], connection: Connection | None, **outputs: Any
) -> subprocess.Popen[bytes]:
    """In a session of its own. A connection's descriptor becomes the last argument."""
    passed = [connection.fileno()] if connection else []
    return subprocess.Popen(
        [*arguments, *map(str, passed)],
        stdin=subprocess.DEVNULL,
        pass_fds=passed,
        start_new_session=True,
        **outputs,
    )
