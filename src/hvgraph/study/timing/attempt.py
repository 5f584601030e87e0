"""One call of a method: what it is asked, and what comes of it before any check."""

from collections.abc import Mapping
from decimal import Decimal
from typing import NamedTuple, TypeAlias

from hvgraph.model.problems import Problem
from hvgraph.model.units import Exact
from hvgraph.study.running.records import Row
from hvgraph.study.timing.usage import Usage

ERROR = "error"
Vector: TypeAlias = tuple[int | float | Decimal, ...]


class Question(NamedTuple):
    problem: Problem
    reference: tuple[Exact, ...]
    """In the user's units."""
    seed: int | None = None
    measures_memory: bool = False


class Answer(NamedTuple):
    """Edges for an optimum. For a front, points, with or without their solutions."""

    edges: list[int] | None = None
    points: list[Vector] | None = None
    solutions: list[list[int]] | None = None


class Attempt(NamedTuple):
    usage: Usage
    answer: Answer | None = None
    measures: Mapping[str, float] = {}
    """What the method says of itself: its `seconds`, and its counts."""
    failure: str | None = None
    """The run's status, if it did not finish."""
    fault: str | None = None
    output: str = ""
    fields: Row | None = None
    """From one of hvgraph's methods: its result, as part of a row."""
    phases: tuple[float, float] | None = None
    """And the seconds of its search and of its precomputation."""
