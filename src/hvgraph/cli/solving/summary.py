"""The answer, for a person to read."""

from collections.abc import Iterator, Sequence
from typing import TypeVar

from rich.cells import cell_len
from rich.console import Console, ConsoleOptions, RenderableType, RenderResult
from rich.table import Column, Table
from rich.text import Text

from hvgraph.api.result import Result
from hvgraph.cli.terminal import printable
from hvgraph.model.display import as_percent, choices_of
from hvgraph.model.result import Solution, Status
from hvgraph.model.units import Number

Item = TypeVar("Item")

_MOST_SOLUTIONS = 20
_MOST_STEPS = 20
_MOST_STEPS_IN_A_ROW = 8
_GAP = 2
_LEAST_PATH_WIDTH = 16
_HINT = "Abbreviated. --output FILE writes the whole answer, as .json or .csv."
_STATUS = {
    Status.OPTIMAL: ("bold green", ""),
    Status.WITHIN_GAP: ("bold green", ""),
    Status.INFEASIBLE: ("bold red", ""),
    Status.TIME_LIMIT: ("bold yellow", " (stopped early; --time-limit allows more)"),
    Status.MEMORY_LIMIT: ("bold yellow", " (stopped early; see --memory-limit)"),
    Status.TOO_LARGE: ("bold yellow", " (for this method; try --method auto)"),
}


class Summary:
    """A result as Rich prints it: one solution as a list of facts, and several as a table.

    Args:
        whole: abbreviate nothing.
        hint: say how to get what was left out.
    """

    def __init__(
        self, result: Result, cost_names: Sequence[str], *, whole: bool = False, hint: bool = True
    ) -> None:
        self._result, self._whole, self._hint = result, whole, hint
        self._names = [printable(name) for name in cost_names]
        self._abbreviated = False

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        facts = Table.grid(
            Column(style="bold", overflow="fold"), Column(overflow="fold"), padding=(0, 2)
        )
        for name, fact in self._facts():
            facts.add_row(name, fact)
        yield facts
        if len(self._result.solutions) > 1:
            for table in self._tables(options.max_width):
                yield ""
                yield table
        notes = [Text(printable(note)) for note in self._result.notes]
        if self._abbreviated and self._hint:
            notes.append(Text(_HINT, style="dim"))
        if notes:
            yield ""
            yield from notes

    def _facts(self) -> Iterator[tuple[str, RenderableType]]:
        result, solutions = self._result, self._result.solutions
        yield "status", Text.assemble(status_text(result.status), _STATUS[result.status][1])
        if len(solutions) == 1:
            yield from zip(self._names, map(str, solutions[0].costs), strict=True)
        elif result.status != Status.INFEASIBLE:
            yield "solutions", f"{len(solutions):,}" if solutions else "none found"
        if result.value is not None:
            yield "value" if result.reference is None else "hypervolume", str(result.value)
        if result.bound is not None and result.status != Status.OPTIMAL:
            yield "bound", str(result.bound)
        if result.gap:
            yield "gap", as_percent(result.gap)
        if result.reference is not None:
            yield "reference", self._point(result.reference)
        if len(solutions) == 1:
            yield _kind(solutions[0]), self._steps(solutions[0], _MOST_STEPS)

    def _tables(self, width: int) -> Iterator[Table]:
        """One table, or several with numbered rows where many costs are too wide for the screen."""
        solutions, choices = self._result.solutions, choices_of(self._result)
        header = [*self._names, *choices, _kind(solutions[0])]
        shown = self._shortened(range(len(solutions)), _MOST_SOLUTIONS)
        rows = []
        for index in shown:
            if isinstance(index, str):
                rows.append([*["..."] * (len(header) - 1), index])
                continue
            each = solutions[index]
            numbers = (*each.costs, *(column[index] for column in choices.values()))
            rows.append([*map(str, numbers), self._steps(each, _MOST_STEPS_IN_A_ROW)])

        widths = [max(map(cell_len, column)) for column in zip(header, *rows, strict=True)]
        widths[-1] = min(widths[-1], _LEAST_PATH_WIDTH)
        blocks = [list(range(len(header)))]
        if len(self._names) > 2 and sum(widths) + _GAP * (len(widths) - 1) > width:
            room = width - max(len("..."), len(str(len(solutions))))
            blocks = [[len(header), *block] for block in _side_by_side(widths, room)]
            for index, row in zip(shown, rows, strict=True):
                row.append("..." if isinstance(index, str) else str(index + 1))

        for block in blocks:
            table = Table(box=None, pad_edge=False)
            for k in block:
                is_path = k == len(header) - 1
                table.add_column(
                    [*header, "#"][k], justify="left" if is_path else "right", overflow="fold"
                )
            for index, row in zip(shown, rows, strict=True):
                table.add_row(
                    *(row[k] for k in block), style="dim" if isinstance(index, str) else None
                )
            yield table

    def _point(self, point: Sequence[Number]) -> str:
        return ", ".join(f"{name} {cost}" for name, cost in zip(self._names, point, strict=True))

    def _steps(self, solution: Solution, most: int) -> str:
        steps, joint = (solution.edges, ", ") if solution.nodes is None else (solution.nodes, " > ")
        return joint.join(map(printable, self._shortened(steps, most)))

    def _shortened(self, items: Sequence[Item], most: int) -> Sequence[Item | str]:
        """The items, or both their ends with a count of the rest between."""
        if self._whole or len(items) <= most:
            return items
        self._abbreviated, end = True, (most - 1) // 2
        return [*items[:end], f"({len(items) - 2 * end:,} more)", *items[-end:]]


def status_text(status: Status) -> Text:
    return Text(status, _STATUS[status][0])


def _side_by_side(widths: Sequence[int], room: int) -> list[list[int]]:
    """Split columns of these widths into runs that fit in `room`."""
    runs: list[list[int]] = [[]]
    for column in range(len(widths)):
        if runs[-1] and sum(widths[k] + _GAP for k in (*runs[-1], column)) > room:
            runs.append([])
        runs[-1].append(column)
    return runs


def _kind(solution: Solution) -> str:
    return "edges" if solution.nodes is None else "path"
