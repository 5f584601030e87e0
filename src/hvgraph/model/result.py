"""What the solvers return."""

from collections.abc import Callable
from dataclasses import InitVar, dataclass, field
from enum import StrEnum
from typing import TYPE_CHECKING, Any, Self

from hvgraph.model.units import Number


class Status(StrEnum):
    """How a search ended. Each member equals its name in lower case, such as `"optimal"`."""

    OPTIMAL = "optimal"
    """The answer is exact."""
    INFEASIBLE = "infeasible"
    """There is no solution, or none within the reference or the limits."""
    TIME_LIMIT = "time_limit"
    """The search ran out of time."""
    MEMORY_LIMIT = "memory_limit"
    """The search ran out of memory."""
    TOO_LARGE = "too_large"
    """SCIP's model would not fit in memory, or its floats cannot tell the best solutions apart."""
    WITHIN_GAP = "within_gap"
    """The gap is met, but the answer is not proven exact. A solution may be dominated."""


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
    """A path or a spanning tree.

    Its edges and nodes are listed when you first read one of them. Until then it keeps its graph
    in memory.
    """

    costs: tuple[Number, ...]
    """The sum of each cost."""
    edges: list[int]
    """Rows of the input, from 0: in order of travel for a path, and ascending for a tree."""
    nodes: list[Any] | None = None
    """The nodes of a path, from source to target. None for a tree."""


@dataclass(frozen=True, kw_only=True)
class ResultFields:
    """What a `Result` holds. The modules that show one need no more."""

    status: Status
    """How the search ended."""
    solutions: list[Solution]
    """Sorted by first cost. After a limit, the best that were found."""
    value: Number | None = None
    """The scalarization's value, or the hypervolume of all the solutions together. None without a
    solution, or if the set is too large to measure."""
    bound: Number | None = None
    """A value that no answer can beat. None after a finished `represent`, since another k solutions
    may be better. For a front within a gap, it is only the hypervolume of the ideal point."""
    gap: float | None = None
    """How far from the best the value or the front is proven to be, after a limit too. It is 0 for
    an exact answer, and None if nothing is proven."""
    reference: tuple[Number, ...] | None = None
    """The reference point of a hypervolume."""
    ideal: tuple[Number, ...] | None = None
    """The best of each cost. A method other than `auto` may omit it, unless nothing is feasible."""
    nadir: tuple[Number, ...] | None = None
    """The worst of each cost on the front. It may be omitted as `ideal` is. With three or more
    costs, only a whole front gives it."""
    order: list[int] | None = None
    """For `represent`, the positions in `solutions` in the order in which they were chosen."""
    contributions: list[Number] | None = None
    """For `represent`, what each of those added to the hypervolume, in that same order."""
    notes: list[str] = field(default_factory=list)
    """What the user should know: why there is no solution, or what was chosen for them."""
    stats: dict[str, float] = field(default_factory=dict)
    """`total_seconds`, and the method's own times and counts, such as `labels_expanded`. The
    thesis's label setting also counts `labels_scanned`."""
    cost_names: InitVar[tuple[str, ...] | None] = None

    def __post_init__(self, cost_names: tuple[str, ...] | None) -> None:
        object.__setattr__(self, "cost_names", cost_names)
