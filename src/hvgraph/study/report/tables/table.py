"""A table, apart from any format."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import groupby, pairwise
from typing import Any, NamedTuple, Self

import pandas as pd

Record = dict[str, Any]  # a row of the CSV file
Line = dict[str, str]  # a displayed row, by heading

OURS = "ours"  # a heading that is shown only beside the thesis's figures

_TEXT_HEADINGS = {
    *("Set", "Correlation", "Share", "Method", "Reading", "Model", "Predictor"),
    *("k", "Scalarization", "Costs", "Reference", "Baseline", "Instance"),
}
_GROUP_HEADINGS = {"Set", "Correlation", "k", "Costs", "Reference"}
_LEVEL = " | "


class Span(NamedTuple):
    """A heading over one or more columns."""

    text: str
    start: int
    width: int


def under(*headings: str) -> str:
    """The heading of a column that stands under others, which are given first."""
    return _LEVEL.join(headings)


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
        if not any(heading.endswith(under("", "thesis")) for heading in header):
            header = [heading.removesuffix(under("", OURS)) for heading in header]
        return cls(title, [note for note, applies in notes.items() if applies], frame, header, rows)

    def as_partial(self) -> Self:
        """The same table, marked as drawn from an unfinished run."""
        return replace(
            self,
            title=f"{self.title} (partial)",
            notes=["Partial results: some runs are missing, so figures may change.", *self.notes],
            frame=self.frame.assign(partial=True),
        )

    def head(self) -> list[list[Span]]:
        """The rows of headings. The last has a heading for each column."""
        paths = [heading.split(_LEVEL) for heading in self.header]
        depth = max(map(len, paths), default=0)
        paths = [[""] * (depth - len(path)) + path for path in paths]
        return [_spans([path[: level + 1] for path in paths]) for level in range(depth)]

    def blocks(self) -> list[Span]:
        """The columns that belong together, by their topmost heading."""
        return _spans([heading.split(_LEVEL)[:1] for heading in self.header])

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


def _spans(paths: list[list[str]]) -> list[Span]:
    """Neighbours with the same headings down to the last share that one, unless it is blank."""
    spans: list[Span] = []
    for _, same in groupby(enumerate(paths), lambda each: each[1] if each[1][-1] else each[0]):
        (start, path), *others = same
        spans.append(Span(path[-1], start, 1 + len(others)))
    return spans
