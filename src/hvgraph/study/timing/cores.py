"""Gives each job a physical core of its own, so that no timing shares one with another job."""

import fcntl
import os
import socket
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from itertools import count
from pathlib import Path
from typing import TextIO

_POLL_SECONDS = 0.05
_POLLS_BEFORE_TELLING = 1200


@contextmanager
def own_core() -> Iterator[None]:
    """Wait for a core that no other running job of this user holds, and run on it alone."""
    if sys.platform != "linux":  # elsewhere, a process cannot choose its core
        yield
        return
    allowed = os.sched_getaffinity(0)
    with ExitStack() as stack:
        try:
            cpu, lock = _free_core(allowed)
            stack.enter_context(lock)
            os.sched_setaffinity(0, {cpu})
            stack.callback(os.sched_setaffinity, 0, allowed)
        except OSError as error:
            print(f"Cannot reserve a core ({error}). Going on, perhaps on a shared one.")
        yield


def _free_core(allowed: set[int]) -> tuple[int, TextIO]:
    locks = Path(tempfile.gettempdir(), f"hvgraph-cores-{os.getuid()}-{socket.gethostname()}")
    locks.mkdir(mode=0o700, exist_ok=True)
    # Cores that Slurm has bound a job to are its own: only stages within that job compete.
    is_bound = len(allowed) < (os.cpu_count() or 0)
    owner = os.environ.get("SLURM_JOB_ID", "all") if is_bound else "all"
    cores = {_physical_core(cpu): cpu for cpu in sorted(allowed, reverse=True)}
    polls = count()
    while True:
        # An idle core is better than a suspended job's, which may yet go on.
        for takes_over in (False, True):
            for core, cpu in cores.items():
                if lock := _locked(locks / f"{owner}-{core}", takes_over):
                    return cpu, lock
        if next(polls) == _POLLS_BEFORE_TELLING:
            print("Waiting for a core that no other hvgraph job is using.", file=sys.stderr)
        time.sleep(_POLL_SECONDS)


def _locked(path: Path, takes_over: bool) -> TextIO | None:
    """The lock, with our process id in it, or None if another job holds it."""
    with ExitStack() as stack:
        lock = stack.enter_context(path.open("a+"))
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            if not (takes_over and _is_suspended(path)):
                return None
            path.unlink(missing_ok=True)  # its holder keeps a lock that nobody else can see
            print("Taking over the core of a suspended job.")
            return _locked(path, takes_over=False)
        lock.truncate(0)
        print(os.getpid(), file=lock, flush=True)
        stack.pop_all()
        return lock


def _is_suspended(lock: Path) -> bool:
    with suppress(OSError, ValueError):
        return "\nState:\tT" in Path(f"/proc/{int(lock.read_text())}/status").read_text()
    return False


def _physical_core(cpu: int) -> str:
    """The same name for all hardware threads of one core."""
    siblings = Path(f"/sys/devices/system/cpu/cpu{cpu}/topology/thread_siblings_list")
    return siblings.read_text().strip() if siblings.exists() else str(cpu)
