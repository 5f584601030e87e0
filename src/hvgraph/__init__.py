"""Exact hypervolume scalarizations for multiobjective shortest paths and spanning trees."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from hvgraph.api import front, fronts_from, represent, solve
    from hvgraph.api.result import Result
    from hvgraph.errors import InputError
    from hvgraph.io.formats.data_frame import from_pandas
    from hvgraph.io.formats.matrices import from_matrices
    from hvgraph.io.formats.networkx_graph import from_networkx
    from hvgraph.io.read import read_graph
    from hvgraph.model.graph import Graph
    from hvgraph.model.problems import ShortestPath, SpanningTree
    from hvgraph.model.result import Solution, Status
    from hvgraph.model.scalarizations import Chebyshev, EpsilonConstraint, Hypervolume, WeightedSum

__version__ = "0.4.0"
__all__ = [
    "Chebyshev",
    "EpsilonConstraint",
    "Graph",
    "Hypervolume",
    "InputError",
    "Result",
    "ShortestPath",
    "Solution",
    "SpanningTree",
    "Status",
    "WeightedSum",
    "from_matrices",
    "from_networkx",
    "from_pandas",
    "front",
    "fronts_from",
    "read_graph",
    "represent",
    "solve",
]

# Names load on first use, so that `--help` and Snakemake's planning need not wait for NumPy.
_HOMES = {
    "api": ("front", "fronts_from", "represent", "solve"),
    "errors": ("InputError",),
    "model.graph": ("Graph",),
    "io.formats.data_frame": ("from_pandas",),
    "io.formats.matrices": ("from_matrices",),
    "io.formats.networkx_graph": ("from_networkx",),
    "io.read": ("read_graph",),
    "model.problems": ("ShortestPath", "SpanningTree"),
    "api.result": ("Result",),
    "model.result": ("Solution", "Status"),
    "model.scalarizations": ("Chebyshev", "EpsilonConstraint", "Hypervolume", "WeightedSum"),
}


def __getattr__(name: str) -> Any:
    for module, names in _HOMES.items():
        if name in names:
            globals()[name] = getattr(import_module(f"hvgraph.{module}"), name)
            return globals()[name]
    raise AttributeError(f"module 'hvgraph' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
