"""The SCIP process: reads a Program, and reports each solution and bound as it is found.

It may be killed at any moment, so it keeps nothing back for the end.
"""

import os
import pickle
import signal
import sys
import threading
import time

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
