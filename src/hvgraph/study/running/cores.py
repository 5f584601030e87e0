"""Gives each job a physical core of its own, so that no timing shares one with another job."""

import fcntl
import os
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count
from pathlib import Path

_POLL_SECONDS = 0.05
_POLLS_BEFORE_TELLING = 1200


@contextmanager
def own_core() -> Iterator[None]:
    """Wait for a core that no other job of this user holds, and run on it alone."""
    if sys.platform != "linux":  # elsewhere, a process cannot choose its core
        yield
        return
    # Slurm gives each job its own TMPDIR on some clusters, and there its cores are its own too.
    locks = Path(tempfile.gettempdir(), f"hvgraph-cores-{os.getuid()}")
    locks.mkdir(mode=0o700, exist_ok=True)
    allowed = os.sched_getaffinity(0)
    cores = {_physical_core(cpu): cpu for cpu in sorted(allowed, reverse=True)}
    for poll in count():
        for core, cpu in cores.items():
            with (locks / core).open("w") as lock:
                try:
                    fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
                except BlockingIOError:
                    continue
                os.sched_setaffinity(0, {cpu})
                try:
                    yield
                finally:
                    os.sched_setaffinity(0, allowed)
                return
        if poll == _POLLS_BEFORE_TELLING:
            print("Waiting for a core that no other hvgraph job is using.", file=sys.stderr)
        time.sleep(_POLL_SECONDS)


def _physical_core(cpu: int) -> str:
    """The same name for all hardware threads of one core."""
    siblings = Path(f"/sys/devices/system/cpu/cpu{cpu}/topology/thread_siblings_list")
    return siblings.read_text().strip() if siblings.exists() else str(cpu)
