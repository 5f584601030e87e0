"""What the SCIP process is asked, and what it answers."""

from collections.abc import Callable
from typing import Literal, NamedTuple

from hvgraph.model.units import Exact, Integers

MAX_ROUNDS = 50
UNPROVEN = "unproven"
"""The status when MAX_ROUNDS solves leave open which of several close solutions is best."""


class Program(NamedTuple):
    """Choose items, each from a tail to a head, so as to maximise their hypervolume."""

    kind: str
    """What the items must form: a path or a tree."""
    model: str
    """The name of the model: ilp or conic."""
    nodes: int
    tails: Integers
    heads: Integers
    costs: Integers
    endpoints: tuple[int, int]
    reference: tuple[Exact, Exact]
    seconds: float


class Message(NamedTuple):
    event: Literal["ready", "built", "solution", "bound", "finished"]
    items: list[int] | None = None
    bound: Exact | None = None
    status: str | None = None
    nodes: int = 0


Send = Callable[[Message], None]
