"""The answer, for a person to read."""

from collections.abc import Iterator, Sequence
from typing import TypeVar

from rich.console import Group, RenderableType
from rich.table import Column, Table
from rich.text import Text

from hvgraph.cli.solving.export import choices_of
from hvgraph.cli.terminal import printable
from hvgraph.model.result import Result, Solution, Status
from hvgraph.model.units import Number

Item = TypeVar("Item")

_MOST_SOLUTIONS = 20
_MOST_STEPS = 20
_MOST_STEPS_IN_A_ROW = 8
_HINT = "Abbreviated. --output FILE writes the whole answer, as .json or .csv."
_STATUS = {
    Status.OPTIMAL: ("bold green", ""),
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

    def __rich__(self) -> RenderableType:
        facts = Table.grid(
            Column(style="bold", overflow="fold"), Column(overflow="fold"), padding=(0, 2)
        )
        for name, fact in self._facts():
            facts.add_row(name, fact)
        parts: list[RenderableType] = [facts]
        if len(self._result.solutions) > 1:
            parts += ["", self._table()]
        notes = [Text(printable(note)) for note in self._result.notes]
        if self._abbreviated and self._hint:
            notes.append(Text(_HINT, style="dim"))
        return Group(*parts, "", *notes) if notes else Group(*parts)

    def _facts(self) -> Iterator[tuple[str, RenderableType]]:
        result, solutions = self._result, self._result.solutions
        style, remark = _STATUS[result.status]
        yield "status", Text.assemble((result.status, style), remark)
        if len(solutions) == 1:
            yield from zip(self._names, map(str, solutions[0].costs), strict=True)
        elif result.status != Status.INFEASIBLE:
            yield "solutions", f"{len(solutions):,}" if solutions else "none found"
        if result.value is not None:
            yield "value" if result.reference is None else "hypervolume", str(result.value)
        if result.bound is not None and result.status != Status.OPTIMAL:
            yield "bound", str(result.bound)
        if result.reference is not None:
            yield "reference", self._point(result.reference)
        if len(solutions) == 1:
            yield _kind(solutions[0]), self._steps(solutions[0], _MOST_STEPS)

    def _table(self) -> Table:
        solutions, choices = self._result.solutions, choices_of(self._result)
        numbers = [*self._names, *choices]
        table = Table(
            *(Column(name, justify="right", overflow="fold") for name in numbers),
            Column(_kind(solutions[0]), overflow="fold"),
            box=None,
            pad_edge=False,
        )
        for index in self._shortened(range(len(solutions)), _MOST_SOLUTIONS):
            if isinstance(index, str):
                table.add_row(*["..."] * len(numbers), index, style="dim")
                continue
            each = solutions[index]
            cells = (*each.costs, *(column[index] for column in choices.values()))
            table.add_row(*map(str, cells), self._steps(each, _MOST_STEPS_IN_A_ROW))
        return table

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


def _kind(solution: Solution) -> str:
    return "edges" if solution.nodes is None else "path"
