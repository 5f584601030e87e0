"""What `fronts_from` returns."""

from collections.abc import Callable, Hashable, Iterator, Mapping
from contextlib import suppress

import numpy as np

from hvgraph.api.result import Result
from hvgraph.errors import InputError
from hvgraph.model.graph import Graph
from hvgraph.model.units import Integers


class Fronts(Mapping[Hashable, Result]):
    """The front of each target. A result is built each time that it is read, and is not kept."""

    def __init__(self, graph: Graph, ends: Integers, read: Callable[[Hashable], Result]) -> None:
        self._graph, self._ends, self._read = graph, ends, read
        self._is_target = np.zeros(graph.n, bool)
        self._is_target[ends] = True

    def __getitem__(self, target: Hashable) -> Result:
        if target not in self:
            raise KeyError(target)
        return self._read(target)

    def __contains__(self, target: object) -> bool:
        with suppress(InputError):
            return bool(self._is_target[self._graph.position(target)])
        return False

    def __iter__(self) -> Iterator[Hashable]:
        yield from self._graph.nodes[self._ends].tolist()

    def __len__(self) -> int:
        return len(self._ends)

    def __repr__(self) -> str:
        return f"<Fronts to {len(self):,} of the nodes of {self._graph!r}>"
