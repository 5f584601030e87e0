"""Number the nodes of a table, whose names are text."""

import re
import unicodedata
from dataclasses import replace
from decimal import Decimal
from itertools import takewhile
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hvgraph.io.tables.cells import Column
from hvgraph.model.units import Integers

_WORD = 8
_HASHED_BYTES = 64
_FIRST_BYTES_MASK = np.array([256**size - 1 for size in range(_WORD + 1)], dtype=np.uint64)
_HASH_FACTOR = np.uint64(0x9E3779B97F4A7C15)
_WHOLE_NUMBER = re.compile(r"(-?[0-9]+)(?:\.0+)?")
_SCIENTIFIC = re.compile(r"-?[0-9](?:\.[0-9]{1,20})?[eE]\+[0-9]{2}")


def number_nodes(tails: Column, heads: Column) -> tuple[NDArray[Any], Integers, Integers]:
    """The names in the order that they first occur, and the position of each tail and head."""
    starts = np.column_stack([tails.starts, heads.starts]).ravel()
    ends = np.column_stack([tails.ends, heads.ends]).ravel()
    # Strings are slow, so only the first cell of each spelling becomes one.
    original = _first_equal_cell(tails.data, starts, ends - starts)
    is_original = original == np.arange(len(original))
    spelling = (np.cumsum(is_original) - 1)[original]
    names = replace(tails, starts=starts[is_original], ends=ends[is_original]).cells()

    if not all(names):
        row, side = divmod(int(np.flatnonzero(is_original)[names.index("")]), 2)
        raise (tails, heads)[side].error(
            row, "the node's name is empty. If this row is a total or a note, remove it."
        )
    if not tails.text.data.isascii():  # an accent may be stored apart from its letter
        names = [unicodedata.normalize("NFC", name) for name in names]
    names = _floats_as_integers(names, spelling)

    positions: dict[str, int] = {}
    index = np.array([positions.setdefault(name, len(positions)) for name in names])[spelling]
    return np.array(list(positions), dtype=object), index[0::2], index[1::2]


def whole_number(cell: str) -> str:
    """The 12 of `12`, of pandas's `12.0` or of NumPy's `1.200e+01`; otherwise empty."""
    if _SCIENTIFIC.fullmatch(cell):
        cell = f"{Decimal(cell):f}"
    match = _WHOLE_NUMBER.fullmatch(cell)
    return match[1] if match else ""


def _first_equal_cell(data: NDArray[np.uint8], starts: Integers, sizes: Integers) -> Integers:
    """For each cell, the first with the same bytes. A very long cell may be its own."""
    padded = np.concatenate([data, np.zeros(_HASHED_BYTES, dtype=np.uint8)])
    word_at = np.ndarray(len(padded) - _WORD + 1, dtype="<u8", buffer=padded, strides=(1,))
    words = [
        word_at[starts + offset] & _FIRST_BYTES_MASK[np.clip(sizes - offset, 0, _WORD)]
        for offset in range(0, min(sizes.max(), _HASHED_BYTES), _WORD)
    ]
    hashes = np.zeros(len(starts), dtype=np.uint64)
    for word in words:
        hashes = (hashes ^ word) * _HASH_FACTOR
        hashes ^= hashes >> 32

    order = np.argsort(hashes)
    runs = np.concatenate([[0], np.flatnonzero(np.diff(hashes[order])) + 1])
    first = np.empty(len(order), dtype=np.int64)
    first[order] = np.repeat(np.minimum.reduceat(order, runs), np.diff(runs, append=len(order)))

    # Equal hashes prove nothing.
    equal = (sizes <= _HASHED_BYTES) & (sizes[first] <= _HASHED_BYTES)
    for word in words:
        equal &= word == word[first]
    return np.where(equal, first, np.arange(len(first)))


def _floats_as_integers(names: list[str], spelling: Integers) -> list[str]:
    """Respell the names if all are whole numbers, and a whole column has them as floats."""
    if not _is_float(names[spelling[0]] + names[spelling[1]]):
        return names
    integers = list(takewhile(bool, map(whole_number, names)))
    if len(integers) < len(names):
        return names
    is_float = np.array(list(map(_is_float, names)))[spelling]
    return integers if is_float[0::2].all() or is_float[1::2].all() else names


def _is_float(number: str) -> bool:
    return "." in number or "+" in number
