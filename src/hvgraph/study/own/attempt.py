"""What came of one call of a user's method, before anyone knows whether it is right."""

import json
import re
import signal
from typing import NamedTuple

from hvgraph.model.result import Status
from hvgraph.study.own.warden import TAIL_BYTES, Order, Report

ERROR = "error"
_EDGE_NUMBER = re.compile(r"-?[0-9]{1,18}")
_UNPRINTABLE = re.compile(r"\x1b\[[0-9;]*[A-Za-z]|[\x00-\x08\x0b-\x1f\x7f]")
_SHOWN = 40
_MOST_SECONDS = 1e18


class Attempt(NamedTuple):
    seconds: float
    edges: list[int] | None = None
    reported_seconds: float | None = None
    failure: str | None = None
    """The run's status, if it gave no answer."""
    fault: str | None = None
    output: str = ""


def output_of(report: Report) -> str:
    text = _UNPRINTABLE.sub("", report.tail.decode(errors="replace")).strip()
    return f"…{text}" if len(report.tail) == TAIL_BYTES else text


def failed(order: Order, report: Report) -> Attempt:
    """For a process that was stopped, or that ended before it should."""
    failure: str = ERROR
    match report.ending:
        case "time":
            failure, fault = Status.TIME_LIMIT, f"It was stopped after {order.seconds:g} s."
        case "memory":
            failure = Status.MEMORY_LIMIT
            fault = f"It was stopped for using more than {order.megabytes:,} MB."
        case "flood":
            fault = "It printed more than any answer needs. Print logs to standard error."
        case "unstarted":
            fault = f"It could not be started: {report.detail}."
        case _ if report.detail < 0:
            fault = f"It was ended by signal {-report.detail} ({signal.strsignal(-report.detail)})."
        case _:
            fault = f"It exited with status {report.detail}."
    return Attempt(report.seconds, failure=failure, fault=fault, output=output_of(report))


def read_answer(printed: str) -> tuple[list[int] | None, float | None]:
    """A command's edges, and the time that it reports. Raise ValueError with what is amiss."""
    if not printed.lstrip().startswith(("{", "[")):
        words = printed.replace(",", " ").split()
        for word in words:
            if not _EDGE_NUMBER.fullmatch(word):
                raise ValueError(
                    f"{word[:_SHOWN]!r} is not an edge number. Print logs to standard error"
                )
        return [*map(int, words)], None
    try:
        answer = json.loads(printed)
    except (ValueError, RecursionError) as error:
        raise ValueError(f"it is not one JSON object ({error})") from None
    answer = {"edges": answer} if isinstance(answer, list) else answer
    if "edges" not in answer:
        raise ValueError('the JSON object has no "edges"')
    edges, seconds = answer["edges"], answer.get("seconds")
    if edges is not None and not (type(edges) is list and all(type(e) is int for e in edges)):
        raise ValueError('"edges" must be a list of whole numbers, or null')
    if seconds is not None and not (type(seconds) in (int, float) and 0 <= seconds < _MOST_SECONDS):
        raise ValueError('"seconds" must be a number, zero or more')
    return edges, seconds
