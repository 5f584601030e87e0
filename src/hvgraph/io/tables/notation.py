"""Numbers as people write them: with a decimal point or comma, and digits in groups."""

import re
from collections.abc import Sequence

from hvgraph.io.options import option
from hvgraph.io.tables.cells import Column, shortened

_SPACERS = " '\u00a0\u2009\u202f\u2019"
_GROUPERS = {".": "," + _SPACERS, ",": "." + _SPACERS}
_BLOCK_ROWS = 10_000  # the first block nearly always shows the mark
_INFINITE = {"inf", "infinity", "∞"}
# As pandas, R, spreadsheets and databases write it.
_MISSING = {"", "nan", "-nan", "na", "<na>", "n/a", "#n/a", "null", "none", "\\n"}
# Spreadsheets write these in the user's language.
_TRUE = {"1", "true", "t", "yes", "y", "verdadeiro", "verdadero", "wahr", "vrai", "vero"}
_FALSE = {"0", "false", "f", "no", "n", "falso", "falsch", "faux"}
_MARK_NAMES = {".": "point", ",": "comma"}


def _number_pattern(mark: str) -> re.Pattern[str]:
    grouper = f"[{_GROUPERS[mark]}]"
    in_threes = rf"[1-9]\d{{0,2}}(?:{grouper}\d{{3}})+"
    in_lakhs = rf"[1-9]\d?(?:{grouper}\d\d)+{grouper}\d{{3}}"
    whole = rf"(?:\d++|{in_threes}|{in_lakhs})"
    return re.compile(rf"[+-]?(?:{whole}(?:[{mark}]\d++)?|[{mark}]\d++)(?:[eE][+-]?\d++)?")


_NUMBER = {mark: _number_pattern(mark) for mark in ".,"}


def is_number(cell: str) -> bool:
    """Whether a cell is a number under either decimal mark."""
    return any(pattern.fullmatch(cell) for pattern in _NUMBER.values())


def is_infinite(cell: str) -> bool:
    """Whether a cell spells out positive infinity."""
    return cell.lower().removeprefix("+") in _INFINITE


def is_negative(cell: str) -> bool:
    """Whether a cell is a number below zero, which -0.0 is not."""
    if not cell.startswith("-"):
        return False
    return is_infinite(cell[1:]) or (is_number(cell) and bool(re.match("[^eE]*[1-9]", cell)))


def truth(cell: str) -> bool | None:
    """What a cell says, if it says true or false."""
    word = re.sub(r"[.,]0+$", "", cell.lower())
    return True if word in _TRUE else False if word in _FALSE else None


def is_missing(cell: str) -> bool:
    """Whether a cell is blank, or says that it has no value."""
    return cell.lower() in _MISSING


def decimal_mark(columns: Sequence[Column], point_is_usual: bool) -> str:
    """The decimal mark that the cells show. 1,5 and 0.125 show one; 1.234 and 1,234 do not."""
    doubt = None
    for start in range(0, max(map(len, columns), default=0), _BLOCK_ROWS):
        marked = [
            (column, row, cell)
            for column in columns
            for row, cell in enumerate(column[start : start + _BLOCK_ROWS].cells(), start)
            if "." in cell or "," in cell
        ]
        if point_is_usual and marked and not doubt and not any("," in cell for *_, cell in marked):
            return "."
        for column, row, cell in marked:
            marks = [mark for mark, pattern in _NUMBER.items() if pattern.fullmatch(cell)]
            if len(marks) == 1:
                return marks[0]
            if marks and not doubt:
                doubt = column.error(
                    row,
                    f"{cell} may be a decimal or a number of thousands. "
                    f"Give the decimal mark, '.' or ',', with {option('decimal')}.",
                )
    if doubt:
        raise doubt
    return "."


def in_plain_notation(column: Column, mark: str) -> list[str]:
    """Rewrite the numbers with a decimal point and no grouping. Other cells stay as they are."""
    cells = column.cells()
    joined = "\0".join(cells)
    if not any(grouper in joined for grouper in _GROUPERS[mark]):
        if mark == ".":
            return cells
        if not re.search(r",\d*+[^\d\0]", joined):
            return joined.replace(",", ".").split("\0") if cells else []

    plain = str.maketrans(mark, ".", _GROUPERS[mark])
    rewritten = []
    for row, cell in enumerate(cells):
        if _NUMBER[mark].fullmatch(cell):
            cell = cell.translate(plain)
        elif is_number(cell):
            raise column.error(
                row,
                f"{shortened(cell)} is not a number with a decimal {_MARK_NAMES[mark]}. "
                f"All costs must use one mark, which {option('decimal')} can set.",
            )
        rewritten.append(cell)
    return rewritten
