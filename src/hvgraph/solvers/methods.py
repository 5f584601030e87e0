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


def _label(**options: bool) -> Method:
    return Method("hvgraph.solvers.thesis.label_setting", "label_setting", (*options.items(),))


def _branch(**options: bool) -> Method:
    return Method(
        "hvgraph.solvers.thesis.branch_and_bound", "branch_and_bound", (*options.items(),)
    )


SCIP = {
    name: Method("hvgraph.solvers.thesis.scip.method", "scip", (("model", name),))
    for name in ("ilp", "conic")
}

ORACLE = {
    "path": Method("hvgraph.solvers.paths.oracle", "path_oracle"),
    "tree": Method("hvgraph.solvers.trees.oracle", "tree_oracle"),
}
SHIFTED = {kind: Method(f"hvgraph.solvers.negative.{kind}s", "shifted") for kind in ORACLE}
BEGIN, EXTREMES, OPTIMUM, _WHOLE_FRONT, _REPRESENTATION = (
    Method("hvgraph.solvers.search.auto", name)
    for name in ("begin", "extremes", "optimum", "whole_front", "representation")
)

SOLVE = {
    "path": {
        "auto": OPTIMUM,
        "label": _label(),
        "label-d1": _label(d1=True),
        "label-d2": _label(d2=True),
        "label-d12": _label(d1=True, d2=True),
        "label-d1-late": _label(d1=True, late=True),
        "label-d1-inside": _label(d1=True, inside=True),
        "label-d1-late-inside": _label(d1=True, late=True, inside=True),
        "label-d12-late": _label(d1=True, d2=True, late=True),
        **SCIP,
    },
    "tree": {
        "auto": OPTIMUM,
        "branch": _branch(),
        "branch-e1": _branch(e1=True),
        "branch-e2": _branch(e2=True),
        "branch-e12": _branch(e1=True, e2=True),
        "branch-e1-inside": _branch(e1=True, inside=True),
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
        "branch": Method("hvgraph.solvers.thesis.branch_and_bound", "branch_front"),
    },
}

FROM_SOURCE = Method("hvgraph.solvers.paths.many_targets.fronts", "fronts_from")

REPRESENT = {kind: {"auto": _REPRESENTATION} for kind in ORACLE}


def find(table: Table, kind: str, name: str) -> Method:
    methods = table[kind]
    if not isinstance(name, str) or name not in methods:
        raise InputError(
            f"there is no method {name!r} for a {kind}.{suggestion(name, methods)} "
            f"The methods are {', '.join(methods)}."
        )
    return methods[name]


def check_costs(name: object, d: int) -> None:
    if d > 2 and isinstance(name, str) and name in SCIP:
        raise InputError(
            f"the method {name!r} takes two costs, and the graph has {d}. "
            "The other methods, such as 'auto', take any number."
        )
