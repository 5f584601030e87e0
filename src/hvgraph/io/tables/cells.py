"""A column of cells that stay bytes until they are needed as text or as numbers."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Self

import numpy as np
from numpy.typing import NDArray

from hvgraph.errors import InputError
from hvgraph.io.text import Text
from hvgraph.model.units import Integers

FLOAT_SAFE_DIGITS = 15  # a float holds any decimal of this many
_INT64_DIGITS = 18
_ZERO = ord("0")


@dataclass(frozen=True)
class Column:
    """One cell from each of some rows. Cell `i` is `data[starts[i]:ends[i]]`."""

    text: Text
    name: str
    data: NDArray[np.uint8]
    starts: Integers
    ends: Integers
    lines: Integers
    origins: NDArray[np.object_] | None = None
    """The name of each cell's own column, if they come from several."""
    epsilon: float = 0
    """The precision of a narrow type such as float32, if that cut the numbers short."""

    @classmethod
    def of(cls, text: Text, name: str, cells: Sequence[str], lines: Sequence[int]) -> Self:
        """A column of cells that another parser found."""
        data = np.frombuffer("\0".join([*cells, ""]).encode(), dtype=np.uint8)
        ends = np.flatnonzero(data == 0)
        return cls(text, name, data, starts_after(ends), ends, np.array(lines, dtype=np.int64))

    def __len__(self) -> int:
        return len(self.starts)

    def __getitem__(self, rows: slice | Integers) -> Self:
        return replace(
            self,
            starts=self.starts[rows],
            ends=self.ends[rows],
            lines=self.lines[rows],
            origins=None if self.origins is None else self.origins[rows],
        )

    def with_cell(self, rows: NDArray[np.bool_], cell: str) -> Self:
        """The same column, with `cell` in some rows."""
        if not rows.any():
            return self
        data = np.append(self.data, np.frombuffer(f"{cell}\0".encode(), dtype=np.uint8))
        starts = np.where(rows, len(self.data), self.starts)
        return replace(
            self, data=data, starts=starts, ends=np.where(rows, len(data) - 1, self.ends)
        )

    def followed_by(self, other: Self) -> Self:
        """These cells, and then those of another column of the same table."""
        names = np.array([self.name, other.name], dtype=object)
        shift = 0 if np.may_share_memory(self.data, other.data) else len(self.data)
        return replace(
            self,
            data=np.append(self.data, other.data) if shift else self.data,
            starts=np.append(self.starts, other.starts + shift),
            ends=np.append(self.ends, other.ends + shift),
            lines=np.append(self.lines, other.lines),
            origins=names.repeat([len(self), len(other)]),
            epsilon=max(self.epsilon, other.epsilon),
        )

    def error(self, row: int, cause: str) -> InputError:
        """An error about one cell."""
        name = self.name if self.origins is None else self.origins[row]
        return self.text.error(cause, int(self.lines[row]), name)

    def place(self, row: int) -> str:
        """What messages call a cell's row."""
        return self.text.place(int(self.lines[row]))

    def cells(self) -> list[str]:
        """The text of each cell, without padding or quotes."""
        # Gather the cells, each with one byte more to mark its end, and decode them all at once.
        sizes = self.ends - self.starts + 1
        stops = np.cumsum(sizes)
        offsets = np.repeat(self.starts - stops + sizes, sizes)
        offsets += np.arange(len(offsets))
        gathered = self.data[offsets]
        gathered[stops - 1] = 0
        joined: str = gathered.tobytes().decode()
        cells = joined.split("\0")[:-1]
        if not joined.isascii() or any(mark in joined for mark in ' \t"'):
            return list(map(bare, cells))
        return cells

    def digits(self) -> Integers | None:
        """The cells as integers, if every one is a plain run of digits."""
        sizes = self.ends - self.starts
        if sizes.min(initial=1) < 1 or sizes.max(initial=0) > _INT64_DIGITS:
            return None
        numbers = np.zeros(len(sizes), dtype=np.int64)
        for place in range(sizes.max(initial=0), 0, -1):
            digits = self.data.take(self.ends - place, mode="clip") - _ZERO
            digits *= sizes >= place
            if digits.max() > 9:  # bytes below "0" wrap around
                return None
            numbers *= 10
            numbers += digits
        return numbers

    def short_decimals(self, mark: str) -> NDArray[np.float64] | None:
        """The cells as floats, if each is a few digits with at most one decimal `mark`."""
        sizes = self.ends - self.starts
        if sizes.min(initial=1) < 1 or sizes.max(initial=0) > FLOAT_SAFE_DIGITS:
            return None
        numbers, divisors = np.zeros(len(self)), np.ones(len(self))
        has_mark = np.zeros(len(self), dtype=np.bool_)
        for place in range(sizes.max(initial=0), 0, -1):
            characters = self.data.take(self.ends - place, mode="clip")
            characters[sizes < place] = _ZERO
            is_mark = (characters == ord(mark)) & ~has_mark & (place > 1)
            digits = characters - _ZERO
            if np.any((digits > 9) & ~is_mark):
                return None
            numbers = np.where(is_mark, numbers, 10 * numbers + digits)
            divisors[is_mark] = 10 ** (place - 1)
            has_mark |= is_mark
        return numbers / divisors  # both are exact, so the quotient is correctly rounded

    def whole_numbers(self) -> Integers:
        """The cells as integers, which they must be."""
        if (numbers := self.digits()) is not None:
            return numbers
        cells = self.cells()
        for row, cell in enumerate(cells):
            if not re.fullmatch(r"[+-]?[0-9]+", cell):
                raise self.error(row, f"{shortened(cell)!r} is not a whole number")
            if len(cell) > _INT64_DIGITS:
                raise self.error(row, f"{shortened(cell)} is too large")
        return np.array(list(map(int, cells)), dtype=np.int64)


def shortened(cell: str, limit: int = 60) -> str:
    """As much of a cell as a message has room for."""
    return cell if len(cell) <= limit else f"{cell[: limit // 2]}...{cell[-limit // 2 :]}"


def bare(cell: str) -> str:
    """A cell without its padding and quotes."""
    cell = cell.strip()
    if len(cell) > 1 and cell[0] == '"' == cell[-1]:
        return cell[1:-1].replace('""', '"').strip()
    return cell


def starts_after(ends: Integers) -> Integers:
    """Where pieces start, if one separator follows each of their ends."""
    return np.concatenate([[0], ends + 1])[:-1]
