"""How much more memory this process can get: from the host, its cgroups and its rlimits."""

import math
import sys
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

import psutil

_MEMBERSHIP = Path("/proc/self/cgroup")
_CGROUPS = Path("/sys/fs/cgroup")
# The limit, the use, and the entry of memory.stat for the files' cache, which can be given up.
_VERSION_1 = "memory.limit_in_bytes", "memory.usage_in_bytes", "total_inactive_file"
_VERSION_2 = "memory.max", "memory.current", "inactive_file"


def headroom() -> float:
    """In bytes."""
    return max(min(psutil.virtual_memory().available, *_in_cgroups(), *_in_rlimits(), math.inf), 0)


def _in_cgroups() -> Iterator[int]:
    """A container or a Slurm job may be limited at any level above its own group."""
    try:
        memberships = [line.split(":", 2) for line in _MEMBERSHIP.read_text().splitlines()]
    except OSError:
        return
    for _, controllers, group in memberships:
        if controllers and "memory" not in controllers.split(","):
            continue
        root, files = (_CGROUPS / "memory", _VERSION_1) if controllers else (_CGROUPS, _VERSION_2)
        own = Path(group.lstrip("/"))
        for folder in (root / each for each in (own, *own.parents)):
            with suppress(OSError, ValueError):  # no such level here, or "max" for no limit
                limit, used = (int((folder / name).read_text()) for name in files[:2])
                words = (folder / "memory.stat").read_text().split()
                yield (
                    limit
                    - used
                    + int(dict(zip(words[::2], words[1::2], strict=True)).get(files[2], 0))
                )


def _in_rlimits() -> Iterator[int]:
    if sys.platform == "linux":
        import resource

        for kind, size in ((resource.RLIMIT_AS, "vms"), (resource.RLIMIT_DATA, "data")):
            if (limit := resource.getrlimit(kind)[0]) != resource.RLIM_INFINITY:
                yield limit - getattr(psutil.Process().memory_info(), size)
