"""How kernels are compiled and cached."""

import time
from collections.abc import Callable
from functools import cache, wraps
from pathlib import Path
from typing import Any, TypeAlias, TypeVar, cast

import numba
import numpy as np
from numba.core import event
from numpy.typing import NDArray

from hvgraph.budget import Budget
from hvgraph.fingerprint import fingerprint

Records: TypeAlias = NDArray[Any]
Function = TypeVar("Function", bound=Callable[..., Any])

# Beyond any sum of costs, yet small enough to add one to.
INFINITY = 2**62
NONE = -1

# What a resumable kernel returns.
DONE, PAUSED, FULL = range(3)

# Kernels allocate nothing, so Numba's reference counts, dear in inner loops, are switched off.
_OPTIONS = {"_nrt": False, "error_model": "numpy", "nogil": True}


def kernel(function: Function) -> Function:
    """Compile a function that Python calls, and keep the machine code on disk."""
    # Numba's cache misses edits to what a kernel calls in other files. Ours is keyed by those too.
    configured = numba.config.CACHE_DIR
    numba.config.CACHE_DIR = _cache_folder(configured, function.__module__)
    try:
        return cast(Function, numba.njit(cache=True, **_OPTIONS)(function))
    finally:
        numba.config.CACHE_DIR = configured


def resumable(function: Function) -> Function:
    """Compile a kernel that does a slice of a search, and is always called with the same types.

    Numba takes longer to check nested arguments than a small search takes to run, which would
    blur timings. So only the first call is checked.
    """
    dispatcher: Any = kernel(function)
    call = dispatcher

    @wraps(function)
    def run(*arguments: object) -> Any:
        nonlocal call
        signal = call(*arguments)
        if call is dispatcher and not numba.config.DISABLE_JIT:
            (compiled,) = dispatcher.overloads.values()
            call = compiled.entry_point
        return signal

    return cast(Function, run)


def inline(function: Function) -> Function:
    """Compile a function that only kernels call."""
    options = {"forceinline": True, "no_cpython_wrapper": True, "no_cfunc_wrapper": True}
    return cast(Function, numba.njit(**options, **_OPTIONS)(function))


def record(**fields: str) -> np.dtype[np.void]:
    """The type of an array's rows, from field names and NumPy type codes."""
    return np.dtype(list(fields.items()), align=True)


@cache
def _cache_folder(configured: str, module: str) -> str:
    root = Path(configured or Path(__file__).parent / "__pycache__")
    return str(root / f"kernels-{fingerprint(module)}")


class _CompileClock(event.Listener):  # type: ignore[misc]
    def __init__(self) -> None:
        self._starts: list[float] = []

    def on_start(self, _: object) -> None:
        self._starts.append(time.perf_counter())

    def on_end(self, _: object) -> None:
        start = self._starts.pop()
        if not self._starts:
            Budget.compiling_seconds += time.perf_counter() - start


event.register("numba:compiler_lock", _CompileClock())
