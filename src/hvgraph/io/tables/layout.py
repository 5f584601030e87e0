"""Work out how a table is laid out: its delimiter, and which rows are title, header and edges."""

import csv
import re
from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from io import StringIO
from itertools import islice
from typing import NamedTuple, Protocol

import numpy as np

from hvgraph.io.options import Options, option
from hvgraph.io.tables.cells import Column
from hvgraph.io.tables.column_names import known_endpoints
from hvgraph.io.tables.comments import filled, is_comment, is_edge, may_be_edge, without_comments
from hvgraph.io.tables.non_networks import check_is_no_matrix
from hvgraph.io.tables.notation import is_infinite, is_missing, is_number
from hvgraph.io.tables.rows import Rows, split_delimited
from hvgraph.io.text import Text

MAX_COLUMNS = 2**14  # as in spreadsheets

# Those that are less likely to occur inside a cell come first.
_DELIMITERS = "\t;|, "
_EXCEL_HINT = re.compile(rb'"?sep=([ -/:-@|\t])"?[,;\t]*(?=\n)', re.I)
_SAMPLE_ROWS = 100
_SAMPLE_BYTES = 100_000


class EdgeTable(Protocol):
    """Named columns with a row for each edge: a file's `Table`, or a data frame."""

    @property
    def names(self) -> list[str]: ...

    @property
    def text(self) -> Text:
        """What errors are reported against."""

    @property
    def size(self) -> int:
        """The number of rows."""

    def column(self, index: int) -> Column: ...

    def sample(self, step: int) -> list[list[str]]:
        """For each column, the cells of every `step`-th row."""

    def holds_data(self, index: int) -> bool:
        """Whether the user would count this among the columns, unlike an empty margin."""


class Table(NamedTuple):
    """A table's rows of edges, and the names of its columns: "" where there is none."""

    rows: Rows
    names: list[str]
    delimiter: str
    notes: list[str]

    @property
    def text(self) -> Text:
        return self.rows.text

    @property
    def size(self) -> int:
        return len(self.rows)

    def sample(self, step: int) -> list[list[str]]:
        rows = self.rows[::step]
        return [rows.column(k, name).cells() for k, name in enumerate(self.names)]

    def column(self, index: int) -> Column:
        """One column, which messages call by its name or else its number."""
        return self.rows.column(index, self.names[index] or str(index + 1))

    def holds_data(self, index: int) -> bool:
        if self.names[index]:
            return True
        column = self.column(index)
        return any(column[np.flatnonzero(column.ends > column.starts)[:_SAMPLE_ROWS]].cells())


def looks_like_table(text: Text) -> bool:
    """Whether a file names its endpoints, or most of its first rows are equally wide."""
    delimiter = _likely_delimiter(text)
    sample = _split_sample(text.data[:_SAMPLE_BYTES].decode(errors="ignore"), delimiter)
    if any(known_endpoints(cells) for cells in sample if delimiter != " " or len(cells) < 4):
        return True
    if any(map(_names_endpoints, sample)):
        return True
    size = filled if delimiter == " " else len
    widths = [size(cells) for cells in sample if not is_comment(cells)]
    if not widths:
        return False
    [(usual, count)] = Counter(widths).most_common(1)
    # Other formats split at spaces too, and start with a line of their own.
    return usual >= 3 and 2 * count >= len(widths) and (delimiter != " " or widths[0] == usual)


def read_layout(text: Text, options: Options) -> Table:
    """Split a table, and drop its title, comments and empty rows."""
    text, hinted = _without_hint(text)
    delimiter = options.delimiter or hinted or _likely_delimiter(text)
    rows = split_delimited(text, delimiter)

    top = [rows.cells(row) for row in range(min(len(rows), _SAMPLE_ROWS))]
    if options.header is not False:
        check_is_no_matrix(text, top)
    header = None if options.header is False or not top else _find_header(rows, top, options)
    if header is None:
        titles = next(
            (row for row, cells in enumerate(top) if may_be_edge(cells) or not _is_remark(cells)), 0
        )
        rows, notes = without_comments(rows[titles:])
        names = [""] * (int(rows.widths[0]) if len(rows) else 0)
    else:
        rows, notes = without_comments(rows[header + 1 :])
        names = _with_row_names(_names(top[header], delimiter), rows, delimiter)
    if not len(rows):
        raise text.error("the table has no edges")
    if len(names) > MAX_COLUMNS:
        raise text.error(f"the table has {len(names):,} columns, and the limit is {MAX_COLUMNS:,}")
    _check_widths(rows, len(names), delimiter)
    return Table(rows, names, delimiter, notes)


def read_named_columns(text: Text, known: Callable[[list[str]], int]) -> Table | None:
    """Split a table of anything but edges. None if it has no header.

    The header is the first row with the most names that are `known`, which counts them.
    """
    text, hinted = _without_hint(text)
    sample = text.data[:_SAMPLE_BYTES].decode(errors="ignore")
    delimiter = hinted or max(
        _DELIMITERS, key=lambda mark: max(map(known, _split_sample(sample, mark)), default=0)
    )
    rows = split_delimited(text, delimiter)
    top = [rows.cells(row) for row in range(min(len(rows), _SAMPLE_ROWS))]
    if not any(scores := list(map(known, top))):
        return None
    header = scores.index(max(scores))
    # A title is narrower than the header. Otherwise this is a row whose nodes are, say, u and v.
    if any(
        filled(cells) >= filled(top[header]) and not _is_remark(cells) for cells in top[:header]
    ):
        return None
    names, rows = _names(top[header], delimiter), rows[header + 1 :]
    keep = ~rows.start_with(b"#")
    for row in np.flatnonzero(~keep).tolist():
        cells = rows.cells(row)
        keep[row] = filled(cells) > 1 and cells[0][1:2] not in ("", " ", "#")  # a name such as #1
    names = _with_row_names(names, rows[keep], delimiter)
    _check_widths(rows[keep], len(names), delimiter)
    return Table(rows[keep], names, delimiter, [])


def first_row(text: Text) -> list[str]:
    """The cells of a table's first row that is no title or comment."""
    text, hinted = _without_hint(text)
    sample = text.data[:_SAMPLE_BYTES].decode(errors="ignore")
    rows = _split_sample(sample, hinted or _likely_delimiter(text))
    return next((cells for cells in rows if not _is_remark(cells)), [])


def _without_hint(text: Text) -> tuple[Text, str | None]:
    """Excel takes a first line such as `sep=;` to name the delimiter."""
    if hint := _EXCEL_HINT.match(text.data):
        return replace(text, data=text.data[hint.end() :]), hint[1].decode()
    return text, None


def _likely_delimiter(text: Text) -> str:
    sample = text.data[:_SAMPLE_BYTES].decode(errors="ignore")
    splits = {delimiter: _split_sample(sample, delimiter) for delimiter in _DELIMITERS}
    # The second test serves a table with too few columns, so that the error can list them.
    for fits in (is_edge, lambda cells: len(cells) > 1):
        scores = {delimiter: sum(map(fits, rows)) for delimiter, rows in splits.items()}
        for delimiter, score in scores.items():
            if 2 * score > max(scores.values()):
                return delimiter
    return ","


def _split_sample(sample: str, delimiter: str) -> list[list[str]]:
    lines = StringIO(sample.replace("\t", " ") if delimiter == " " else sample)
    rows = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    return [[cell.strip() for cell in row] for row in islice(filter(None, rows), _SAMPLE_ROWS)]


def _find_header(rows: Rows, top: list[list[str]], options: Options) -> int | None:
    """The header's row. Rows above it are titles, so an edge must never be taken for it."""
    content = [(row, cells) for row, cells in enumerate(top) if not _is_remark(cells)]
    first_edge = next((row for row, cells in content if is_edge(cells)), None)
    if first_edge is None and content and len(content[-1][1]) == 3:
        first_edge = next((row for row, cells in content if _has_one_cost(cells)), None)
    above = [row for row, cells in enumerate(top[:first_edge]) if filled(cells) > 1]
    width = 4 if first_edge is None else filled(top[first_edge])

    def rank(row: int) -> tuple[bool, bool, int]:
        cells = top[row]
        return _names_endpoints(cells), not is_comment(cells), min(filled(cells), width)

    # Of equals the first wins, since a later one may be an edge with its costs missing.
    if candidates := [row for row in above if _reads_as_names(top[row])]:
        return max(candidates, key=rank)
    if options.header:
        return next((row for row in above if filled(top[row]) > 3), first_edge or 0)
    if first_edge is not None and _may_be_header(top[first_edge], top[first_edge + 1 :]):
        raise rows.error(
            first_edge, f"this row may be a header or an edge. Say which with {option('header')}."
        )
    return None


def _has_one_cost(cells: list[str]) -> bool:
    """Whether a row is an edge of a table with three columns, which `hops` makes usable."""
    return filled(cells) == len(cells) == 3 and any(
        is_number(cell) or is_infinite(cell) or is_missing(cell) for cell in cells
    )


def _reads_as_names(cells: list[str]) -> bool:
    only_words = filled(cells) > 2 and not any(map(is_number, cells))
    return _names_endpoints(cells) or (only_words and not is_comment(cells))


def _names_endpoints(cells: list[str]) -> bool:
    """Whether well-known names stand side by side, unlike in the title `from A to B`."""
    ends = known_endpoints(cells)
    return ends is not None and abs(ends[0] - ends[1]) == 1 and filled(cells) > 3


def _may_be_header(cells: list[str], below: list[list[str]]) -> bool:
    """Whether a row that reads as an edge looks like `0,1,2,3` or `from,to,2019,2020`."""
    if [cell for cell in cells if cell] == [str(k) for k in range(filled(cells))]:
        return True
    words = {cell for cell in cells if cell and not is_number(cell)}
    words_below = {cell for row in below for cell in row if cell and not is_number(cell)}
    if not words or not below or words & words_below:
        return False
    return not words_below or known_endpoints(cells) is not None


def _names(header: list[str], delimiter: str) -> list[str]:
    """NumPy and SNAP write the header as a comment."""
    first, *others = header
    if first == "#":
        return others if delimiter == " " else header
    return [first.removeprefix("#").strip(), *others]


def _with_row_names(names: list[str], rows: Rows, delimiter: str) -> list[str]:
    """R starts each row with its number, and leaves that column out of the header."""
    if not len(rows) or (rows.widths != len(names) + 1).any():
        return names
    last = rows.column(len(names), "")
    if (last.starts == last.ends).any() or not all(last[:_SAMPLE_ROWS].cells()):
        return names
    numbers = rows.column(0, "").cells()
    if rows.start_with(b'"').all():
        are_row_names = len(set(numbers)) == len(numbers) and all(map(is_number, numbers))
    else:  # between commas, a decimal comma also makes a cell too many
        are_row_names = delimiter != "," and numbers == [str(k + 1) for k in range(len(rows))]
    return ["", *names] if are_row_names else names


def _check_widths(rows: Rows, width: int, delimiter: str) -> None:
    """A value too many means that the row's cells have shifted."""
    # Between spaces an empty cell leaves no trace, so there a value too few means the same.
    odd = rows.widths != width if delimiter == " " else rows.widths > width
    for row in np.flatnonzero(odd).tolist():
        cells = rows.cells(row)
        if len(cells) < width or any(cells[width:]):
            raise rows.error(
                row,
                f"the table has {width} columns, and this row has {len(cells)}. A value that holds "
                f"{delimiter!r} needs quotes; another delimiter needs {option('delimiter')}.",
            )


def _is_remark(cells: list[str]) -> bool:
    return filled(cells) < 2 or is_comment(cells)
