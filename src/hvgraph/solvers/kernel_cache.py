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


def keep_on_disk(dispatcher: Any) -> None:
    """Cache a kernel if any folder can be written. Otherwise each process compiles it anew."""
    if numba.config.DISABLE_JIT or not (folder := folder_for(dispatcher.py_func.__module__)):
        return
    with suppress(ImportError, AttributeError, TypeError, RuntimeError):
        ours = _cache_class()(dispatcher.py_func)
        # A folder without our fingerprint could hold stale code.
        if hasattr(dispatcher, "_cache") and ours.cache_path == str(folder):
            dispatcher._cache = ours
            return
    warn_of_change("its cache", "Each process compiles the solvers anew.")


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
def folder_for(module: str) -> Path | None:
    """In NUMBA_CACHE_DIR, beside the package or in the user's cache: the first that will do."""
    # Jobs on unlike nodes may compile at once, and Numba would number their files alike.
    cpu = zlib.crc32(_cpu().encode())
    checks = "-checked" if numba.config.BOUNDSCHECK else ""
    name = f"kernels-{fingerprint(module)}-{cpu:08x}{checks}"
    for root in filter(None, _roots()):
        with suppress(OSError):
            Path(root, name).mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=Path(root, name)).close()
            return Path(root, name)
    return None


def _cpu() -> str:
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
def _cache_class() -> Any:
    """Numba's cache, in our folders. The public way to move it would move the user's own too."""
    from numba.core import caching

    class Locator(caching.InTreeCacheLocator):  # type: ignore[misc]
        def __init__(self, function: Callable[..., Any], file: str) -> None:
            super().__init__(function, file)
            self.module = function.__module__

        def get_cache_path(self) -> str:
            return str(folder_for(self.module))

    class Files(caching.CompileResultCacheImpl):  # type: ignore[misc]
        _locator_classes = (Locator,)

    class Cache(caching.FunctionCache):  # type: ignore[misc]
        _impl_class = Files

        def save_overload(self, *arguments: object) -> None:
            with suppress(OSError):  # a full disk must not cost the answer
                super().save_overload(*arguments)

    return Cache
