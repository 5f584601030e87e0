"""A result as a table: whole for pandas, and cut short for a notebook or a prompt."""

from collections.abc import Callable, Sequence
from dataclasses import fields
from decimal import ROUND_UP, Context, Decimal
from html import escape
from typing import Any

from hvgraph.model.result import ResultFields, Solution
from hvgraph.model.units import Number

_SOLUTIONS_IN_TEXT = 4
_STEPS_IN_TEXT = 20
_SOLUTIONS_IN_HTML = 10
_STEPS_IN_HTML = 8
_LEFT = ' style="text-align: left"'
# Notebooks would typeset what stands between two dollar signs.
_NO_MATH = "tex2jax_ignore mathjax_ignore"


def choices_of(result: ResultFields) -> dict[str, list[Number]]:
    """For `represent`, two more columns: when each solution was chosen, and what it added."""
    if result.order is None or result.contributions is None:
        return {}
    steps = sorted(range(len(result.order)), key=result.order.__getitem__)
    return {
        "chosen": [step + 1 for step in steps],
        "adds": [result.contributions[s] for s in steps],
    }


def as_table(result: ResultFields) -> tuple[list[str], list[list[Any]]]:
    """The names of the columns, and a row for each solution. No list is shared with the result."""
    costs, choices = names_of(result), choices_of(result)
    others = [*choices, "status", "edges", "nodes"]
    rows = [
        [*each.costs, *choice, str(result.status), list(each.edges), each.nodes and [*each.nodes]]
        for each, *choice in zip(result.solutions, *choices.values(), strict=True)
    ]
    return [*costs, *(f"{name}_" if name in costs else name for name in others)], rows


def as_text(result: ResultFields) -> str:
    """The `repr` of a dataclass, with the middle of each long list left out."""
    return _record(result)


def as_html(result: ResultFields) -> str:
    """The status, the first and last solutions, and the notes."""
    count = len(result.solutions)
    facts = [f"{count:,} solution{'' if count == 1 else 's'}"]
    if result.value is not None:
        measure = "value" if result.reference is None else "hypervolume"
        facts.append(f"{measure} {_number(result.value)}")
    if result.bound not in (None, result.value):
        facts.append(f"bound {_number(result.bound)}")
    if result.gap:
        facts.append(f"gap {as_percent(result.gap)}")
    if result.reference is not None:
        facts.append(f"reference ({', '.join(map(_number, result.reference))})")
    parts = [f"<p><b>{escape(result.status)}</b>: {escape(', '.join(facts))}</p>"]
    if count:
        parts.append(_html_table(result))
    parts += [f"<p>{escape(note)}</p>" for note in result.notes]
    if count:
        parts.append(
            "<p><small><code>.to_frame()</code> lists the solutions, "
            "and <code>.plot()</code> draws them.</small></p>"
        )
    return "\n".join([f'<div class="{_NO_MATH}">', *parts, "</div>"])


def as_percent(gap: float) -> str:
    """Rounded up, so that it is still proven."""
    return f"{Context(2, ROUND_UP).multiply(Decimal(str(gap)), 100).normalize():f}%"


def _html_table(result: ResultFields) -> str:
    choices = choices_of(result)
    names = ["", *names_of(result), *choices]

    def row(index: int) -> str:
        solution = result.solutions[index]
        numbers = [*solution.costs, *(column[index] for column in choices.values())]
        cells = "".join(f"<td>{escape(_number(number))}</td>" for number in numbers)
        return f"<tr><th>{index}</th>{cells}<td{_LEFT}>{escape(_route(solution))}</td></tr>"

    gap = f'<tr><td colspan="{len(names) + 1}" style="text-align: center">{{}}</td></tr>'
    rows = _both_ends(range(len(result.solutions)), _SOLUTIONS_IN_HTML, row, gap)
    head = "".join(f"<th>{escape(name)}</th>" for name in names)
    head += f"<th{_LEFT}>{'edges' if result.solutions[0].nodes is None else 'path'}</th>"
    return "\n".join([f"<table><thead><tr>{head}</tr></thead><tbody>", *rows, "</tbody></table>"])


def _route(solution: Solution) -> str:
    if solution.nodes is None:
        return ", ".join(_both_ends(solution.edges, _STEPS_IN_HTML, str))
    return " → ".join(_both_ends(solution.nodes, _STEPS_IN_HTML, str))


def _record(record: Any) -> str:
    def written(name: str) -> str:
        value = getattr(record, name)
        if name == "solutions":
            entries = _both_ends(value, _SOLUTIONS_IN_TEXT, _record)
        elif isinstance(value, list):
            entries = _both_ends(value, _STEPS_IN_TEXT, repr)
        else:
            return repr(value)
        return f"[{', '.join(entries)}]"

    values = (f"{field.name}={written(field.name)}" for field in fields(record))
    return f"{type(record).__name__}({', '.join(values)})"


def _both_ends(
    entries: Sequence[Any], most: int, write: Callable[[Any], str], gap: str = "{}"
) -> list[str]:
    """The first and last entries, and between them how many were left out."""
    if len(entries) <= most + 1:
        return list(map(write, entries))
    left_out = gap.format(f"... {len(entries) - most:,} more ...")
    return [*map(write, entries[: most // 2]), left_out, *map(write, entries[-most // 2 :])]


def names_of(result: ResultFields) -> Sequence[str]:
    """The names of a result's costs. If it was built without them, they are numbered."""
    d = len(result.solutions[0].costs) if result.solutions else 0
    given: Sequence[str] | None = result.cost_names  # type: ignore[attr-defined]  # an InitVar
    return given or [f"cost {place}" for place in range(1, d + 1)]


def _number(number: Number) -> str:
    return f"{number:.10g}" if isinstance(number, float) else str(number)
