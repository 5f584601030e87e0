"""What the user may say about a file, and how messages point to it."""

from collections.abc import Collection, Sequence, Set
from dataclasses import dataclass
from numbers import Integral
from types import UnionType
from typing import TypeAlias

import numpy as np

from hvgraph.errors import InputError

ColumnPair: TypeAlias = Sequence[str | int]

_FLAGS = {
    "costs": "--costs A,B",
    "endpoints": "--endpoints A,B",
    "directed": "--directed or --undirected",
    "header": "--header or --no-header",
    "missing": "--missing closed or --missing zero",
}
_DELIMITER_NAMES = {"tab": "\t", "\\t": "\t", "space": " "}


def option(name: str) -> str:
    """Name an option in words that serve both the library and the command line."""
    return f"the {name} option ({_FLAGS.get(name, f'--{name}')})"


@dataclass
class Options:
    """The arguments of `read_graph` that readers need. None leaves the choice to the file."""

    costs: ColumnPair | None
    endpoints: ColumnPair | None
    directed: bool | None
    delimiter: str | None
    decimal: str | None
    header: bool | None
    missing: str | None = None

    def __post_init__(self) -> None:
        for name in ("directed", "header"):
            check_type(name, getattr(self, name), bool | np.bool_, "True or False")
        for name in ("delimiter", "decimal"):
            check_type(name, getattr(self, name), str, "text")
        check_missing(self.missing)
        _check_pair("costs", self.costs, "hvgraph handles two objectives")
        _check_pair("endpoints", self.endpoints, "an edge has two ends")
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
        names = ("endpoints", "delimiter", "header")
        return [name for name in names if getattr(self, name) is not None]


def check_type(name: str, value: object, kind: type | UnionType, wanted: str) -> None:
    """Refuse an option that is neither None nor of its kind."""
    if value is not None and not isinstance(value, kind):
        raise InputError(f"{option(name)} must be {wanted}, not {value!r}")


def check_missing(missing: object) -> None:
    """Refuse an unknown way to settle blank costs."""
    if missing is not None and not (isinstance(missing, str) and missing in ("closed", "zero")):
        raise InputError(
            f"the missing option (--missing) must be 'closed' or 'zero', not {missing!r}"
        )


def _check_pair(name: str, pair: object, reason: str) -> None:
    if pair is None:
        return
    if isinstance(pair, np.ndarray):
        pair = pair.tolist()
    if isinstance(pair, str | bytes | Set) or not isinstance(pair, Collection) or len(pair) != 2:
        raise InputError(f"{reason}, so {option(name)} must name two columns, not {pair!r}")
    if not all(isinstance(column, str | Integral) for column in pair):
        raise InputError(f"{option(name)} takes names or numbers of columns, not {pair!r}")
