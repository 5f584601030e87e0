"""A small process that starts a user's method, times it, and stops it at its limits.

It stands between the job and the method so that the method ends with the job however that ends:
the connection then closes, and the supervisor kills all its descendants.
"""

import shutil
import signal
import subprocess
import sys
import time
from contextlib import suppress
from multiprocessing.connection import Connection, Pipe
from tempfile import mkdtemp
from typing import Any, NamedTuple

from hvgraph.errors import SolverError
from hvgraph.processes.child import Child, Command, Event, python_calling
from hvgraph.processes.tree import adopt_orphans, end_descendants

_STOP_SIGNALS = signal.SIGTERM, signal.SIGINT, signal.SIGHUP


class Order(NamedTuple):
    command: Command
    seconds: float
    megabytes: float
    request: bytes = b""
    """For a server, pickled."""


class Report(NamedTuple):
    event: Event
    seconds: float = 0
    cpu_seconds: float = 0
    peak_mb: float = 0
    printed: bytes = b""
    logged: bytes = b""


class Supervisor:
    """The job's end of the connection."""

    def __init__(self) -> None:
        self._connection, theirs = Pipe()
        with theirs:
            self._process = subprocess.Popen(
                [*python_calling(supervise), str(theirs.fileno())],
                stdin=subprocess.DEVNULL,
                pass_fds=[theirs.fileno()],
                start_new_session=True,
            )
        self.folder: str = self._exchange()
        """For the method's files. The supervisor removes it."""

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


def supervise() -> None:
    def stop(*_: object) -> None:
        for number in _STOP_SIGNALS:
            signal.signal(number, signal.SIG_IGN)
        raise SystemExit

    job, folder = Connection(int(sys.argv[1])), mkdtemp(prefix="hvgraph-")
    adopt_orphans()
    orders = _Orders(job)
    try:
        for number in _STOP_SIGNALS:
            signal.signal(number, stop)
        with suppress(EOFError, ConnectionError):
            job.send(folder)
            while True:
                job.send(orders.carry_out(job.recv()))
    finally:
        if orders.child:
            orders.child.kill()
        end_descendants()
        shutil.rmtree(folder, ignore_errors=True)


class _Orders:
    def __init__(self, job: Connection) -> None:
        self._job = job
        self.child: Child | None = None

    def carry_out(self, order: Order) -> Report:
        try:
            child = self.child = self.child or Child(order.command, is_only_child=True)
        except OSError as error:
            return Report(Event("unstarted", error.strerror))
        start = time.perf_counter() if order.request else child.started_at
        if order.request:
            child.send(order.request)
        event = child.next_event(order.seconds, order.megabytes, self._check_the_job)
        seconds = (child.exited_at if event.kind == "exited" else time.perf_counter()) - start
        if event.kind != "replied":
            child.kill()
        printed, logged = child.take_outputs()
        if child.has_flooded:
            event = Event("flood")
        if event.kind != "replied":
            self.child = None
            child.close()
        # A server's own totals cover its earlier calls too.
        cpu_seconds, peak_mb = (0, 0) if order.request else (child.cpu_seconds, child.peak_mb)
        return Report(event, max(seconds, 0), cpu_seconds, peak_mb, printed, logged)

    def _check_the_job(self) -> None:
        if self._job.poll():
            raise EOFError
