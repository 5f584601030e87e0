"""The SCIP models: a feasible set, and the hypervolume in one of two forms."""

import math
import os
from collections.abc import Callable
from contextlib import suppress
from fractions import Fraction
from itertools import combinations
from pathlib import Path
from typing import Any, NamedTuple

from pyscipopt import Model, quicksum

from hvgraph.model.units import Exact
from hvgraph.solvers.thesis.scip.grid import Axis, axes_of
from hvgraph.solvers.thesis.scip.program import Program

# SCIP's default tolerances. It takes numbers that differ by _EPSILON of their size as equal, may
# miss a row by _FEASIBILITY of its size, and overlooks a reduced cost below _DUAL_FEASIBILITY.
_EPSILON = 1e-9
_FEASIBILITY = 1e-6
_DUAL_FEASIBILITY = 1e-7
# A linear objective is scaled to run from 0 to _RANGE, and each side of the cone from 0 to _SIDE.
_RANGE = 2**20
_SIDE = 100


class Formulation(NamedTuple):
    model: Any
    chosen: list[Any]
    """The binary variable of each item: the thesis's x, or the diagonal of its y."""
    costs: list[Any]
    """The costs of the chosen items, in the steps of the axes."""
    axes: list[Axis]


class Goal(NamedTuple):
    """How a model's objective stands to the exact value that it maximises."""

    value: Callable[[list[Exact]], Exact]
    """Of a solution that leaves this much room below the reference in each cost."""
    full: Fraction
    """The value at which the objective is `top`."""
    top: int
    power: int
    """The value grows as this power of the objective."""
    tolerance: float
    """The share of `full` by which SCIP's tolerances let its bound fall short."""

    @property
    def blur(self) -> Fraction:
        return self.full * Fraction(self.tolerance)

    def scaled(self, value: Exact) -> float:
        return self.top * math.pow(value / self.full, 1 / self.power)

    def unscaled(self, objective: float) -> Fraction:
        return self.full * (Fraction(objective) / self.top) ** self.power


def feasible_set(program: Program) -> Formulation:
    """The solutions within the reference point, with no objective yet."""
    model = Model()
    model.hideOutput()
    if log := os.environ.get("HVGRAPH_SCIP_LOG"):
        model.setLogfile(log)
    chosen = [model.addVar(vtype="B") for _ in program.tails]
    axes = axes_of(program)
    costs = [
        quicksum(cost * item for cost, item in zip(axis.costs, chosen, strict=True))
        for axis in axes
    ]
    for cost, axis in zip(costs, axes, strict=True):
        model.addCons(cost <= axis.limit)
    (_require_path if program.kind == "path" else _require_tree)(model, program, chosen)
    return Formulation(model, chosen, costs, axes)


def rule_out(formulation: Formulation, items: list[int]) -> None:
    """Exclude this solution, and none that is better in any cost."""
    model, chosen, costs, axes = formulation
    model.addCons(quicksum(chosen[i] for i in items) <= len(items) - 1)
    if all(axis.step == 1 for axis in axes):  # then its ties can go too, however many they are
        cheaper = [model.addVar(vtype="B") for _ in axes]
        model.addCons(quicksum(cheaper) >= 1)
        for cost, axis, is_cheaper in zip(costs, axes, cheaper, strict=True):
            below = sum(axis.costs[i] for i in items) - 1
            model.addCons(cost + (axis.limit - below) * is_cheaper <= axis.limit)


def _require_path(model: Any, program: Program, chosen: list[Any]) -> None:
    """Flow conservation, (2.7b)."""
    supply = [0] * program.nodes
    supply[program.endpoints[0]] += 1
    supply[program.endpoints[1]] -= 1
    _conserve(model, program, chosen, supply)


def _require_tree(model: Any, program: Program, chosen: list[Any]) -> None:
    """n − 1 edges, as in (5.1b), that carry a unit of flow from the first node to each other.

    This admits the same choices as the exponentially many subtour constraints (5.1c).
    """
    others = program.nodes - 1
    model.addCons(quicksum(chosen) == others)
    flows = [model.addVar(lb=-others, ub=others) for _ in chosen]
    for flow, item in zip(flows, chosen, strict=True):
        model.addCons(flow <= others * item)
        model.addCons(flow >= -others * item)
    _conserve(model, program, flows, [others] + [-1] * others)


def _conserve(model: Any, program: Program, flows: list[Any], supply: list[int]) -> None:
    outflow: list[list[Any]] = [[] for _ in supply]
    for tail, head, flow in zip(program.tails, program.heads, flows, strict=True):
        outflow[tail].append(flow)
        outflow[head].append(-flow)
    for terms, amount in zip(outflow, supply, strict=True):
        model.addCons(quicksum(terms) == amount)


def maximise_linearized(formulation: Formulation, kind: str) -> Goal:
    """The objective of (3.3) and (5.3), with a variable y_ij = x_i·x_j for each ordered pair."""
    model, x, (first, second), axes = formulation
    d, c = (axis.costs for axis in axes)
    r1, r2 = (axis.reference for axis in axes)
    scale = _RANGE / math.prod(axis.length for axis in axes)
    diagonal = quicksum(d[i] * c[i] * x[i] for i in range(len(x)))
    model.setObjective(scale * (diagonal - r2 * first - r1 * second + r1 * r2), "maximize")
    for i, j in combinations(range(len(x)), 2):
        y_ij = model.addVar(vtype="B", obj=scale * d[i] * c[j])
        y_ji = model.addVar(vtype="B", obj=scale * d[j] * c[i])
        model.addCons(y_ij == y_ji)
        model.addCons(y_ij <= x[i])
        model.addCons(y_ji <= x[j])
        model.addCons(y_ij >= x[i] + x[j] - 1)
        if kind == "path":  # (3.3) states this for both orders, (5.3) for i < j
            model.addCons(y_ji >= x[i] + x[j] - 1)
    return _linear_goal(model, math.prod, math.prod(_lengths(axes)))


def maximise_room(formulation: Formulation) -> Goal:
    """Maximise the sum of the distances to the reference, which gives an efficient solution."""
    model, _, costs, axes = formulation
    full = sum(_lengths(axes))
    shares = (
        float(_RANGE * Fraction(axis.step) / full) * (axis.reference - cost)
        for cost, axis in zip(costs, axes, strict=True)
    )
    model.setObjective(quicksum(shares), "maximize")
    return _linear_goal(model, sum, full)


def _linear_goal(model: Any, value: Callable[[list[Exact]], Exact], full: Exact) -> Goal:
    # Scaled back to whole numbers, the objective would be pruned with no margin for error.
    model.setParam("misc/scaleobj", False)
    # The rows are whole, so only the objective blurs. Its terms of either sign add up to twice
    # the range at most, and each binary variable may hide a reduced cost.
    tolerance = 2 * _EPSILON + model.getNVars() * _DUAL_FEASIBILITY / _RANGE
    return Goal(value, Fraction(full), _RANGE, 1, tolerance)


def _lengths(axes: list[Axis]) -> list[Fraction]:
    return [Fraction(axis.length) * axis.step for axis in axes]


def maximise_conic(formulation: Formulation) -> Goal:
    """Maximise t with t² ≤ u·v, a rotated cone: t is the square root of the hypervolume."""
    model, _, costs, axes = formulation
    u, v, t = (model.addVar(ub=_SIDE) for _ in range(3))
    for side, cost, axis in zip((u, v), costs, axes, strict=True):
        model.addCons(side <= _SIDE / axis.length * (axis.reference - cost))
    model.addCons(t * t <= u * v)
    model.setObjective(t, "maximize")
    with suppress(KeyError):  # SCIP may be built without Ipopt
        model.setParam("nlpi/ipopt/optfile", str(Path(__file__).with_name("ipopt.opt")))
    # Each of u, v and t may be off by _FEASIBILITY of its range, which moves t² by four such
    # shares, and the cone itself by a fifth. That is doubled, for the cuts derived from them.
    tolerance = 10 * _FEASIBILITY + 2 * model.getNVars() * _DUAL_FEASIBILITY / _SIDE
    return Goal(math.prod, math.prod(_lengths(axes), start=Fraction(1)), _SIDE, 2, tolerance)
