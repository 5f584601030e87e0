"""The SCIP models: a feasible set, and the hypervolume in one of two forms."""

import math
from contextlib import suppress
from itertools import combinations
from pathlib import Path
from typing import Any, NamedTuple

from pyscipopt import Model, quicksum

from hvgraph.solvers.thesis.scip.program import Program


class Formulation(NamedTuple):
    model: Any
    chosen: list[Any]
    """The binary variable of each item: the thesis's x, or the diagonal of its y."""
    costs: tuple[Any, Any]


def feasible_set(program: Program) -> Formulation:
    """The solutions within the reference point, with no objective yet."""
    model = Model()
    model.hideOutput()
    chosen = [model.addVar(vtype="B") for _ in program.tails]
    first, second = (
        quicksum(cost * item for cost, item in zip(column, chosen, strict=True))
        for column in program.costs.T.tolist()
    )
    model.addCons(first <= math.floor(program.reference[0]))
    model.addCons(second <= math.floor(program.reference[1]))
    (_require_path if program.kind == "path" else _require_tree)(model, program, chosen)
    return Formulation(model, chosen, (first, second))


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


def maximise_linearized(formulation: Formulation, program: Program) -> None:
    """The objective of (3.3) and (5.3), with a variable y_ij = x_i·x_j for each ordered pair."""
    model, x, (first, second) = formulation
    d, c = program.costs.T.tolist()
    r1, r2 = program.reference
    diagonal = quicksum(d[i] * c[i] * x[i] for i in range(len(x)))
    model.setObjective(diagonal - r2 * first - r1 * second + r1 * r2, "maximize")
    for i, j in combinations(range(len(x)), 2):
        y_ij = model.addVar(vtype="B", obj=d[i] * c[j])
        y_ji = model.addVar(vtype="B", obj=d[j] * c[i])
        model.addCons(y_ij == y_ji)
        model.addCons(y_ij <= x[i])
        model.addCons(y_ji <= x[j])
        model.addCons(y_ij >= x[i] + x[j] - 1)
        if program.kind == "path":  # (3.3) states this for both orders, (5.3) for i < j
            model.addCons(y_ji >= x[i] + x[j] - 1)


def maximise_conic(formulation: Formulation, program: Program) -> None:
    """Maximise t with t² ≤ u·v, a rotated cone: t is the square root of the hypervolume."""
    model, _, (first, second) = formulation
    r1, r2 = program.reference
    u, v, t = model.addVar(ub=r1), model.addVar(ub=r2), model.addVar(ub=math.sqrt(r1 * r2))
    model.addCons(u == r1 - first)
    model.addCons(v == r2 - second)
    model.addCons(t * t <= u * v)
    model.setObjective(t, "maximize")
    with suppress(KeyError):  # SCIP may be built without Ipopt
        model.setParam("nlpi/ipopt/optfile", str(Path(__file__).with_name("ipopt.opt")))
