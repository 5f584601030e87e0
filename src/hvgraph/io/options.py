"""What the user may say about a file, and how messages point to it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

from hvgraph.errors import InputError

ColumnPair: TypeAlias = Sequence[str | int]

_FLAGS = {
    "costs": "--costs A,B",
    "endpoints": "--endpoints A,B",
    "directed": "--undirected",
    "header": "--header or --no-header",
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

    def __post_init__(self) -> None:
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


def _check_pair(name: str, pair: ColumnPair | None, reason: str) -> None:
    if pair is not None and (isinstance(pair, str | int) or len(pair) != 2):
        raise InputError(f"{reason}, so {option(name)} must name two columns, not {pair!r}")
