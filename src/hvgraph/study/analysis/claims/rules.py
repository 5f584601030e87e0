"""How an interval becomes a verdict. Every threshold is set here."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum

# The thesis calls speedups up to 1.5 "not very significant" (§4.3.1).
SIMILAR = 1.5
# "Significantly better running times" (§6.2), read as an order of magnitude.
FAR_FASTER = 10


class Verdict(StrEnum):
    CONFIRMED = "confirmed"
    CONTRADICTED = "contradicted"
    INCONCLUSIVE = "inconclusive"


@dataclass(frozen=True)
class Above:
    """The claim is that a ratio exceeds a threshold."""

    threshold: float

    def decide(self, low: float, high: float) -> Verdict:
        if low > self.threshold:
            return Verdict.CONFIRMED
        return Verdict.CONTRADICTED if high <= self.threshold else Verdict.INCONCLUSIVE

    def __str__(self) -> str:
        return f"above {self.threshold:g}"


@dataclass(frozen=True)
class AtMost:
    """The claim is that a ratio does not exceed a threshold."""

    threshold: float

    def decide(self, low: float, high: float) -> Verdict:
        if high <= self.threshold:
            return Verdict.CONFIRMED
        return Verdict.CONTRADICTED if low > self.threshold else Verdict.INCONCLUSIVE

    def __str__(self) -> str:
        return f"at most {self.threshold:g}"


@dataclass(frozen=True)
class Within:
    """The claim is that a ratio is within a factor of 1."""

    factor: float

    def decide(self, low: float, high: float) -> Verdict:
        if low > 1 / self.factor and high < self.factor:
            return Verdict.CONFIRMED
        outside = low > self.factor or high < 1 / self.factor
        return Verdict.CONTRADICTED if outside else Verdict.INCONCLUSIVE

    def __str__(self) -> str:
        return f"between {1 / self.factor:.3g} and {self.factor:g}"


def overall(verdicts: Iterable[Verdict]) -> Verdict:
    """A claim holds if all its parts do, and falls with any one of them."""
    found = set(verdicts)
    if Verdict.CONTRADICTED in found:
        return Verdict.CONTRADICTED
    return Verdict.CONFIRMED if found == {Verdict.CONFIRMED} else Verdict.INCONCLUSIVE
