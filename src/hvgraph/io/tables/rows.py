"""Split text into rows and cells with NumPy.

A cell is a pair of offsets into the file. So unused columns cost little, no number passes through
a float unasked, and every cell knows its line.
"""

import re
from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from hvgraph.errors import InputError
from hvgraph.io.tables.cells import Column, bare, starts_after
from hvgraph.io.text import Text
from hvgraph.model.units import Integers

_NEWLINE, _SPACE, _QUOTE = b'\n "'


@dataclass(frozen=True)
class Rows:
    """Rows that are not blank. Row `i` has `widths[i]` cells, from cell number `firsts[i]` on."""

    text: Text
    starts: Integers
    ends: Integers
    firsts: Integers
    widths: Integers
    lines: Integers

    def __len__(self) -> int:
        return len(self.firsts)

    def __getitem__(self, rows: slice | NDArray[Any]) -> Self:
        return replace(
            self, firsts=self.firsts[rows], widths=self.widths[rows], lines=self.lines[rows]
        )

    def error(self, row: int, cause: str) -> InputError:
        """An error about one row."""
        return self.text.error(cause, int(self.lines[row]))

    def cells(self, row: int) -> list[str]:
        """The text of one row's cells, without padding or quotes."""
        span = slice(self.firsts[row], self.firsts[row] + self.widths[row])
        bounds = zip(self.starts[span].tolist(), self.ends[span].tolist(), strict=True)
        return [bare(self.text.data[start:end].decode()) for start, end in bounds]

    def column(self, index: int, name: str) -> Column:
        """Cell `index` of every row. It is empty in rows that are too short."""
        cells = self.firsts + np.minimum(index, self.widths - 1)
        ends = self.ends[cells]
        starts = np.where(index < self.widths, self.starts[cells], ends)
        return Column(self.text, name, _bytes(self.text), starts, ends, self.lines)

    def in_one_column(self, name: str) -> Column:
        """Every cell, in the order of reading."""
        shifts = self.firsts - np.cumsum(self.widths) + self.widths
        cells = np.arange(self.widths.sum()) + shifts.repeat(self.widths)
        lines = self.lines.repeat(self.widths)
        return Column(
            self.text, name, _bytes(self.text), self.starts[cells], self.ends[cells], lines
        )

    def start_with(self, marks: bytes) -> NDArray[np.bool_]:
        """Which rows have one of `marks` as their first character."""
        return np.isin(_bytes(self.text)[self.starts[self.firsts]], list(marks))

    def without_first_cell(self) -> Self:
        """The same rows, from their second cell on."""
        return replace(self, firsts=self.firsts + 1, widths=self.widths - 1)


def split_words(text: Text, comments: bytes = b"") -> Rows:
    """Split at runs of white space. Drop the rows that start with a character of `comments`."""
    data = _bytes(text)
    rows = _split_at_gaps(text, data <= _SPACE, data == _NEWLINE)
    return rows[~rows.start_with(comments)]


def split_delimited(text: Text, delimiter: str) -> Rows:
    """Split as CSV, where quotes protect delimiters and line ends. A space means white space."""
    data = _bytes(text)
    unquoted = _outside_quotes(text, " \t" if delimiter == " " else delimiter)
    row_ends = (data == _NEWLINE) & unquoted
    if delimiter == " ":
        return _split_at_gaps(text, (data <= _SPACE) & unquoted, row_ends)

    ends = np.flatnonzero(row_ends | (data == ord(delimiter)) & unquoted)
    rows = _group(text, starts_after(ends), ends, row_ends)
    content = (data > _SPACE) & (data != ord(delimiter)) & (data != _QUOTE)
    return rows[np.logical_or.reduceat(content, rows.starts[rows.firsts])]


def _split_at_gaps(text: Text, gaps: NDArray[np.bool_], row_ends: NDArray[np.bool_]) -> Rows:
    borders = np.flatnonzero(np.diff(gaps, prepend=True))
    return _group(text, borders[0::2], borders[1::2], row_ends)


def _group(text: Text, starts: Integers, ends: Integers, row_ends: NDArray[np.bool_]) -> Rows:
    newlines = np.flatnonzero(_bytes(text) == _NEWLINE)
    last_lines = np.flatnonzero(row_ends[newlines])  # a row with quotes may span several lines
    stops = np.searchsorted(starts, newlines[last_lines], side="right")
    widths = np.diff(stops, prepend=0)
    rows = Rows(text, starts, ends, stops - widths, widths, starts_after(last_lines) + 1)
    return rows[widths > 0]


def _outside_quotes(text: Text, delimiters: str) -> NDArray[np.bool_]:
    data = _bytes(text)
    toggles: NDArray[np.bool_] = data == _QUOTE
    quotes = np.flatnonzero(toggles)
    if not len(quotes):
        return ~toggles
    # Programs put quotes only around whole cells, and then each one opens or closes.
    neighbours = np.concatenate([data[quotes[0::2] - 1], data[quotes[1::2] + 1]])
    if len(quotes) % 2 or not np.isin(neighbours, list(f'{delimiters}\n"'.encode())).all():
        toggles = _enclosing_quotes(text, delimiters)
    outside: NDArray[np.bool_] = ~np.logical_xor.accumulate(toggles)
    return outside


def _enclosing_quotes(text: Text, delimiters: str) -> NDArray[np.bool_]:
    """Mark the quotes around cells, and not those typed within one, as in `5" pipe`."""
    border = re.escape(delimiters) + r"\n"
    padding = "" if " " in delimiters else " *+"
    pattern = rf'(?<![^{border}]){padding}("(?:[^"]++|"")*+)("?)( *+(?=[{border}]))?'
    marks = np.zeros(len(text.data), dtype=np.bool_)
    for cell in re.finditer(pattern.encode(), text.data):
        if not cell[2] or (cell[3] is None and b"\n" in cell[1]):
            raise text.error("a quote opens here and is not closed", text.line_at(cell.start()))
        marks[cell.start(1)] = marks[cell.start(2)] = True
    return marks


def _bytes(text: Text) -> NDArray[np.uint8]:
    return np.frombuffer(text.data, dtype=np.uint8)
