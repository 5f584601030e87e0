"""A table as CSV, Markdown and LaTeX."""

import textwrap

from hvgraph.study.report.tables.escape import escape_csv, escape_latex, escape_markdown
from hvgraph.study.report.tables.table import Table

ROWS_PER_PAGE = 45  # a float cannot break across pages, so a longer table becomes several
HEADING_WIDTH = 9


def to_csv(table: Table) -> str:
    """The numbers, with times in seconds."""
    return escape_csv(table.frame)


def to_markdown(table: Table) -> str:
    """A pipe table, padded so that it also reads well as plain text."""
    blocks = [f"**{escape_markdown(table.title)}**"]
    if table.rows:
        blocks.append(_pipe_table(table))
    blocks += map(escape_markdown, table.notes)
    return "\n\n".join(blocks) + "\n"


def _pipe_table(table: Table) -> str:
    rows = [table.header, *(row for group in table.groups() for row in group)]
    columns = []
    for index, column in enumerate(zip(*rows, strict=True)):
        is_text = index < table.text_columns
        # Only text can come from users, and intervals read better with bare brackets.
        heading, *cells = map(escape_markdown, column) if is_text else column
        width = max(3, len(heading), *map(len, cells))
        pad, rule = (str.ljust, "-" * width) if is_text else (str.rjust, "-" * (width - 1) + ":")
        columns.append([pad(cell, width) for cell in (heading, rule, *cells)])
    return "\n".join(f"| {' | '.join(row)} |" for row in zip(*columns, strict=True))


def to_latex(table: Table, label: str) -> str:
    r"""Floats to `\input`, shrunk where they would be wider than the line."""
    # LaTeX numbers tables itself, so the thesis's number moves to the end.
    number, _, subject = table.title.rpartition(": ")
    caption = escape_latex(f"{subject} (after {number} of the thesis)" if number else subject)
    pages = _pages(table)
    lines = [r"% Needs \usepackage{booktabs,graphicx}."]
    for index, page in enumerate(pages):
        lines += [
            r"\begin{table}[tbp]",
            rf"\caption{{{caption}, continued}}"
            if index
            else rf"\caption{{{caption}}}\label{{tab:{label}}}",
            r"\smallskip\footnotesize",
            *(_tabular(table, page) if page else []),
        ]
        if index == len(pages) - 1:
            lines += [rf"\smallskip\noindent {escape_latex(note)}\par" for note in table.notes]
        lines.append(r"\end{table}")
    return "\n".join(lines) + "\n"


def _pages(table: Table) -> list[list[list[list[str]]]]:
    pages: list[list[list[list[str]]]] = [[]]
    for group in table.groups():
        # The space between groups takes about half a row.
        if pages[-1] and sum(len(rows) + 0.5 for rows in (*pages[-1], group)) > ROWS_PER_PAGE:
            pages.append([])
        pages[-1].append(group)
    return pages


def _tabular(table: Table, groups: list[list[list[str]]]) -> list[str]:
    sides = "l" * table.text_columns + "r" * (len(table.header) - table.text_columns)
    body = ("\n".join(_row(list(map(escape_latex, row))) for row in rows) for rows in groups)
    return [
        r"{\centering\setlength{\tabcolsep}{4pt}%",
        r"\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{%",
        rf"\begin{{tabular}}{{@{{}}{sides}@{{}}}}",
        r"\toprule",
        _row([_heading(text, side) for text, side in zip(table.header, sides, strict=True)]),
        r"\midrule",
        "\n\\addlinespace\n".join(body),
        r"\bottomrule",
        r"\end{tabular}}\par}",
    ]


def _heading(text: str, side: str) -> str:
    lines = [escape_latex(line) for line in textwrap.wrap(text, HEADING_WIDTH)]
    if len(lines) == 1:
        return lines[0]
    return rf"\begin{{tabular}}[b]{{@{{}}{side}@{{}}}}" + r"\\".join(lines) + r"\end{tabular}"


def _row(cells: list[str]) -> str:
    return " & ".join(cells) + r" \\"
