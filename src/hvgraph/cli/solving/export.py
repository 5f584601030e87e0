"""The answer, for a program or a spreadsheet to read."""

import csv
import io
import json
from collections.abc import Sequence
from dataclasses import fields
from typing import Any

from hvgraph.io.spreadsheet import as_text
from hvgraph.model.display import choices_of
from hvgraph.model.result import Result


def as_json(result: Result) -> str:
    """One object with the fields of `Result`. It is ASCII, so any locale can carry it."""
    return json.dumps(result, default=_fields, allow_nan=False) + "\n"


def as_csv(result: Result, cost_names: Sequence[str]) -> str:
    """A row a solution. Lists are JSON, which no spreadsheet takes for a formula or a number."""
    table = io.StringIO()
    writer = csv.writer(table)
    choices = choices_of(result)
    writer.writerow([*map(as_text, cost_names), *choices, "status", "edges", "nodes"])
    for each, *choice in zip(result.solutions, *choices.values(), strict=True):
        nodes = "" if each.nodes is None else json.dumps(each.nodes, ensure_ascii=False)
        writer.writerow([*each.costs, *choice, result.status, json.dumps(each.edges), nodes])
    text = table.getvalue()
    # Without the byte-order mark, Excel garbles accents.
    return text if text.isascii() else f"\ufeff{text}"


def _fields(record: Any) -> dict[str, Any]:
    # Unlike `asdict`, this does not copy every edge of a large front.
    return {field.name: getattr(record, field.name) for field in fields(record)}
