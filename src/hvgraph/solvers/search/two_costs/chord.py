"""The line between two efficient points, and the weights under which they tie."""

from math import gcd

from hvgraph.model.units import MAX_TOTAL, Point
from hvgraph.solvers.outcome import Candidate
from hvgraph.solvers.search.oracle import weighed


def fitted(a: int, b: int, totals: Point) -> Point:
    """Positive weights in the same ratio, rounded if sums could overflow.

    Any positive weights give a valid bound, so rounding costs only speed.
    """
    divisor = gcd(a, b)
    a, b = a // divisor, b // divisor
    excess = -(-(a * max(totals[0], 1) + b * max(totals[1], 1)) // MAX_TOTAL)
    return max(a // excess, 1), max(b // excess, 1)


class Chord:
    """All efficient points between its ends lie in the box that they span."""

    def __init__(self, left: Candidate, right: Candidate, totals: Point) -> None:
        self.left, self.right, self._totals = left, right, totals
        self.corner: Point = (right.x - 1, left.y - 1)
        """The most that a point between them may cost."""

    @property
    def weights(self) -> Point:
        return fitted(self.left.y - self.right.y, self.right.x - self.left.x, self._totals)

    def halves(self, lowest: Candidate) -> "list[Chord]":
        """The chords to and from a point of least weight. None if this is an edge of the hull."""
        left, right, weights = self.left, self.right, self.weights
        lighter_end = min(weighed(weights, left.costs), weighed(weights, right.costs))
        if left.x < lowest.x < right.x and weighed(weights, lowest.costs) < lighter_end:
            return [Chord(left, lowest, self._totals), Chord(lowest, right, self._totals)]
        return []
