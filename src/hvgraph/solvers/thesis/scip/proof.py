"""Turns SCIP's answers, which hold within its tolerances, into exact ones.

Every solution is priced in integers, and every bound is widened by the objective's blur. A
solution is optimal once the widened bound leaves no room for a better one. Until then, SCIP's
choice is ruled out and it solves again, for whatever comes within the blur of the best.
"""

import math
import time
from collections import deque
from fractions import Fraction
from typing import Any

from pyscipopt import SCIP_EVENTTYPE, SCIP_PARAMSETTING

from hvgraph.model.units import Exact
from hvgraph.solvers.thesis.integer_programs import Formulation, Goal, rule_out
from hvgraph.solvers.thesis.scip.program import UNPROVEN, Message, Program, Send


class Proof:
    def __init__(self, program: Program, send: Send, deadline: float) -> None:
        self.best: Exact | None = None
        """The goal's exact value at the best solution so far."""
        self.nodes = 0
        self._program, self._send, self._deadline = program, send, deadline
        self._items: list[int] | None = None
        """Of the solution that SCIP chose last."""
        # Two values that differ do so by at least this.
        self._grain = Fraction(1, math.prod(limit.denominator for limit in program.reference))

    def run(self, formulation: Formulation, goal: Goal, rounds: int) -> str:
        """Returns one of SCIP's statuses, or UNPROVEN. Another model may then take over."""
        self._formulation, self._goal, model = formulation, goal, formulation.model
        model.attachEventHandlerCallback(self._take_solution, [SCIP_EVENTTYPE.BESTSOLFOUND])
        model.attachEventHandlerCallback(self._take_bound, [SCIP_EVENTTYPE.DUALBOUNDIMPROVED])
        for _ in range(rounds):
            if self._items is not None:
                model.freeTransform()
                model.setHeuristics(SCIP_PARAMSETTING.OFF)  # slow, with little left to find
                rule_out(formulation, self._items)
            if self.best is not None and self.best > goal.least + goal.blur:
                model.setObjlimit(goal.scaled(self.best - goal.blur))
            model.setParam("limits/time", min(max(self._deadline - time.perf_counter(), 0), 1e20))
            model.optimizeNogil()
            status: str = model.getStatus()
            if status != "infeasible":
                self._items = self._take_solution(model) if model.getNSols() else None
                bound = self._take_bound(model)
            self.nodes += model.getNTotalNodes()
            if status == "infeasible":
                return status if self.best is None else "optimal"
            if status != "optimal" or (self.best is not None and bound < self.best + self._grain):
                return status
        return UNPROVEN

    def _take_solution(self, model: Any, _: object = None) -> list[int]:
        program, solution = self._program, model.getBestSol()
        chosen = self._formulation.chosen
        items = [i for i, item in enumerate(chosen) if model.getSolVal(solution, item) > 0.5]
        if program.kind == "path":
            items = _simple_path(program, items)
        costs = program.costs[items].sum(axis=0).tolist()
        room = [limit - cost for limit, cost in zip(program.reference, costs, strict=True)]
        if min(room) >= 0:
            self.best = max(self.best or 0, self._goal.value(room))
            self._send(Message("solution", items=items))
        return items

    def _take_bound(self, model: Any, _: object = None) -> Exact:
        # SCIP's bound leaves out what was ruled out, which is no better than the best.
        widened = self._goal.unscaled(max(model.getDualbound(), 0.0)) + self._goal.blur
        bound = max(widened, self.best or 0)
        if self._goal.value is math.prod:  # only a bound on the volume is of use to the caller
            self._send(Message("bound", bound=bound, nodes=self.nodes + model.getNTotalNodes()))
        return bound


def _simple_path(program: Program, items: list[int]) -> list[int]:
    """A path among the chosen arcs: flow conservation also admits cycles beside it."""
    source, target = program.endpoints
    ways: dict[int, list[int]] = {source: []}
    waiting = deque([source])
    while waiting:
        node = waiting.popleft()
        for item in items:
            if program.tails[item] == node and (head := int(program.heads[item])) not in ways:
                ways[head] = [*ways[node], item]
                waiting.append(head)
    return ways[target]
