"""Arguments with a value for each cost. Those that carry names are matched by name."""

from collections.abc import Hashable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from hvgraph.errors import InputError, listed


class PerCost(NamedTuple):
    """What one such argument holds, in the order given."""

    what: str
    values: list[Any]
    labels: list[Hashable] | None = None
    has_order: bool = True

    def places(self, cost_names: Sequence[str]) -> list[int] | None:
        """Where each cost's value stands. None if no label is a cost's name."""
        for spelled in (str, lambda name: str(name).strip().casefold()):
            given, wanted = [*map(spelled, self.labels or ())], [*map(spelled, cost_names)]
            if given == wanted or (
                sorted(given) == sorted({*wanted}) and len(given) == len(wanted)
            ):
                return list(range(len(given))) if given == wanted else [*map(given.index, wanted)]
        if self.has_order and (not self.has_names or {*given}.isdisjoint(wanted)):
            return None
        raise InputError(
            f"the names in {self.what} are {_joined(self.labels or ())}, "
            f"but the costs are {_joined(cost_names)}. Name each cost once."
        )

    @property
    def has_names(self) -> bool:
        """Whether the labels say more than the 0, 1, 2… that pandas gives by default."""
        return self.labels not in (None, list(range(len(self.values))))

    def note(self, cost_names: Sequence[str]) -> str | None:
        if not self.has_names or self.places(cost_names) is not None:
            return None
        return (
            f"The names in {self.what} ({_joined(self.labels or ())}) are not those of the costs "
            f"({_joined(cost_names)}), so the values were taken in order."
        )


def per_cost(given: Any, what: str) -> PerCost:
    """Read a list, a dict, a Series, a named tuple, or a frame with one row."""
    if type(given) in (tuple, list):
        return PerCost(what, [*given])
    if hasattr(given, "columns") and hasattr(given, "iloc"):
        if len(given) != 1:
            raise InputError(f"{what} must be one row, and this data frame has {len(given)}")
        return PerCost(what, [given.iloc[0, k] for k in range(given.shape[1])], [*given.columns])
    if hasattr(given, "iloc"):
        return PerCost(what, [*given.array], [*given.index])
    if isinstance(given, Mapping):
        return PerCost(what, [*given.values()], [*given], has_order=False)
    if np.ma.isMA(given) and np.ma.flatten_mask(np.ma.getmaskarray(given)).any():
        raise InputError(f"{what} must have a value for each cost, and one is masked")
    fields = getattr(given, "_fields", None) or getattr(
        getattr(given, "dtype", None), "names", None
    )
    return PerCost(what, listed(given, what), [*fields] if fields else None)


def _joined(names: Sequence[Hashable]) -> str:
    return ", ".join(map(repr, names))
