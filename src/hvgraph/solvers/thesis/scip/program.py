"""What the SCIP process is asked, and what it answers."""

from typing import Literal, NamedTuple

from hvgraph.model.units import Integers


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
    reference: tuple[float, float]
    seconds: float


class Message(NamedTuple):
    event: Literal["ready", "built", "solution", "bound", "finished"]
    items: list[int] | None = None
    bound: float | None = None
    status: str | None = None
    nodes: int = 0
