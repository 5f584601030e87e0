"""The answer, for a program or a spreadsheet to read."""

import csv
import io
import json
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import fields
from typing import Any

from hvgraph.api.result import Result
from hvgraph.io.spreadsheet import as_text
from hvgraph.model.display import choices_of
from hvgraph.model.graph import Graph

_BYTE_ORDER_MARK = "\ufeff"  # without it, Excel garbles accents
_ENDS = ("source", "target")
_CHOICES = ("chosen", "adds")


def as_json(result: Result, ends: Sequence[Hashable] = ()) -> str:
    """One object with the fields of `Result`. It is ASCII, so any locale can carry it.

    Args:
        ends: the source and the target, for one query among many.
    """
    record = dict(zip(_ENDS, ends, strict=False)) | _fields(result)
    return json.dumps(record, default=_fields, allow_nan=False) + "\n"


def as_csv(result: Result, cost_names: Sequence[str]) -> str:
    """A row a solution. Lists are JSON, which no spreadsheet takes for a formula or a number."""
    choices = choices_of(result)
    text = _lines([_header(cost_names, choices), *_rows(result, choices.values())])
    return text if text.isascii() else _BYTE_ORDER_MARK + text


def query_header(graph: Graph, command: str) -> str:
    """The start of a table for many queries."""
    text = _lines([[*_ENDS, *_header(graph.cost_names, _choices_for(command))]])
    is_ascii = text.isascii() and all(str(node).isascii() for node in graph.nodes.tolist())
    return text if is_ascii else _BYTE_ORDER_MARK + text


def query_rows(result: Result, ends: Sequence[Hashable], d: int, command: str) -> str:
    """One query's part of that table. Without a solution, it still has a row for its status."""
    names, choices = _choices_for(command), choices_of(result)
    columns = [choices.get(name, [""] * len(result.solutions)) for name in names]
    rows = _rows(result, columns) or [[*[""] * (d + len(names)), result.status, "", ""]]
    start = [as_text(end) if isinstance(end, str) else end for end in ends]
    return _lines([*start, *row] for row in rows)


def _choices_for(command: str) -> Sequence[str]:
    return _CHOICES if command == "represent" else ()


def _header(cost_names: Sequence[str], choices: Iterable[str]) -> list[str]:
    return [*map(as_text, cost_names), *choices, "status", "edges", "nodes"]


def _rows(result: Result, choices: Iterable[Sequence[object]]) -> list[list[object]]:
    rows = []
    for each, *choice in zip(result.solutions, *choices, strict=True):
        nodes = "" if each.nodes is None else json.dumps(each.nodes, ensure_ascii=False)
        rows.append([*each.costs, *choice, result.status, json.dumps(each.edges), nodes])
    return rows


def _lines(rows: Iterable[Iterable[object]]) -> str:
    table = io.StringIO()
    csv.writer(table).writerows(rows)
    return table.getvalue()


def _fields(record: Any) -> dict[str, Any]:
    # Unlike `asdict`, this does not copy every edge of a large front.
    return {field.name: getattr(record, field.name) for field in fields(record)}
