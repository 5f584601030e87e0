"""What the user may say about a file, and how messages point to it."""

import json
from collections.abc import Collection, Iterator, Sequence, Set
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from numbers import Integral
from types import UnionType
from typing import Literal, TypeAlias

import numpy as np

from hvgraph.errors import InputError
from hvgraph.model.units import MAX_COSTS

Columns: TypeAlias = Sequence[str | int]
Syntax: TypeAlias = Literal["python", "command line", "config"]
HOPS = "hops"  # the cost that is 1 on every edge

# Each option as Python and the command line take it.
_USAGE = {
    "costs": ("costs=(a, b, ...)", "--costs A,B,..."),
    "endpoints": ("endpoints=(a, b)", "--endpoints A,B"),
    "directed": ("directed=True or False", "--directed or --undirected"),
    "one_way": ("one_way=column", "--one-way COLUMN"),
    "header": ("header=True or False", "--header or --no-header"),
    "allow_negative": ("allow_negative=True", "--allow-negative"),
    "missing": ('missing="closed" or "zero"', "--missing closed or --missing zero"),
}
_DELIMITER_NAMES = {"tab": "\t", "\\t": "\t", "space": " "}
_syntax: ContextVar[Syntax] = ContextVar("syntax", default="python")


@contextmanager
def advising_in(syntax: Syntax) -> Iterator[None]:
    """Make messages spell the options as this caller's user types them."""
    token = _syntax.set(syntax)
    try:
        yield
    finally:
        _syntax.reset(token)


def option(name: str) -> str:
    """Name an option, and show how to type it."""
    python, flag = _USAGE.get(name, (f"{name}=...", f"--{name}"))
    usage = {"python": python, "command line": flag, "config": "under the set's read"}
    return f"the {name} option ({usage[_syntax.get()]})"


def costs_option(costs: Sequence[str]) -> str:
    """The option that chooses these costs, ready to paste."""
    quoted = ", ".join(json.dumps(cost, ensure_ascii=False) for cost in costs)
    return {
        "python": f"costs=({quoted})",
        "command line": f"--costs {','.join(costs)}",
        "config": f"read: {{ costs: [{quoted}] }}",
    }[_syntax.get()]


def negative_advice() -> str:
    """What to do about a negative cost."""
    if _syntax.get() == "config":
        return "A study takes costs of zero or more only."
    return f"If that is meant, set {option('allow_negative')}."


@dataclass
class Options:
    """The arguments of `read_graph` that readers need. None leaves the choice to the file."""

    costs: Columns | None
    endpoints: Columns | None
    directed: bool | None
    delimiter: str | None
    decimal: str | None
    header: bool | None
    missing: str | None = None
    allow_negative: bool = False
    one_way: str | int | None = None

    def __post_init__(self) -> None:
        for name in ("directed", "header", "allow_negative"):
            check_type(name, getattr(self, name), bool | np.bool_, "True or False")
        for name in ("delimiter", "decimal"):
            check_type(name, getattr(self, name), str, "text")
        if isinstance(self.one_way, bool) or not isinstance(self.one_way, str | Integral | None):
            raise InputError(
                f"{option('one_way')} must name a column, not {self.one_way!r}. "
                f"To give all rows one direction, use {option('directed')}."
            )
        if self.one_way is not None and self.directed is not None:
            raise InputError(f"give either {option('one_way')} or {option('directed')}")
        self.allow_negative = bool(self.allow_negative)
        check_missing(self.missing)
        _check_columns("costs", self.costs, MAX_COSTS, f"from 2 to {MAX_COSTS} columns")
        _check_columns("endpoints", self.endpoints, 2, "two columns")
        if self.decimal not in (None, ".", ","):
            raise InputError(f"{option('decimal')} must be '.' or ',', not {self.decimal!r}")
        if self.delimiter is not None:
            mark = _DELIMITER_NAMES.get(self.delimiter, self.delimiter)
            if len(mark) != 1 or not mark.isascii() or mark.isalnum() or mark in '"\r\n\0':
                raise InputError(
                    f"{option('delimiter')} must be one punctuation mark, 'tab' or 'space', "
                    f"not {mark!r}"
                )
            self.delimiter = mark

    @property
    def for_tables(self) -> list[str]:
        """The options given that only a table can use."""
        names = ("endpoints", "delimiter", "header", "one_way")
        return [name for name in names if getattr(self, name) is not None]


def check_type(name: str, value: object, kind: type | UnionType, wanted: str) -> None:
    """Refuse an option that is neither None nor of its kind."""
    if value is not None and not isinstance(value, kind):
        raise InputError(f"{option(name)} must be {wanted}, not {value!r}")


def check_missing(missing: object) -> None:
    """Refuse an unknown way to settle blank costs."""
    if missing is not None and not (isinstance(missing, str) and missing in ("closed", "zero")):
        raise InputError(f"{option('missing')} must be 'closed' or 'zero', not {missing!r}")


def _check_columns(name: str, columns: object, most: int, wanted: str) -> None:
    if columns is None:
        return
    if isinstance(columns, np.ndarray):
        columns = columns.tolist()
    if (
        isinstance(columns, str | bytes | Set)
        or not isinstance(columns, Collection)
        or not 2 <= len(columns) <= most
    ):
        raise InputError(f"{option(name)} must name {wanted}, not {columns!r}")
    if not all(isinstance(column, str | Integral) for column in columns):
        raise InputError(f"{option(name)} takes names or numbers of columns, not {columns!r}")
