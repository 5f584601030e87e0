"""The costs given to `Graph`, as a named column for each."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from hvgraph.errors import InputError
from hvgraph.model.by_name import PerCost, per_cost
from hvgraph.model.units import MAX_COSTS


class CostTable(NamedTuple):
    names: Sequence[str]
    columns: list[NDArray[Any]]
    note: str | None


def cost_table(costs: Any, edges: int, names: Sequence[str] | None) -> CostTable:
    """Columns that carry names are put in the order of `names`, or else give the names."""
    given = _columns(costs, edges, names or ())
    if names is None and given.has_names:
        return CostTable(
            named([*map(str, given.labels or ())], len(given.values)), given.values, None
        )
    names = named(names, len(given.values))
    places = given.places(names)
    columns = given.values if places is None else [given.values[k] for k in places]
    return CostTable(names, columns, given.note(names))


def named(given: Sequence[str] | None, d: int) -> Sequence[str]:
    if not 2 <= d <= MAX_COSTS:
        raise InputError(f"hvgraph takes from 2 to {MAX_COSTS} costs, and these edges have {d}")
    if given is not None and len(given) != d:
        raise InputError(f"cost_names must name {d} costs, not {len(given)}")
    return given or [f"cost {place}" for place in range(1, d + 1)]


def _columns(costs: Any, edges: int, names: Sequence[str]) -> PerCost:
    if hasattr(costs, "iloc") and hasattr(costs, "columns"):
        labels, columns = [*costs.columns], [costs.iloc[:, k] for k in range(costs.shape[1])]
    elif hasattr(costs, "columns"):  # a table of Polars or Arrow
        labels = [*getattr(costs, "column_names", costs.columns)]
        columns = [np.asarray(costs[name]) for name in labels]
    elif isinstance(costs, Mapping):
        labels, columns = [*costs], [*costs.values()]
    elif fields := getattr(getattr(costs, "dtype", None), "names", None):
        labels, columns = [*fields], [costs[name] for name in fields]
    elif isinstance(costs, Sequence) and any(map(_carries_names, {*map(type, costs)})):
        labels, columns = _from_named_rows(costs, names)
    else:
        return PerCost("costs", [*_table(costs, edges, len(names)).T])
    arrays = [*map(_array, columns)]
    if any(each.shape != (edges,) for each in arrays):
        raise InputError(f"each column of costs must have {edges} values, one for each edge")
    return PerCost("costs", arrays, labels, has_order=not isinstance(costs, Mapping))


def _carries_names(kind: type) -> bool:
    return issubclass(kind, Mapping) or hasattr(kind, "iloc") or hasattr(kind, "_fields")


def _from_named_rows(rows: Sequence[Any], names: Sequence[str]) -> tuple[list[Any], list[Any]]:
    """Each row is put in the order of `names`, or else of the first row that has its own."""
    first = per_cost(next(row for row in rows if _carries_names(type(row))), "costs")
    labels = first.labels or []
    if names and (order := first._replace(has_order=True).places(names)):
        labels = [labels[k] for k in order]
    table = np.empty((len(rows), len(labels)), object)
    for edge, row in enumerate(rows):
        own = per_cost(row, f"the costs of edge {edge}")
        places = own._replace(has_order=not own.labels).places([*map(str, labels)])
        if len(own.values) != len(labels):
            raise InputError(f"edge {edge} has {len(own.values)} costs, not {len(labels)}")
        table[edge] = [own.values[k] for k in places or range(len(labels))]
    return labels, [*table.T]


def _table(costs: Any, edges: int, count: int) -> NDArray[Any]:
    table = _array(costs)
    if table.ndim == 1 and len(table) == edges == 0:
        return np.empty((0, count or 2), dtype=np.int64)
    if table.ndim != 2 or len(table) != edges:
        raise InputError(f"costs must have shape ({edges}, d), a row an edge, not {table.shape}")
    return table if edges else table.astype(np.int64)


def _array(values: Any) -> NDArray[Any]:
    """With NaN for whatever is masked. A float32 stays one, for its precision decides ties."""
    if np.ma.isMA(values) and np.ma.is_masked(values):  # the latter takes pandas' arrays too
        return np.where(values.mask, np.nan, values.data.astype(object))
    if hasattr(values, "dtype"):
        return np.asarray(values)
    if isinstance(values, list | tuple) and any(map(_loses_by_copying, values)):
        values = [[*row] if _loses_by_copying(row) else row for row in values]
    try:
        return np.array(values, object)  # large integers beside floats keep all their digits
    except ValueError:
        raise InputError("costs must have a row of numbers for each edge") from None


def _loses_by_copying(row: object) -> bool:
    """Whether a row has a mask or a type that an array of Python's numbers would drop."""
    if not isinstance(row, np.ndarray) or row.ndim != 1:
        return False
    return np.ma.isMA(row) or row.dtype.kind in "mM" or row.dtype in (np.float16, np.float32)
