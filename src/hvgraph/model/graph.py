"""A multigraph with several costs on each edge."""

import math
import warnings
from collections.abc import Hashable, Iterable, Sequence
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from hvgraph.errors import InputError, check_flag, listed
from hvgraph.model.cost_table import cost_table, named
from hvgraph.model.nodes import NodeIndex, numbered
from hvgraph.model.units import (
    CostColumn,
    Exact,
    Integers,
    Point,
    scale_column,
    simplest,
)

MAX_NODES = 100_000_000
MAX_EDGES = 500_000_000
_NUMBERED = ("cost 1", "cost 2")  # and so on, if there are more


class _Edges(NamedTuple):
    tails: Integers
    heads: Integers
    units: Integers
    closed: NDArray[np.bool_]


class Graph:
    """Edge `i` runs from `tails[i]` to `heads[i]` and costs `costs[i]`, from 2 to 16 numbers.

    A cost of `inf` closes its edge, and a duration is in seconds. Nodes are any hashable names.
    Parallel edges and loops are kept. A masked cost is refused. The inputs are copied, and a graph
    never changes.

    Args:
        nodes: every node, in order; needed only if some have no edge.
        cost_names: what messages and plots call the costs. If `costs` has named columns, as a data
            frame does, they are matched with these names, or by default give them.
        directed: if false, a path may take each edge either way.
        allow_negative: accept costs below zero. A path query that could use a cycle of negative
            total cost is then refused.
    """

    nodes: NDArray[Any]
    """The names of the nodes."""
    cost_names: tuple[str, ...]
    """The names of the costs."""
    directed: bool
    """Whether edges are one-way."""
    edge_keys: Sequence[Hashable] | None
    """What the input calls each edge: NetworkX's `(u, v)` or `(u, v, key)`, a frame's label, or
    `(source, target, key)` in GraphML with ids or keys."""
    notes: tuple[str, ...]
    """What was assumed or rounded when the graph was made."""

    # The solvers' view: open arcs only, nodes by position, and costs in units of 10^-decimals.
    tail_index: Integers
    head_index: Integers
    units: Integers
    decimals: tuple[int, ...]
    rounded: tuple[bool, ...]
    computed: tuple[bool, ...]
    """For each cost, whether it has the many digits of a computation in floats."""
    errors: tuple[float, ...]
    """For each cost, the share of a value that a narrow type such as float32 leaves in doubt."""
    rows: Integers | None
    """The input's edge behind each arc. None if they are the same."""
    terminal_only: Integers
    """Positions of the nodes that may start or end a path, but are never passed through."""
    offset: Point
    """What to add to a solution's units to get its true costs. Zero, except in a `ShiftedGraph`."""
    raised: Point
    """The most that was added to an arc against cycles that rounding made negative. Likewise."""

    def __init__(
        self,
        tails: Iterable[Hashable],
        heads: Iterable[Hashable],
        costs: ArrayLike | Sequence[Sequence[object]],
        *,
        nodes: Iterable[Hashable] | None = None,
        cost_names: Sequence[str] = _NUMBERED,
        directed: bool = True,
        allow_negative: bool = False,
    ) -> None:
        check_flag("directed", directed)
        check_flag("allow_negative", allow_negative)
        names, tail_index, head_index = numbered(tails, heads, nodes)
        given = None if cost_names is _NUMBERED else listed(cost_names, "cost_names", text=True)
        table = cost_table(costs, len(tail_index), given)
        pairs = zip(table.columns, table.names, strict=True)
        columns = [scale_column(*each, bool(allow_negative)) for each in pairs]
        self._fill(names, tail_index, head_index, columns, table.names, directed, (), ())
        if table.note:
            self.notes += (table.note,)
            warnings.warn(table.note, stacklevel=2)

    @classmethod
    def _from_positions(
        cls,
        nodes: NDArray[Any],
        tail_index: NDArray[np.integer],
        head_index: NDArray[np.integer],
        columns: Sequence[CostColumn],
        cost_names: Sequence[str] | None = None,
        *,
        directed: bool = True,
        terminal_only: ArrayLike = (),
        reverse_rows: ArrayLike | None = None,
    ) -> Self:
        """The readers' way in: nodes are numbered and in range, and costs are scaled.

        After the input's edges, the arrays hold an arc the other way for each of `reverse_rows`.
        """
        graph = cls.__new__(cls)
        extras = terminal_only, () if reverse_rows is None else reverse_rows
        cost_names = named(cost_names, len(columns))
        graph._fill(nodes, tail_index, head_index, columns, cost_names, directed, *extras)
        return graph

    def _fill(
        self,
        nodes: NDArray[Any],
        tail_index: NDArray[np.integer],
        head_index: NDArray[np.integer],
        columns: Sequence[CostColumn],
        cost_names: Sequence[str],
        directed: bool,
        terminal_only: ArrayLike,
        reverse_rows: ArrayLike,
    ) -> None:
        if len(nodes) > MAX_NODES or len(tail_index) > MAX_EDGES:
            raise InputError(
                f"a graph may have {MAX_NODES:,} nodes and {MAX_EDGES:,} edges at most"
            )
        self.nodes = _frozen(np.array(nodes))
        closed = np.zeros((len(tail_index), len(columns)), bool)
        for place, column in enumerate(columns):
            if column.closed is not None:
                closed[:, place] = column.closed
        units = np.column_stack([column.units for column in columns])
        arcs = [_frozen(np.array(each, np.int64)) for each in (tail_index, head_index, units)]
        m = len(tail_index) - np.size(reverse_rows)
        self._input = _Edges(arcs[0][:m], arcs[1][:m], arcs[2][:m], closed[:m])
        self.rows = None
        if m < len(tail_index) or closed.any():
            is_open = ~closed.any(axis=1)
            self.rows = np.r_[np.arange(m), reverse_rows].astype(np.int64)[is_open]
            arcs = [_frozen(each[is_open]) for each in arcs]
        self.tail_index, self.head_index, self.units = arcs
        self.rounded = tuple(column.rounded for column in columns)
        self.computed = tuple(column.computed for column in columns)
        self.errors = tuple(2 * column.epsilon for column in columns)
        self.decimals = tuple(column.decimals for column in columns)
        self.offset = self.raised = (0,) * len(columns)
        self.terminal_only = _frozen(np.array(terminal_only, dtype=np.int64))
        self.cost_names = tuple(map(str, cost_names))
        self.directed = directed
        self.edge_keys = None
        self.notes = tuple(
            f"{name} has too many digits, and was rounded to units of "
            f"{Decimal(10) ** -column.decimals:g}."
            for name, column in zip(self.cost_names, columns, strict=True)
            if column.rounded
        )
        for note in self.notes:
            warnings.warn(note, stacklevel=3)

    def rows_of(self, arcs: Integers) -> Integers:
        """The input's edges behind some of the solvers' arcs."""
        return arcs if self.rows is None else self.rows[arcs]

    @property
    def n(self) -> int:
        """The number of nodes."""
        return len(self.nodes)

    @property
    def m(self) -> int:
        """The number of edges."""
        return len(self._input.tails)

    @property
    def d(self) -> int:
        """The number of costs."""
        return len(self.decimals)

    @property
    def tails(self) -> NDArray[Any]:
        """The node at which each edge starts."""
        return self.nodes[self._input.tails]

    @property
    def heads(self) -> NDArray[Any]:
        """The node at which each edge ends."""
        return self.nodes[self._input.heads]

    @property
    def costs(self) -> NDArray[Any]:
        """The costs, of shape (m, d): integers if all are whole, and floats otherwise."""
        _, _, units, closed = self._input
        costs = units / np.array(self.scale, dtype=float) if any(self.decimals) else units
        return np.where(closed, np.inf, costs) if closed.any() else costs

    @cached_property
    def scale(self) -> Point:
        """How many inner units make one of the user's, for each cost."""
        return tuple(10**decimals for decimals in self.decimals)

    @cached_property
    def totals(self) -> Point:
        """The sum of each cost in inner units, without signs. No path or tree exceeds it."""
        sizes = np.abs(self.units) if self.has_negative_costs else self.units
        return tuple(int(column.sum()) for column in sizes.T)

    @cached_property
    def has_negative_costs(self) -> bool:
        return bool(self.units.min(initial=0) < 0)

    @property
    def has_fractions(self) -> bool:
        return any(self.decimals) or any(self.computed)

    @property
    def shared(self) -> Self:
        """The graph under which solvers keep what all queries on these arcs can use."""
        return self

    def magnitude(self, cost: int, total: Exact, arcs: Integers | None = None) -> Exact:
        """The sum without signs of these arcs' costs, or the most that it can be for this total."""
        return total

    def unscaled(self, point: tuple[Exact, ...]) -> tuple[Exact, ...]:
        """A point of inner units, in the user's."""
        if not any(self.decimals):
            return point
        return tuple(simplest(Fraction(*each)) for each in zip(point, self.scale, strict=True))

    def unscaled_volume(self, volume: Exact) -> Exact:
        return simplest(Fraction(volume, math.prod(self.scale)))

    def position(self, node: Hashable) -> int:
        """Where `node` stands in `nodes`. Failing that, the number 7 finds "7", and "7" finds 7."""
        return self._index.position(node)

    @cached_property
    def _index(self) -> NodeIndex:
        return NodeIndex(self.nodes)

    def __repr__(self) -> str:
        return f"<Graph of {self.n:,} nodes and {self.m:,} edges, costs {self.cost_names}>"


def _frozen(array: NDArray[Any]) -> NDArray[Any]:
    array.setflags(write=False)
    return array
