"""Where compiled kernels are kept between runs.

Numba's own cache misses edits to what a kernel calls in other files. Ours is keyed by those too.
"""

import os
import tempfile
import zlib
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import numba
import platformdirs
from llvmlite import binding
from numba.core import caching
from numba.core.codegen import get_host_cpu_features

from hvgraph.solvers.fingerprint import fingerprint


def keep_on_disk(dispatcher: Any) -> None:
    """Cache a kernel if any folder can be written. Otherwise each process compiles it anew."""
    if not numba.config.DISABLE_JIT and folder_for(dispatcher.py_func.__module__):
        dispatcher._cache = _Cache(dispatcher.py_func)


@cache
def folder_for(module: str) -> Path | None:
    """In NUMBA_CACHE_DIR, beside the package or in the user's cache: the first that will do."""
    # Jobs on unlike nodes may compile at once, and Numba would number their files alike.
    cpu = zlib.crc32(f"{binding.get_host_cpu_name()} {get_host_cpu_features()}".encode())
    checks = "-checked" if numba.config.BOUNDSCHECK else ""
    name = f"kernels-{fingerprint(module)}-{cpu:08x}{checks}"
    for root in filter(None, _roots()):
        with suppress(OSError):
            Path(root, name).mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=Path(root, name)).close()
            return Path(root, name)
    return None


def _roots() -> list[str | Path]:
    beside = Path(__file__).parent / "__pycache__"
    with suppress(KeyError, RuntimeError):  # a user without a home
        if (users := platformdirs.user_cache_path("hvgraph")).is_absolute():
            return [numba.config.CACHE_DIR, beside, users]
    return [numba.config.CACHE_DIR, beside]


class _Locator(caching.InTreeCacheLocator):  # type: ignore[misc]
    def __init__(self, function: Callable[..., Any], file: str) -> None:
        super().__init__(function, file)
        self._cache_path = os.fspath(folder_for(function.__module__) or "")


class _Files(caching.CompileResultCacheImpl):  # type: ignore[misc]
    _locator_classes = (_Locator,)


class _Cache(caching.FunctionCache):  # type: ignore[misc]
    _impl_class = _Files

    def save_overload(self, signature: object, compiled: object) -> None:
        with suppress(OSError):  # a full disk must not cost the answer
            super().save_overload(signature, compiled)
