"""A table, apart from any format."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any, Self

import pandas as pd

Record = dict[str, Any]  # a row of the CSV file
Line = dict[str, str]  # a displayed row, by heading

_TEXT_HEADINGS = {
    *("Set", "Correlation", "Source", "Share", "Method", "Reading", "Model"),
    *("k", "Scalarization", "Costs", "Reference", "Baseline", "Instance"),
}
_GROUP_HEADINGS = {"Set", "Correlation", "k", "Costs", "Reference"}


@dataclass(frozen=True)
class Table:
    """Numbers for programs, and the same as plain, unescaped text for readers."""

    title: str
    notes: list[str]
    frame: pd.DataFrame
    header: list[str]
    rows: list[list[str]]

    @property
    def text_columns(self) -> int:
        """These lead and align left; the rest hold numbers."""
        return len(_TEXT_HEADINGS.intersection(self.header))

    @classmethod
    def of(
        cls,
        title: str,
        frame: pd.DataFrame,
        lines: Sequence[Line],
        notes: Mapping[str, bool],
        if_empty: str,
    ) -> Self:
        """Assemble a table from the columns that hold something and the notes that apply."""
        if not lines:
            return cls(title, [if_empty], frame, [], [])
        header = [heading for heading in lines[0] if any(line.get(heading) for line in lines)]
        rows = [[line.get(heading, "") for heading in header] for line in lines]
        return cls(title, [note for note, applies in notes.items() if applies], frame, header, rows)

    def as_partial(self) -> Self:
        """The same table, marked as drawn from an unfinished run."""
        return replace(
            self,
            title=f"{self.title} (partial)",
            notes=["Partial results: some runs are missing, so figures may change.", *self.notes],
            frame=self.frame.assign(partial=True),
        )

    def groups(self) -> list[list[list[str]]]:
        """The rows of each set. What several rows have in their leading cells is shown once."""
        leading = len(_GROUP_HEADINGS.intersection(self.header))
        groups: list[list[list[str]]] = []
        for above, row in pairwise([[], *self.rows]):
            same = sum(above[: width + 1] == row[: width + 1] for width in range(leading))
            if not same:
                groups.append([])
            groups[-1].append([""] * same + row[same:])
        return groups
