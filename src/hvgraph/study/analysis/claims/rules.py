"""How an interval becomes a verdict. Every threshold is set here."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

# The thesis calls speedups up to 1.5 "not very significant" (§4.3.1).
SIMILAR = 1.5
# "Significantly better running times" (§6.2), read as an order of magnitude.
FAR_FASTER = 10


class Verdict(StrEnum):
    CONFIRMED = "confirmed"
    CONTRADICTED = "contradicted"
    INCONCLUSIVE = "inconclusive"


class Measure(NamedTuple):
    """A column of results."""

    name: str
    column: str
    timed: bool = False  # if not, every run gives the same values


LABELS = Measure("label counts", "created")
TIME = Measure("time", "seconds", timed=True)
TOTAL_TIME = Measure("time", "total_seconds", timed=True)
FRONT_SIZE = Measure("front sizes", "ef")


@dataclass(frozen=True)
class Above:
    """The claim is that a ratio exceeds a threshold."""

    threshold: float

    def decide(self, low: float, high: float) -> Verdict:
        if low > self.threshold:
            return Verdict.CONFIRMED
        return Verdict.CONTRADICTED if high <= self.threshold else Verdict.INCONCLUSIVE

    def describe(self) -> str:
        return (
            f"confirmed if the interval lies above {self.threshold:g}, "
            "contradicted if it lies at or below"
        )


@dataclass(frozen=True)
class AtMost:
    """The claim is that a ratio does not exceed a threshold."""

    threshold: float

    def decide(self, low: float, high: float) -> Verdict:
        if high <= self.threshold:
            return Verdict.CONFIRMED
        return Verdict.CONTRADICTED if low > self.threshold else Verdict.INCONCLUSIVE

    def describe(self) -> str:
        return (
            f"confirmed if the interval lies at or below {self.threshold:g}, "
            "contradicted if it lies above"
        )


@dataclass(frozen=True)
class Within:
    """The claim is that a ratio is within a factor of 1."""

    factor: float

    def decide(self, low: float, high: float) -> Verdict:
        if low > 1 / self.factor and high < self.factor:
            return Verdict.CONFIRMED
        outside = low > self.factor or high < 1 / self.factor
        return Verdict.CONTRADICTED if outside else Verdict.INCONCLUSIVE

    def describe(self) -> str:
        return (
            f"confirmed if the interval lies between {1 / self.factor:.3g} and {self.factor:g}, "
            "contradicted if it lies wholly outside"
        )


def overall(verdicts: Iterable[Verdict]) -> Verdict:
    """A claim holds if all its parts do, and falls with any one of them."""
    found = set(verdicts)
    return Verdict.CONTRADICTED if Verdict.CONTRADICTED in found else unanimous(found)


def unanimous(verdicts: Iterable[Verdict]) -> Verdict:
    """Several ways to judge one thing settle it only if they agree."""
    found = set(verdicts)
    return found.pop() if len(found) == 1 else Verdict.INCONCLUSIVE
