"""Graphs from pandas. A frame's cells are read as a table's are, so the same conventions hold."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Self

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from hvgraph.errors import InputError, listed
from hvgraph.io.formats.notes import add_notes
from hvgraph.io.formats.table import choose_columns, graph_of
from hvgraph.io.lookalikes import lookalike_note
from hvgraph.io.options import Options, option
from hvgraph.io.tables.cells import Column, shortened
from hvgraph.io.tables.chosen_costs import columns_of
from hvgraph.io.tables.column_names import known_endpoints
from hvgraph.io.tables.notation import is_number
from hvgraph.io.text import Text
from hvgraph.model.graph import Graph
from hvgraph.model.units import Integers, epsilon_of


def from_pandas(
    frame: pd.DataFrame,
    /,
    costs: Sequence[Hashable] | None = None,
    *,
    endpoints: Sequence[Hashable] | None = None,
    directed: bool | None = None,
    missing: str | None = None,
    allow_negative: bool = False,
    one_way: Hashable | None = None,
) -> Graph:
    """Copy a data frame with a row for each edge, such as the edges of OSMnx's `graph_to_gdfs`.

    The frame is read like a table in a file, and each option means the same as in `read_graph`. But
    nodes keep their types, and columns are chosen by label, never by position. The endpoints may be
    named levels of the index. Booleans that `costs` names are 1 and 0.

    Edge `i` is `frame.iloc[i]`, and `graph.edge_keys[i]` is its label in the index.
    """
    if not isinstance(frame, pd.DataFrame):
        raise InputError(f"expected a pandas DataFrame, not {type(frame).__name__}")
    levels = [label for label in frame.index.names if label is not None and label not in frame]
    if endpoints is None:
        endpoints = _known_endpoints(levels) or _known_endpoints([*frame.columns, *levels])
    if costs is None:  # an index is never taken for a cost unasked
        named = [] if endpoints is None else listed(endpoints, "endpoints")
        levels = [label for label in levels if label in (*named, one_way)]
    table = _Frame.of(frame, levels)
    if not table.size:
        raise table.text.error("it has no rows, and so no edges")
    options = Options(
        table.as_option(costs, "costs"),
        table.as_option(endpoints, "endpoints"),
        directed,
        delimiter=None,
        decimal=".",
        header=None,
        missing=missing,
        allow_negative=allow_negative,
        one_way=one_way if one_way is None or isinstance(one_way, bool) else table.name_of(one_way),
    )
    roles = choose_columns(table, options)
    converted = _conversion_notes(table, columns_of(roles.costs), are_named=costs is not None)
    nodes, tails, heads = _number_nodes(table, roles.endpoints)
    graph = graph_of(table, roles, (nodes, tails, heads), options)
    add_notes(graph, *converted)
    graph.edge_keys = frame.index.tolist()
    if nodes.dtype.kind == "O":
        add_notes(graph, _lookalike_note(nodes.tolist()))
    return graph


@dataclass(frozen=True)
class _Rows(Text):
    """Stands in for the file in messages, which then name a row by its label."""

    index: Any = field(default=None, repr=False)

    def place(self, line: int) -> str:
        [label] = self.index[line : line + 1].tolist()
        position = "" if self.index.is_unique else f" (position {line})"
        return f"row {shortened(repr(label))}{position}"


@dataclass(frozen=True)
class _Frame:
    """A frame's columns and then some levels of its index, written out only when needed."""

    text: Text
    labels: list[Hashable]
    names: list[str]
    series: list["pd.Series[Any]"]
    size: int
    width: int
    """The number of columns, without the levels."""

    @classmethod
    def of(cls, frame: pd.DataFrame, levels: list[Hashable]) -> Self:
        labels = [*frame.columns, *levels]
        series = [frame.iloc[:, k] for k in range(frame.shape[1])]
        for level in map(frame.index.names.index, levels):
            series.append(pd.Series(frame.index.get_level_values(level)))
        text = _Rows("the data frame", b"", index=frame.index)
        return cls(text, labels, list(map(_as_name, labels)), series, *frame.shape)

    def as_option(self, wanted: Sequence[Hashable] | None, what: str) -> list[str] | None:
        """Labels as the names that a table's columns go by. In pandas, 2 is a label."""
        if wanted is None:
            return None
        return list(map(self.name_of, listed(wanted, what)))

    def name_of(self, label: Hashable) -> str:
        if not isinstance(label, str) and _as_name(label) not in self.names:
            raise self.text.error(
                f"no column has the label {shortened(repr(label))}. "
                f"The labels are: {shortened(repr(self.labels), 400)}."
            )
        return _as_name(label)

    def holds_data(self, index: int) -> bool:
        return index < self.width

    def column(self, index: int) -> Column:
        series = self.series[index]
        cells = _cells(series.astype("boolean").astype("Int8") if _kind(series) == "b" else series)
        column = Column.of(self.text, self.names[index], cells, range(self.size))
        if series.dtype.kind == "O":
            for row, cell in enumerate(cells):
                if "," in cell and is_number(cell):
                    raise column.error(
                        row,
                        f"{cell!r} is text, whose comma may mark decimals or thousands. "
                        "Convert the column to numbers first.",
                    )
        if (narrow := _narrow_floats(series)) is not None:
            return replace(column, epsilon=epsilon_of(narrow, narrow.dtype.type))
        return column

    def sample(self, step: int) -> list[list[str]]:
        return [_cells(series.iloc[::step]) for series in self.series]


def _as_name(label: Hashable) -> str:
    return str(label).strip()


def _known_endpoints(labels: list[Hashable]) -> list[Hashable] | None:
    found = known_endpoints(list(map(_as_name, labels)))
    return None if found is None else [labels[k] for k in found]


def _kind(series: "pd.Series[Any]") -> str:
    """NumPy's letter for a column's type, also where durations or booleans are held as objects."""
    if series.dtype.kind != "O":
        return series.dtype.kind
    values = series.cat.categories if series.dtype == "category" else series.dropna()
    inferred = pd.api.types.infer_dtype(values)
    return {"timedelta": "m", "timedelta64": "m", "boolean": "b"}.get(inferred, "O")


def _narrow_floats(series: "pd.Series[Any]") -> NDArray[np.floating] | None:
    """A column's numbers of a type such as float32, if it has any."""
    dtype = series.cat.categories.dtype if series.dtype == "category" else series.dtype
    dtype = dtype.subtype if isinstance(dtype, pd.SparseDtype) else dtype
    if dtype.kind == "f" and (size := getattr(dtype, "itemsize", 8)) < 8:
        return series.to_numpy(f"f{size}", na_value=np.nan)
    if series.dtype == object and (found := [x for x in series if isinstance(x, np.float32)]):
        return np.array(found)
    return None


def _conversion_notes(table: _Frame, costs: list[int], are_named: bool) -> list[str]:
    """Say which costs were no numbers in the frame."""
    notes = []
    for k in costs:
        name, kind = table.names[k], _kind(table.series[k])
        if kind == "b" and not are_named:
            raise table.text.error(
                f"booleans count as 1 and 0 only if {option('costs')} names them.", column=name
            )
        if kind in "mb":
            reading = "durations, read as seconds" if kind == "m" else "booleans, read as 1 and 0"
            notes.append(f"{name!r} holds {reading}.")
    return notes


def _cells(series: "pd.Series[Any]") -> list[str]:
    if _kind(series) == "m":
        durations = series if series.dtype.kind == "m" else pd.to_timedelta(series.astype(object))
        series = durations.dt.total_seconds()
    # NumPy's own floats, so that a float32 0.1 is written as one tenth.
    narrow = None if series.dtype == object else _narrow_floats(series)
    cells = list(map(str, series.tolist() if narrow is None else narrow))
    for row in np.flatnonzero(series.isna()).tolist():
        cells[row] = ""
    if series.dtype.kind in "iuf":
        return cells
    return [cell.encode(errors="replace").decode().replace("\0", "?") for cell in cells]


def _number_nodes(table: _Frame, ends: list[int]) -> tuple[NDArray[Any], Integers, Integers]:
    """The nodes in the order that they first occur, and the position of each tail and head."""
    columns = [table.series[k] for k in ends]
    for k, column in zip(ends, columns, strict=True):
        for row in np.flatnonzero(column.isna())[:1].tolist():
            raise table.text.error("the node's name is missing", row, table.names[k])
    kind = np.int64 if all(column.dtype.kind == "i" for column in columns) else object
    names = np.column_stack([column.to_numpy(kind) for column in columns]).ravel()
    try:
        index, nodes = pd.factorize(names)
    except TypeError as error:
        first = next((k for k, name in enumerate(names) if not isinstance(name, Hashable)), None)
        row, name = (None, None) if first is None else (first // 2, table.names[ends[first % 2]])
        raise table.text.error(f"a node's name must be hashable ({error})", row, name) from None
    return nodes, index[0::2], index[1::2]


def _lookalike_note(nodes: list[Hashable]) -> str | None:
    """One column of numbers and one of text would also cut a graph apart."""
    texts = dict.fromkeys(node for node in nodes if isinstance(node, str))
    for node in nodes:
        if not isinstance(node, str) and str(node) in texts:
            return (
                f"{node!r} and {str(node)!r} are different nodes. "
                "If they are one, give both columns the same type."
            )
    return lookalike_note(list(texts))
