"""Makes compiling quicker, by leaving a kernel's parts to be optimised with the kernel.

The parts are the functions marked `@inline`. Numba would first optimise each alone and make
machine code of it, which nothing ever calls.
"""

from contextlib import suppress
from typing import Any

from hvgraph.solvers.kernel_cache import warn_of_change

_USED = "_final_module", "_optimize_functions", "_optimize_final_module", "_get_module_for_linking"


def only_for_linking() -> dict[str, type]:
    """Options of `numba.njit` for a function that only compiled code calls."""
    with suppress(ImportError, AttributeError, TypeError):
        from numba.core.compiler import Compiler
        from numba.core.registry import cpu_target

        usual = cpu_target.target_context.codegen().create_library("usual")
        if all(hasattr(usual, name) for name in _USED):
            return {"pipeline_class": _pipeline(Compiler, type(usual), usual.codegen)}
    warn_of_change("how it links code", "Compiling takes longer.")
    return {}


def _pipeline(compiler: Any, library: Any, codegen: object) -> type:
    class Part(library):  # type: ignore[misc]
        def _optimize_functions(self, _: object) -> None:
            pass

        def _optimize_final_module(self) -> None:
            # Kernels link to the copy. The original is marked so that LLVM makes no code of it.
            self._copy = _with_linkage(self._final_module.clone(), "linkonce_odr")
            _with_linkage(self._final_module, "available_externally")

        def _get_module_for_linking(self) -> Any:
            return self._copy

    class Pipeline(compiler):  # type: ignore[misc]
        def __init__(self, *arguments: object) -> None:
            super().__init__(*arguments)
            self.state.library = Part(codegen, "part")

    return Pipeline


def _with_linkage(module: Any, linkage: str) -> Any:
    for function in module.functions:
        if not function.is_declaration and function.linkage.name in ("external", "linkonce_odr"):
            function.linkage = linkage
    return module
