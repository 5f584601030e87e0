"""A set's table of queries, graph by graph."""

import posixpath
import unicodedata
from collections import defaultdict
from collections.abc import Collection
from functools import cached_property
from typing import Any

from hvgraph.errors import InputError, suggestion
from hvgraph.io.options import advising_in
from hvgraph.io.tables.queries import QueryRow, read_queries
from hvgraph.study.running.records import Settings


class QueryTable:
    def __init__(self, file: str, problem: str, read: Settings) -> None:
        """`read` holds the set's reader options."""
        self.file = file
        with advising_in("config"):
            self._rows, self.notes = read_queries(
                file, problem, encoding=read.get("encoding"), decimal=read.get("decimal")
            )

    def rows_of(self, graph: str) -> list[QueryRow]:
        return self._by_file.get(_spelled(graph)) or self._by_file.get(None, [])

    def asked_of(self, graph: str) -> list[tuple[Any, list[str]]]:
        """The ends and the reference of each of its rows, however they are written."""
        return [(row.ends, [*map(str, row.reference or ())]) for row in self.rows_of(graph)]

    def check(self, graphs: Collection[str], set_name: str) -> None:
        """Refuse a row that is for none of these graphs, or that repeats another."""
        if None in self._by_file and len(graphs) > 1:
            raise InputError(
                f"{self.file}: the table needs a column named file, "
                f"since the set {set_name} has {len(graphs)} graphs."
            )
        known = {None, *map(_spelled, graphs)}
        for file, rows in self._by_file.items():
            if file not in known:
                hint = suggestion(file, graphs)
                raise rows[0].error(f"the set {set_name} has no file {rows[0].file!r}.{hint}")
            seen: dict[object, QueryRow] = {}
            for row in rows:
                if (first := seen.setdefault((row.ends, row.reference), row)) is not row:
                    raise row.error(f"this row repeats {first.place}. Remove one of them.")

    @cached_property
    def _by_file(self) -> dict[str | None, list[QueryRow]]:
        found = defaultdict(list)
        for row in self._rows:
            found[row.file and _spelled(row.file)].append(row)
        return dict(found)


def _spelled(file: str) -> str:
    """One spelling for a path from Windows, macOS or Linux."""
    return posixpath.normpath(unicodedata.normalize("NFC", file).replace("\\", "/"))
