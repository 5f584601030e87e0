"""What a call in this process takes: time on the wall, time on the CPU, and memory."""

import re
import resource
import time
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple, Self

from hvgraph.processes.child import MAXRSS_MB
from hvgraph.solvers.budget import this_thread


class Usage(NamedTuple):
    seconds: float
    cpu_seconds: float = 0
    peak_mb: float = 0
    """0 stands for what was not measured."""


class Stopwatch:
    """Times a block. Compiling hvgraph's kernels is left out, whoever calls them."""

    def __init__(self, measures_memory: bool) -> None:
        self._measures_memory = measures_memory
        self.left_out = 0.0
        """Seconds of the block that were no part of the method."""
        self.usage = Usage(0)

    def __enter__(self) -> Self:
        if self._measures_memory:
            with suppress(OSError):  # makes Linux forget the peak so far
                Path("/proc/self/clear_refs").write_text("5")
        self._cpu, self._wall = _cpu_seconds(), time.perf_counter()
        self._start = this_thread.clock.now()
        return self

    def __exit__(self, *_: object) -> None:
        seconds = this_thread.clock.now() - self._start - self.left_out
        left_out = time.perf_counter() - self._wall - seconds
        cpu = max(_cpu_seconds() - self._cpu - left_out, 0)
        self.usage = Usage(seconds, cpu, _peak_mb() if self._measures_memory else 0)


def _cpu_seconds() -> float:
    children = resource.getrusage(resource.RUSAGE_CHILDREN)
    return time.process_time() + children.ru_utime + children.ru_stime


def _peak_mb() -> float:
    with suppress(OSError, IndexError):
        return 1024e-6 * int(
            re.findall(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[0]
        )
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * MAXRSS_MB
