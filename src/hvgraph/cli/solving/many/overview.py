"""The answers to many queries, for a person to read."""

from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from typing import NamedTuple

from rich.console import Console, ConsoleOptions, RenderableType, RenderResult
from rich.table import Table
from rich.text import Text

from hvgraph.api.result import Result
from hvgraph.cli.solving.summary import Summary, status_text
from hvgraph.cli.terminal import printable
from hvgraph.model.display import as_percent
from hvgraph.model.result import Status

_MOST_SUMMARIES = 5
_ROWS_AT_EACH_END = 25
_HINT = "--json or --output FILE gives each query's paths, reference point and notes."


class Entry(NamedTuple):
    number: int
    source: str
    target: str
    result: Result


def entry(result: Result, ends: Sequence[Hashable], number: int, count: int) -> Entry | None:
    """What to keep of one query among `count`. None if it will not be shown."""
    if _ROWS_AT_EACH_END <= number < count - _ROWS_AT_EACH_END:
        return None
    source, target = map(printable, ends)
    return Entry(number, source, target, result)


class Overview:
    """A few queries as a summary each, and more as a row each.

    Args:
        notes: those that hold for all queries.
        is_front: whether a query may have several solutions.
        hint: say how to get what was left out.
    """

    def __init__(
        self, cost_names: Sequence[str], notes: Sequence[str], *, is_front: bool, hint: bool
    ) -> None:
        self.statuses: Counter[Status] = Counter()
        self._names, self._notes, self._is_front, self._hint = cost_names, notes, is_front, hint
        self._entries: list[Entry] = []

    def add(self, status: Status, shown: Entry | None) -> None:
        self.statuses[status] += 1
        if shown is not None:
            self._entries.append(shown)

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        count = self.statuses.total()
        if count <= _MOST_SUMMARIES:
            yield from self._summaries()
        else:
            yield from (self._table(), "")
        tally = (f"{self.statuses[each]:,} {each}" for each in Status if self.statuses[each])
        yield f"{count:,} {'query' if count == 1 else 'queries'}: {', '.join(tally)}."
        if count > _MOST_SUMMARIES:
            yield from (Text(printable(note)) for note in self._notes)
            if self._hint:
                yield Text(_HINT, style="dim")

    def _summaries(self) -> Iterator[RenderableType]:
        for _, source, target, result in self._entries:
            yield Text(f"From {source} to {target}", style="bold underline")
            yield Summary(result, self._names, hint=self._hint)
            yield ""

    def _table(self) -> Table:
        table = Table(box=None, pad_edge=False)
        for name in ("source", "target", "status"):
            table.add_column(name, overflow="fold")
        names = [*map(printable, self._names)]
        if self._is_front:
            names = ["solutions", *(f"least {name}" for name in names)]
        is_volume = self._is_front or any(each.result.reference for each in self._entries)
        names.append("hypervolume" if is_volume else "value")
        has_gaps = any(each.result.gap for each in self._entries)
        for name in (*names, *["gap"] * has_gaps):
            table.add_column(name, justify="right", overflow="fold")

        last = -1
        for number, source, target, result in self._entries:
            if number > last + 1:
                table.add_row("...", "...", f"({number - last - 1:,} more)", style="dim")
            figures = self._figures(result)
            figures += [as_percent(result.gap)] if figures and result.gap else []
            table.add_row(source, target, status_text(result.status), *figures)
            last = number
        return table

    def _figures(self, result: Result) -> list[str]:
        if not result.solutions:
            return []
        least = map(min, zip(*(each.costs for each in result.solutions), strict=True))
        count = [f"{len(result.solutions):,}"] if self._is_front else []
        return [*count, *map(str, least), "" if result.value is None else str(result.value)]
