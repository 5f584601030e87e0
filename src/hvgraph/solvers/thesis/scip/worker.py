"""The SCIP process: reads a Program, and reports each solution and bound as it is found.

It may be killed at any moment, so it keeps nothing back for the end.
"""

import os
import signal
import threading
import time
import traceback
from contextlib import suppress

from hvgraph.processes.pipes import Channel
from hvgraph.solvers.thesis.integer_programs import (
    feasible_set,
    maximise_conic,
    maximise_linearized,
    maximise_room,
)
from hvgraph.solvers.thesis.scip.program import Message, Program, Send
from hvgraph.solvers.thesis.scip.proof import Proof


def solve(program: Program, send: Send) -> None:
    deadline = time.perf_counter() + program.seconds
    formulation = feasible_set(program)
    if program.model == "ilp":
        goal = maximise_linearized(formulation, program.kind)
    else:
        goal = maximise_conic(formulation)
    send(Message("built"))
    proof = Proof(program, formulation, goal, send)
    status = proof.run(deadline)

    if status == "optimal" and proof.best == 0:
        # Every solution has volume 0, and this one may be dominated. The least sum is not.
        formulation = feasible_set(program)
        status = Proof(program, formulation, maximise_room(formulation), send).run(deadline)
    send(Message("finished", status=status, nodes=proof.nodes))


def serve() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent decides
    channel = Channel()
    program = channel.receive()

    def exit_with_parent() -> None:
        with suppress(EOFError):
            channel.receive()
        os._exit(1)

    (watch := threading.Thread(target=exit_with_parent, daemon=True)).start()
    channel.send(Message("ready"))
    try:
        solve(program, channel.send)
    except Exception:
        traceback.print_exc()
        os._exit(1)  # an orderly exit would wait for the channel, which the thread is reading
    watch.join()
