"""Reads what a user's method has returned or printed, or raises ValueError with the cause."""

import json
import math
import re
import reprlib
from collections.abc import Iterable, Mapping
from contextlib import suppress
from decimal import Decimal
from itertools import islice
from numbers import Integral, Real
from typing import Any

from hvgraph.study.timing.attempt import Answer, Vector

_WHOLE = re.compile(r"[-+]?[0-9]{1,30}")
_NUMBER = re.compile(r"[-+]?([0-9]{1,60}\.?[0-9]{0,60}|\.[0-9]{1,60})([eE][-+]?[0-9]{1,2})?")
_WORD = re.compile(r"[^\s,;()\[\]]+")
_JSON_START = {"optimum": re.compile(r"\s*[{\[]"), "front": re.compile(r"\s*(\{|\[\s*[\[\]])")}
_ADVICE = "Print logs to standard error, or pick out the answer with answer.pattern"
_SHOWN = 40
_MOST_SECONDS = 1e18


def from_text(text: str, task: str, pattern: str | None = None) -> tuple[Answer, float | None]:
    """The answer, and the seconds that come with it in JSON."""
    if pattern is not None:
        lines = [_picked(each) for each in re.finditer(pattern, text, re.MULTILINE)]
    elif _JSON_START[task].match(text):
        try:
            value = json.loads(text, parse_float=Decimal)
        except (ValueError, RecursionError) as error:
            raise ValueError(f"it is not one JSON object ({error})") from None
        return from_value(value, task)
    else:
        lines = text.splitlines()
    if task == "front":
        points = (tuple(map(_cost, _WORD.findall(line))) for line in lines)
        return Answer(points=[point for point in points if point]), None
    return Answer([_edge(word) for line in lines for word in _WORD.findall(line)]), None


def from_value(value: Any, task: str, most_edges: int | None = None) -> tuple[Answer, float | None]:
    """A list, or a mapping that holds it beside `seconds` and, for a front, `solutions`."""
    key = "points" if task == "front" else "edges"
    given = value if isinstance(value, Mapping) else {key: value}
    if key not in given:
        raise ValueError(f'the JSON object or mapping has no "{key}"')
    seconds = given.get("seconds")
    if seconds is not None and not (_is_number(seconds) and 0 <= seconds < _MOST_SECONDS):
        raise ValueError('"seconds" must be a number, zero or more')
    seconds = None if seconds is None else float(seconds)
    if task != "front":
        return Answer(None if given[key] is None else _edges(given[key], most_edges)), seconds
    points = [] if given[key] is None else [*map(as_point, _listed(given[key], "points"))]
    solutions = given.get("solutions")
    if solutions is not None:
        solutions = [_edges(each, most_edges) for each in _listed(solutions, "solutions")]
        if len(solutions) != len(points):
            raise ValueError(f"it has {len(points)} points, and {len(solutions)} solutions")
    return Answer(points=points, solutions=solutions), seconds


def as_point(value: Any) -> Vector:
    costs = _listed(value, "costs")
    if not all(map(_is_number, costs)):
        raise ValueError(f"{reprlib.repr(value)} is not a list of costs")
    return tuple(
        int(each) if isinstance(each, Integral) else each if type(each) is Decimal else float(each)
        for each in costs
    )


def measures_in(text: str, patterns: Mapping[str, str]) -> dict[str, float]:
    """The last match of each pattern."""
    found = {}
    for name, pattern in patterns.items():
        for match in [*re.finditer(pattern, text, re.MULTILINE)][-1:]:
            if not _NUMBER.fullmatch(word := _picked(match).strip()):
                raise ValueError(f"the measure {name} matches {word[:_SHOWN]!r}, not a number")
            found[name] = int(word) if _WHOLE.fullmatch(word) else float(word)
    return found


def _picked(match: re.Match[str]) -> str:
    return " ".join(filter(None, match.groups())) if match.groups() else match[0]


def _cost(word: str) -> int | Decimal:
    if _WHOLE.fullmatch(word):
        return int(word)
    if not _NUMBER.fullmatch(word):
        raise ValueError(f"{word[:_SHOWN]!r} is not a cost. {_ADVICE}")
    return Decimal(word)


def _edge(word: str) -> int:
    if not _WHOLE.fullmatch(word):
        raise ValueError(f"{word[:_SHOWN]!r} is not an edge number. {_ADVICE}")
    return int(word)


def _edges(value: Any, most: int | None) -> list[int]:
    edges = _listed(value, "edge numbers", most)
    if not all(isinstance(edge, Integral) and not isinstance(edge, bool) for edge in edges):
        raise ValueError(f"{reprlib.repr(value)} is not a list of edge numbers")
    return [*map(int, edges)]


def _listed(value: Any, what: str, most: int | None = None) -> list[Any]:
    if not isinstance(value, Iterable) or isinstance(value, str | bytes | Mapping):
        raise ValueError(f"{reprlib.repr(value)} is not a list of {what}")
    return list(islice(value, most))


def _is_number(value: Any) -> bool:
    with suppress(OverflowError, ValueError):
        is_real = isinstance(value, Real | Decimal) and not isinstance(value, bool)
        return is_real and math.isfinite(value) and not 0 < abs(value) < 1e-300
    return False
