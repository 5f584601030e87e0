"""The name of each method, and where it lives. Solvers are imported only when called for."""

from collections.abc import Callable
from functools import cache, partial
from importlib import import_module
from typing import Any, NamedTuple, TypeAlias

from hvgraph.errors import InputError, suggestion


class Method(NamedTuple):
    module: str
    function: str
    options: tuple[tuple[str, object], ...] = ()

    @cache  # noqa: B019 (the methods are few, and live as long as the program)
    def load(self) -> Callable[..., Any]:
        return partial(getattr(import_module(self.module), self.function), **dict(self.options))


Table: TypeAlias = dict[str, dict[str, Method]]
"""By the kind of problem, then by name."""


def _label(d1: bool, d2: bool) -> Method:
    return Method("hvgraph.solvers.thesis.label_setting", "label_setting", (("d1", d1), ("d2", d2)))


def _branch(e1: bool, e2: bool) -> Method:
    return Method(
        "hvgraph.solvers.thesis.branch_and_bound", "branch_and_bound", (("e1", e1), ("e2", e2))
    )


SCIP = {
    name: Method("hvgraph.solvers.thesis.scip.method", "scip", (("model", name),))
    for name in ("ilp", "conic")
}

ORACLE = {
    "path": Method("hvgraph.solvers.paths.oracle", "PathOracle"),
    "tree": Method("hvgraph.solvers.trees.oracle", "TreeOracle"),
}
EXTREMES = Method("hvgraph.solvers.search.hull", "hull_of")
_OPTIMUM = Method("hvgraph.solvers.search.optimum", "optimum")
_WHOLE_FRONT = Method("hvgraph.solvers.search.front", "whole_front")

SOLVE = {
    "path": {
        "auto": _OPTIMUM,
        "label": _label(False, False),
        "label-d1": _label(True, False),
        "label-d2": _label(False, True),
        "label-d12": _label(True, True),
        **SCIP,
    },
    "tree": {
        "auto": _OPTIMUM,
        "branch": _branch(False, False),
        "branch-e1": _branch(True, False),
        "branch-e2": _branch(False, True),
        "branch-e12": _branch(True, True),
        **SCIP,
    },
}

FRONT = {
    "path": {
        "auto": _WHOLE_FRONT,
        "martins": Method("hvgraph.solvers.thesis.label_setting", "martins"),
    },
    "tree": {
        "auto": _WHOLE_FRONT,
        "branch": Method("hvgraph.solvers.thesis.branch_and_bound", "biobjective_branch"),
    },
}

REPRESENT = {
    kind: {"auto": Method("hvgraph.solvers.search.representation", "dichotomic")} for kind in ORACLE
}


def find(table: Table, kind: str, name: str) -> Method:
    methods = table[kind]
    if name not in methods:
        raise InputError(
            f"there is no method {name!r} for a {kind}.{suggestion(name, methods)} "
            f"The methods are {', '.join(methods)}."
        )
    return methods[name]
