"""What the solvers return."""

from collections.abc import Callable
from dataclasses import InitVar, dataclass, field
from enum import StrEnum
from importlib import import_module
from typing import TYPE_CHECKING, Any, Self

from hvgraph.model import display
from hvgraph.model.units import Number

if TYPE_CHECKING:
    from matplotlib.figure import Figure
    from pandas import DataFrame


class Status(StrEnum):
    """How a search ended. Each member equals its text."""

    OPTIMAL = "optimal"
    INFEASIBLE = "infeasible"
    TIME_LIMIT = "time_limit"
    MEMORY_LIMIT = "memory_limit"
    TOO_LARGE = "too_large"
    WITHIN_GAP = "within_gap"


class _Deferred:
    """Builds `edges` and `nodes` when one is first read: lists take far more room than arrays."""

    __slots__ = ("_source", "_write")

    @classmethod
    def _deferred(
        cls, costs: object, write: Callable[[Any], tuple[Any, Any]], source: object
    ) -> Self:
        solution, put = object.__new__(cls), object.__setattr__
        put(solution, "costs", costs)
        put(solution, "_write", write)
        put(solution, "_source", source)
        return solution

    if not TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any:
            if name not in ("edges", "nodes"):
                raise AttributeError(f"{type(self).__name__!r} object has no attribute {name!r}")
            # Read in the opposite order to that of clearing, since another thread may be here too.
            source, write = self._source, self._write
            if write is not None:
                names = ("edges", "nodes", "_write", "_source")
                for each, value in zip(names, (*write(source), None, None), strict=True):
                    object.__setattr__(self, each, value)
            return object.__getattribute__(self, name)


@dataclass(frozen=True, slots=True)
class Solution(_Deferred):
    """A path or a spanning tree."""

    costs: tuple[Number, ...]
    edges: list[int]
    """Rows of the input, from 0: in order of travel for a path, and ascending for a tree."""
    nodes: list[Any] | None = None
    """The nodes of a path, from source to target. None for a tree."""


@dataclass(frozen=True, kw_only=True)
class Result:
    """The answer of `solve`, `front` or `represent`."""

    status: Status
    solutions: list[Solution]
    """Sorted by first cost. After a limit, the best that were found."""
    value: Number | None = None
    """The scalarization's value, or the hypervolume of the set. None without a solution."""
    bound: Number | None = None
    """What no answer can better. After a finished `solve` or `front`, that is `value` itself."""
    gap: float | None = None
    """How far from exact the answer is proven to be, as a share. 0 if exact, None if unknown."""
    reference: tuple[Number, ...] | None = None
    """The reference point of a hypervolume."""
    ideal: tuple[Number, ...] | None = None
    nadir: tuple[Number, ...] | None = None
    """The best and the worst of each cost over the front, where the method found them."""
    order: list[int] | None = None
    """For `represent`, the positions in `solutions` in the order in which they were chosen."""
    contributions: list[Number] | None = None
    """For `represent`, what each of those added to the hypervolume, in that same order."""
    notes: list[str] = field(default_factory=list)
    """What the user should know: why there is no solution, or what was chosen for them."""
    stats: dict[str, float] = field(default_factory=dict)
    """Seconds by phase, and counts of labels or nodes."""
    cost_names: InitVar[tuple[str, ...] | None] = None
    """The graph's. They label the answer and are no field of it, so JSON and `==` ignore them."""

    def __post_init__(self, cost_names: tuple[str, ...] | None) -> None:
        object.__setattr__(self, "cost_names", cost_names)

    def to_frame(self) -> "DataFrame":
        """A row for each solution, with its costs by name, `status`, `edges` and `nodes`.

        After `represent`, `chosen` is the step at which it was chosen, and `adds` what it added.
        """
        from pandas import DataFrame

        names, rows = display.as_table(self)
        return DataFrame(rows, columns=names)

    def plot(self, front: "Result | None" = None) -> "Figure":
        """Draw the solutions and the reference point. A notebook shows the figure.

        Args:
            front: the result of `front`, to draw behind solutions that were chosen from it.
        """
        # Loaded by name, as solvers are, so that no solver's fingerprint includes the plots.
        figure: Figure = import_module("hvgraph.plot").draw_result(self, front)
        return figure

    def __repr__(self) -> str:
        return display.as_text(self)

    def _repr_html_(self) -> str:
        return display.as_html(self)
