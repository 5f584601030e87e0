"""How an interval becomes a verdict. Every threshold and margin is set here."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

# The thesis calls speedups up to 1.5 "not very significant" (§4.3.1).
SIMILAR = 1.5
# "Significantly better running times" (§6.2), read as an order of magnitude.
FAR_FASTER = 10
# Each method runs in its own job, and a machine's speed drifts from job to job.
TIME_MARGIN = 1.25


class Verdict(StrEnum):
    CONFIRMED = "confirmed"
    CONTRADICTED = "contradicted"
    INCONCLUSIVE = "inconclusive"


class Measure(NamedTuple):
    """A column of results, and the factor by which an interval must clear a threshold on it."""

    name: str
    column: str
    margin: float = 1


TIME = Measure("time", "seconds", TIME_MARGIN)
LABELS = Measure("label counts", "created")
FRONT_SIZE = Measure("front sizes", "ef")


@dataclass(frozen=True)
class Above:
    """The claim is that a ratio exceeds a threshold."""

    threshold: float

    def decide(self, low: float, high: float, margin: float) -> Verdict:
        if low > self.threshold * margin:
            return Verdict.CONFIRMED
        return Verdict.CONTRADICTED if high <= self.threshold / margin else Verdict.INCONCLUSIVE

    def describe(self, margin: float) -> str:
        return (
            f"confirmed if the interval lies above {self.threshold * margin:.3g}, "
            f"contradicted if it lies at or below {self.threshold / margin:.3g}"
        )


@dataclass(frozen=True)
class Within:
    """The claim is that a ratio is within a factor of 1."""

    factor: float

    def decide(self, low: float, high: float, margin: float) -> Verdict:
        inner, outer = self.factor / margin, self.factor * margin
        if low > 1 / inner and high < inner:
            return Verdict.CONFIRMED
        return Verdict.CONTRADICTED if low > outer or high < 1 / outer else Verdict.INCONCLUSIVE

    def describe(self, margin: float) -> str:
        inner, outer = self.factor / margin, self.factor * margin
        return (
            f"confirmed if the interval lies between {1 / inner:.3g} and {inner:.3g}, "
            f"contradicted if it lies wholly below {1 / outer:.3g} or above {outer:.3g}"
        )


def overall(verdicts: Iterable[Verdict]) -> Verdict:
    """A claim holds if all its parts do, and falls with any one of them."""
    found = set(verdicts)
    if Verdict.CONTRADICTED in found:
        return Verdict.CONTRADICTED
    return Verdict.CONFIRMED if found == {Verdict.CONFIRMED} else Verdict.INCONCLUSIVE
