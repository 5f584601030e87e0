"""Delimited tables: a row an edge, with two columns of node names and two or more of costs."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from hvgraph.io.formats.notes import add_notes
from hvgraph.io.graph_file import GraphFile
from hvgraph.io.options import Options, option
from hvgraph.io.tables.chosen_costs import Cost, as_costs, columns_of, find_costs, read_chosen
from hvgraph.io.tables.column_names import (
    find_columns,
    hops_hint,
    is_direction_flag,
    is_identifier,
    known_endpoints,
    listing,
    only_costs,
    reverse_twins,
    simplified,
)
from hvgraph.io.tables.directions import read_arcs
from hvgraph.io.tables.doubts import benefit_notes, direction_notes, unused_cost_notes
from hvgraph.io.tables.layout import EdgeTable, Table, read_layout
from hvgraph.io.tables.node_names import number_nodes, whole_number
from hvgraph.io.tables.notation import is_number
from hvgraph.io.text import Text
from hvgraph.model.graph import Graph
from hvgraph.model.units import Integers

_SAMPLE_ROWS = 1000
_TOTALS = {"total", "totals", "grandtotal", "totalgeral", "sum", "soma", "suma", "summe", "gesamt"}


def read(text: Text, options: Options) -> GraphFile:
    """Read a table as a program, a spreadsheet or a person wrote it."""
    table = read_layout(text, options)
    endpoints, chosen = choose_columns(table, options)
    numbered = number_nodes(*map(table.column, endpoints))
    _check_no_total(table, endpoints)
    # Where the decimal mark is a comma, spreadsheets put semicolons or tabs between cells.
    graph = graph_of(table, endpoints, chosen, numbered, options, table.delimiter in ", ")
    add_notes(graph, *table.notes)
    return GraphFile(graph)


def graph_of(
    table: EdgeTable,
    endpoints: list[int],
    chosen: list[Cost],
    numbered: tuple[NDArray[Any], Integers, Integers],
    options: Options,
    point_is_usual: bool = True,
) -> Graph:
    """The graph of a table, given its nodes and the position of each row's tail and head."""
    nodes, tails, heads = numbered
    costs = columns_of(chosen)
    arcs = read_arcs(table, costs, options)
    found = read_chosen(chosen, dict(zip(costs, arcs.costs, strict=True)), options, point_is_usual)
    graph = Graph._from_positions(
        nodes,
        np.append(tails, heads[arcs.reverse_rows]),
        np.append(heads, tails[arcs.reverse_rows]),
        found.columns,
        found.names,
        directed=arcs.directed,
        reverse_rows=arcs.reverse_rows,
    )
    add_notes(graph, *arcs.notes, *found.notes)
    if options.directed is None:
        add_notes(graph, *direction_notes(table, arcs, tails, heads))
    if not options.costs:
        add_notes(graph, *benefit_notes(table.names, costs))
        add_notes(graph, *unused_cost_notes(table.names, [*endpoints, *costs]))
    return graph


def _check_no_total(table: Table, endpoints: list[int]) -> None:
    """A spreadsheet also sums numbered nodes, and then its last row looks like an edge."""
    last = len(table.rows) - 1
    if simplified(table.rows.cells(last)[0]) not in _TOTALS:
        return
    if 0 not in endpoints or (last and all(map(is_number, table.column(0)[:last].cells()))):
        raise table.rows.error(last, "this row is a total, not an edge. Remove it.")


def choose_columns(table: EdgeTable, options: Options) -> tuple[list[int], list[Cost]]:
    """The positions of the endpoints, and the costs."""
    text, names = table.text, table.names
    chosen = find_costs(text, names, options.costs) if options.costs else []
    costs = columns_of(chosen)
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
    return endpoints, chosen or as_costs(names, costs)


def _sample_columns(table: EdgeTable) -> dict[int, list[str]]:
    """Some cells of each column that could hold nodes or costs: no ids, directions or margins."""
    sample = table.sample(1 + table.size // _SAMPLE_ROWS)
    twins = reverse_twins(table.names).values()
    samples = {}
    for k, name in enumerate(table.names):
        cells = list(filter(None, sample[k]))
        is_index = k == 0 and not name and sum(map(bool, table.names)) >= 3
        is_direction = k in twins or is_direction_flag(name)
        if (name or cells) and not (is_index or is_direction or is_identifier(name)):
            samples[k] = cells
    return samples


def _only_endpoints(
    table: EdgeTable, samples: dict[int, list[str]], costs_known: bool
) -> list[int]:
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
        raise table.text.error(
            f"a table needs two columns of nodes and two of costs. {found} If they are split "
            f"wrongly, set {option('delimiter')}; if all are here, {option('endpoints')} "
            f"and {option('costs')}.{hops_hint(table.names, 2) if len(table.names) == 3 else ''}"
        )
    raise table.text.error(
        f"it is not clear which columns are the ends of an edge. {found} "
        f"Name two with {option('endpoints')}, or all the others with {option('costs')}."
    )


def _has_only_numbers_and_some_decimals(cells: list[str]) -> bool:
    return all(map(is_number, cells)) and any("." in cell or "," in cell for cell in cells)
