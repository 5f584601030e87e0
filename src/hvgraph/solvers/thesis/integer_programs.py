"""The SCIP models: a feasible set, and the hypervolume in one of two forms."""

import math
import os
from collections.abc import Callable
from fractions import Fraction
from itertools import combinations
from typing import Any, NamedTuple

from pyscipopt import Model, quicksum

from hvgraph.model.units import Exact
from hvgraph.solvers.thesis.scip.grid import Axis, axes_of
from hvgraph.solvers.thesis.scip.program import Program

# SCIP's default tolerances. It takes numbers that differ by _EPSILON of their size as equal, and
# overlooks a reduced cost below _DUAL_FEASIBILITY.
_EPSILON = 1e-9
_DUAL_FEASIBILITY = 1e-7
_RANGE = 2**20  # each objective is scaled to run from 0 to this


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
    least: Fraction
    most: Fraction
    """The values at either end of the objective's range."""
    tolerance: float
    """The share of that range by which SCIP's tolerances let its bound fall short."""

    @property
    def blur(self) -> Fraction:
        return (self.most - self.least) * Fraction(self.tolerance)

    def scaled(self, value: Exact) -> float:
        return float(_RANGE * (value - self.least) / (self.most - self.least))

    def unscaled(self, objective: float) -> Fraction:
        return self.least + (self.most - self.least) * Fraction(objective) / _RANGE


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
        # As printed. The tighter limit would keep a row that presolving can otherwise drop.
        model.addCons(cost <= min(math.floor(axis.reference), sum(axis.costs)))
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
    scale = _RANGE / _span(axes)
    product = float(scale)
    diagonal = quicksum(d[i] * c[i] * x[i] for i in range(len(x)))
    linear = float(scale * r2) * first + float(scale * r1) * second
    at_no_cost = float(scale * (r1 * r2 - _common(axes)))
    model.setObjective(product * diagonal - linear + at_no_cost, "maximize")
    for i, j in combinations(range(len(x)), 2):
        y_ij = model.addVar(vtype="B", obj=product * d[i] * c[j])
        y_ji = model.addVar(vtype="B", obj=product * d[j] * c[i])
        model.addCons(y_ij == y_ji)
        model.addCons(y_ij <= x[i])
        model.addCons(y_ji <= x[j])
        model.addCons(y_ij >= x[i] + x[j] - 1)
        if kind == "path":  # (3.3) states this for both orders, (5.3) for i < j
            model.addCons(y_ji >= x[i] + x[j] - 1)
    return _volume(model, axes)


def maximise_compact(formulation: Formulation) -> Goal:
    """Write the room below one limit in binary, and linearise each bit times the other's room."""
    model, _, costs, axes = formulation
    u, v = (axis.limit - cost for cost, axis in zip(costs, axes, strict=True))
    width, height = (max(axis.limit, 1) for axis in axes)
    share = model.addVar(ub=1)  # of the height
    model.addCons(height * share <= v)
    bits = [model.addVar(vtype="B") for _ in range(width.bit_length())]
    model.addCons(quicksum(2**k * bit for k, bit in enumerate(bits)) == u)
    products = [model.addVar(ub=1) for _ in bits]
    for product, bit in zip(products, bits, strict=True):
        model.addCons(product <= bit)
        model.addCons(product <= share)
    scale = _RANGE / _span(axes)
    area = quicksum(float(scale * height * 2**k) * each for k, each in enumerate(products))
    strips = float(scale * axes[1].beyond) * u + float(scale * axes[0].beyond) * v
    model.setObjective(area + strips, "maximize")
    model.setParam("separating/aggregation/freq", -1)  # these cuts cost more than they gain
    return _volume(model, axes)


def maximise_room(formulation: Formulation) -> Goal:
    """Maximise the sum of the distances to the reference, which gives an efficient solution."""
    model, _, costs, axes = formulation
    least = sum(axis.step * axis.beyond for axis in axes)
    span = sum(axis.step * max(axis.limit, 1) for axis in axes)
    shares = (
        _RANGE * axis.step / span * (axis.limit - cost)
        for cost, axis in zip(costs, axes, strict=True)
    )
    model.setObjective(quicksum(shares), "maximize")
    return _goal(model, sum, least, least + span)


def _span(axes: list[Axis]) -> Fraction:
    """How far the volumes of two solutions can lie apart. A far reference adds the rest to all."""
    return math.prod(max(axis.limit, 1) + axis.beyond for axis in axes) - _common(axes)


def _common(axes: list[Axis]) -> Fraction:
    return axes[0].beyond * axes[1].beyond


def _volume(model: Any, axes: list[Axis]) -> Goal:
    cell = axes[0].step * axes[1].step
    return _goal(model, math.prod, cell * _common(axes), cell * (_common(axes) + _span(axes)))


def _goal(model: Any, value: Callable[[list[Exact]], Exact], least: Exact, most: Exact) -> Goal:
    # Scaled back to whole numbers, the objective would be pruned with no margin for error.
    model.setParam("misc/scaleobj", False)
    # Its terms of either sign add up to four times the range at most, and each variable, being
    # at most 1, may hide a reduced cost.
    tolerance = 4 * _EPSILON + model.getNVars() * _DUAL_FEASIBILITY / _RANGE
    return Goal(value, Fraction(least), Fraction(most), tolerance)
