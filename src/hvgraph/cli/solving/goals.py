"""From the numbers on the command line to what ranks the solutions."""

import math
from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple, TypeAlias

from hvgraph.errors import InputError
from hvgraph.model.scalarizations import (
    Chebyshev,
    EpsilonConstraint,
    Hypervolume,
    Scalarization,
    WeightedSum,
)
from hvgraph.model.units import MAX_COSTS, Exact, is_infinite, plain

Reference: TypeAlias = tuple[Exact | float, ...]
"""The most that each cost may be. Only that of a front may hold `inf`."""

_MINIMISED = ("min", "none", "")
_NOTATION = "Put commas between them, and use a point for decimals"


class Goal(NamedTuple):
    """A reference or a scalarization, made before a file is read to refuse a slip at once."""

    flag: str
    entries: int
    criterion: Reference | Scalarization

    def check_costs(self, names: Sequence[str]) -> None:
        """There must be an entry for each of these costs."""
        if self.entries != len(names):
            raise InputError(
                f"{self.flag} has {self.entries} entries, and needs one for each of the "
                f"{len(names)} costs: {', '.join(names)}. {_NOTATION}."
            )


def goal(
    reference: str | None,
    weighted_sum: str | None = None,
    chebyshev: str | None = None,
    epsilon: str | None = None,
    *,
    allow_inf: bool = False,
) -> Goal | None:
    """What the one option that was given asks for. None leaves that to the file or the library."""
    options: list[tuple[str, str | None, Callable[[list[str]], Reference | Scalarization]]] = [
        ("--reference", reference, partial(_reference, allow_inf=allow_inf)),
        ("--weighted-sum", weighted_sum, WeightedSum),
        ("--chebyshev", chebyshev, Chebyshev),
        ("--epsilon", epsilon, _epsilon_constraint),
    ]
    given = [(flag, typed, make) for flag, typed, make in options if typed is not None]
    if not given:
        return None
    if len(given) > 1:
        raise InputError("give just one of --reference, --weighted-sum, --chebyshev and --epsilon")
    [(flag, typed, make)] = given
    entries = typed.strip("()[] ").split(",")  # they stay text, which the library reads exactly
    if not 2 <= len(entries) <= MAX_COSTS:
        raise InputError(
            f"{flag} takes an entry for each cost, so from 2 to {MAX_COSTS}, not {typed!r}. "
            f"{_NOTATION}, as in 120,7.5."
        )
    return Goal(flag, len(entries), make(entries))


def limits_note(own: EpsilonConstraint, names: Sequence[str], used: bool) -> str:
    """Say what became of the limits that a file brings."""
    typed = ",".join(
        "min" if limit is None else str(limit if isinstance(limit, float) else plain(limit))
        for limit in own.limits
    )
    if used:
        minimised = names[own.limits.index(None)]
        return f"The value is the least {minimised} within the file's limits: --epsilon {typed}."
    return f"The file's limits were not applied. They are those of `solve --epsilon {typed}`."


def _reference(entries: list[str], allow_inf: bool) -> Reference:
    unlimited = [allow_inf and is_infinite(each) for each in entries]
    finite = Hypervolume([0 if unlimited[k] else each for k, each in enumerate(entries)])
    return tuple(math.inf if unlimited[k] else each for k, each in enumerate(finite.reference))


def _epsilon_constraint(entries: list[str]) -> EpsilonConstraint:
    limits = [None if each.strip().lower() in _MINIMISED else each for each in entries]
    if limits.count(None) != 1:
        raise InputError(
            "--epsilon takes min for one cost, and one limit or inf for each other, "
            "as in min,73 or 10,min,inf"
        )
    return EpsilonConstraint(limits)
