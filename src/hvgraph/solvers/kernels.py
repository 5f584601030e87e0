"""How kernels are compiled and cached."""

import sys
from collections.abc import Callable
from contextlib import suppress
from functools import wraps
from typing import Any, TypeAlias, TypeVar, cast

import numba
import numpy as np
from llvmlite import ir
from numba.core import cgutils, event
from numba.extending import intrinsic
from numpy.typing import NDArray

from hvgraph.solvers.budget import this_thread
from hvgraph.solvers.kernel_cache import keep_on_disk, warn_of_change

Records: TypeAlias = NDArray[Any]
Function = TypeVar("Function", bound=Callable[..., Any])

# Beyond any sum of costs, yet small enough to add one to.
INFINITY = 2**62
NONE = -1

COMPILING = "Compiling a solver. This happens once for each solver that you use."

# What a resumable kernel returns.
DONE, PAUSED, FULL = range(3)


def _if_known(**options: bool) -> dict[str, Any]:
    """Options that Numba does not document. One that it has dropped would stop the compiler."""
    with suppress(ImportError):
        from numba.core.cpu import CPUTargetOptions

        if all(hasattr(CPUTargetOptions, name) for name in options):
            return options
    warn_of_change("its compiler's options", "The solvers may be slower.")
    return {}


# Kernels allocate nothing, so Numba's reference counts, dear in inner loops, are switched off.
_OPTIONS = {"error_model": "numpy", "nogil": True, **_if_known(_nrt=False)}
_INLINE = _if_known(forceinline=True, no_cpython_wrapper=True, no_cfunc_wrapper=True)


def kernel(function: Function) -> Function:
    """Compile a function that Python calls, always with the same types, and cache it on disk.

    Numba takes longer to check nested arguments than a small search takes to run. So they are
    checked on the first call only, unless NUMBA_BOUNDSCHECK is set.
    """
    call = dispatcher = numba.njit(**_OPTIONS)(function)
    keep_on_disk(dispatcher, allocates="_nrt" not in _OPTIONS)

    @wraps(function)
    def run(*arguments: object) -> Any:
        nonlocal call
        returned = call(*arguments)
        if call is dispatcher and not numba.config.DISABLE_JIT:
            assert len(dispatcher.signatures) == 1, f"{function.__name__} was given other types"
            if not numba.config.BOUNDSCHECK:
                call = _unchecked(dispatcher)
        return returned

    return cast(Function, run)


def _unchecked(dispatcher: Any) -> Any:
    try:
        return dispatcher.get_overload(dispatcher.signatures[0])
    except (AttributeError, LookupError, TypeError):
        warn_of_change("how compiled code is called", "Small searches may be slower.")
        return dispatcher


def inline(function: Function) -> Function:
    """Compile a function that only kernels call."""
    return cast(Function, numba.njit(**_INLINE, **_OPTIONS)(function))


@intrinsic  # type: ignore[untyped-decorator]
def leading_zeros(_: object, word: Any) -> Any:
    """In a kernel, the number of bits above an integer's highest 1."""
    return word(word), lambda _, builder, __, values: builder.ctlz(*values, cgutils.false_bit)


@intrinsic  # type: ignore[untyped-decorator]
def trailing_zeros(_: object, word: Any) -> Any:
    """In a kernel, the number of bits below an integer's lowest 1."""
    return word(word), lambda _, builder, __, values: builder.cttz(*values, cgutils.false_bit)


@intrinsic  # type: ignore[untyped-decorator]
def prefetch(_: object, array: Any, index: Any) -> Any:
    """In a kernel, start loading array[index] into the cache. The index may be out of range."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> None:
        data = cgutils.create_struct_proxy(array)(context, builder, values[0]).data
        address = builder.gep(data, [context.cast(builder, values[1], index, numba.intp)])
        arguments = [builder.bitcast(address, cgutils.voidptr_t), *map(cgutils.int32_t, (0, 3, 1))]
        kind = ir.FunctionType(ir.VoidType(), [argument.type for argument in arguments])
        hint = cgutils.get_or_insert_function(builder.module, kind, "llvm.prefetch.p0")
        builder.call(hint, arguments)

    return numba.void(array, index), generate


def record(**fields: str) -> np.dtype[np.void]:
    """The type of an array's rows, from field names and NumPy type codes."""
    return np.dtype(list(fields.items()), align=True)


class _CompileClock(event.Listener):  # type: ignore[misc]
    """Also stops the clock during the wait for another thread's compiling."""

    def on_start(self, _: object) -> None:
        this_thread.clock.pause()

    def on_end(self, _: object) -> None:
        this_thread.clock.resume()


class _CompileNotice(event.Listener):  # type: ignore[misc]
    """Explains, once, why a first call takes seconds."""

    def __init__(self) -> None:
        self.say: Callable[[str], None] = _on_a_terminal
        self._has_said = False

    def on_start(self, compiling: Any) -> None:
        is_ours = compiling.data["dispatcher"].py_func.__module__.startswith("hvgraph.")
        if is_ours and not self._has_said:
            self._has_said = True
            self.say(COMPILING)

    def on_end(self, _: object) -> None:
        pass


def _on_a_terminal(text: str) -> None:
    with suppress(AttributeError, OSError, ValueError):  # the stream may be None, or closed
        if sys.stderr.isatty():
            print(f"hvgraph: {text}", file=sys.stderr)


notice = _CompileNotice()
event.register("numba:compile", notice)
event.register("numba:compiler_lock", _CompileClock())
