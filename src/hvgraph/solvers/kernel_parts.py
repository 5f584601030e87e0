"""Halves the time of compiling, by leaving a kernel's parts to be optimised with the kernel.

Numba would first optimise each part alone and make machine code of it, which nothing ever calls.
"""

from contextlib import suppress
from typing import Any

from hvgraph.solvers.kernel_cache import warn_of_change

_REPLACED = "_optimize_functions", "_optimize_final_module", "_get_module_for_linking"


def only_for_linking() -> dict[str, type]:
    """Options of `numba.njit` for a function that only compiled code calls."""
    with suppress(ImportError):
        from numba.core.codegen import JITCodeLibrary
        from numba.core.compiler import Compiler

        if all(hasattr(JITCodeLibrary, name) for name in _REPLACED):
            return {"pipeline_class": _pipeline(Compiler, JITCodeLibrary)}
    warn_of_change("how it links code", "Compiling takes longer.")
    return {}


def _pipeline(compiler: Any, library: Any) -> type:
    class Part(library):  # type: ignore[misc]
        def _optimize_functions(self, _: object) -> None:
            pass

        def _optimize_final_module(self) -> None:
            # Each kernel gets a copy of the functions. For those here, LLVM then makes no code.
            self._copy = _with_linkage(self._final_module.clone(), "linkonce_odr")
            _with_linkage(self._final_module, "available_externally")

        def _get_module_for_linking(self) -> Any:
            return self._copy

    class Pipeline(compiler):  # type: ignore[misc]
        def __init__(self, *arguments: object) -> None:
            super().__init__(*arguments)
            self.state.library = Part(self.state.targetctx.codegen(), "part")

    return Pipeline


def _with_linkage(module: Any, linkage: str) -> Any:
    for function in module.functions:
        if not function.is_declaration and function.linkage.name in ("external", "linkonce_odr"):
            function.linkage = linkage
    return module
