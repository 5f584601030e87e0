"""The costs of a file: its columns, and those derived from them, `hops` and quotients."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from hvgraph.errors import CostError
from hvgraph.io.options import HOPS, Columns, Options
from hvgraph.io.quotient import quotient, splits
from hvgraph.io.tables.cells import Column
from hvgraph.io.tables.column_names import columns_named, find_column, is_named, listing
from hvgraph.io.tables.costs import read_costs, read_floats, scaled
from hvgraph.io.tables.notation import decimal_mark
from hvgraph.io.text import Text
from hvgraph.model.units import CostColumn


class Cost(NamedTuple):
    """A cost, and the columns that it is made of: its own, two for a quotient, none for hops."""

    name: str
    columns: tuple[int, ...]


class Costs(NamedTuple):
    """Costs that are ready for a graph."""

    columns: list[CostColumn]
    names: list[str]
    notes: list[str]


def as_costs(names: Sequence[str], columns: Sequence[int]) -> list[Cost]:
    """Some columns, each as a cost."""
    return [Cost(names[k], (k,)) for k in columns]


def columns_of(costs: Sequence[Cost]) -> list[int]:
    """The columns that some costs are made of, each once."""
    return list(dict.fromkeys(k for cost in costs for k in cost.columns))


def find_costs(text: Text, names: Sequence[str], wanted: Columns) -> list[Cost]:
    """The costs that the user named. A column of that very name comes before a derived cost."""
    costs = [_find_cost(text, names, each) for each in wanted]
    if not columns_of(costs):
        raise text.error(f"one of the costs must be other than {HOPS}")
    return costs


def read_chosen(
    costs: Sequence[Cost],
    columns: Mapping[int, Column],
    options: Options,
    point_is_usual: bool = True,
) -> Costs:
    """Scale or compute each cost, given the cells of the columns that they are made of."""
    mark = options.decimal
    if mark is None and any(len(cost.columns) == 2 for cost in costs):
        mark = decimal_mark(list(columns.values()), point_is_usual)
    own = [columns[cost.columns[0]] for cost in costs if len(cost.columns) == 1]
    read = iter(
        read_costs(
            own,
            mark,
            missing=options.missing,
            allow_negative=options.allow_negative,
            point_is_usual=point_is_usual,
        )
    )
    edges = len(next(iter(columns.values())))

    found = Costs([], [cost.name or f"cost {place}" for place, cost in enumerate(costs, 1)], [])
    for cost in costs:
        match [columns[k] for k in cost.columns]:
            case []:
                found.columns.append(CostColumn(np.ones(edges, dtype=np.int64), 0))
            case [dividend, divisor]:
                column, note = _divide(dividend, divisor, mark or ".", options)
                found.columns.append(column)
                found.notes.extend([note] if note else [])
            case _:
                found.columns.append(next(read))
    return found


def _divide(
    dividend: Column, divisor: Column, mark: str, options: Options
) -> tuple[CostColumn, str | None]:
    name, epsilon = f"{dividend.name}/{divisor.name}", dividend.epsilon + divisor.epsilon
    whole = replace(dividend, name=name, origins=None, epsilon=epsilon)
    try:
        values, note = quotient(
            read_floats(dividend, mark),
            read_floats(divisor, mark),
            (dividend.name, divisor.name),
            options.missing,
            whole.place,
        )
    except CostError as error:
        at_fault = {each.name: each for each in (dividend, divisor, whole)}[error.column]
        raise at_fault.error(error.edge, error.cause) from None
    return scaled(whole, values, options.allow_negative), note


def _find_cost(text: Text, names: Sequence[str], wanted: str | int) -> Cost:
    word = str(wanted).strip()
    if word.casefold() == HOPS and not columns_named(names, HOPS):
        return Cost(HOPS, ())
    # Loose matching ignores slashes, and would take `a/b` for a column `ab`.
    is_column = word.casefold() in map(str.casefold, names)
    if not is_column and (columns := _find_operands(text, names, word)):
        return Cost("/".join(names[k] or str(k + 1) for k in columns), columns)
    column = find_column(text, names, wanted)
    return Cost(names[column], (column,))


def _find_operands(text: Text, names: Sequence[str], word: str) -> tuple[int, ...]:
    """The dividend and the divisor that a word names, if it is a quotient."""

    def known(pair: tuple[str, str]) -> int:
        return sum(is_named(names, each) for each in pair)

    pairs = sorted(splits(word), key=known, reverse=True)
    if not pairs or (known(pairs[0]) < 2 and is_named(names, word)):
        return ()
    if len(pairs) > 1 and known(pairs[1]) == 2:
        raise text.error(
            f"{word!r} can be divided in several ways. Give both columns by number, as in 3/4. "
            f"The columns are: {listing(names)}."
        )
    # Whoever writes length/5 means five, and not the fifth column.
    if sum(_is_figure(each) and not is_named(names, each) for each in pairs[0]) == 1:
        raise text.error(
            f"{word!r} is no quotient of two columns: give both by name, or both by number. "
            "A constant is not allowed. "
            f"The columns are: {listing(names)}."
        )
    return tuple(find_column(text, names, each) for each in pairs[0])


def _is_figure(word: str) -> bool:
    return word.replace(".", "").isdecimal()
