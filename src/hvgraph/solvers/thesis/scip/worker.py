"""The SCIP process: reads a Program, and reports each solution and bound as it is found.

It may be killed at any moment, so it keeps nothing back for the end.
"""

import os
import pickle
import signal
import sys
import threading
import time
from collections.abc import Callable
from typing import Any

from pyscipopt import SCIP_EVENTTYPE, quicksum

from hvgraph.solvers.thesis.integer_programs import (
    Formulation,
    feasible_set,
    maximise_conic,
    maximise_linearized,
)
from hvgraph.solvers.thesis.scip.program import Message, Program

Send = Callable[[Message], None]


def solve(program: Program, send: Send) -> None:
    deadline = time.perf_counter() + program.seconds
    formulation = feasible_set(program)
    (maximise_linearized if program.model == "ilp" else maximise_conic)(formulation, program)
    send(Message("built"))

    def send_bound(model: Any, _: object = None) -> None:
        bound = max(model.getDualbound(), 0.0)
        send(Message("bound", bound=bound if program.model == "ilp" else bound**2))

    model = formulation.model
    model.attachEventHandlerCallback(send_bound, [SCIP_EVENTTYPE.DUALBOUNDIMPROVED])
    items = _optimise(formulation, program, deadline, send)
    send_bound(model)
    status, nodes = model.getStatus(), model.getNTotalNodes()

    if status == "optimal" and 0 in _room_left(program, items):
        # Every solution has volume 0, and this one may be dominated. The least sum is not.
        formulation = feasible_set(program)
        formulation.model.setObjective(formulation.costs[0] + formulation.costs[1])
        _optimise(formulation, program, deadline, send)
        status = formulation.model.getStatus()
    send(Message("finished", status=status, nodes=nodes))


def _optimise(formulation: Formulation, program: Program, deadline: float, send: Send) -> list[int]:
    model, chosen, _ = formulation

    def send_best(*_: object) -> list[int]:
        best = model.getBestSol()
        items = [i for i, item in enumerate(chosen) if model.getSolVal(best, item) > 0.5]
        send(Message("solution", items=items))
        return items

    model.attachEventHandlerCallback(send_best, [SCIP_EVENTTYPE.BESTSOLFOUND])
    while True:
        model.setParam("limits/time", min(max(deadline - time.perf_counter(), 0), 1e20))
        model.optimizeNogil()
        items = send_best() if model.getNSols() else []
        if model.getStatus() != "optimal" or min(_room_left(program, items)) >= 0:
            return items
        # Feasible only within SCIP's tolerance: rule it out, and go again.
        model.freeTransform()
        model.addCons(quicksum(chosen[i] for i in items) <= len(items) - 1)


def _room_left(program: Program, items: list[int]) -> list[float]:
    costs = program.costs[items].sum(axis=0).tolist()
    return [limit - cost for limit, cost in zip(program.reference, costs, strict=True)]


def _exit_with_parent() -> None:
    while os.read(sys.stdin.fileno(), 1):
        pass
    os._exit(1)


def main() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent decides
    # SCIP's own printing goes to standard error, clear of the messages.
    channel = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())

    def send(message: Message) -> None:
        pickle.dump(message, channel)
        channel.flush()

    program = pickle.load(sys.stdin.buffer)
    threading.Thread(target=_exit_with_parent, daemon=True).start()
    send(Message("ready"))
    solve(program, send)


if __name__ == "__main__":
    main()
