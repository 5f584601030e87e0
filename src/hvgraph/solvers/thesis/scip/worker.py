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
    maximise_compact,
    maximise_linearized,
    maximise_room,
)
from hvgraph.solvers.thesis.scip.program import MAX_ROUNDS, UNPROVEN, Message, Program, Send
from hvgraph.solvers.thesis.scip.proof import Proof


def solve(program: Program, send: Send) -> None:
    deadline = time.perf_counter() + program.seconds
    proof, status = Proof(program, send, deadline), UNPROVEN
    if program.model == "ilp":
        large = feasible_set(program)
        goal = maximise_linearized(large, program.kind)
        send(Message("built"))
        # What one solve leaves open lies within SCIP's tolerances. The compact model settles it.
        status = proof.run(large, goal, rounds=1)
    if status == UNPROVEN:
        compact = feasible_set(program)
        goal = maximise_compact(compact)
        if program.model != "ilp":
            send(Message("built"))
        status = proof.run(compact, goal, MAX_ROUNDS)

    if status == "optimal" and proof.best == 0:
        # Every solution has volume 0, and this one may be dominated. The least sum is not.
        room = feasible_set(program)
        status = Proof(program, send, deadline).run(room, maximise_room(room), MAX_ROUNDS)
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
