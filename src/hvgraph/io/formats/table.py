"""Delimited tables: a row an edge, with two columns of node names and two of costs."""

import re

from hvgraph.io.graph_file import GraphFile
from hvgraph.io.options import Options, option
from hvgraph.io.tables.column_names import (
    find_columns,
    is_identifier,
    known_endpoints,
    listing,
    only_costs,
)
from hvgraph.io.tables.costs import read_costs
from hvgraph.io.tables.layout import Table, read_layout
from hvgraph.io.tables.node_names import number_nodes, whole_number
from hvgraph.io.tables.notation import is_number
from hvgraph.io.text import Text
from hvgraph.model.graph import Graph

_SAMPLE_ROWS = 1000
_JSON = re.compile(rb'\s*+(?:\{\s*+"|\[\s*+[\[{])')


def read(text: Text, options: Options) -> GraphFile:
    """Read a table as a program, a spreadsheet or a person wrote it."""
    if _JSON.match(text.data):
        raise text.error("this is JSON, which hvgraph does not read; save the edges as CSV")
    table = read_layout(text, options)
    endpoints, costs = _choose_columns(table, options)
    tails, heads, *cost_columns = (
        table.rows.column(k, table.names[k] or str(k + 1)) for k in endpoints + costs
    )
    graph = Graph._from_positions(
        *number_nodes(tails, heads),
        # Where the decimal mark is a comma, spreadsheets put semicolons or tabs between cells.
        read_costs(
            cost_columns,
            options.decimal,
            missing=options.missing,
            point_is_usual=table.delimiter in ", ",
        ),
        [table.names[k] or f"cost {place}" for place, k in enumerate(costs, 1)],
        directed=options.directed in (None, True),
    )
    return GraphFile(graph)


def _choose_columns(table: Table, options: Options) -> tuple[list[int], list[int]]:
    """The positions of the endpoints and of the costs."""
    text, names = table.rows.text, table.names
    costs = find_columns(text, names, options.costs) if options.costs else []
    samples = _sample_columns(table)
    if options.endpoints:
        endpoints = find_columns(text, names, options.endpoints)
    else:
        others = {k: cells for k, cells in samples.items() if k not in costs}
        endpoints = known_endpoints(names) or _only_endpoints(table, others, bool(costs))

    if not costs:
        costs = [k for k in samples if k not in endpoints]
        if len(costs) != 2:  # with just two, a bad cell is best reported by its line
            costs = only_costs(text, names, [k for k in costs if any(map(is_number, samples[k]))])
    if len(set(endpoints) - set(costs)) != 2:
        raise text.error(
            f"the endpoints ({listing(names, endpoints)}) must be two columns other than the "
            f"costs ({listing(names, costs)}). Set {option('endpoints')} or {option('costs')}."
        )
    return endpoints, costs


def _sample_columns(table: Table) -> dict[int, list[str]]:
    """Some cells of each column that could hold nodes or costs: no ids, and no blank margins."""
    rows = table.rows[:: 1 + len(table.rows) // _SAMPLE_ROWS]
    samples = {}
    for k, name in enumerate(table.names):
        cells = list(filter(None, rows.column(k, name).cells()))
        is_index = k == 0 and not name and sum(map(bool, table.names)) >= 3
        if (name or cells) and not is_index and not is_identifier(name):
            samples[k] = cells
    return samples


def _only_endpoints(table: Table, samples: dict[int, list[str]], costs_known: bool) -> list[int]:
    """Endpoints without well-known names: the two columns of words, or else the first two."""
    columns = list(samples)
    if costs_known and len(columns) == 2:
        return columns
    if not costs_known and len(columns) == 4:
        words = [k for k in columns if samples[k] and not any(map(is_number, samples[k]))]
        decimals = [k for k in columns if _has_only_numbers_and_some_decimals(samples[k])]
        if len(words) == 2:
            return words
        if decimals == columns:  # an array of floats, where only the values tell nodes from costs
            decimals = [k for k in columns if not all(map(whole_number, samples[k]))]
        if not set(decimals) & set(columns[:2]) and not (words and words[0] in columns[2:]):
            return columns[:2]

    found = f"The columns are: {listing(table.names)}."
    if len(table.names) < 4 or (not costs_known and len(columns) < 4):
        raise table.rows.text.error(
            f"a table needs two columns of nodes and two of costs. {found} If they are split "
            f"wrongly, set {option('delimiter')}; if all are here, {option('endpoints')} "
            f"and {option('costs')}."
        )
    raise table.rows.text.error(
        f"it is not clear which columns are the ends of an edge. {found} "
        f"Name two with {option('endpoints')}."
    )


def _has_only_numbers_and_some_decimals(cells: list[str]) -> bool:
    return all(map(is_number, cells)) and any("." in cell or "," in cell for cell in cells)
