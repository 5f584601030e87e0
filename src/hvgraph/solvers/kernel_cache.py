"""Where compiled kernels are kept between runs.

Numba's own cache misses edits to what a kernel calls in other files. Ours is keyed by those too.
"""

import tempfile
import warnings
import zlib
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import numba
import platformdirs
from llvmlite import binding

from hvgraph.solvers.fingerprint import fingerprint


def keep_on_disk(dispatcher: Any, allocates: bool) -> None:
    """Cache a kernel if any folder can be written. Otherwise each process compiles it anew."""
    function = dispatcher.py_func
    if numba.config.DISABLE_JIT or not (folders := folders_for(function.__module__)):
        return
    with suppress(ImportError, AttributeError, TypeError, RuntimeError):
        caches = [_cache_in(folder)(function) for folder in folders]
        # A folder without our fingerprint could hold stale code.
        if hasattr(dispatcher, "_cache") and [Path(c.cache_path) for c in caches] == folders:
            dispatcher._cache = _Caches(caches, allocates)
            return
    warn_of_change("its cache", "Each process compiles the solvers anew.")


class _Caches:
    """Loads a kernel from the first cache that has it, and saves it in the last."""

    def __init__(self, caches: list[Any], allocates: bool) -> None:
        self._last, self.cache_path = caches[-1], caches[-1].cache_path
        # The public way first sets up the whole compiler, which takes a third of a second.
        # Of that, a compiled kernel needs only the allocator.
        is_quick = not allocates and hasattr(self._last, "_load_overload")
        self._loaders = [c._load_overload if is_quick else c.load_overload for c in caches]

    def load_overload(self, *arguments: object) -> Any:
        for load in self._loaders:
            with suppress(OSError):
                if (compiled := load(*arguments)) is not None:
                    return compiled
        return None

    def save_overload(self, *arguments: object) -> None:
        with suppress(OSError):  # a full disk must not cost the answer
            self._last.save_overload(*arguments)


@cache
def warn_of_change(part: str, consequence: str) -> None:
    """Say, once, that a private part of Numba is not as we know it."""
    warnings.warn(
        f"Numba {numba.__version__} has changed {part}. {consequence} "
        "Upgrade hvgraph, or install an earlier Numba.",
        RuntimeWarning,
        stacklevel=1,
    )


@cache
def folders_for(module: str) -> list[Path]:
    """In NUMBA_CACHE_DIR, beside the package or in the user's cache: the first that is writable.

    Before it come those that can only be read, such as a shared install's.
    """
    # Jobs on unlike nodes may compile at once, and Numba would number their files alike.
    cpu = zlib.crc32(_cpu().encode())
    checks = "-checked" if numba.config.BOUNDSCHECK else ""
    name = f"kernels-{fingerprint(module)}-{cpu:08x}{checks}"
    readable: list[Path] = []
    for folder in (Path(root, name) for root in _roots() if root):
        if is_writable(folder):
            return [*readable, folder]
        with suppress(OSError):
            readable += [folder] * folder.is_dir()
    return readable


def is_writable(folder: Path) -> bool:
    with suppress(OSError):
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
        return True
    return False


@cache
def _cpu() -> str:
    if numba.config.CPU_NAME:
        return f"{numba.config.CPU_NAME} {numba.config.CPU_FEATURES}"
    with suppress(RuntimeError):  # LLVM cannot list the features of every CPU
        return f"{binding.get_host_cpu_name()} {binding.get_host_cpu_features().flatten()}"
    return str(binding.get_host_cpu_name())


def _roots() -> list[str | Path]:
    beside = Path(__file__).parent / "__pycache__"
    with suppress(KeyError, RuntimeError):  # a user without a home
        if (users := platformdirs.user_cache_path("hvgraph")).is_absolute():
            return [numba.config.CACHE_DIR, beside, users]
    return [numba.config.CACHE_DIR, beside]


@cache
def _cache_in(folder: Path) -> Callable[[Callable[..., Any]], Any]:
    """Numba's cache, in a folder of ours. The public way to move it would move the user's too."""
    from numba.core import caching

    class Locator(caching.InTreeCacheLocator):  # type: ignore[misc]
        def get_cache_path(self) -> str:
            return str(folder)

        def ensure_cache_path(self) -> None:
            """It need not be writable."""

    class Files(caching.CompileResultCacheImpl):  # type: ignore[misc]
        _locator_classes = (Locator,)

    class Cache(caching.FunctionCache):  # type: ignore[misc]
        _impl_class = Files

    return Cache
