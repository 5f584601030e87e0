"""What the solvers return."""

from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any

from hvgraph.model.units import Number


class Status(StrEnum):
    """How a search ended. Each member equals its text."""

    OPTIMAL = "optimal"
    INFEASIBLE = "infeasible"
    TIME_LIMIT = "time_limit"
    MEMORY_LIMIT = "memory_limit"
    TOO_LARGE = "too_large"


@dataclass(frozen=True, slots=True)
class Solution:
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
