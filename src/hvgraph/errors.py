"""The errors that reach users as a message, without a traceback."""

from collections.abc import Iterable
from contextlib import suppress
from difflib import get_close_matches
from numbers import Real
from typing import Any


class InputError(ValueError):
    """A `ValueError` for any file, graph or argument that cannot be used. It says where and why."""


class CostError(InputError):
    """One cost is unusable. Readers turn `edge` into a line of their file."""

    def __init__(self, edge: int, column: str, cause: str) -> None:
        super().__init__(edge, column, cause)
        self.edge, self.column, self.cause = edge, column, cause

    def __str__(self) -> str:
        return f"edge {self.edge}, column {self.column}: {self.cause}"


class SolverError(RuntimeError):
    """SCIP's process, or a job's, ended without an answer."""


class CheckError(Exception):
    """A result of the study is wrong. The message names the instance."""


def suggestion(word: object, choices: Iterable[object], cutoff: float = 0.6) -> str:
    """Return " Did you mean 'x'?" for the choice nearest to `word`, or "" if none is near."""
    by_text = {str(choice).casefold(): choice for choice in choices}
    nearest = get_close_matches(str(word).casefold(), by_text, n=1, cutoff=cutoff)
    return f" Did you mean {by_text[nearest[0]]!r}?" if nearest else ""


def listed(values: Any, what: str, text: bool = False, any_order: bool = False) -> list[Any]:
    """The entries of an argument that must have several. With `text`, a string will do."""
    if isinstance(values, set | frozenset) and not any_order:
        raise InputError(f"{what} must be in order, as in a list, and not a set")
    if text or not isinstance(values, str | bytes):
        with suppress(TypeError):
            return list(values)
    raise InputError(f"{what} must be a list or the like, not {values!r}")


def check_flag(name: str, value: object) -> None:
    """Refuse text such as "no", which Python would take as true."""
    if not (value is None or isinstance(value, Real) or type(value).__name__.startswith("bool")):
        raise InputError(f"{name} must be True or False, not {value!r}")
