"""A process and its descendants: their memory, and their end."""

import ctypes
import os
import sys
import time
from contextlib import suppress
from pathlib import Path
from typing import Any

import psutil

_SET_CHILD_SUBREAPER = 36
# Finding the descendants takes time on the core that is being timed, so it is done only so often.
_WAIT_OVER_SEARCH = 200


def adopt_orphans() -> None:
    """On Linux, descendants then stay ours, even those that leave their session."""
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(_SET_CHILD_SUBREAPER, *map(ctypes.c_ulong, (1, 0, 0, 0)))


class ProcessTree:
    """Without this process, if that is the root."""

    def __init__(self, root: int) -> None:
        self._root = root
        self._members: list[psutil.Process] = []
        self._next_search = 0.0

    def exceeds(self, megabytes: float) -> bool:
        if time.monotonic() >= self._next_search or not self._members:
            start = time.process_time()
            self._members = self._search()
            self._next_search = time.monotonic() + _WAIT_OVER_SEARCH * (time.process_time() - start)
        # Forked processes share pages. Counting those once is slow, so it only confirms.
        return all(self._bytes(shared_once) > megabytes * 1e6 for shared_once in (False, True))

    def kill(self) -> None:
        for each in self._search():
            with suppress(psutil.Error):
                each.kill()

    def _bytes(self, shared_once: bool) -> int:
        total = 0
        for each in self._members:
            with suppress(psutil.Error):
                memory: Any = each.memory_info()
                if shared_once and len(self._members) > 1:
                    with suppress(psutil.AccessDenied):
                        memory = each.memory_full_info()
                total += getattr(memory, "pss", memory.rss)
        return total

    def _search(self) -> list[psutil.Process]:
        """psutil reads the machine's whole process table. Linux usually has a quicker way."""
        found = []
        with suppress(psutil.Error):
            found.append(psutil.Process(self._root))
            if not Path("/proc/thread-self/children").exists():
                found += found[0].children(recursive=True)
        for parent in found:  # which grows meanwhile
            with suppress(OSError, psutil.Error):
                for listing in Path(f"/proc/{parent.pid}/task").glob("*/children"):
                    found += map(psutil.Process, map(int, listing.read_text().split()))
        return [each for each in found if each.pid != os.getpid()]


def end_descendants() -> None:
    """Kill and reap every descendant of this process."""
    with suppress(ChildProcessError):  # none is left
        while True:
            if os.waitpid(-1, os.WNOHANG)[0] == 0:
                ProcessTree(os.getpid()).kill()
