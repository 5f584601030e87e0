"""The figures printed in chapter 4 of the thesis (see CITATION.cff), misprints included.

Times are in seconds. The thesis rounds them to a tenth, so many read 0.0.
"""

from collections.abc import Mapping
from typing import NamedTuple

Shape = tuple[str, int, int]  # type of graph, nodes, arcs


class Printed(NamedTuple):
    """A mean and its standard deviation, with the speedup printed beside a time."""

    mean: float
    sd: float
    speedup: float | None = None


INSTANCES_PER_SET = 50

RANDOM_1000: Shape = ("random", 1000, 3000)
RANDOM_2500: Shape = ("random", 2500, 15000)
RANDOM_5000: Shape = ("random", 5000, 30000)
SQUARE_49: Shape = ("square", 49, 168)
SQUARE_81: Shape = ("square", 81, 288)
SQUARE_100: Shape = ("square", 100, 360)
COMPLETE_25: Shape = ("complete", 25, 600)
COMPLETE_50: Shape = ("complete", 50, 2450)
COMPLETE_100: Shape = ("complete", 100, 9900)

_Row = tuple[tuple[float, ...], ...]


def _cells(
    columns: tuple[int | str, ...], rows: Mapping[Shape, _Row]
) -> dict[tuple[Shape, int | str], Printed]:
    return {
        (shape, column): Printed(*cell)
        for shape, row in rows.items()
        for column, cell in zip(columns, row, strict=True)
    }


# Efficient paths, by set and share.
TABLE_4_1 = _cells(
    (100, 50, 10),
    {
        RANDOM_1000: ((3.14, 1.69), (1.44, 0.68), (1.00, 0.00)),
        RANDOM_2500: ((6.25, 2.91), (2.96, 1.37), (1.00, 0.00)),
        RANDOM_5000: ((6.10, 2.43), (2.86, 1.21), (1.00, 0.00)),
        SQUARE_49: ((8.46, 3.32), (4.04, 1.67), (1.00, 0.00)),
        SQUARE_81: ((12.22, 4.17), (5.88, 2.05), (1.06, 0.24)),
        SQUARE_100: ((17.22, 7.22), (8.32, 3.60), (1.42, 0.61)),
        COMPLETE_25: ((6.90, 3.23), (3.22, 1.62), (1.00, 0.00)),
        COMPLETE_50: ((8.62, 3.65), (4.04, 1.85), (1.02, 0.14)),
        COMPLETE_100: ((12.64, 4.47), (6.02, 2.21), (1.08, 0.27)),
    },
)

# Time and speedup of Algorithm 2 unpruned, by set and share.
TABLE_4_2 = _cells(
    (100, 50, 10),
    {
        RANDOM_1000: ((0.8, 0.7), (0.4, 0.4, 3.9), (0.2, 0.3, 4.7)),
        RANDOM_2500: ((28.9, 20.4), (9.3, 10.5, 7.5), (1.6, 2.0, 42.4)),
        RANDOM_5000: ((158.9, 93.3), (43.9, 43.2, 17.7), (7.8, 11.6, 102.2)),
        SQUARE_49: ((0.0, 0.0), (0.0, 0.0, 1.4), (0.0, 0.0, 2.1)),
        SQUARE_81: ((0.1, 0.0), (0.0, 0.0, 2.0), (0.0, 0.0, 3.53)),
        SQUARE_100: ((0.1, 0.0), (0.0, 0.0, 1.9), (0.0, 0.0, 2.9)),
        COMPLETE_25: ((0.0, 0.0), (0.0, 0.0, 8.1), (0.0, 0.0, 40.5)),
        COMPLETE_50: ((0.0, 0.0), (0.0, 0.0, 9.8), (0.0, 0.0, 134.9)),
        COMPLETE_100: ((0.3, 0.1), (0.1, 0.0, 9.1), (0.3, 0.1, 313.7)),
    },
)
TABLE_4_2_MISPRINT = (COMPLETE_100, 10)

# Time and speedup at the 100% reference point, by set and method.
TABLE_4_3 = _cells(
    ("unpruned", "D1", "D2", "D1+D2"),
    {
        RANDOM_1000: ((0.8, 0.7), (0.8, 0.7, 1.0), (0.0, 0.1, 56.7), (0.0, 0.1, 56.6)),
        RANDOM_2500: ((28.9, 20.4), (26.0, 16.1, 1.5), (8.4, 12.2, 60.0), (6.8, 9.6, 60.4)),
        RANDOM_5000: ((158.9, 93.3), (154.5, 85.7, 1.0), (53.9, 80.4, 96.5), (42.5, 59.0, 100.6)),
        SQUARE_49: ((0.0, 0.0), (0.0, 0.0, 1.1), (0.0, 0.0, 2.2), (0.0, 0.0, 2.3)),
        SQUARE_81: ((0.1, 0.0), (0.0, 0.0, 2.0), (0.0, 0.0, 3.8), (0.0, 0.0, 3.7)),
        SQUARE_100: ((0.1, 0.0), (0.1, 0.0, 1.5), (0.1, 0.0, 2.3), (0.1, 0.0, 2.2)),
        COMPLETE_25: ((0.0, 0.0), (0.0, 0.0, 1.4), (0.0, 0.0, 1.5), (0.0, 0.0, 1.9)),
        COMPLETE_50: ((0.0, 0.0), (0.0, 0.0, 2.0), (0.0, 0.0, 1.4), (0.0, 0.0, 2.5)),
        COMPLETE_100: ((0.3, 0.1), (0.1, 0.0, 2.7), (0.3, 0.1, 1.1), (0.1, 0.1, 2.7)),
    },
)

# Section 4.3: the one set that SCIP solved, and the speedup of Algorithm 2 over it.
ILP_CASE = (COMPLETE_25, "ilp")
ILP_SCIP = Printed(470.4, 719.6)
ILP_LABEL_SETTING = Printed(0.016, 0.010, 72566)
ILP_CUTOFF = 3600

# Every mean time of Algorithm 2 but the misprint, by set, column of Table 4.3, and share.
MEAN_SECONDS = {
    **{(shape, str(column), 100): cell.mean for (shape, column), cell in TABLE_4_3.items()},
    **{
        (shape, "unpruned", int(share)): cell.mean
        for (shape, share), cell in TABLE_4_2.items()
        if (shape, share) != TABLE_4_2_MISPRINT
    },
    (COMPLETE_25, "unpruned", 100): ILP_LABEL_SETTING.mean,
}
