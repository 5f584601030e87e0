"""Tables of queries: a row names a source and a target, and perhaps a file and a reference."""

import math
import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

from hvgraph.errors import InputError, suggestion
from hvgraph.io.tables.cells import Column, shortened
from hvgraph.io.tables.column_names import known_endpoints, listing, simplified
from hvgraph.io.tables.layout import Table, first_row, read_named_columns
from hvgraph.io.tables.node_names import whole_number
from hvgraph.io.tables.non_networks import zone_columns
from hvgraph.io.tables.notation import decimal_mark, in_plain_notation, is_infinite, is_missing
from hvgraph.io.text import FilePath, Text, read_text
from hvgraph.model.graph import Graph
from hvgraph.model.problems import Problem, ShortestPath, SpanningTree
from hvgraph.model.units import MAX_COSTS, Exact, exact

# Beyond any sum of costs, and the product of 16 such numbers still fits in a float.
MAX_REFERENCE = 10**19

_FILE = re.compile(r"(?:graph)?file(?:name)?|graph")
_REFERENCE = re.compile(r"(?:reference|ref|r)(\d{1,9})")


class QueryRow(NamedTuple):
    place: str
    """The table and the line, for messages."""
    file: str | None
    ends: tuple[str, ...]
    """The source and the target. A tree has neither."""
    reference: tuple[Exact | float, ...] | None

    def error(self, cause: str) -> InputError:
        return InputError(f"{self.place}: {cause}")

    def check_costs(self, d: int, name: str) -> None:
        """Refuse a reference that does not fit the `d` costs of the graph called `name`."""
        if self.reference and len(self.reference) != d:
            raise self.error(
                f"the reference has {len(self.reference)} numbers, and {name} has {d} costs."
            )

    def problem_in(self, graph: Graph, name: str) -> Problem:
        """What the row asks of a graph, which messages call by `name`."""
        self.check_costs(graph.d, name)
        if not self.ends:
            return SpanningTree(graph)
        try:
            return ShortestPath(graph, *(_node(graph, end) for end in self.ends))
        except InputError as error:
            raise self.error(f"in {name}, {error}") from None


class Queries(NamedTuple):
    rows: list[QueryRow]
    notes: list[str]


def read_queries(
    path: FilePath,
    kind: str = "path",
    *,
    encoding: str | None = None,
    decimal: str | None = None,
    allow_inf: bool = False,
) -> Queries:
    """Read the queries for a kind of problem, "path" or "tree", in the order of their rows.

    Args:
        allow_inf: accept `inf` in a reference, for a cost that is not limited.
    """
    text = read_text(path, encoding)
    table = read_named_columns(text, lambda names: len(_known(names)))
    if table is None:
        raise _no_known_columns(text, kind)
    if not len(table.rows):
        raise text.error("the table has no queries")
    files, ends, references = _file_column(table), _end_columns(table, kind), _references(table)
    notes = [*filter(None, [text.note]), *_unused_notes(table)]
    named = [_names(table.column(k)) for k in (*files, *ends)]
    points = _points([*map(table.column, references)], decimal, table.delimiter in ", ", allow_inf)
    rows = []
    for row, line in enumerate(table.rows.lines.tolist()):
        cells = [column[row] for column in named]
        file = cells.pop(0) if files else None
        point = points[row] if references else None
        rows.append(QueryRow(f"{text.name}, line {line}", file, tuple(cells), point))
    return Queries(rows, notes)


def _no_known_columns(text: Text, kind: str) -> InputError:
    names = first_row(text)
    if zones := zone_columns(names):
        return text.error(
            f"this table lists the demand between zones ({listing(names, zones)}), and a query "
            "runs between nodes. Give each row's nodes in columns named source and target."
        )
    wanted = "file, source and target" if kind == "path" else "file and reference_1"
    return text.error(
        f"the table needs a header with names such as {wanted}, "
        f"and its first row is: {listing(names)}.",
        1,
    )


def _matching(names: list[str], pattern: re.Pattern[str]) -> list[int]:
    return [k for k, name in enumerate(names) if pattern.fullmatch(simplified(name))]


def _known(names: list[str]) -> list[int]:
    ends = known_endpoints(names) or []
    return [*_matching(names, _FILE), *ends, *_matching(names, _REFERENCE)]


def _file_column(table: Table) -> list[int]:
    if len(found := _matching(table.names, _FILE)) > 1:
        raise table.rows.text.error(f"several columns name files: {listing(table.names, found)}.")
    return found


def _end_columns(table: Table, kind: str) -> list[int]:
    text, ends = table.rows.text, known_endpoints(table.names)
    if kind == "path" and not ends:
        raise text.error(
            "the table needs one column named source and one named target. "
            f"The columns are: {listing(table.names)}."
        )
    if kind == "tree" and ends:
        raise text.error(f"a tree has no source or target. Remove {listing(table.names, ends)}.")
    return ends or []


def _references(table: Table) -> list[int]:
    """The columns of the reference, in the order of their numbers."""
    found = [(k, _REFERENCE.fullmatch(simplified(name))) for k, name in enumerate(table.names)]
    numbered = sorted((int(match[1]), k) for k, match in found if match)
    numbers, columns = [number for number, _ in numbered], [k for _, k in numbered]
    if numbers and (numbers != [*range(1, len(numbers) + 1)] or not 2 <= len(numbers) <= MAX_COSTS):
        raise table.rows.text.error(
            "a reference needs a column for each cost: reference_1, reference_2 and so on. "
            f"The table has {listing(table.names, columns)}."
        )
    return columns


def _unused_notes(table: Table) -> Iterator[str]:
    """Other columns are passed over, unless they seem meant for the reference."""
    text, known = table.rows.text, _known(table.names)
    unused = [k for k in range(len(table.names)) if k not in known and any(table.column(k).cells())]
    for name in (table.names[k] for k in unused):
        if suggestion(simplified(name), ["reference1"], cutoff=0.75):
            raise text.error(
                f"the column {shortened(name)!r} is not understood. "
                "A reference has a column for each cost: reference_1, reference_2 and so on."
            )
    if unused:
        yield f"{text.name}: these columns are not used: {listing(table.names, unused)}."


def _names(column: Column) -> list[str]:
    cells = [unicodedata.normalize("NFC", cell) for cell in column.cells()]
    if not all(cells):
        raise column.error(cells.index(""), "the cell is empty. If this row is a note, remove it.")
    return cells


def _points(
    columns: list[Column], decimal: str | None, point_is_usual: bool, allow_inf: bool
) -> list[tuple[Exact | float, ...] | None]:
    """Each row's reference. It may end early, since graphs may differ in their number of costs."""
    mark = decimal or decimal_mark(columns, point_is_usual)
    points = []
    for row, cells in enumerate(zip(*(in_plain_notation(c, mark) for c in columns), strict=True)):
        last = max((k for k, cell in enumerate(cells) if not is_missing(cell)), default=None)
        count = 0 if last is None else max(last + 1, 2)
        numbers = (_number(columns[k], row, cells[k], allow_inf) for k in range(count))
        points.append(tuple(numbers) or None)
    return points


def _number(column: Column, row: int, cell: str, allow_inf: bool) -> Exact | float:
    if allow_inf and is_infinite(cell):
        return math.inf
    if is_missing(cell):
        raise column.error(row, "the value is missing. Give the whole reference, or none of it.")
    try:
        number = exact(cell)
    except InputError as error:
        raise column.error(row, shortened(str(error), 120)) from None
    if not -MAX_REFERENCE <= number <= MAX_REFERENCE:
        raise column.error(row, f"{shortened(cell)} is beyond the limit of {MAX_REFERENCE:.0e}")
    return number


def _node(graph: Graph, cell: str) -> str:
    """The cell or, if the graph has no such node, the 12 of pandas's `12.0`."""
    try:
        graph.position(cell)
    except InputError:
        return whole_number(cell) or cell
    return cell
