"""Delimited tables: a row an edge, with two columns of node names and two or more of costs."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from hvgraph.io.formats.notes import add_notes
from hvgraph.io.graph_file import GraphFile
from hvgraph.io.options import Options, option
from hvgraph.io.tables.chosen_costs import Cost, as_costs, columns_of, find_costs, read_chosen
from hvgraph.io.tables.column_names import (
    certain_costs,
    find_columns,
    hops_hint,
    is_direction_flag,
    is_identifier,
    known_endpoints,
    listing,
    numbered_pairs,
    only_costs,
    reverse_twins,
    simplified,
)
from hvgraph.io.tables.directions import direction_column, read_arcs
from hvgraph.io.tables.layout import EdgeTable, Table, read_layout
from hvgraph.io.tables.node_names import number_nodes, whole_number
from hvgraph.io.tables.non_networks import check_is_network
from hvgraph.io.tables.notation import is_number
from hvgraph.io.tables.reading_notes import doubtful_cost_notes, reading_note
from hvgraph.io.text import Text
from hvgraph.model.graph import Graph
from hvgraph.model.units import Integers

_SAMPLE_ROWS = 1000
_TOTALS = {"total", "totals", "grandtotal", "totalgeral", "sum", "soma", "suma", "summe", "gesamt"}


class Roles(NamedTuple):
    """What a table's columns are for, by their positions."""

    endpoints: list[int]
    costs: list[Cost]
    direction: int | None


def read(text: Text, options: Options) -> GraphFile:
    """Read a table as a program, a spreadsheet or a person wrote it."""
    table = read_layout(text, options)
    roles = choose_columns(table, options)
    numbered = number_nodes(*map(table.column, roles.endpoints))
    _check_no_total(table, roles.endpoints)
    # Where the decimal mark is a comma, spreadsheets put semicolons or tabs between cells.
    graph = graph_of(table, roles, numbered, options, table.delimiter in ", ")
    add_notes(graph, *table.notes)
    return GraphFile(graph)


def cost_names(start: Text, options: Options) -> list[str]:
    """The costs that the start of a table shows. There are none if a later row could add one."""
    table = read_layout(start, options)
    names = [cost.name for cost in choose_columns(table, options).costs]
    certain = certain_costs(table.names, names)
    return [name or f"cost {place}" for place, name in enumerate(certain, 1)]


def graph_of(
    table: EdgeTable,
    roles: Roles,
    numbered: tuple[NDArray[Any], Integers, Integers],
    options: Options,
    point_is_usual: bool = True,
) -> Graph:
    """The graph of a table, given its nodes and the position of each row's tail and head."""
    nodes, tails, heads = numbered
    endpoints, chosen, direction = roles
    costs = columns_of(chosen)
    arcs = read_arcs(table, costs, direction, options)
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
    if not options.costs:
        add_notes(graph, *doubtful_cost_notes(table.names, costs))
    add_notes(graph, reading_note(table, endpoints, chosen, arcs))
    return graph


def _check_no_total(table: Table, endpoints: list[int]) -> None:
    """A spreadsheet also sums numbered nodes, and then its last row looks like an edge."""
    last = len(table.rows) - 1
    if simplified(table.rows.cells(last)[0]) not in _TOTALS:
        return
    if 0 not in endpoints or (last and all(map(is_number, table.column(0)[:last].cells()))):
        raise table.rows.error(last, "this row is a total, not an edge. Remove it.")


def choose_columns(table: EdgeTable, options: Options) -> Roles:
    """Follow the options, and find the columns that they leave open."""
    text, names = table.text, table.names
    known = (
        find_columns(text, names, options.endpoints)
        if options.endpoints
        else known_endpoints(names)
    )
    if not known:
        check_is_network(text, names)
    chosen = find_costs(text, names, options.costs) if options.costs else []
    costs = columns_of(chosen)
    sample = table.sample(1 + table.size // _SAMPLE_ROWS)
    direction = direction_column(table, sample, options)
    samples = {k: cells for k, cells in _candidates(names, sample).items() if k != direction}
    endpoints = known or _only_endpoints(table, samples, costs)
    if options.one_way is not None and direction in (*endpoints, *costs):
        raise text.error(
            f"{option('one_way')} must name a column other than the endpoints and the costs "
            f"({listing(names, [*endpoints, *costs])})."
        )

    if not costs:
        costs = [k for k in samples if k not in endpoints]
        if len(costs) != 2:  # with just two, a bad cell is best reported by its line
            costs = only_costs(text, names, [k for k in costs if any(map(is_number, samples[k]))])
    if len(set(endpoints) - set(costs)) != 2:
        raise text.error(
            f"the endpoints ({listing(names, endpoints)}) must be two columns other than the "
            f"costs ({listing(names, costs)}). Set {option('endpoints')} or {option('costs')}."
        )
    return Roles(endpoints, chosen or as_costs(names, costs), direction)


def _candidates(names: list[str], sample: list[list[str]]) -> dict[int, list[str]]:
    """Some cells of each column that could hold nodes or costs: no ids, directions or margins."""
    twins = reverse_twins(names).values()
    samples = {}
    for k, name in enumerate(names):
        cells = list(filter(None, sample[k]))
        is_index = k == 0 and not name and sum(map(bool, names)) >= 3
        is_direction = k in twins or is_direction_flag(name)
        if (name or cells) and not (is_index or is_direction or is_identifier(name)):
            samples[k] = cells
    return samples


def _only_endpoints(table: EdgeTable, samples: dict[int, list[str]], costs: list[int]) -> list[int]:
    """Endpoints without well-known names: the two columns that are no costs, or two of four."""
    others = [k for k in samples if k not in costs]
    if costs and len(others) == 2:
        return others
    if len(samples) == 4 and (ends := _two_of_four(samples)):
        # Once the costs are named, another pair such as stop1 and stop2 is too likely a rival.
        rivals = numbered_pairs(table.names, others) if costs else []
        if set(ends) <= set(others) and all(pair == ends for pair in rivals):
            return ends

    found = f"The columns are: {listing(table.names)}."
    if len(table.names) < 4 or (not costs and len(samples) < 4):
        split = f" If they are split wrongly, set {option('delimiter')}."
        raise table.text.error(
            f"a table needs two columns of nodes and two of costs. {found}"
            f"{split if isinstance(table, Table) else ''} If all are here, set "
            f"{option('endpoints')} and {option('costs')}."
            f"{hops_hint(table.names, 2) if len(table.names) == 3 else ''}"
        )
    raise table.text.error(
        f"it is not clear which columns are the ends of an edge. {found} "
        f"Name two with {option('endpoints')}, or all the others with {option('costs')}."
    )


def _two_of_four(samples: dict[int, list[str]]) -> list[int] | None:
    """The two columns of words, or else the first two, if they can be nodes."""
    columns = list(samples)
    words = [k for k in columns if samples[k] and not any(map(is_number, samples[k]))]
    decimals = [k for k in columns if _has_only_numbers_and_some_decimals(samples[k])]
    if len(words) == 2:
        return words
    if decimals == columns:  # an array of floats, where only the values tell nodes from costs
        decimals = [k for k in columns if not all(map(whole_number, samples[k]))]
    if set(decimals) & set(columns[:2]) or (words and words[0] in columns[2:]):
        return None
    return columns[:2]


def _has_only_numbers_and_some_decimals(cells: list[str]) -> bool:
    return all(map(is_number, cells)) and any("." in cell or "," in cell for cell in cells)
