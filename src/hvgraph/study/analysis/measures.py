"""The columns of results by which work is measured."""

from typing import NamedTuple


class Measure(NamedTuple):
    name: str
    column: str
    timed: bool = False  # if not, every run gives the same values

    def __str__(self) -> str:
        return self.name


SCANNED = Measure("labels scanned", "scanned")
EXPANDED = Measure("labels expanded", "expanded")
CREATED = Measure("labels created", "created")
TIME = Measure("time", "seconds", timed=True)
TOTAL_TIME = Measure("total time", "total_seconds", timed=True)
FRONT_SIZE = Measure("front sizes", "ef")

# The work of label setting. A claim is judged on the first that a run has.
WORK = (SCANNED, EXPANDED, CREATED, TIME)
