"""A table as CSV and Markdown."""

from hvgraph.study.report.tables.formats.escape import escape_csv, escape_markdown
from hvgraph.study.report.tables.table import Table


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
    # Markdown has one row of headings and no spans, so the lower rows of headings lead the body.
    head = [
        [cell for span in spans for cell in (span.text, *[""] * (span.width - 1))]
        for spans in table.head()
    ]
    rows = [*head, *(row for group in table.groups() for row in group)]
    columns = []
    for index, column in enumerate(zip(*rows, strict=True)):
        is_text = index < table.text_columns
        # Only text can come from users, and intervals read better with bare brackets.
        heading, *cells = map(escape_markdown, column) if is_text else column
        width = max(3, len(heading), *map(len, cells))
        pad, rule = (str.ljust, "-" * width) if is_text else (str.rjust, "-" * (width - 1) + ":")
        columns.append([pad(cell, width) for cell in (heading, rule, *cells)])
    return "\n".join(f"| {' | '.join(row)} |" for row in zip(*columns, strict=True))
