r"""A table as LaTeX floats, laid out to be legible on a page of the class `article`.

A table that is too wide is cut into panels, one above the other, or else turned on its side.
"""

import math
import textwrap
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import combinations, pairwise, product
from typing import NamedTuple

from hvgraph.study.report.tables.formats.escape import escape_latex
from hvgraph.study.report.tables.table import Span, Table

# In points, for \footnotesize in a document of 10 pt.
TEXT_WIDTH, TEXT_HEIGHT, LINE_HEIGHT, COLUMN_GAP = 345, 550, 9.5, 7
_DIGIT_WIDTH = 4.25
_WIDTHS = {
    **dict.fromkeys(" .,:-[]()fijlrst", 2.9),
    **dict.fromkeys("ABCDEFGHKLMNOPQRSTUVWXYZmw%±−+×<>", 6.6),
}

HEADING_WIDTH = 9  # characters on a line, unless a word has more
LEAST_SCALE = 0.96  # a table that is only this much too wide is shrunk instead
MOST_PANELS = 3
MOST_WAITING_FLOATS = 10  # LaTeX stops when too many wait for a page


class _Layout(NamedTuple):
    sideways: bool
    panels: list[list[int]]  # the columns of each
    pages: list[Table]  # a float cannot break across pages, so a long table becomes several


def to_latex(table: Table, label: str) -> str:
    r"""Floats to `\input`."""
    # LaTeX numbers tables itself, so the thesis's number moves to the end.
    number, _, subject = table.title.rpartition(": ")
    caption = escape_latex(f"{subject} (after {number} of the thesis)" if number else subject)
    sideways, panels, pages = _layout(table)
    lines = [r"% Needs \usepackage{booktabs,graphicx}."]
    for index, page in enumerate(pages):
        body = [
            r"{\centering\tablename~\thetable, continued\par}"
            if index
            else rf"\caption{{{caption}}}\label{{tab:{label}}}",
            r"\smallskip\footnotesize",
            *(line for panel in _panels_of(page, panels) for line in _tabular(panel)),
        ]
        if page is pages[-1]:
            body += [rf"\smallskip\noindent {escape_latex(note)}\par" for note in table.notes]
        if sideways:
            turn = r"\centering\rotatebox{90}{\begin{minipage}{\textheight}"
            body = [turn, *body, r"\end{minipage}}"]
        if index and index % MOST_WAITING_FLOATS == 0:
            lines.append(r"\clearpage")
        lines += [r"\begin{table}[tbp]", *body, r"\end{table}"]
    return "\n".join(lines) + "\n"


def _layout(table: Table) -> _Layout:
    """The first that fits. Panels are upright only if they all go on one page."""
    if not table.rows:
        return _Layout(False, [], [table])
    cuts = [span.start for span in table.blocks() if span.start > table.text_columns]
    for sideways, count in product((False, True), range(1, min(MOST_PANELS, len(cuts) + 1) + 1)):
        width, height = (TEXT_HEIGHT, TEXT_WIDTH) if sideways else (TEXT_WIDTH, TEXT_HEIGHT)
        pages = _pages(table, count, width, height)
        widest, panels = _narrowest(pages, combinations(cuts, count - 1))
        layout = _Layout(sideways, panels, pages)
        if widest * LEAST_SCALE <= width and (sideways or count == 1 or len(pages) == 1):
            break
    return layout


def _narrowest(pages: list[Table], ways: Iterable[Sequence[int]]) -> tuple[float, list[list[int]]]:
    """Of some ways to cut the columns into panels, that whose widest panel is narrowest."""
    widths = [*map(_column_widths, pages)]
    text, end = pages[0].text_columns, len(pages[0].header)
    options = []
    for cuts in ways:
        panels = [[*range(text), *range(*ends)] for ends in pairwise([text, *cuts, end])]
        widest = max(sum(page[column] for column in panel) for page in widths for panel in panels)
        options.append((widest - COLUMN_GAP, panels))
    return min(options)


def _column_widths(table: Table) -> list[float]:
    columns = zip(table.head()[-1], zip(*table.rows, strict=True), strict=True)
    return [
        COLUMN_GAP + max(map(_width, [*_wrapped(span.text), *cells])) for span, cells in columns
    ]


def _width(text: str) -> float:
    """An estimate, since only LaTeX knows the font."""
    return sum(_WIDTHS.get(char, _DIGIT_WIDTH) for char in text)


def _pages(table: Table, panels: int, width: float, height: float) -> list[Table]:
    """Each set stays on one page, if it fits on one."""
    caption, head = 4, len(table.head()) + 3
    notes = sum(math.ceil(_width(note) / width) + 0.5 for note in table.notes)
    room = max(int((height / LINE_HEIGHT - caption - notes) / panels - head), 1)
    gap = 0.5 if _is_spaced(table) else 0
    starts, row, used = [0], 0, 0.0
    for group in table.groups():
        for first in range(0, len(group), room):
            size = min(room, len(group) - first)
            if used + size > room:
                starts, used = [*starts, row], 0
            row, used = row + size, used + size + gap
    return [replace(table, rows=table.rows[start:end]) for start, end in pairwise([*starts, row])]


def _panels_of(page: Table, panels: list[list[int]]) -> Iterator[Table]:
    """The first has every row, and the others those for which they have a figure."""
    for columns in panels:
        header, *rows = ([row[column] for column in columns] for row in (page.header, *page.rows))
        rows = [row for row in rows if columns is panels[0] or any(row[page.text_columns :])]
        if rows:
            yield replace(page, header=header, rows=rows)


def _is_spaced(table: Table) -> bool:
    return len(table.groups()) < len(table.rows)


def _tabular(table: Table) -> list[str]:
    sides = "l" * table.text_columns + "r" * (len(table.header) - table.text_columns)
    *spanning, headings = table.head()
    groups = ([_row([*map(escape_latex, row)]) for row in rows] for rows in table.groups())
    return [
        rf"{{\centering\setlength{{\tabcolsep}}{{{COLUMN_GAP / 2}pt}}%",
        r"\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{%",
        rf"\begin{{tabular}}{{@{{}}{sides}@{{}}}}",
        r"\toprule",
        *(_spanning_row(spans, len(sides)) for spans in spanning),
        _row([_heading(span.text, side) for span, side in zip(headings, sides, strict=True)]),
        r"\midrule",
        ("\n\\addlinespace\n" if _is_spaced(table) else "\n").join(map("\n".join, groups)),
        r"\bottomrule",
        r"\end{tabular}}\par}\smallskip",
    ]


def _spanning_row(spans: list[Span], columns: int) -> str:
    cells, rules = [], []
    for text, start, width in spans:
        side, trim = ("c@{}", "l") if start + width == columns else ("c", "lr")
        cells.append(rf"\multicolumn{{{width}}}{{{side}}}{{{escape_latex(text)}}}" if text else "")
        rules.append(rf"\cmidrule({trim}){{{start + 1}-{start + width}}}" if text else "")
    return _row(cells) + "".join(rules)


def _heading(text: str, side: str) -> str:
    lines = [*map(escape_latex, _wrapped(text))]
    if len(lines) == 1:
        return lines[0]
    return rf"\begin{{tabular}}[b]{{@{{}}{side}@{{}}}}" + r"\\".join(lines) + r"\end{tabular}"


def _wrapped(heading: str) -> list[str]:
    return textwrap.wrap(heading, HEADING_WIDTH, break_long_words=False)


def _row(cells: list[str]) -> str:
    return " & ".join(cells) + r" \\"
