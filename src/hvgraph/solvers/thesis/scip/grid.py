"""Scales a program down to whole numbers that SCIP's tolerances can tell apart.

SCIP may miss a row by 10⁻⁶ of its size. In a row of at most 2¹⁶ steps that is under a tenth of
a step, so it confuses no two sums. Larger costs are rounded down to such steps. A solution then
looks no worse than it is, so a bound, or the lack of any solution, holds for the true costs too.
"""

import math
from fractions import Fraction
from typing import NamedTuple

from hvgraph.solvers.thesis.scip.program import Program

_STEPS_TO_LIMIT = 2**16


class Axis(NamedTuple):
    """One cost, counted in steps."""

    step: int
    """In the graph's units. If it is 1, nothing is rounded."""
    costs: list[int]
    limit: int
    reference: Fraction

    @property
    def beyond(self) -> Fraction:
        """How far the reference lies beyond the limit."""
        return self.reference - self.limit


def axes_of(program: Program) -> list[Axis]:
    axes = []
    for costs, reference in zip(program.costs.T.tolist(), program.reference, strict=True):
        dearest = sum(sorted(costs, reverse=True)[: program.nodes - 1])
        limit = min(math.floor(reference), dearest)
        step = max(1, -(-limit // _STEPS_TO_LIMIT))
        # An item that can never fit stays so, without a huge coefficient.
        steps = [min(cost // step, limit // step + 1) for cost in costs]
        axes.append(Axis(step, steps, limit // step, Fraction(reference, step)))
    return axes
